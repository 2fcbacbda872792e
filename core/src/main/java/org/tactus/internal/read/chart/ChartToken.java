package org.tactus.internal.read.chart;

/** One word of a line of music, as typed. */
record ChartToken(Kind kind, String text) {
  /** The terminals of the grammar. */
  enum Kind {
    BAR_LINE,
    CHORD,
    /** Holds the chord before for a beat or a share of the bar. */
    STROKE,
    /** "%" or "%%". */
    SIMILE,
    /** Keeps the next chord in the bar of the one before, as in "(1 4)" and "1_4". */
    SPLIT,
    METRE,
    /** "x3", "play twice". */
    COUNT,
    /** "4 bars". */
    LENGTH,
    /** "Segno", "D.C. al Fine". */
    DIRECTION,
    /** "1.", "2nd time". */
    ENDING,
    /** Words in brackets. */
    ASIDE,
    /** None of these. */
    WORD
  }

  boolean is(Kind other) {
    return kind == other;
  }
}
