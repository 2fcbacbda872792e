package org.tactus.internal.papers.signal;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Vectors;

/**
 * Constant-Q magnitudes: each bin has a Hann window of Q periods, centred on the frame. The windows
 * are applied to one FFT as short kernels (Brown and Puckette 1992). A full-scale sine gives 1.
 */
public final class ConstantQ {
  /** A kernel keeps the main lobe and two side lobes on each side. */
  private static final double KERNEL_REACH_LOBES = 4;

  private final int fftSamples;
  private final int[] firstBin;
  private final float[][] kernels;

  /**
   * Bins at these pitches.
   *
   * @param shortestWindow in samples; where Q periods are fewer, Q rises
   * @param longestWindow a power of two, at most twice {@link Framer#REACH_SAMPLES}
   */
  public ConstantQ(
      int rate, double[] midiPitches, double q, int shortestWindow, int longestWindow) {
    fftSamples = longestWindow;
    firstBin = new int[midiPitches.length];
    kernels = new float[midiPitches.length][];
    for (int i = 0; i < midiPitches.length; i++) {
      double hertz = Bands.hertz(midiPitches[i]);
      double centre = hertz / rate * fftSamples;
      double lobe =
          fftSamples / Math.max(shortestWindow, Math.min(longestWindow, q * rate / hertz));
      firstBin[i] = (int) Math.max(1, Math.ceil(centre - KERNEL_REACH_LOBES * lobe));
      int end = (int) Math.min(fftSamples / 2.0, centre + KERNEL_REACH_LOBES * lobe + 1);
      kernels[i] = new float[Math.max(0, end - firstBin[i])];
      for (int bin = firstBin[i]; bin < end; bin++) {
        // The sign moves the window from the FFT's start to its middle.
        double gain = (bin % 2 == 0 ? 2.0 : -2.0) / fftSamples;
        kernels[i][bin - firstBin[i]] = (float) (gain * hannResponse((bin - centre) / lobe));
      }
    }
  }

  private static double hannResponse(double x) {
    return sinc(x) + (sinc(x - 1) + sinc(x + 1)) / 2;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** Writes a block's frames into rows that span the take, one for each bin. */
  public void write(Framer.Block block, float[][] rows) {
    FloatFFT_1D fft = new FloatFFT_1D(fftSamples);
    float[][] real = new float[fftSamples / 2][block.count];
    float[][] imaginary = new float[fftSamples / 2][block.count];
    float[] buffer = new float[fftSamples];
    for (int frame = 0; frame < block.count; frame++) {
      System.arraycopy(block.samples, block.centre(frame) - fftSamples / 2, buffer, 0, fftSamples);
      fft.realForward(buffer);
      for (int bin = 1; bin < real.length; bin++) {
        real[bin][frame] = buffer[2 * bin];
        imaginary[bin][frame] = buffer[2 * bin + 1];
      }
    }
    float[] x = new float[block.count];
    float[] y = new float[block.count];
    for (int i = 0; i < kernels.length; i++) {
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      Vectors.addWeightedRows(x, kernels[i], real, firstBin[i]);
      Vectors.addWeightedRows(y, kernels[i], imaginary, firstBin[i]);
      for (int frame = 0; frame < block.count; frame++) {
        rows[i][block.firstFrame + frame] =
            (float) Math.sqrt(x[frame] * x[frame] + y[frame] * y[frame]);
      }
    }
  }
}
