package org.tactus.internal.listen;

import java.util.Arrays;
import org.tactus.audio.SampleReader;

/**
 * Changes a reader's rate with the {@link SincFilter}, and no delay. Many of the filter's periods
 * lie side by side in lanes, so that each tap is one vectorised loop.
 */
public final class Resampler implements SampleReader {
  private static final int BLOCK_SAMPLES = 1 << 18;

  private final SampleReader source;
  private final SincFilter filter;
  private final int periodIn;
  private final int periodOut;
  private final int reach;
  private final int lanes;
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
    this(source, new SincFilter(rateIn, rateOut));
  }

  /** The same for sound that goes into a file of the user's: slower, and with no audible fault. */
  public static Resampler fine(SampleReader source, int rateIn, int rateOut) {
    return new Resampler(source, new SincFilter(rateIn, rateOut, true));
  }

  private Resampler(SampleReader source, SincFilter filter) {
    this.source = source;
    this.filter = filter;
    periodIn = filter.periodIn;
    periodOut = filter.periodOut;
    reach = filter.reach;
    lanes = Math.max(1, BLOCK_SAMPLES / periodIn);
    input = new float[lanes * periodIn + 2 * reach];
    inputLanes = new float[periodIn + 2 * reach][lanes];
    sum = new float[lanes];
    output = new float[lanes * periodOut];
    inputFilled = reach - 1;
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
      Vectors.addWeightedRows(sum, filter.taps(k), inputLanes, (int) filter.inputAt(k));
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
