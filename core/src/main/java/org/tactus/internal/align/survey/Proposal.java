package org.tactus.internal.align.survey;

import java.util.List;
import java.util.stream.Stream;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.PitchShift;

/**
 * What a decoder is asked to listen for.
 *
 * @param job as the user asked it, with the shifts taken out of its features
 * @param shifts how the take's pitch moves
 * @param modulates whether those hold a change of key, and not only of tuning
 */
public record Proposal(
    Decoder decoder, Lineup lineup, Job job, List<PitchShift> shifts, boolean modulates) {
  /** The ways through a score. */
  public enum Decoder {
    /** Chord by chord, in free time. */
    ROUTE,
    /** Beat by beat, by the written notes. */
    BEATS,
    /** On the grid that the take has by itself. */
    GRID
  }

  public Proposal with(Decoder other) {
    return new Proposal(other, lineup, job, shifts, modulates);
  }

  public Proposal with(Lineup other) {
    return new Proposal(decoder, other, job, shifts, modulates);
  }

  /** With one more shift taken out of the features. */
  public Proposal straightened(PitchShift shift, boolean ofKey) {
    return new Proposal(
        decoder,
        lineup,
        job.with(shift.undone(job.features())),
        Stream.concat(shifts.stream(), Stream.of(shift)).toList(),
        modulates || ofKey);
  }

  /** The job with only the lineup's parts, in its key. */
  public Job played() {
    return lineup.applied(job);
  }
}
