package org.tactus.plugin.model;

import org.jspecify.annotations.Nullable;
import org.tactus.plugin.take.TakeSource;

/** All that is saved, and all that an undo brings back. Immutable. */
public record Project(
    @Nullable ScoreFile score,
    @Nullable TakeSource take,
    Hints hints,
    MapShape shape,
    @Nullable Result result) {
  public static final Project EMPTY = new Project(null, null, Hints.NONE, MapShape.DEFAULT, null);

  public boolean canAlign() {
    return score != null && take != null;
  }

  /** Whether the result was made from the audio that is there now. */
  public boolean aligned() {
    return result != null && result.take().equals(take);
  }

  /** Whether the take has changed since it was aligned. */
  public boolean stale() {
    return result != null && take != null && !aligned();
  }

  Project withScore(ScoreFile next) {
    return new Project(next, take, hints, shape, result);
  }

  Project withTake(@Nullable TakeSource next) {
    return new Project(score, next, hints, shape, result);
  }

  Project withHints(Hints next) {
    return new Project(score, take, next, shape, result);
  }

  Project withShape(MapShape next) {
    return new Project(score, take, hints, next, result);
  }

  Project withResult(@Nullable Result next) {
    return new Project(score, take, hints, shape, next);
  }
}
