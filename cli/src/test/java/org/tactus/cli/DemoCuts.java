package org.tactus.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.export.WavFile;

/** Splices other takes out of the demo, whose bars have three quarters each. */
final class DemoCuts {
  private static final int RATE = 16_000;
  private static final int HEADER_BYTES = 44;

  /** A cut lies this far before a bar line, to keep the attack whole. */
  static final double EARLY_SECONDS = 0.03;

  private final ByteArrayOutputStream sound = new ByteArrayOutputStream();

  /** When the first note of a bar is played in the demo. */
  static double barSeconds(int bar) throws IOException {
    return Run.rows(Files.readString(Run.EXAMPLES.resolve("truth-notes.csv"))).stream()
        .filter(row -> Double.parseDouble(row.get("score_quarters")) == 3 * (bar - 1))
        .mapToDouble(row -> Double.parseDouble(row.get("onset_s")))
        .min()
        .orElseThrow();
  }

  DemoCuts bars(int first, int last) throws IOException {
    byte[] demo = Files.readAllBytes(Run.TAKE);
    int from = HEADER_BYTES + bytes(barSeconds(first) - EARLY_SECONDS);
    int to = last == 16 ? demo.length : HEADER_BYTES + bytes(barSeconds(last + 1) - EARLY_SECONDS);
    sound.write(demo, from, to - from);
    return this;
  }

  DemoCuts silence(double seconds) {
    sound.writeBytes(new byte[bytes(seconds)]);
    return this;
  }

  Path save(Path file) {
    WavFile.write(
        file, new WavFile.Format(RATE, 1, Short.SIZE, sound.size() / Short.BYTES), sound::writeTo);
    return file;
  }

  private static int bytes(double seconds) {
    return Short.BYTES * (int) (seconds * RATE);
  }
}
