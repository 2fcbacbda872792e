package org.tactus.internal.align.beats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;

/**
 * Part of training/run: beside each take of make_songs.py in a folder, writes what the product
 * gives the beat network, as floats by channel and frame.
 */
public final class InputWriter {
  private InputWriter() {}

  public static void main(String[] arguments) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      files.filter(file -> file.toString().endsWith(".wav")).toList().forEach(InputWriter::write);
    }
  }

  private static void write(Path take) {
    float[][] channels =
        BeatInputs.of(new Features(Spectra.of(Tactus.readTake(take), Progress.NONE)));
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * channels.length * channels[0].length);
    Stream.of(channels).forEach(bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer()::put);
    try {
      Files.write(Path.of(take.toString().replace(".wav", ".f32")), bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
