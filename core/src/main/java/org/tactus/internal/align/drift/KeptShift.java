package org.tactus.internal.align.drift;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Series;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.PitchShift;
import org.tactus.internal.listen.Spectrogram;

/** Keeps a pitch that moves in the alignment, so that pins and stems listen in the right key. */
public final class KeptShift {
  private static final double STEP_SEMITONES = 0.05; // less moves no onset

  private KeptShift() {}

  /** The alignment with the sum of some shifts, as the times at which that changes. */
  public static Alignment recordedIn(Alignment alignment, List<PitchShift> shifts) {
    List<Double> times = new ArrayList<>();
    List<Double> semitones = new ArrayList<>();
    double held = 0;
    for (int frame = 0;
        !shifts.isEmpty() && frame < alignment.take().seconds() * FRAMES_PER_SECOND;
        frame++) {
      double sum = 0;
      for (PitchShift shift : shifts) {
        sum += shift.semitonesAt().applyAsDouble(frame);
      }
      if (Math.abs(sum - held) >= STEP_SEMITONES) {
        held = sum;
        times.add((double) frame / FRAMES_PER_SECOND);
        semitones.add(sum);
      }
    }
    return Series.SHIFT_SEMITONES.put(Series.SHIFT_SECONDS.put(alignment, times), semitones);
  }

  /** The job with the alignment's shift taken out of its features. */
  public static Job undone(Job job, Alignment alignment) {
    List<Double> semitones = Series.SHIFT_SEMITONES.of(alignment);
    int[] frames =
        Series.SHIFT_SECONDS.of(alignment).stream()
            .limit(semitones.size())
            .mapToInt(Spectrogram::frameAt)
            .toArray();
    if (frames.length == 0) {
      return job;
    }
    PitchShift shift =
        new PitchShift(
            frame -> {
              int found = Arrays.binarySearch(frames, frame);
              int last = found < 0 ? -found - 2 : found;
              return last < 0 ? 0 : semitones.get(last);
            },
            alignment.take().tuningCents() / 100);
    return job.with(shift.undone(job.features()));
  }
}
