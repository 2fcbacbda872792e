package org.tactus.internal.follow;

/** A model of how a player moves through a {@link FollowedScore}. */
public interface Tracker {
  /**
   * Takes in the hop to which its {@link Likelihood} has been moved on, and updates the estimate.
   */
  void step(Estimate estimate);
}
