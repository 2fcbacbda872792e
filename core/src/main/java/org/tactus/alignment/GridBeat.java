package org.tactus.alignment;

import java.util.ArrayList;
import java.util.List;

/**
 * A beat of the music, whether or not a score holds it.
 *
 * @param beat place in the bar from 1
 * @param confidence 0 to 1: the chance that both the time and the count are right
 */
public record GridBeat(double seconds, int beat, double confidence) {
  public boolean doubtful() {
    return confidence < PlayedBar.DOUBTFUL_BELOW;
  }

  /** Every beat of the take, in order. */
  public static List<GridBeat> listOf(Alignment alignment) {
    List<GridBeat> own = withOwnConfidence(alignment);
    return own.isEmpty() ? withBarConfidence(alignment) : own;
  }

  /** The beats of a take alone, each of which has its own confidence; none for any other. */
  static List<GridBeat> withOwnConfidence(Alignment alignment) {
    List<Double> own = alignment.findings().series().getOrDefault("beat_confidence", List.of());
    List<GridBeat> beats = new ArrayList<>();
    if (!own.isEmpty()) {
      for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
        double confidence = own.get(Math.min(beats.size(), own.size() - 1));
        beats.add(new GridBeat(beat.seconds(), beat.beat(), confidence));
      }
    }
    return List.copyOf(beats);
  }

  private static List<GridBeat> withBarConfidence(Alignment alignment) {
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    List<GridBeat> beats = new ArrayList<>();
    int bar = 0;
    for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
      while (bar + 1 < bars.size() && bars.get(bar + 1).startSeconds() <= beat.seconds()) {
        bar++;
      }
      beats.add(
          new GridBeat(
              beat.seconds(), beat.beat(), bars.isEmpty() ? 0 : bars.get(bar).confidence()));
    }
    return List.copyOf(beats);
  }
}
