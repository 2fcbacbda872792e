package org.tactus.plugin.model;

import org.tactus.common.MismatchException;
import org.tactus.common.TactusException;

/** Something to tell the user, in words that name the cause and the way out. */
public record Notice(Kind kind, String text) {
  /** What sort of news it is. */
  public enum Kind {
    DONE,
    /** The work was done, but may not be what the user meant. */
    WARNING,
    ERROR,
    /** The take does not seem to be this score, or to have a pulse; the user may insist. */
    MISMATCH
  }

  /** The words for a failure. A fault of ours also goes to standard error, which is the log. */
  public static Notice of(Throwable failure) {
    if (failure instanceof TactusException) {
      Kind kind = failure instanceof MismatchException ? Kind.MISMATCH : Kind.ERROR;
      return new Notice(kind, String.valueOf(failure.getMessage()));
    }
    if (failure instanceof OutOfMemoryError) {
      return new Notice(Kind.ERROR, "Tactus ran out of memory. Split the take into movements.");
    }
    failure.printStackTrace();
    return new Notice(
        Kind.ERROR, "Tactus met a fault of its own (" + failure + "). Your work is unchanged.");
  }
}
