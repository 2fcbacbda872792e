package org.tactus.score;

/**
 * A written way on other than the next bar: a repeat, a later ending, da capo, dal segno, to coda.
 *
 * @param fromBar the last bar played before the jump
 * @param toBar the first bar played after it; {@link #END} at a fine
 */
public record Jump(int fromBar, int toBar) {
  /** The {@code toBar} of a place where the piece may end. */
  public static final int END = 0;
}
