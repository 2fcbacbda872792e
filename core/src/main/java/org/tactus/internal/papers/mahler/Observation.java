package org.tactus.internal.papers.mahler;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.papers.signal.ConstantQ;
import org.tactus.internal.papers.signal.Framer;
import org.tactus.internal.papers.signal.Reverberation;
import org.tactus.internal.support.work.Parallel;

/** X(f, t): the take's constant-Q spectrogram from C1 to E8, read as counts of quanta. */
final class Observation {
  private static final int SAMPLE_RATE = 12800;
  private static final int HOP_SAMPLES = 256;
  static final double FRAMES_PER_SECOND = (double) SAMPLE_RATE / HOP_SAMPLES;

  static final int BINS_PER_SEMITONE = 3;
  private static final int LOWEST_PITCH = 24;
  private static final int HIGHEST_PITCH = 112;
  static final int BINS = (HIGHEST_PITCH - LOWEST_PITCH) * BINS_PER_SEMITONE + 1;

  /** A partial spreads by 0.6 semitones, near the paper's quarter tone. */
  private static final double Q = 24;

  private static final int SHORTEST_WINDOW = 512; // 40 ms: no gaps between frames
  private static final int LONGEST_WINDOW = 2048; // 160 ms: longer would smear onsets

  /** How much a frame of usual loudness weighs against the priors. */
  private static final double COUNTS_PER_FRAME = 8;

  /** Loudness is judged against this many frames on each side. */
  private static final int LEVEL_REACH_FRAMES = 50;

  /** Nothing is raised further than a passage at this share of the take's mean level. */
  private static final double LEAST_LEVEL_SHARE = 0.1;

  /** Every frame also gets this many evenly spread counts, so that silence looks like noise. */
  private static final double FLAT_COUNTS = 1;

  /** Magnitudes gain 3 dB an octave, since high partials are weak but change most sharply. */
  private static final double TILT_PER_OCTAVE = Math.sqrt(2);

  private static final float[] NOTHING = new float[BINS];

  /** What the front end found, as findings' series. */
  final Map<String, List<Double>> room;

  private final float[][] counts;
  private final double[] magnitudePerCount;

  private Observation(
      float[][] counts, double[] magnitudePerCount, Map<String, List<Double>> room) {
    this.counts = counts;
    this.magnitudePerCount = magnitudePerCount;
    this.room = room;
  }

  static Observation of(Take take, boolean dereverberate, Progress progress) {
    Framer framer = new Framer(take, SAMPLE_RATE, HOP_SAMPLES);
    double[] pitches = new double[BINS];
    Arrays.setAll(pitches, Observation::pitchOf);
    ConstantQ transform = new ConstantQ(SAMPLE_RATE, pitches, Q, SHORTEST_WINDOW, LONGEST_WINDOW);
    float[][] rows = new float[BINS][framer.frames()];
    framer.run(block -> transform.write(block, rows), progress);
    Reverberation reverberation = new Reverberation(BINS, bin -> rows[bin], FRAMES_PER_SECOND);
    if (dereverberate) {
      Parallel.forEach(BINS, bin -> reverberation.remove(bin, rows[bin]));
    }
    return quantised(
        rows,
        Map.of(
            "reverb_decay_s",
            reverberation.decaySeconds(),
            "reverb_share",
            reverberation.shares()));
  }

  private static Observation quantised(float[][] rows, Map<String, List<Double>> room) {
    int frames = rows[0].length;
    double[] sums = new double[frames + 1];
    for (int bin = 0; bin < BINS; bin++) {
      float tilt = (float) tilt(pitchOf(bin));
      for (int t = 0; t < frames; t++) {
        rows[bin][t] *= tilt;
        sums[t + 1] += rows[bin][t];
      }
    }
    Arrays.parallelPrefix(sums, Double::sum);
    double least = LEAST_LEVEL_SHARE * sums[frames] / frames + Double.MIN_NORMAL;
    float[][] counts = new float[frames][BINS];
    double[] magnitudePerCount = new double[frames];
    for (int t = 0; t < frames; t++) {
      int first = Math.max(0, t - LEVEL_REACH_FRAMES);
      int end = Math.min(frames, t + LEVEL_REACH_FRAMES + 1);
      magnitudePerCount[t] =
          Math.max(least, (sums[end] - sums[first]) / (end - first)) / COUNTS_PER_FRAME;
      for (int bin = 0; bin < BINS; bin++) {
        counts[t][bin] = (float) (rows[bin][t] / magnitudePerCount[t] + FLAT_COUNTS / BINS);
      }
    }
    return new Observation(counts, magnitudePerCount, room);
  }

  /** The gain that magnitudes at a pitch were given. */
  static double tilt(double midiPitch) {
    return Math.pow(TILT_PER_OCTAVE, (midiPitch - LOWEST_PITCH) / 12);
  }

  /** The sum over the bins of a sine at this pitch that peaks at 1. */
  static double lobeBins(double midiPitch) {
    double periods = Bands.hertz(midiPitch) / SAMPLE_RATE;
    double q = Math.max(SHORTEST_WINDOW * periods, Math.min(LONGEST_WINDOW * periods, Q));
    return 2 / q * 12 * BINS_PER_SEMITONE / Math.log(2);
  }

  static double pitchOf(int bin) {
    return LOWEST_PITCH + (double) bin / BINS_PER_SEMITONE;
  }

  static double binOf(double midiPitch) {
    return (midiPitch - LOWEST_PITCH) * BINS_PER_SEMITONE;
  }

  /** Not to be changed. A frame outside the take has no counts. */
  float[] counts(int frame) {
    return frame >= 0 && frame < counts.length ? counts[frame] : NOTHING;
  }

  double magnitudePerCount(int frame) {
    return magnitudePerCount[Math.max(0, Math.min(frame, counts.length - 1))];
  }
}
