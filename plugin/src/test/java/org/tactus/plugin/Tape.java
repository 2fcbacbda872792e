package org.tactus.plugin;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.tactus.Tactus;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.plugin.take.AudioBlock;

/** The demo's take as a host plays it. */
public final class Tape {
  public static final int RATE = 16_000;
  public static final float[] DEMO = samplesOf(Tactus.readTake(Demo.TAKE));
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
}
