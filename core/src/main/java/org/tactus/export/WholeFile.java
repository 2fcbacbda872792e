package org.tactus.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.tactus.common.Progress;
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
    Path folder = target.resolveSibling("");
    OutputFolder.check(folder, List.of(String.valueOf(target.getFileName())), List.of());
    Path draft = folder.resolve(".tactus-" + UUID.randomUUID());
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(out);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Progress.NONE.step("Writing", 1);
      throw new TactusException(
          "Cannot write %s: %s. Make room or choose another folder."
              .formatted(file, IoFaults.inWords(e)),
          e);
    } finally {
      draft.toFile().delete();
    }
  }
}
