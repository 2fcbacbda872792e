package org.tactus.alignment;

/** Which decoder leads the default method. */
public enum TimingMode {
  /** Chosen from the take, stretch by stretch. */
  AUTO,
  /** The music keeps a pulse: beats are found first, and the tempo map follows them. */
  STEADY,
  /** Each chord may take any time, and the tempo map follows the chords. */
  FREE
}
