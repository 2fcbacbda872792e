package org.tactus.bench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

/** Whole takes as arrays, for experiments that make or spoil audio. */
final class Sounds {
  private Sounds() {}

  static float[] samples(Take take) {
    float[] samples = new float[Math.toIntExact(take.frames())];
    try (SampleReader reader = take.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    return samples;
  }

  /** Writes stretches of mono sound one after another, in 16 bits. */
  static void writeWav(Path file, int sampleRate, List<float[]> stretches) {
    long frames = stretches.stream().mapToLong(stretch -> stretch.length).sum();
    InputStream bytes =
        new SequenceInputStream(
            Collections.enumeration(stretches.stream().map(Sounds::pcm).toList()));
    AudioFormat format = new AudioFormat(sampleRate, Short.SIZE, 1, true, false);
    try (AudioInputStream sound = new AudioInputStream(bytes, format, frames)) {
      AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream pcm(float[] samples) {
    byte[] bytes = new byte[Short.BYTES * samples.length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (float sample : samples) {
      buffer.putShort((short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, sample))));
    }
    return new ByteArrayInputStream(bytes);
  }
}
