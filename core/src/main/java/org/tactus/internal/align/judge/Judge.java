package org.tactus.internal.align.judge;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.RoughTiming;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/**
 * Measures a way through a score, whichever decoder found it. Each {@link Term} is a rate or a
 * share, since a wrong piece is wrong in the same way for a long time, and a sum would be sure of
 * it.
 */
public final class Judge {
  /** Added to the time that was matched, since a few bars fit many pieces. */
  private static final double DOUBTED_SECONDS = 3;

  private static final double FITTED_SECONDS = 30;

  /** Added to the best match, in deviations: where no bar fits, beating them all proves little. */
  private static final double LEAST_BEST = 0.1;

  /** Drums alone have this {@link PitchCurves#pitchedness} at most. */
  private static final double DRUMS_PITCHEDNESS = 0.2;

  /** From beat to beat, a band's log tempo drifts by the first; the second is a whole change. */
  private static final double DRIFT = 0.03;

  private static final double SUDDEN = 0.25;

  /** A longer gap between passages is a stop. */
  private static final double JOINED_SECONDS = 0.05;

  private Judge() {}

  /**
   * Judges the passages of some parts in one key.
   *
   * @param irregularity that of a route; none for a pulse, whose passages have a point on each beat
   */
  public static Verdict of(
      Job asked,
      Lineup lineup,
      List<Passage> passages,
      OptionalDouble irregularity,
      boolean modulates) {
    Map<Term, Double> terms = new EnumMap<>(Term.class);
    double seconds =
        lineup.hasPitches(asked.score())
            ? addPitches(terms, asked, lineup, passages)
            : addDrums(terms, asked, lineup, passages);
    terms.put(Term.BIAS, 1.0);
    terms.put(Term.LENGTH, Math.max(0, 1 / Math.sqrt(FITTED_SECONDS) - 1 / Math.sqrt(seconds)));
    irregularity.ifPresentOrElse(
        own -> terms.put(Term.IRREGULARITY, own),
        () ->
            terms.put(
                Term.TEMPO_CHANGES,
                Math.min(1, 10 * tempoChanges(asked.score(), passages) / seconds)));
    terms.put(Term.BREAKS, 10 * breaks(asked.score(), passages) / seconds);
    terms.put(Term.UNPLAYED_SOUND, unplayedSeconds(asked.features(), passages) / seconds);
    terms.put(Term.UNPLAYED_SCORE, -Math.log(playedShare(asked, lineup, passages)));
    boolean picked = lineup.parts().size() < Lineup.written(asked).parts().size();
    terms.put(Term.PICKED_PARTS, picked ? 1.0 : 0);
    terms.put(Term.MODULATION, modulates ? 1.0 : 0);
    return new Verdict(terms);
  }

  /** Judges a route of the job's unmuted parts. */
  public static Verdict of(Job job, RoutedTake routed) {
    RoughTiming rough = RoughTiming.of(job, routed);
    Lineup lineup = Lineup.written(job).inKey(routed.facts().transpositionSemitones());
    return of(job, lineup, rough.passages(), OptionalDouble.of(rough.irregularity()), false);
  }

  /** Returns the time by which the terms are divided. */
  private static double addPitches(
      Map<Term, Double> terms, Job asked, Lineup lineup, List<Passage> passages) {
    PitchMatch match = new PitchMatch(lineup.applied(asked), passages);
    double seconds = match.seconds + DOUBTED_SECONDS;
    terms.put(Term.MATCH, match.written / seconds);
    terms.put(Term.COMMON_PITCHES, match.common / seconds);
    terms.put(
        Term.SHARE_OF_BEST,
        (match.written - match.random) / (match.best - match.random + LEAST_BEST * seconds));
    terms.put(Term.BETTER_BARS, (match.bestBars - match.written) / seconds);
    List<Part> parts = asked.score().parts();
    boolean chart = lineup.parts().stream().allMatch(part -> parts.get(part).chordSymbols());
    terms.put(Term.CHART, chart ? 1.0 : 0);
    boolean keyGiven = asked.options().transpositionSemitones().isPresent();
    terms.put(Term.OTHER_KEY, keyGiven ? 0 : lineup.keyDoubt());
    return seconds;
  }

  private static double addDrums(
      Map<Term, Double> terms, Job asked, Lineup lineup, List<Passage> passages) {
    double covered =
        passages.stream().mapToDouble(one -> one.end().seconds() - one.start().seconds()).sum();
    double seconds = covered + DOUBTED_SECONDS;
    terms.put(Term.DRUMS_ALONE, 1.0);
    terms.put(Term.DRUM_HITS, DrumMatch.of(lineup.applied(asked), passages) * covered / seconds);
    double pitch = asked.features().pitchCurves().pitchedness() - DRUMS_PITCHEDNESS;
    if (Lineup.written(asked).hasPitches(asked.score())) {
      terms.put(Term.UNEXPLAINED_PITCH, Math.max(0, pitch));
    } else {
      terms.put(Term.DRUMS_AMONG_NOTES, pitch > 0 ? 1.0 : 0);
    }
    return seconds;
  }

  /** A change that the score's own tempo marks make is none. */
  private static double tempoChanges(Score score, List<Passage> passages) {
    WrittenClock clock = new WrittenClock(score);
    double changes = 0;
    double[] before = null;
    for (Passage passage : passages) {
      for (int i = 1; i < passage.points().size(); i++) {
        TimePoint from = passage.points().get(i - 1);
        TimePoint to = passage.points().get(i);
        double played = to.seconds() - from.seconds();
        double[] pace = {
          Math.log(played / (to.quarters() - from.quarters())),
          Math.log(played / (clock.seconds(to.quarters()) - clock.seconds(from.quarters())))
        };
        if (before != null) {
          double change = Math.min(Math.abs(pace[0] - before[0]), Math.abs(pace[1] - before[1]));
          changes += Math.min(1, Math.max(0, change - DRIFT) / SUDDEN);
        }
        before = pace;
      }
    }
    return changes;
  }

  /** A jump that was taken before is a loop, and counts half. */
  private static double breaks(Score score, List<Passage> passages) {
    Set<Jump> taken = new HashSet<>();
    double breaks = 0;
    for (int i = 1; i < passages.size(); i++) {
      TimePoint left = passages.get(i - 1).end();
      TimePoint landed = passages.get(i).start();
      Jump jump =
          new Jump(
              score.barAt(left.quarters() - 2 * EPSILON_QUARTERS).number(),
              score.barAt(landed.quarters()).number());
      boolean goesOn =
          ScoreEvents.same(left.quarters(), landed.quarters()) || score.jumps().contains(jump);
      if (!goesOn || Math.abs(landed.seconds() - left.seconds()) >= JOINED_SECONDS) {
        breaks += taken.add(jump) ? 1 : 0.5;
      }
    }
    return breaks;
  }

  private static double unplayedSeconds(Features features, List<Passage> passages) {
    int frames = features.soundingFrames(0, features.frames());
    for (Passage passage : passages) {
      frames -=
          features.soundingFrames(
              Spectrogram.frameAt(passage.start().seconds()),
              Spectrogram.frameAt(passage.end().seconds()));
    }
    return Math.max(0, frames) / (double) Spectrogram.FRAMES_PER_SECOND;
  }

  /** Of the bars that the user named and the lineup has notes in. */
  private static double playedShare(Job asked, Lineup lineup, List<Passage> passages) {
    Score score = asked.score();
    BitSet bars = new BitSet();
    for (Note note : score.notes()) {
      double at = note.startQuarters();
      if (lineup.parts().contains(note.part())
          && at >= asked.fromQuarters()
          && at < asked.toQuarters()) {
        bars.set(score.barAt(at).number());
      }
    }
    double written = Math.max(1, bars.cardinality());
    passages.forEach(passage -> passage.bars(score).forEach(bar -> bars.clear(bar.number())));
    return Math.max(1, written - bars.cardinality()) / written;
  }
}
