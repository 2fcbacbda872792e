package org.tactus.internal.align.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * Doubts the bars in which the tempo bends far more than it does elsewhere. A decoder hides a bar
 * too many in the score by rushing through it, and a bar too few by holding a beat; players do
 * neither. Each such note may well be heard, so the notes' own confidence does not show it.
 */
public final class BentTempo {
  /** The usual beat is the median of this many on each side. */
  private static final int REACH_BEATS = 16;

  /** A beat this many times longer or shorter than the usual is bent, however even the playing. */
  private static final double BENT_RATIO = 1.35;

  /** Rubato needs more: this many times the log ratio that three beats in four stay within. */
  private static final double BENT_SPREADS = 7;

  /** A long beat is a fermata or a break, unless each beat of it has an attack of this z-score. */
  private static final double PLAYING_HEIGHT = 1.5;

  private BentTempo() {}

  /** The alignment with those spans marked. */
  public static Alignment doubted(Job job, Alignment alignment) {
    double[] times = GridBeat.listOf(alignment).stream().mapToDouble(GridBeat::seconds).toArray();
    double[] lengths = new double[Math.max(0, times.length - 1)];
    Arrays.setAll(lengths, beat -> times[beat + 1] - times[beat]);
    double[] usual = new double[lengths.length];
    Arrays.setAll(usual, beat -> medianAround(lengths, beat));
    double[] bends = new double[lengths.length];
    Arrays.setAll(bends, beat -> Math.abs(Math.log(lengths[beat] / usual[beat])));
    double spread = Arrays.stream(bends).sorted().skip(3L * bends.length / 4).findFirst().orElse(0);
    double most = Math.max(Math.log(BENT_RATIO), BENT_SPREADS * spread);
    List<Double> spans = new ArrayList<>();
    for (int beat = 0; beat < usual.length; beat++) {
      double from = times[beat];
      double to = times[beat + 1];
      if (bends[beat] > most
          && (lengths[beat] < usual[beat] || playsOn(job, from, to, usual[beat]))
          && !isWritten(
              alignment,
              from,
              times[Math.max(0, beat - REACH_BEATS)],
              times[Math.min(usual.length, beat + REACH_BEATS)],
              lengths[beat] / usual[beat])) {
        spans.addAll(List.of(from, to + usual[beat] / 2));
      }
    }
    return Series.BENT.put(alignment, spans);
  }

  private static double medianAround(double[] values, int index) {
    double[] near =
        Arrays.copyOfRange(
            values,
            Math.max(0, index - REACH_BEATS),
            Math.min(values.length, index + REACH_BEATS + 1));
    Arrays.sort(near);
    return near[near.length / 2];
  }

  private static boolean isNear(double one, double other) {
    return one < BENT_RATIO * other && other < BENT_RATIO * one;
  }

  private static boolean playsOn(Job job, double from, double to, double period) {
    OnsetCurves curves = job.features().onsetCurves();
    int beat = Math.max(1, Spectrogram.frameAt(period));
    int end = Spectrogram.frameAt(to - period / 4);
    DoubleSummaryStatistics attacks = new DoubleSummaryStatistics();
    for (int first = Spectrogram.frameAt(from + 3 * period / 4); first < end; first += beat) {
      attacks.accept(
          IntStream.range(first, Math.min(end, first + beat))
              .mapToDouble(frame -> curves.at(OnsetCurves.BROADBAND, frame))
              .max()
              .orElse(0));
    }
    return attacks.getAverage() > PLAYING_HEIGHT;
  }

  /** Whether the score gives the beat at a time such a ratio to that at an earlier or later one. */
  private static boolean isWritten(
      Alignment alignment, double seconds, double earlier, double later, double ratio) {
    WrittenClock clock = new WrittenClock(alignment.score());
    double own = writtenLength(alignment, clock, seconds);
    return isNear(own / writtenLength(alignment, clock, earlier), ratio)
        || isNear(own / writtenLength(alignment, clock, later), ratio);
  }

  private static double writtenLength(Alignment alignment, WrittenClock clock, double seconds) {
    Passage passage = alignment.passages().get(0);
    for (Passage later : alignment.passages()) {
      passage = later.start().seconds() <= seconds ? later : passage;
    }
    Score score = alignment.score();
    double from = Math.max(0, Math.min(score.lengthQuarters(), passage.quartersAt(seconds)));
    Metre metre = score.barAt(from).metre();
    int beat = PlayedBeat.numberAt(score, from);
    return clock.seconds(from + metre.quartersAt(beat) - metre.quartersAt(beat - 1))
        - clock.seconds(from);
  }
}
