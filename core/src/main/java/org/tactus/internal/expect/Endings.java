package org.tactus.internal.expect;

import org.tactus.score.Jump;
import org.tactus.score.Score;

/** Finds first and second endings among a score's jumps. */
public final class Endings {
  private Endings() {}

  /** Whether a jump goes back from a bar that another jump passes over. */
  public static boolean closes(Score score, Jump jump) {
    return jump.toBar() <= jump.fromBar()
        && score.jumps().stream()
            .anyMatch(
                over -> over.toBar() == jump.fromBar() + 1 && over.fromBar() < jump.fromBar());
  }
}
