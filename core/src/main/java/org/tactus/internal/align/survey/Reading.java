package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TakeFacts;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.method.Method;
import org.tactus.internal.align.parts.Lineup;

/** One decoder's way through the score, before pins are met and notes are placed. */
public interface Reading {
  /** Which parts were listened for, in which key. */
  Proposal proposal();

  /** Roughly timed. */
  List<Passage> passages();

  /** That of a route; none for a pulse. */
  default OptionalDouble irregularity() {
    return OptionalDouble.empty();
  }

  /** Every beat with its count, in the score or not. */
  default List<GridBeat> beats() {
    if (passages().isEmpty()) {
      return List.of();
    }
    Job job = proposal().job();
    TakeFacts take = new TakeFacts("", job.take().seconds(), 0, 0, 1);
    return GridBeat.listOf(
        withUnwritten(
            new Alignment(
                job.score(), take, Method.DEFAULT, passages(), List.of(), Findings.NONE)));
  }

  /**
   * An alignment of its passages, with the beats at which the pulse goes on and the score does not.
   */
  default Alignment withUnwritten(Alignment alignment) {
    return alignment;
  }

  /**
   * Meets the pins, and places the notes of the parts that play. Empty if another reading must meet
   * the pins.
   */
  Optional<Alignment> complete(Lineup playing, double fit, Progress progress);
}
