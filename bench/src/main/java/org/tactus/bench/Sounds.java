package org.tactus.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.export.WavFile;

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

  /** Writes mono sound in 16 bits. */
  static void writeWav(Path file, int sampleRate, float[] samples) {
    byte[] bytes = new byte[Short.BYTES * samples.length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (float sample : samples) {
      buffer.putShort(WavFile.to16Bits(sample));
    }
    WavFile.Format format = new WavFile.Format(sampleRate, 1, Short.SIZE, samples.length);
    WavFile.write(file, format, out -> out.write(bytes));
  }
}
