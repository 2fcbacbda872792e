package org.tactus.plugin.model;

import org.tactus.score.Score;

/**
 * Something that can be dragged: one playing of a bar line, beat or note.
 *
 * @param passage index into the alignment's passages
 * @param seconds where it is now
 */
public record Handle(int passage, double quarters, double seconds) {
  public Handle at(double otherSeconds) {
    return new Handle(passage, quarters, otherSeconds);
  }

  /** Whether both are the same playing of the same place in the score. */
  public boolean samePlace(Handle other) {
    return passage == other.passage && Math.abs(quarters - other.quarters) < Score.EPSILON_QUARTERS;
  }
}
