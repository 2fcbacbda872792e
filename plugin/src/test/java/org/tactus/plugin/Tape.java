package org.tactus.plugin;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.tactus.Tactus;
import org.tactus.alignment.BarRange;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.export.WavFile;
import org.tactus.plugin.take.AudioBlock;

/** The demo's take as a host plays it. */
public final class Tape {
  public static final int RATE = 16_000;
  public static final float[] DEMO = samplesOf(Tactus.readTake(Demo.TAKE));

  /** From the start of a {@link #cut} to its first bar line. */
  public static final double PAUSE_SECONDS = 2;

  private static final double CUT_EARLY_SECONDS = 0.02;
  private static final int BLOCK_FRAMES = 2048;

  private Tape() {}

  public static float[] samplesOf(Take take) {
    float[] samples = new float[(int) take.frames()];
    try (SampleReader reader = take.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    return samples;
  }

  public static AudioBlock block(long frame, float[] samples, int from, int frames) {
    return block(frame, RATE, samples, from, frames);
  }

  private static AudioBlock block(long frame, int rate, float[] samples, int from, int frames) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * frames).order(LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples, from, frames);
    return new AudioBlock(frame, rate, 1, frames, bytes);
  }

  public static void play(float[] samples, long startFrame, Consumer<AudioBlock> plugin) {
    play(samples, RATE, startFrame, plugin);
  }

  public static void play(Take take, double startSeconds, Consumer<AudioBlock> plugin) {
    play(samplesOf(take), take.sampleRate(), Math.round(startSeconds * take.sampleRate()), plugin);
  }

  private static void play(
      float[] samples, int rate, long startFrame, Consumer<AudioBlock> plugin) {
    for (int done = 0; done < samples.length; done += BLOCK_FRAMES) {
      plugin.accept(
          block(
              startFrame + done,
              rate,
              samples,
              done,
              Math.min(BLOCK_FRAMES, samples.length - done)));
    }
  }

  /** Writes a take of some bars of the demo. Each range follows a pause. */
  public static Path cut(Path file, BarRange... ranges) {
    float[] samples = {};
    for (BarRange range : ranges) {
      int from = (int) ((Demo.trueBar(range.first()) - CUT_EARLY_SECONDS) * RATE);
      int frames = (int) ((Demo.trueBar(range.last() + 1) - CUT_EARLY_SECONDS) * RATE) - from;
      int at = samples.length + (int) ((PAUSE_SECONDS - CUT_EARLY_SECONDS) * RATE);
      samples = Arrays.copyOf(samples, at + frames);
      System.arraycopy(DEMO, from, samples, at, frames);
    }
    WavFile.write(file, Take.of("", RATE, samples));
    return file;
  }
}
