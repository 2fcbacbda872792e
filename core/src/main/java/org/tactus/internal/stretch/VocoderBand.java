package org.tactus.internal.stretch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * A phase vocoder for one range of frequencies, with a window of its own. Each frame is the take's
 * spectrum X(k) · e^iθ(k), and all channels get the same θ, so they stay in phase.
 *
 * <ul>
 *   <li>A partial at ω goes on unbroken if θ grows by ω · Δd when the delay d grows by Δd. The bins
 *       around a peak turn with it (Laroche and Dolson 1999).
 *   <li>The bins that an attack raises get θ = ω · (d − the attack's delay). That is a plain delay,
 *       which keeps the attack's waveform and puts it on its sample in every frame.
 *   <li>Where this band fades in, θ is that of the band below, so the two cannot cancel.
 * </ul>
 */
final class VocoderBand {
  /** A crossover reaches this factor to each side of its frequency. */
  private static final double CROSSOVER_REACH = 1.2;

  /** A bin belongs to an attack once its power is this many times what was around it before. */
  private static final float ATTACK_GROWTH = 2;

  private static final int AROUND_BINS = 2;

  /** In windows: how long after an attack bins may still join it. */
  private static final double JOINING_WINDOWS = 0.1;

  /** In windows: a longer plain delay would wrap around the frame. */
  private static final double LONGEST_SHIFT_WINDOWS = 0.125;

  /** Bins beyond the band's edges that are looked at, since a peak there reaches into it. */
  private static final int MARGIN_BINS = 4;

  private final int length;
  private final FloatFFT_1D fft;
  private final float[] window;
  private final float[] weights;
  private final @Nullable VocoderBand below;
  private final int firstBin;
  private final int sharedEndBin;
  private final int endBin;

  /** The crossovers, and what makes the overlapping windows add up to 1. */
  private final float[] gain;

  private float[][] spectra;
  private float[][] previousSpectra;
  private final float[] frame;
  private final float[] power;
  private final float[] attackThreshold;
  private final boolean[] inAttack;
  private final float[] cos;
  private final float[] sin;
  private Schedule.@Nullable Attack attack;
  private long previousCentre;
  private long previousDelay;
  private boolean started;

  /**
   * @param weights how much each channel's power counts when peaks are chosen
   * @param lowShare the lower crossover as a share of the sample rate; 0 for none
   * @param highShare the upper one; infinite for none
   */
  VocoderBand(
      int length,
      int hop,
      float[] weights,
      double lowShare,
      double highShare,
      @Nullable VocoderBand below) {
    this.length = length;
    this.weights = weights;
    this.below = below;
    int bins = length / 2;
    fft = new FloatFFT_1D(length);
    window = new float[length];
    double squares = 0;
    for (int i = 0; i < length; i++) {
      window[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
      squares += window[i] * window[i];
    }
    gain = new float[bins + 1];
    for (int bin = 0; bin <= bins; bin++) {
      double share = (double) bin / length;
      gain[bin] = (float) ((above(share, lowShare) - above(share, highShare)) * hop / squares);
    }
    firstBin = (int) Math.max(0, Math.min(bins, lowShare / CROSSOVER_REACH * length) - MARGIN_BINS);
    sharedEndBin = (int) (lowShare * CROSSOVER_REACH * length);
    endBin = (int) Math.min(bins, highShare * CROSSOVER_REACH * length + MARGIN_BINS);
    spectra = new float[weights.length][length];
    previousSpectra = new float[weights.length][length];
    frame = new float[length];
    power = new float[bins];
    attackThreshold = new float[bins];
    inAttack = new boolean[bins];
    cos = new float[bins];
    sin = new float[bins];
    Arrays.fill(cos, 1);
  }

  /** The part of a frequency that lies above a crossover: a raised cosine over log frequency. */
  private static double above(double share, double crossover) {
    if (crossover == 0) {
      return 1;
    }
    double place = Math.log(share / crossover) / Math.log(CROSSOVER_REACH);
    return 0.5 + 0.5 * Math.sin(Math.PI / 2 * Math.max(-1, Math.min(1, place)));
  }

  /**
   * Adds one frame to the middle of each channel's sum, from the middle of its input.
   *
   * @param centre the frame of the take in the middle of the input
   */
  void addFrame(float[][] input, float[][] sums, long centre, long delay, Schedule schedule) {
    int offset = (input[0].length - length) / 2;
    Schedule.Attack latest = schedule.attackBefore(centre + length / 2).orElse(null);
    if (latest != null && !latest.equals(attack)) {
      expect(latest);
    }
    analyse(input, offset);
    if (started) {
      turnPeaks(centre - previousCentre, delay);
    }
    if (latest != null) {
      placeAttack(centre - latest.sourceFrame(), delay - latest.delayFrames());
    }
    for (int channel = 0; channel < sums.length; channel++) {
      synthesise(spectra[channel], sums[channel], offset);
    }
    previousCentre = centre;
    previousDelay = delay;
    started = true;
  }

  /** Notes what sounds just before an attack enters the window. */
  private void expect(Schedule.Attack next) {
    attack = next;
    Arrays.fill(inAttack, false);
    for (int bin = firstBin; bin < endBin; bin++) {
      float around = 0;
      for (int k = Math.max(firstBin, bin - AROUND_BINS); k <= bin + AROUND_BINS; k++) {
        around = Math.max(around, power[Math.min(k, endBin - 1)]);
      }
      attackThreshold[bin] = ATTACK_GROWTH * around;
    }
  }

  private void analyse(float[][] input, int offset) {
    float[][] reused = previousSpectra;
    previousSpectra = spectra;
    spectra = reused;
    Arrays.fill(power, 0);
    for (int channel = 0; channel < input.length; channel++) {
      float[] spectrum = spectra[channel];
      System.arraycopy(input[channel], offset, spectrum, 0, length);
      multiply(spectrum, window);
      fft.realForward(spectrum);
      addPower(spectrum, weights[channel]);
    }
  }

  private void addPower(float[] spectrum, float weight) {
    for (int bin = firstBin; bin < endBin; bin++) {
      float real = spectrum[2 * bin];
      float imaginary = bin == 0 ? 0 : spectrum[2 * bin + 1];
      power[bin] += weight * (real * real + imaginary * imaginary);
    }
  }

  /** Gives all bins from one trough to the next the turn of the peak between them. */
  private void turnPeaks(long hop, long delay) {
    for (int from = firstBin; from < endBin; ) {
      int peak = from;
      while (peak + 1 < endBin && power[peak + 1] >= power[peak]) {
        peak++;
      }
      int to = peak + 1;
      while (to < endBin && power[to] < power[to - 1]) {
        to++;
      }
      turn(peak, hop, delay);
      for (; from < to; from++) {
        cos[from] = cos[peak];
        sin[from] = sin[peak];
      }
    }
  }

  private void turn(int peak, long hop, long delay) {
    long delayChange = delay - previousDelay;
    if (below != null && peak < sharedEndBin) {
      int same = below.loudestNear(peak * below.length / length, below.length / length / 2);
      cos[peak] = below.cos[same];
      sin[peak] = below.sin[same];
      delayChange = delay - below.previousDelay;
    }
    if (peak == 0) {
      cos[0] = 1;
      sin[0] = 0;
    } else if (delayChange != 0) {
      double angle = radiansPerFrame(peak, hop) * delayChange;
      double turnCos = Math.cos(angle);
      double turnSin = Math.sin(angle);
      double real = cos[peak] * turnCos - sin[peak] * turnSin;
      double imaginary = cos[peak] * turnSin + sin[peak] * turnCos;
      double norm = Math.sqrt(real * real + imaginary * imaginary);
      cos[peak] = (float) (real / norm);
      sin[peak] = (float) (imaginary / norm);
    }
  }

  private int loudestNear(int bin, int reach) {
    int loudest = Math.min(bin, endBin - 1);
    for (int k = Math.max(0, bin - reach); k <= bin + reach && k < endBin; k++) {
      loudest = power[k] > power[loudest] ? k : loudest;
    }
    return loudest;
  }

  /** A peak's frequency, from how far its phase has moved since the frame before. */
  private double radiansPerFrame(int peak, long hop) {
    double ofBin = 2 * Math.PI * peak / length;
    if (hop <= 0) {
      return ofBin;
    }
    double real = 0;
    double imaginary = 0;
    for (int channel = 0; channel < spectra.length; channel++) {
      float[] now = spectra[channel];
      float[] before = previousSpectra[channel];
      int at = 2 * peak;
      real += weights[channel] * (now[at] * before[at] + now[at + 1] * before[at + 1]);
      imaginary += weights[channel] * (now[at + 1] * before[at] - now[at] * before[at + 1]);
    }
    double beyond = Math.atan2(imaginary, real) - ofBin * hop;
    return ofBin + (beyond - 2 * Math.PI * Math.rint(beyond / (2 * Math.PI))) / hop;
  }

  private void placeAttack(long framesSince, long shift) {
    if (framesSince > length / 2 || Math.abs(shift) > LONGEST_SHIFT_WINDOWS * length) {
      return;
    }
    boolean joining = framesSince < JOINING_WINDOWS * length;
    double step = 2 * Math.PI * shift / length;
    double stepCos = Math.cos(step);
    double stepSin = Math.sin(step);
    double real = Math.cos(step * firstBin);
    double imaginary = Math.sin(step * firstBin);
    for (int bin = firstBin; bin < endBin; bin++) {
      inAttack[bin] |= joining && power[bin] > attackThreshold[bin];
      if (inAttack[bin]) {
        cos[bin] = (float) real;
        sin[bin] = (float) imaginary;
      }
      double next = real * stepCos - imaginary * stepSin;
      imaginary = real * stepSin + imaginary * stepCos;
      real = next;
    }
  }

  private void synthesise(float[] spectrum, float[] sum, int offset) {
    Arrays.fill(frame, 0);
    // The first two places hold the real values at 0 Hz and at half the sample rate.
    frame[0] = gain[0] * spectrum[0];
    frame[1] = gain[length / 2] * spectrum[1];
    for (int bin = Math.max(1, firstBin); bin < endBin; bin++) {
      float real = gain[bin] * spectrum[2 * bin];
      float imaginary = gain[bin] * spectrum[2 * bin + 1];
      frame[2 * bin] = real * cos[bin] - imaginary * sin[bin];
      frame[2 * bin + 1] = real * sin[bin] + imaginary * cos[bin];
    }
    fft.realInverse(frame, true);
    multiply(frame, window);
    addAt(sum, offset, frame);
  }

  private static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  private static void addAt(float[] sum, int offset, float[] values) {
    for (int i = 0; i < values.length; i++) {
      sum[offset + i] += values[i];
    }
  }
}
