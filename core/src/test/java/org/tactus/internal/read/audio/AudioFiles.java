package org.tactus.internal.read.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

/** Makes audio files for tests: WAV by hand, and the rest with ffmpeg. */
@SuppressWarnings("ByteBufferBackingArray")
public final class AudioFiles {
  public static final int RATE = 44_100;

  private AudioFiles() {}

  /** A rising tone, so that a shift by one sample shows. */
  public static float[] sweep(int frames) {
    float[] samples = new float[frames];
    for (int i = 0; i < frames; i++) {
      double seconds = (double) i / RATE;
      samples[i] = (float) (0.5 * Math.sin(2 * Math.PI * (300 + 500 * seconds) * seconds));
    }
    return samples;
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  public static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A RIFF chunk that states a size of its own choosing. */
  public static byte[] chunk(String id, int statedBytes, byte[] body) {
    return join(id.getBytes(ISO_8859_1), little(4).putInt(statedBytes).array(), body);
  }

  public static byte[] chunk(String id, byte[] body) {
    return join(chunk(id, body.length, body), new byte[body.length % 2]);
  }

  public static byte[] riff(byte[]... chunks) {
    return chunk("RIFF", join("WAVE".getBytes(ISO_8859_1), join(chunks)));
  }

  /** Integer samples, or floats for 4 bytes. */
  public static byte[] format(int channels, int sampleRate, int sampleBytes) {
    ByteBuffer body = little(16).putShort((short) (sampleBytes == 4 ? 3 : 1));
    body.putShort((short) channels).putInt(sampleRate).putInt(sampleRate * channels * sampleBytes);
    body.putShort((short) (channels * sampleBytes)).putShort((short) (8 * sampleBytes));
    return chunk("fmt ", body.array());
  }

  public static byte[] floats(float[]... channels) {
    ByteBuffer bytes = little(Float.BYTES * channels.length * channels[0].length);
    for (int frame = 0; frame < channels[0].length; frame++) {
      for (float[] channel : channels) {
        bytes.putFloat(channel[frame]);
      }
    }
    return bytes.array();
  }

  public static byte[] wav(float[]... channels) {
    return riff(format(channels.length, RATE, Float.BYTES), chunk("data", floats(channels)));
  }

  /** Runs ffmpeg once. Each output is its options and then a file name, which lands beside it. */
  public static void convert(Path source, List<String> outputs)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error", "-y"));
    command.addAll(List.of("-i", source.toString()));
    outputs.forEach(output -> command.addAll(List.of(output.split(" ", -1))));
    Process ffmpeg =
        new ProcessBuilder(command)
            .directory(source.getParent().toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(ffmpeg.getInputStream().readAllBytes(), ISO_8859_1);
    assertThat(ffmpeg.waitFor()).as(said).isZero();
  }

  public static float[] read(Take take, long firstFrame, int count) {
    float[] samples = new float[count];
    try (SampleReader reader = take.open(firstFrame)) {
      assertThat(reader.read(samples, 0, count)).isEqualTo(count);
    }
    return samples;
  }

  public static float[] read(Take take) {
    return read(take, 0, (int) take.frames());
  }

  /** How far the difference lies under the wanted samples. */
  public static double decibelsClean(float[] wanted, float[] got) {
    double signal = 0;
    double error = 1e-30;
    for (int i = 0; i < wanted.length; i++) {
      signal += wanted[i] * wanted[i];
      error += (wanted[i] - got[i]) * (wanted[i] - got[i]);
    }
    return 10 * Math.log10(signal / error);
  }
}
