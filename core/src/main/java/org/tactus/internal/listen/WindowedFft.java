package org.tactus.internal.listen;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Power spectra of Hann-windowed frames. For one thread. A full-scale sine peaks at power 1. */
public final class WindowedFft {
  private final FloatFFT_1D fft;
  private final float[] window;
  private final float[] frame;
  private final float[] padded;
  private final float[] power;

  public WindowedFft(int windowSamples, int fftSamples) {
    this(windowSamples, fftSamples, 0.5);
  }

  /** With a window that falls for a share of its length, and rises for the rest. */
  WindowedFft(int windowSamples, int fftSamples, double fallingShare) {
    fft = new FloatFFT_1D(fftSamples);
    window = new float[windowSamples];
    double peak = (1 - fallingShare) * windowSamples;
    for (int i = 0; i < windowSamples; i++) {
      double fromEdge = i < peak ? i / peak : (windowSamples - i) / (windowSamples - peak);
      window[i] = (float) (2 * (1 - Math.cos(Math.PI * fromEdge)) / windowSamples);
    }
    frame = new float[windowSamples];
    padded = new float[fftSamples];
    power = new float[fftSamples / 2];
  }

  /** The power in each bin for the window centred on a sample. The next call reuses the array. */
  public float[] power(float[] samples, int centre) {
    System.arraycopy(samples, centre - window.length / 2, frame, 0, window.length);
    applyWindow();
    Arrays.fill(padded, window.length, padded.length, 0);
    fft.realForward(padded);
    square();
    return power;
  }

  private void applyWindow() {
    for (int i = 0; i < window.length; i++) {
      padded[i] = frame[i] * window[i];
    }
  }

  private void square() {
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] = padded[2 * bin] * padded[2 * bin] + padded[2 * bin + 1] * padded[2 * bin + 1];
    }
  }
}
