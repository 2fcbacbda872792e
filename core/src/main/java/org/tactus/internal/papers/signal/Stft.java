package org.tactus.internal.papers.signal;

import org.tactus.internal.listen.WindowedFft;

/** Hann-windowed magnitude spectra. */
public record Stft(int rate, int windowSamples) {
  public int bins() {
    return windowSamples / 2;
  }

  public double binHz() {
    return (double) rate / windowSamples;
  }

  /** A row for each bin, with a value for each of the block's frames. */
  public float[][] magnitudes(Framer.Block block) {
    WindowedFft fft = new WindowedFft(windowSamples, windowSamples);
    float[][] rows = new float[bins()][block.count];
    for (int frame = 0; frame < block.count; frame++) {
      float[] power = fft.power(block.samples, block.centre(frame));
      for (int bin = 0; bin < rows.length; bin++) {
        rows[bin][frame] = (float) Math.sqrt(power[bin]);
      }
    }
    return rows;
  }
}
