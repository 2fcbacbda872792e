package org.tactus.common;

import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. The message names the cause and the way out; show it as is. */
public class TactusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TactusException(String message) {
    super(message);
  }

  public TactusException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
