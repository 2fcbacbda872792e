package org.tactus.internal.follow;

import org.jtransforms.fft.FloatFFT_1D;
import org.tactus.internal.listen.Bands;

/**
 * The last few spectra from one window length, as log(1 + magnitude / knee). The window leans
 * toward the newest samples, so that a note shows sooner. The knee follows the level and the noise
 * heard so far, and the present knee serves for the earlier spectra too.
 */
final class LiveSpectrum {
  private static final int KEPT_FRAMES = 16;

  /** The share of the window that follows its peak. */
  private static final double FALLING_SHARE = 0.2;

  /** The knee against the recent peak magnitude. */
  private static final double KNEE_SHARE = 0.05;

  /** Above this the knee falls with frequency, as music does. */
  private static final double TILT_FROM_HZ = 500;

  private static final double TILT = 0.7;
  private static final double LEVEL_SECONDS = 4;
  private static final double KNEE_OVER_NOISE = 3;

  /** A note that sounds from the first sample on is not taken for noise beyond this. */
  private static final float LOUDEST_NOISE_SHARE = 0.05f;

  private static final float QUIETEST_NOISE_SHARE = 1e-4f;
  private static final float NOISE_SMOOTHING = 0.08f;

  /** A noise floor may rise by about 1 dB a second. */
  private static final float NOISE_GROWTH = 1.0012f;

  /** Far below 24-bit noise. */
  private static final float SILENT_MAGNITUDE = 1e-9f;

  private final Bands bands;
  private final FloatFFT_1D fft;
  private final float[] window;
  private final float[] frame;
  private final float[] power;
  private final float[][] magnitudes;
  private final float[] kneeShare;
  private final float[] smoothed;
  private final float[] noise;
  private final float[] inverseKnee;
  private final float levelDecay = (float) Math.exp(-1 / (LEVEL_SECONDS * Hops.PER_SECOND));
  private float level;
  private long frames;

  LiveSpectrum(int windowSamples, int bandsPerSemitone) {
    bands = new Bands(Hops.SAMPLE_RATE, windowSamples, windowSamples, bandsPerSemitone);
    fft = new FloatFFT_1D(windowSamples);
    window = new float[windowSamples];
    double peak = (1 - FALLING_SHARE) * windowSamples;
    for (int i = 0; i < windowSamples; i++) {
      double fromEdge = i < peak ? i / peak : (windowSamples - i) / (windowSamples - peak);
      window[i] = (float) (2 * (1 - Math.cos(Math.PI * fromEdge)) / windowSamples);
    }
    frame = new float[windowSamples];
    power = new float[windowSamples / 2];
    magnitudes = new float[KEPT_FRAMES][bands.count()];
    kneeShare = new float[bands.count()];
    for (int band = 0; band < kneeShare.length; band++) {
      double tilt = Math.pow(Math.min(1, TILT_FROM_HZ / bands.centreHz(band)), TILT);
      kneeShare[band] = (float) (KNEE_SHARE * tilt);
    }
    smoothed = new float[bands.count()];
    noise = new float[bands.count()];
    inverseKnee = new float[bands.count()];
  }

  Bands bands() {
    return bands;
  }

  /** The power in each FFT bin of the newest spectrum. */
  float[] power() {
    return power;
  }

  double binHz() {
    return (double) Hops.SAMPLE_RATE / window.length;
  }

  /** Adds the spectrum of the end of {@code recent}. */
  void add(float[] recent) {
    System.arraycopy(recent, recent.length - frame.length, frame, 0, frame.length);
    for (int i = 0; i < frame.length; i++) {
      frame[i] *= window[i];
    }
    fft.realForward(frame);
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] = frame[2 * bin] * frame[2 * bin] + frame[2 * bin + 1] * frame[2 * bin + 1];
    }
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
      float overNoise =
          (float) KNEE_OVER_NOISE * Math.min(noise[band], LOUDEST_NOISE_SHARE * level);
      inverseKnee[band] = 1 / Math.max(kneeShare[band] * level, overNoise);
    }
  }

  /** Fills {@code compressed} with the spectrum of some hops ago. */
  void read(int hopsAgo, float[] compressed) {
    float[] then = magnitudes[Math.floorMod(frames - hopsAgo, KEPT_FRAMES)];
    for (int band = 0; band < compressed.length; band++) {
      compressed[band] = roughLog(1 + then[band] * inverseKnee[band]);
    }
  }

  /** The logarithm to within 0.006: the float's exponent, and a parabola over its mantissa. */
  private static float roughLog(float value) {
    int bits = Float.floatToRawIntBits(value);
    float mantissa = (bits & 0x7F_FFFF) * 0x1p-23f;
    return 0.6931472f * ((bits >> 23) - 127 + mantissa * (1.3466f - 0.3466f * mantissa));
  }
}
