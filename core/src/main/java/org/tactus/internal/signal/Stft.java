package org.tactus.internal.signal;

import org.tactus.common.Progress;
import org.tactus.internal.features.WindowedFft;
import org.tactus.internal.work.Batches;

/** Hann-windowed magnitude spectra. Frame t is centred on sample t · hop. */
public record Stft(Signal signal, int windowSamples, int hop) {
  /** The frames that are worked on together. */
  public static final int BLOCK_FRAMES = 256;

  /** Takes each block of spectra, on any thread and in any order. */
  @FunctionalInterface
  public interface Sink {
    /**
     * The rows are bins, each of {@link #BLOCK_FRAMES} frames; only {@code count} lie in the take.
     */
    void accept(float[][] rows, int firstFrame, int count);
  }

  public int frames() {
    return signal.frames(hop);
  }

  public int bins() {
    return windowSamples / 2;
  }

  public double binHz() {
    return (double) signal.rate() / windowSamples;
  }

  public double framesPerSecond() {
    return (double) signal.rate() / hop;
  }

  public void run(Sink sink, Progress progress) {
    Batches.forEach(
        (frames() + BLOCK_FRAMES - 1) / BLOCK_FRAMES,
        "Analysing the take",
        progress,
        block -> {
          int first = block * BLOCK_FRAMES;
          sink.accept(block(first), first, Math.min(BLOCK_FRAMES, frames() - first));
        });
  }

  private float[][] block(int firstFrame) {
    WindowedFft fft = new WindowedFft(windowSamples, windowSamples);
    float[] samples =
        signal.read(
            (long) firstFrame * hop - bins(), new float[BLOCK_FRAMES * hop + windowSamples]);
    float[][] rows = new float[bins()][BLOCK_FRAMES];
    for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
      float[] power = fft.power(samples, bins() + frame * hop);
      for (int bin = 0; bin < rows.length; bin++) {
        rows[bin][frame] = (float) Math.sqrt(power[bin]);
      }
    }
    return rows;
  }
}
