package org.tactus.search;

/** The steps that a path may take, as (score frames, take frames), and what they cost. */
public enum Steps {
  /** (1, 0), (0, 1) and (1, 1), each of weight 1. Prefers short paths. */
  CLASSIC,
  /** (2, 1) of weight 2, (1, 2) and (1, 1). The take must be within half and twice the tempo. */
  FOCUSSED,
  /** Classic, with 1 added to the cost of each cell. Prefers the diagonal. */
  OFFSET,
  /** Classic, but paths compete by their mean cost, so that a short one has no advantage. */
  NORMALIZED
}
