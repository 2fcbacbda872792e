package org.tactus.tempo;

import java.util.List;

/** A named place on the host's ruler. */
public record MapMarker(double quarters, String text) {
  /**
   * The markers that the map's {@linkplain MapOptions#markers options} ask for, in playing order:
   * the score's own, its chord symbols, and bars. Onsets are not among them.
   */
  public static List<MapMarker> listOf(TempoMap map) {
    return RulerMarkers.of(map);
  }
}
