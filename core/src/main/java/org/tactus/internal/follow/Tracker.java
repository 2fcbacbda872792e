package org.tactus.internal.follow;

/** A model of how a player moves through a {@link Course}. */
interface Tracker {
  /** Takes in one hop, to which the {@link Evidence} has been moved on, and updates the place. */
  void step(Heard heard, Place place);
}
