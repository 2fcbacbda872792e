package org.tactus.cli;

import java.util.concurrent.CancellationException;
import org.tactus.common.MismatchException;
import org.tactus.common.TactusException;

/** How a fault ends the program, and what the user is told. */
final class ExitStatus {
  /** Not a status: a window is open, and the process ends when it closes. */
  static final int STILL_RUNNING = -1;

  static final int DONE = 0;
  static final int OUR_FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NO_FIT = 3;
  static final int INTERRUPTED = 130;

  private ExitStatus() {}

  static int of(Throwable fault) {
    if (fault instanceof MismatchException) {
      return NO_FIT;
    }
    if (fault instanceof TactusException || fault instanceof OutOfMemoryError) {
      return BAD_INPUT;
    }
    return fault instanceof CancellationException ? INTERRUPTED : OUR_FAULT;
  }

  /** The status of a run over several takes: a fault outranks a take that does not fit. */
  static int worse(int one, int other) {
    return one == DONE || other == DONE ? Math.max(one, other) : Math.min(one, other);
  }

  static String message(Throwable fault) {
    if (fault instanceof TactusException) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof CancellationException) {
      return "Interrupted. No result was left half-written.";
    }
    if (fault instanceof OutOfMemoryError) {
      return "Out of memory. Split the take, or allow more, as in TACTUS_OPTIONS=-Xmx4g.";
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "This is a fault in Tactus. Please report it with the output of 'tactus doctor': "
        + fault
        + (trace.length > 0 ? " in " + trace[0] : "");
  }
}
