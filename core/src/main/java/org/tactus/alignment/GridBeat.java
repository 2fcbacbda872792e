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
    List<PlayedBeat> played = PlayedBeat.listOf(alignment);
    List<Double> own = alignment.findings().series().getOrDefault("beat_confidence", List.of());
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    List<GridBeat> beats = new ArrayList<>();
    int bar = 0;
    for (PlayedBeat beat : played) {
      while (bar + 1 < bars.size() && bars.get(bar + 1).startSeconds() <= beat.seconds()) {
        bar++;
      }
      double confidence =
          own.size() == played.size() ? own.get(beats.size()) : bars.get(bar).confidence();
      beats.add(new GridBeat(beat.seconds(), beat.beat(), confidence));
    }
    return List.copyOf(beats);
  }
}
