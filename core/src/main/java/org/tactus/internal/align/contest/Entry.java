package org.tactus.internal.align.contest;

import org.tactus.internal.align.judge.Judge;
import org.tactus.internal.align.judge.Term;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.survey.Proposal;
import org.tactus.internal.align.survey.Proposal.Decoder;
import org.tactus.internal.align.survey.Reading;

/** A reading, and what the judge made of it. */
public record Entry(Reading reading, Verdict verdict) {
  /**
   * Another key tells against the piece, as do a chart's jumps under a pulse that goes on. If the
   * piece is right they are usual, and this share of their cost is given back.
   */
  private static final double REFUND = 0.85;

  static Entry judged(Reading reading) {
    Proposal own = reading.proposal();
    return new Entry(
        reading,
        Judge.of(
            own.job(), own.lineup(), reading.passages(), reading.irregularity(), own.modulates()));
  }

  Proposal proposal() {
    return reading.proposal();
  }

  Decoder decoder() {
    return proposal().decoder();
  }

  /** The log odds of the reading, given that the take is this piece. */
  double logOddsInPiece() {
    double usual = verdict.logOddsOf(Term.OTHER_KEY, Term.MODULATION);
    boolean chartOnGrid = decoder() == Decoder.GRID && verdict.logOddsOf(Term.CHART) != 0;
    return verdict.logOdds()
        - REFUND * (usual + (chartOnGrid ? verdict.logOddsOf(Term.BREAKS) : 0));
  }

  /** What it loses to stops, jumps, changes of tempo and sound that it leaves out. */
  double roughness() {
    return -verdict.logOddsOf(Term.BREAKS, Term.TEMPO_CHANGES, Term.UNPLAYED_SOUND);
  }
}
