package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.SILENT_MAGNITUDE;

/**
 * The last few spectra from one window length. The window leans toward the newest samples, so that
 * a note shows sooner. The knee follows the level and the noise heard so far, and the present knee
 * serves for the earlier spectra too.
 */
final class LiveSpectrum {
  private static final int KEPT_FRAMES = 16;

  /** The share of the window that follows its peak; a shorter fall smears the partials. */
  private static final double FALLING_SHARE = 0.2;

  /** The take's own slope is not known yet, so its level is taken to fall as music's does. */
  private static final double TILT_FROM_HZ = 500;

  private static final double TILT = 0.7;

  /** About a phrase, so that a dying chord is not raised to a new one. */
  private static final double LEVEL_SECONDS = 4;

  /** A note that sounds from the first sample on is not taken for noise beyond this. */
  private static final float LOUDEST_NOISE_SHARE = 0.05f;

  private static final float QUIETEST_NOISE_SHARE = 1e-4f;
  private static final float NOISE_SMOOTHING = 0.08f;

  /** The noise is tracked by its minima, which lie this far under its usual level. */
  private static final float NOISE_OVER_MINIMUM = 1.5f;

  /** A noise floor may rise by about 1 dB a second. */
  private static final float NOISE_GROWTH = 1.0012f;

  /** Steady noise stays within this of its minima, in the mean over the bands. */
  private static final float STILL_OVER_MINIMUM = 1.8f;

  /** The minima of fewer frames are those of the first sound, whatever it is. */
  private static final int FEWEST_STILL_FRAMES = 30;

  final Bands bands;
  private final WindowedFft fft;
  private final int windowSamples;
  private final float[][] magnitudes;
  private final float[] tilt;
  private final float[] smoothed;
  private final float[] noise;
  private final float[] inverseKnee;
  private final float levelDecay = (float) Math.exp(-1 / (LEVEL_SECONDS * Hops.PER_SECOND));
  private float[] power = new float[0];
  private float level;
  private long frames;

  LiveSpectrum(int windowSamples, Bands bands) {
    this.windowSamples = windowSamples;
    this.bands = bands;
    fft = new WindowedFft(windowSamples, windowSamples, FALLING_SHARE);
    magnitudes = new float[KEPT_FRAMES][bands.count()];
    tilt = new float[bands.count()];
    for (int band = 0; band < tilt.length; band++) {
      tilt[band] = (float) Math.pow(Math.min(1, TILT_FROM_HZ / bands.centreHz(band)), TILT);
    }
    smoothed = new float[bands.count()];
    noise = new float[bands.count()];
    inverseKnee = new float[bands.count()];
  }

  /** Shows a meter the newest spectrum. */
  void addTo(TuningMeter meter) {
    meter.add(power, (double) FrontEnd.SAMPLE_RATE / windowSamples);
  }

  /** Adds the spectrum of the end of {@code recent}. */
  void add(float[] recent) {
    power = fft.power(recent, recent.length - windowSamples / 2);
    float[] newest = magnitudes[(int) (++frames % KEPT_FRAMES)];
    bands.magnitudes(power, newest);
    followLevel(newest);
  }

  private void followLevel(float[] newest) {
    level = level * levelDecay + SILENT_MAGNITUDE;
    for (float magnitude : newest) {
      level = magnitude > level ? magnitude : level;
    }
    boolean settled = frames > KEPT_FRAMES;
    for (int band = 0; band < newest.length; band++) {
      smoothed[band] += NOISE_SMOOTHING * (newest[band] + SILENT_MAGNITUDE - smoothed[band]);
      float grown = Math.max(noise[band] * NOISE_GROWTH, QUIETEST_NOISE_SHARE * level);
      noise[band] = settled ? Math.min(grown, smoothed[band]) : smoothed[band];
      float usualNoise = NOISE_OVER_MINIMUM * Math.min(noise[band], LOUDEST_NOISE_SHARE * level);
      inverseKnee[band] = FrontEnd.inverseKnee(tilt[band] * level, usualNoise);
    }
  }

  /** Whether the newest spectrum lies on its own floor, as that of hiss or rumble does. */
  boolean still() {
    float[] newest = magnitudes[(int) (frames % KEPT_FRAMES)];
    float sum = 0;
    for (int band = 0; band < newest.length; band++) {
      sum += newest[band] / noise[band];
    }
    return frames >= FEWEST_STILL_FRAMES && sum < STILL_OVER_MINIMUM * newest.length;
  }

  /** Fills {@code compressed} with the spectrum of some hops ago. */
  void read(int hopsAgo, float[] compressed) {
    float[] then = magnitudes[Math.floorMod(frames - hopsAgo, KEPT_FRAMES)];
    for (int band = 0; band < compressed.length; band++) {
      compressed[band] = then[band] * inverseKnee[band];
    }
    FrontEnd.compress(compressed, 1);
  }

  /** The mean growth of some bands over some hops, compressed as a {@link DrumRange}'s rise is. */
  float growth(int hops, int firstBand, int lastBand) {
    float[] now = magnitudes[(int) (frames % KEPT_FRAMES)];
    float[] then = magnitudes[Math.floorMod(frames - hops, KEPT_FRAMES)];
    double sum = 0;
    for (int band = firstBand; band <= lastBand; band++) {
      if (now[band] > then[band]) {
        sum += Math.sqrt(now[band] * inverseKnee[band]) - Math.sqrt(then[band] * inverseKnee[band]);
      }
    }
    return (float) (sum / (lastBand - firstBand + 1));
  }
}
