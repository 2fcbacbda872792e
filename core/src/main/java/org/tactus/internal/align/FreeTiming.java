package org.tactus.internal.align;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;

/** Times the notes along a route: fits time and timbre, then places each note. */
final class FreeTiming {
  private static final double TIMING_SHARE = 0.5;

  private FreeTiming() {}

  /** The pitched notes. With free ends, it may trim {@link LooseEnds}. */
  static Timed of(Job job, Survey survey, boolean freeEnds, Progress progress) {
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
    boolean[] loose =
        freeEnds ? LooseEnds.of(chain, survey.events(), onsets) : new boolean[chain.size()];
    Passages passages =
        new Passages(
            chain, stepSeconds(fit.start, onsets), fit.expectedFrames, job.take().seconds(), loose);
    if (passages.list.isEmpty()) {
      throw tooShort(job);
    }
    List<Assembler.Start> starts = new ArrayList<>();
    for (Onset onset : onsets) {
      int passage = passages.ofStep[onset.step()];
      if (passage >= 0) {
        starts.add(new Assembler.Start(onset.note(), passage, onset.seconds(), onset.confidence()));
      }
    }
    return new Timed(passages.list, starts);
  }

  /** Adds the drums, each near its written place among the chords. */
  static Timed withDrums(Job job, Timed timed) {
    List<Assembler.Start> starts = new ArrayList<>(timed.starts());
    starts.addAll(
        DrumPlacer.place(job, timed.passages().stream().map(GridPlacer.Guide::of).toList()));
    return new Timed(timed.passages(), starts);
  }

  /** Holds an onset to its pin, to the largest shift and to the take. */
  static Onset limited(Job job, Chain chain, Onset onset) {
    int step = onset.step();
    if (chain.pinned(step)) {
      return new Onset(step, onset.note(), chain.pinSeconds[step], 1);
    }
    double shift = job.options().maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    double written = chain.event[step].writtenSeconds();
    double seconds = Math.max(written - shift, Math.min(written + shift, onset.seconds()));
    seconds = Math.max(0, Math.min(job.take().seconds(), seconds));
    return new Onset(step, onset.note(), seconds, onset.confidence());
  }

  /** A chord sounds at the median of its notes' onsets. */
  static double[] stepSeconds(int[] startFrame, List<Onset> onsets) {
    double[] seconds = new double[startFrame.length];
    Arrays.setAll(seconds, step -> (double) startFrame[step] / FRAMES_PER_SECOND);
    for (int first = 0, end = 0; first < onsets.size(); first = end) {
      while (end < onsets.size() && onsets.get(end).step() == onsets.get(first).step()) {
        end++;
      }
      double[] times = new double[end - first];
      for (int k = first; k < end; k++) {
        times[k - first] = onsets.get(k).seconds();
      }
      Arrays.sort(times);
      seconds[onsets.get(first).step()] =
          (times[times.length / 2] + times[(times.length - 1) / 2]) / 2;
    }
    return seconds;
  }

  static MismatchException tooShort(Job job) {
    return new MismatchException(
        "No note of the score can be placed in " + job.take().name() + ". Use a longer take.");
  }
}
