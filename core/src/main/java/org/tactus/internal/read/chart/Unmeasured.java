package org.tactus.internal.read.chart;

import java.util.List;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * How a score says that it is a sheet, which gives its chords in order and not their lengths. Each
 * such chord stands in a bar of its own, whose label starts with a tilde.
 */
public final class Unmeasured {
  private static final String MARK = "~";

  private Unmeasured() {}

  public static boolean isSheet(Score score) {
    return score.parts().equals(List.of(ChordTrack.PART))
        && score.bars().stream().anyMatch(Unmeasured::isChord);
  }

  /** Whether a sheet's bar only stands for a chord of unknown length. */
  public static boolean isChord(Bar bar) {
    return bar.label().startsWith(MARK);
  }

  static String label(int number) {
    return MARK + number;
  }
}
