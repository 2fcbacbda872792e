package org.tactus.common;

/** The take is silent, or is not a performance of the score. */
public final class MismatchException extends TactusException {
  private static final long serialVersionUID = 1;

  public MismatchException(String message) {
    super(message);
  }
}
