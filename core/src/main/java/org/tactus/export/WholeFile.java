package org.tactus.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.tactus.common.TactusException;

/** Writes one file whole or not at all: under a hidden name first, which is then renamed. */
public final class WholeFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /**
   * Makes the file's folder if need be.
   *
   * @throws TactusException with the cause, if the file cannot be written
   */
  public static void write(Path file, Content content) {
    Path target = file.toAbsolutePath();
    OutputFolder.stream(
        target.resolveSibling(""), Map.of(String.valueOf(target.getFileName()), content));
  }
}
