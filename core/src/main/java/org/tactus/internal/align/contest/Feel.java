package org.tactus.internal.align.contest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.internal.align.judge.Term;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.survey.Proposal.Decoder;
import org.tactus.internal.expect.PulseScores;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Score;

/**
 * The prior on timing. By sound alone, a guitarist on a click strays as far from an even pulse as a
 * pianist who shapes a phrase, so the kind of music says whether that is feel or tempo.
 */
final class Feel {
  /** The median off-beat comes this far into its beat, or later, in swung music. */
  private static final double SWUNG_FRACTION = 0.57;

  private static final int FEWEST_OFF_BEATS = 8; // for a median worth trusting

  /** A band has both ends of the spectrum this near its loudest band, this share of the time. */
  private static final double LOW_END_DECIBELS = -14;

  private static final double TOP_END_DECIBELS = -32;
  private static final double OVER_HISS_DECIBELS = 8; // a noisy take is not bright
  private static final double LEAST_FULL_SHARE = 0.12;
  private static final double LOW_END_HZ = 120; // kick and bass
  private static final double TOP_END_HZ = 4500; // cymbals, above a piano's top
  private static final int SAMPLED_FRAMES = 600; // enough for a share

  /** A score that matches less leaves much of the take's sound to other players. */
  private static final double LEAST_SOLO_MATCH = 2.2;

  private Feel() {}

  /**
   * The route for music in free time; on a pulse, the grid for chord symbols and else the beats.
   */
  static Decoder expectedDecoder(Job job) {
    Score score = job.score();
    Lineup written = Lineup.written(job);
    TimingMode timing = job.options().timing();
    boolean steady =
        timing == TimingMode.AUTO
            ? PulseScores.isWrittenForPulse(score, written.parts()::contains)
                || (Lineup.isOneLine(score, written.parts()) && soundsLikeBand(job.features()))
            : timing == TimingMode.STEADY;
    boolean symbols =
        written.parts().stream().anyMatch(part -> score.parts().get(part).chordSymbols());
    return !steady ? Decoder.ROUTE : symbols ? Decoder.GRID : Decoder.BEATS;
  }

  /** Whether a route shows that its music is played to a pulse after all: swung, or in a band. */
  static boolean suggestsPulse(Job job, List<Passage> route, Verdict verdict) {
    boolean accompanied =
        verdict.terms().getOrDefault(Term.MATCH, 0.0) < LEAST_SOLO_MATCH
            && soundsLikeBand(job.features());
    return job.options().timing() == TimingMode.AUTO
        && (accompanied || isSwung(job.score(), route));
  }

  /** Whether the take is bright and has a low end at once, as only a drum kit or a full mix is. */
  private static boolean soundsLikeBand(Features features) {
    Spectrogram quick = features.spectra().quick();
    int stride = quick.frames() / SAMPLED_FRAMES + 1;
    double[] top = new double[(quick.frames() + stride - 1) / stride];
    Arrays.setAll(top, i -> quick.decibels(i * stride, TOP_END_HZ, Double.POSITIVE_INFINITY));
    double hiss = Arrays.stream(top).sorted().skip(top.length / 10).findFirst().orElse(0);
    int sounding = 0;
    int full = 0;
    for (int i = 0; i < top.length; i++) {
      int frame = i * stride;
      if (features.soundingFrames(frame, frame + 1) > 0) {
        double loudest = quick.loudestDecibels(frame);
        boolean low = quick.decibels(frame, 0, LOW_END_HZ) > loudest + LOW_END_DECIBELS;
        full +=
            low && top[i] > Math.max(loudest + TOP_END_DECIBELS, hiss + OVER_HISS_DECIBELS) ? 1 : 0;
        sounding++;
      }
    }
    return full > LEAST_FULL_SHARE * sounding;
  }

  /** Whether the eighths between the quarters of some timed chords come late. */
  private static boolean isSwung(Score score, List<Passage> passages) {
    List<Double> fractions = new ArrayList<>();
    for (Passage passage : passages) {
      List<TimePoint> points = passage.points();
      for (int i = 1; i + 1 < points.size(); i++) {
        TimePoint before = points.get(i - 1);
        TimePoint after = points.get(i + 1);
        double intoBar = before.quarters() - score.barAt(before.quarters()).startQuarters();
        if (intoBar % 1 == 0
            && points.get(i).quarters() == before.quarters() + 0.5
            && after.quarters() == before.quarters() + 1) {
          fractions.add(
              (points.get(i).seconds() - before.seconds()) / (after.seconds() - before.seconds()));
        }
      }
    }
    fractions.sort(null);
    return fractions.size() >= FEWEST_OFF_BEATS
        && fractions.get(fractions.size() / 2) >= SWUNG_FRACTION;
  }
}
