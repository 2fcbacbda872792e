package org.tactus.internal.align.method;

import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Features;
import org.tactus.score.Score;

/** What a method is given. */
public record Job(Score score, Take take, Features features, AlignOptions options) {
  /** The bars that the user named, or else all. */
  public BarRange bars() {
    return options.bars().orElse(new BarRange(1, score.bars().size()));
  }

  /** Where in the score a whole performance would start. */
  public double fromQuarters() {
    return score
        .bar((options.order().isEmpty() ? bars() : options.order().get(0)).first())
        .startQuarters();
  }

  public double toQuarters() {
    List<BarRange> order = options.order();
    return score.bar((order.isEmpty() ? bars() : order.get(order.size() - 1)).last()).endQuarters();
  }

  /** Whether the user has left it to the engine where the take starts, ends and jumps. */
  public boolean mayJump() {
    return options.order().isEmpty() && options.maxShiftSeconds().isEmpty();
  }

  /** The same job on another view of the take. */
  public Job with(Features other) {
    return new Job(score, take, other, options);
  }
}
