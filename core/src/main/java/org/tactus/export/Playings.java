package org.tactus.export;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Passes;
import org.tactus.score.Score;

/**
 * Which time round each bar is in each passage, as verses count it: a written repeat brings the
 * next verse, and a restart the same one again.
 */
final class Playings {
  private final Alignment alignment;

  /** For each passage, the playing of each bar by its number. */
  private final List<int[]> playings = new ArrayList<>();

  Playings(Alignment alignment) {
    this.alignment = alignment;
    Score score = alignment.score();
    int[] counts = new int[score.bars().size() + 1];
    int reachedBar = 0;
    for (Passage passage : alignment.passages()) {
      List<Bar> bars = passage.bars(score);
      int first = bars.get(0).number();
      if (!score.jumps().contains(new Jump(reachedBar, first))) {
        for (int bar = first; bar <= reachedBar; bar++) {
          counts[bar] = Math.max(0, counts[bar] - 1);
        }
      }
      for (Bar bar : bars) {
        counts[bar.number()]++;
        reachedBar = bar.number();
      }
      playings.add(counts.clone());
    }
  }

  /** Whether a passage plays something that is written at a position, for some times round. */
  boolean plays(int passage, double quarters, Passes passes) {
    Passage played = alignment.passages().get(passage);
    return quarters >= played.start().quarters() - EPSILON_QUARTERS
        && quarters < played.end().quarters() - EPSILON_QUARTERS
        && (passes.equals(Passes.ALL)
            || passes.includes(playings.get(passage)[alignment.score().barAt(quarters).number()]));
  }
}
