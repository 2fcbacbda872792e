package org.tactus.warp;

/** A stretch of the take that is worth a listen after a warp. Times are the take's own. */
public record Remark(Kind kind, double fromSeconds, double toSeconds) {
  /** What is to be said of the stretch. */
  public enum Kind {
    /** It has no counterpart, and is left unstretched. */
    UNMATCHED,
    /** It has no counterpart and no room, and is left out. */
    LEFT_OUT,
    /** The guide has more here, so silence is put in. The stretch has no length. */
    SILENCE_ADDED,
    /** It is stretched or squeezed by more than a quarter, which is likely to be heard. */
    AUDIBLE,
    /** Its beats or notes were placed with little confidence. */
    DOUBTFUL
  }
}
