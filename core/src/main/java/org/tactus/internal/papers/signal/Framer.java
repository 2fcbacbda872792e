package org.tactus.internal.papers.signal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Resampler;
import org.tactus.internal.support.work.Pipeline;

/** Streams a take at one rate in blocks of frames. Frame t is centred on sample t · hop. */
public record Framer(Take take, int rate, int hop) {
  public static final int BLOCK_FRAMES = 256;

  /** A block holds this many samples on each side of every frame; silence outside the take. */
  public static final int REACH_SAMPLES = 2048;

  /** The samples of {@code count} frames, which is {@link #BLOCK_FRAMES} but at the take's end. */
  public static final class Block {
    public final int firstFrame;
    public final int count;
    final float[] samples;
    private final int hop;

    private Block(int firstFrame, int count, float[] samples, int hop) {
      this.firstFrame = firstFrame;
      this.count = count;
      this.samples = samples;
      this.hop = hop;
    }

    /** Where a frame, counted from the block's first, lies in the samples. */
    int centre(int frame) {
      return REACH_SAMPLES + frame * hop;
    }
  }

  public int frames() {
    return (int) (take.seconds() * framesPerSecond()) + 1;
  }

  public double framesPerSecond() {
    return (double) rate / hop;
  }

  /** Reads the take once, and hands over each block, on any thread and in any order. */
  public void run(Consumer<Block> sink, Progress progress) {
    Pipeline pipeline = new Pipeline();
    int stride = BLOCK_FRAMES * hop;
    SampleReader source = take.open(0);
    try (SampleReader reader =
        rate == take.sampleRate() ? source : new Resampler(source, take.sampleRate(), rate)) {
      float[] samples = new float[stride + 2 * REACH_SAMPLES];
      int filled = REACH_SAMPLES;
      for (int first = 0; first < frames(); first += BLOCK_FRAMES) {
        progress.step("Analysing the take", (double) first / frames());
        reader.read(samples, filled, samples.length - filled);
        Block block = new Block(first, Math.min(BLOCK_FRAMES, frames() - first), samples, hop);
        samples = Arrays.copyOfRange(samples, stride, stride + samples.length);
        filled = 2 * REACH_SAMPLES;
        pipeline.submit(() -> sink.accept(block));
      }
    }
    pipeline.finish();
  }
}
