package org.tactus.follow;

/**
 * Where the player is. This is a view that changes with every hop, so copy what you keep. Until the
 * music has {@link #started()}, positions are those of the first note that is waited for.
 */
public interface Position {
  /** The end of the audio heard so far. */
  double seconds();

  boolean started();

  /** Moves on between the player's notes, but does not reach the next before that is due. */
  double quarters();

  /** The beat within its bar, from 1; a pickup counts back from its end. */
  int beat();

  double quartersPerMinute();

  /** From 0 to 1; 0 until the music has started. */
  double confidence();

  /** Where the player's present note or chord starts. */
  double chordQuarters();

  /** When that began, which may be a moment after {@link #seconds()}. */
  double chordSeconds();

  /** Where the player's next written note starts, or the score ends. */
  double nextChordQuarters();
}
