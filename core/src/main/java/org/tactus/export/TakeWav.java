package org.tactus.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

/**
 * A take as a WAV file with every channel, in the fewest bits that keep each sample. A project gets
 * this and not the user's file, since hosts disagree on where the sound of an MP3 or a video
 * starts.
 */
final class TakeWav {
  private static final int BLOCK_FRAMES = 1 << 13;
  private static final int STUDIO_BITS = 24;

  private TakeWav() {}

  static WholeFile.Content of(Take take) {
    int bits = exactBits(take);
    return WavFile.content(
        new WavFile.Format(take.sampleRate(), take.channels(), bits, take.frames()),
        out -> write(take, bits, out));
  }

  private static int exactBits(Take take) {
    int bits = Short.SIZE;
    float[] block = new float[BLOCK_FRAMES];
    for (int channel = 0; channel < take.channels(); channel++) {
      try (SampleReader reader = take.openChannel(channel, 0)) {
        for (int count; (count = reader.read(block, 0, block.length)) > 0; ) {
          Progress.checkInterrupt();
          for (int i = 0; i < count; i++) {
            if (!isExact(block[i], bits)) {
              if (!isExact(block[i], STUDIO_BITS)) {
                return Float.SIZE;
              }
              bits = STUDIO_BITS;
            }
          }
        }
      }
    }
    return bits;
  }

  private static boolean isExact(float sample, int bits) {
    float steps = sample * (1 << (bits - 1));
    return sample >= -1 && sample < 1 && steps == (float) Math.rint(steps);
  }

  private static void write(Take take, int bits, OutputStream out) throws IOException {
    int sampleBytes = bits / Byte.SIZE;
    int frameBytes = sampleBytes * take.channels();
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_FRAMES * frameBytes).order(LITTLE_ENDIAN);
    float[] block = new float[BLOCK_FRAMES];
    List<SampleReader> readers = new ArrayList<>();
    try {
      for (int channel = 0; channel < take.channels(); channel++) {
        readers.add(take.openChannel(channel, 0));
      }
      for (long left = take.frames(); left > 0; left -= BLOCK_FRAMES) {
        Progress.checkInterrupt();
        int count = (int) Math.min(left, BLOCK_FRAMES);
        for (int channel = 0; channel < readers.size(); channel++) {
          readers.get(channel).read(block, 0, count);
          for (int i = 0; i < count; i++) {
            put(bytes, i * frameBytes + channel * sampleBytes, block[i], bits);
          }
        }
        out.write(bytes.array(), 0, count * frameBytes);
      }
    } finally {
      readers.forEach(SampleReader::close);
    }
  }

  private static void put(ByteBuffer bytes, int at, float sample, int bits) {
    if (bits == Float.SIZE) {
      bytes.putFloat(at, sample);
      return;
    }
    int steps = Math.round(sample * (1 << (bits - 1)));
    bytes.putShort(at, (short) steps);
    if (bits == STUDIO_BITS) {
      bytes.put(at + Short.BYTES, (byte) (steps >> Short.SIZE));
    }
  }
}
