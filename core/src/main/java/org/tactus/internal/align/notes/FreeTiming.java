package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.Passages;
import org.tactus.internal.align.timing.TimingFit;

/** Times the notes along a route: fits time and timbre, then places each note. */
public final class FreeTiming {
  private static final double TIMING_SHARE = 0.5; // of the progress bar

  private FreeTiming() {}

  /** The pitched notes. With free ends, it may trim {@link UnheardEnds}. */
  public static TimedPassages of(Job job, RoutedTake survey, boolean freeEnds, Progress progress) {
    Chain chain = new Chain(job.score(), survey);
    if (chain.size() == 0) {
      throw tooShort(job);
    }
    TimingFit fit = new TimingFit(job.features(), survey, chain, progress.slice(0, TIMING_SHARE));
    progress.step("Placing the notes", TIMING_SHARE);
    List<Onset> onsets = new ArrayList<>();
    for (Onset onset : NotePlacer.place(job, survey, chain, fit)) {
      onsets.add(limited(job, chain, onset));
    }
    boolean[] unheard =
        freeEnds
            ? UnheardEnds.of(chain, survey.events(), onsets, visitSeconds(fit.start, onsets))
            : new boolean[chain.size()];
    return timed(passages(job, chain, fit.start, onsets, fit.expectedFrames, unheard), onsets);
  }

  /** Cuts a chain whose notes are placed into one passage or more. */
  public static Passages passages(
      Job job,
      Chain chain,
      int[] startFrame,
      List<Onset> onsets,
      double[] expectedFrames,
      boolean[] unheard) {
    Passages passages =
        new Passages(
            chain, visitSeconds(startFrame, onsets), expectedFrames, job.take().seconds(), unheard);
    if (passages.list.isEmpty()) {
      throw tooShort(job);
    }
    return passages;
  }

  /** The passages, with the onsets that lie in them. */
  public static TimedPassages timed(Passages passages, List<Onset> onsets) {
    List<Assembler.Start> starts = new ArrayList<>();
    for (Onset onset : onsets) {
      int passage = passages.ofVisit[onset.visit()];
      if (passage >= 0) {
        starts.add(new Assembler.Start(onset.note(), passage, onset.seconds(), onset.confidence()));
      }
    }
    return new TimedPassages(passages.list, starts);
  }

  /** Adds the drums, each near its written place among the chords. */
  public static TimedPassages withDrums(Job job, TimedPassages timed) {
    List<Assembler.Start> starts = new ArrayList<>(timed.starts());
    starts.addAll(
        DrumPlacer.place(job, timed.passages().stream().map(GridPlacer.Guide::of).toList()));
    return new TimedPassages(timed.passages(), starts);
  }

  /** Holds an onset to its pin, to the largest shift and to the take. */
  public static Onset limited(Job job, Chain chain, Onset onset) {
    int visit = onset.visit();
    if (chain.pinned(visit)) {
      return new Onset(visit, onset.note(), chain.pinSeconds[visit], 1);
    }
    double shift = job.options().maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    double written = chain.event[visit].writtenSeconds();
    double seconds = Math.max(written - shift, Math.min(written + shift, onset.seconds()));
    seconds = Math.max(0, Math.min(job.take().seconds(), seconds));
    return new Onset(visit, onset.note(), seconds, onset.confidence());
  }

  /** A chord sounds at the median of its notes' onsets. */
  private static double[] visitSeconds(int[] startFrame, List<Onset> onsets) {
    double[] seconds = new double[startFrame.length];
    Arrays.setAll(seconds, visit -> (double) startFrame[visit] / FRAMES_PER_SECOND);
    for (int first = 0, end = 0; first < onsets.size(); first = end) {
      while (end < onsets.size() && onsets.get(end).visit() == onsets.get(first).visit()) {
        end++;
      }
      double[] times = new double[end - first];
      for (int k = first; k < end; k++) {
        times[k - first] = onsets.get(k).seconds();
      }
      Arrays.sort(times);
      seconds[onsets.get(first).visit()] =
          (times[times.length / 2] + times[(times.length - 1) / 2]) / 2;
    }
    return seconds;
  }

  public static MismatchException tooShort(Job job) {
    return new MismatchException(
        "No note of the score can be placed in " + job.take().name() + ". Use a longer take.");
  }
}
