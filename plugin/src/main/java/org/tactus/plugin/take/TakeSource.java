package org.tactus.plugin.take;

import org.tactus.audio.Take;

/** Names a take's audio and places it on the host's timeline. Immutable. */
public sealed interface TakeSource permits FileSource, Capture {
  String name();

  /** Where the first sample lies on the timeline. */
  double startSeconds();

  /**
   * Opens the audio.
   *
   * @throws org.tactus.common.TactusException if it is gone or cannot be read
   */
  Take open(CaptureFolder captures);
}
