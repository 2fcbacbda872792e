package org.tactus.internal.follow;

/** What a {@link Tracker} makes of the audio so far. It is refilled every hop. */
public final class Estimate {
  /** An event of the {@link FollowedScore}, or its waiting node. */
  public int node;

  /** Since the node began; negative where it is only about to. */
  public double elapsedSeconds;

  /** Played time over written time. */
  public double stretch = 1;

  public double confidence;
}
