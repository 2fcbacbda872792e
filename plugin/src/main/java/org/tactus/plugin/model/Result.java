package org.tactus.plugin.model;

import org.tactus.alignment.Alignment;
import org.tactus.plugin.take.TakeSource;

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

  public double startSeconds() {
    return take.startSeconds();
  }

  public double endSeconds() {
    return startSeconds() + alignment.take().seconds();
  }
}
