package org.tactus.internal.follow;

/** How a player keeps time. */
enum Manner {
  /** Each note takes about its written length, from wherever the last one came. */
  FREE,
  /** Notes scatter about an even grid, so that a late note does not delay the next. */
  STEADY,
  /** The same, with every off-beat late. */
  SWUNG
}
