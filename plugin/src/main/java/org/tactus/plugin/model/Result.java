package org.tactus.plugin.model;

import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Score;

/** An alignment with the take that it was made from, laid out on the timeline. Immutable. */
public final class Result {
  private final TakeSource take;
  private final Alignment alignment;
  private final Chart chart;

  public Result(TakeSource take, Alignment alignment) {
    this.take = take;
    this.alignment = alignment;
    chart = new Chart(alignment, take.startSeconds());
  }

  public TakeSource take() {
    return take;
  }

  /** Its times count from {@link #startSeconds}. */
  public Alignment alignment() {
    return alignment;
  }

  public Chart chart() {
    return chart;
  }

  /** A handle at the time that this result gives its place; null if that is not played. */
  @Nullable Handle nowAt(Handle handle) {
    if (handle.passage() >= alignment.passages().size()) {
      return null;
    }
    Passage passage = alignment.passages().get(handle.passage());
    boolean played =
        handle.quarters() > passage.start().quarters() - Score.EPSILON_QUARTERS
            && handle.quarters() < passage.end().quarters();
    return played ? handle.at(startSeconds() + passage.secondsAt(handle.quarters())) : null;
  }

  public double startSeconds() {
    return take.startSeconds();
  }

  public double endSeconds() {
    return startSeconds() + alignment.take().seconds();
  }
}
