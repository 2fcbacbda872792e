package org.tactus.internal.follow;

/** What a model makes of the audio so far. It is refilled every hop. */
final class Place {
  /** A node of the {@link Course}, which may be the waiting one. */
  int node;

  /** Since the node began; negative where it is only about to. */
  double elapsedSeconds;

  /** Played time over written time. */
  double stretch = 1;

  double confidence;
}
