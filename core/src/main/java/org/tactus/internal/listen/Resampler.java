package org.tactus.internal.listen;

import java.math.BigInteger;
import java.util.Arrays;
import org.tactus.audio.SampleReader;

/**
 * Changes a reader's rate with a windowed sinc and no delay: output k stands at input time k · in /
 * out. It is made for analysis: flat to 87 % of the lower Nyquist rate, with aliases 50 dB down
 * there.
 *
 * <p>The filter's phases repeat after a period. Many periods lie side by side in lanes, so that
 * each tap is one vectorised loop.
 */
public final class Resampler implements SampleReader {
  private static final int ZERO_CROSSINGS = 12;
  private static final int SHORTEST_PERIOD = 256;
  private static final int BLOCK_SAMPLES = 1 << 18;

  private final SampleReader source;
  private final int periodIn;
  private final int periodOut;
  private final int reach;
  private final int lanes;
  private final float[][] kernels;
  private final float[] input;
  private final float[][] inputLanes;
  private final float[] sum;
  private final float[] output;
  private int inputFilled;
  private long samplesRead;
  private long samplesMade;
  private int outputNext;
  private int outputEnd;

  /** Closing the resampler closes the source. */
  public Resampler(SampleReader source, int rateIn, int rateOut) {
    this.source = source;
    int common = BigInteger.valueOf(rateIn).gcd(BigInteger.valueOf(rateOut)).intValue();
    int repeats = Math.max(1, SHORTEST_PERIOD / (rateIn / common));
    periodIn = rateIn / common * repeats;
    periodOut = rateOut / common * repeats;
    double cutoff = Math.min(1, (double) rateOut / rateIn);
    reach = (int) Math.ceil(ZERO_CROSSINGS / cutoff / 2) * 2;
    lanes = Math.max(1, BLOCK_SAMPLES / periodIn);
    kernels = new float[periodOut][];
    for (int k = 0; k < periodOut; k++) {
      kernels[k] = kernel((double) ((long) k * periodIn % periodOut) / periodOut, cutoff);
    }
    input = new float[lanes * periodIn + 2 * reach];
    inputLanes = new float[periodIn + 2 * reach][lanes];
    sum = new float[lanes];
    output = new float[lanes * periodOut];
    inputFilled = reach - 1;
  }

  private float[] kernel(double fraction, double cutoff) {
    float[] taps = new float[2 * reach];
    for (int j = 0; j < taps.length; j++) {
      double distance = j - (reach - 1) - fraction;
      double angle = Math.PI * cutoff * distance;
      double hamming = 0.54 + 0.46 * Math.cos(Math.PI * distance / reach);
      taps[j] = (float) (cutoff * hamming * (angle == 0 ? 1 : Math.sin(angle) / angle));
    }
    return taps;
  }

  @Override
  public int read(float[] mono, int offset, int count) {
    int done = 0;
    while (done < count && (outputNext < outputEnd || nextBlock())) {
      int step = Math.min(count - done, outputEnd - outputNext);
      System.arraycopy(output, outputNext, mono, offset + done, step);
      outputNext += step;
      done += step;
    }
    return done;
  }

  private boolean nextBlock() {
    int read = source.read(input, inputFilled, input.length - inputFilled);
    samplesRead += read;
    Arrays.fill(input, inputFilled + read, input.length, 0);
    long due = (samplesRead * periodOut + periodIn - 1) / periodIn - samplesMade;
    if (due <= 0) {
      return false;
    }
    for (int j = 0; j < inputLanes.length; j++) {
      Vectors.gather(input, j, periodIn, inputLanes[j]);
    }
    for (int k = 0; k < periodOut; k++) {
      Arrays.fill(sum, 0);
      Vectors.addWeightedRows(sum, kernels[k], inputLanes, (int) ((long) k * periodIn / periodOut));
      scatter(k);
    }
    inputFilled = 2 * reach;
    System.arraycopy(input, lanes * periodIn, input, 0, inputFilled);
    outputNext = 0;
    outputEnd = (int) Math.min(due, output.length);
    samplesMade += outputEnd;
    return true;
  }

  private void scatter(int phase) {
    for (int lane = 0; lane < sum.length; lane++) {
      output[lane * periodOut + phase] = sum[lane];
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
