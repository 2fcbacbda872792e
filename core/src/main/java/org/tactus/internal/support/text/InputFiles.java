package org.tactus.internal.support.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.tactus.common.TactusException;

/** Reads the user's files, and says in plain words why one cannot be read. */
public final class InputFiles {
  private InputFiles() {}

  /** The last part of a path, for messages. */
  public static String nameOf(Path path) {
    Path name = path.getFileName();
    return (name == null ? path : name).toString();
  }

  /** At most the first {@code maxBytes} of a file. */
  public static byte[] head(Path path, int maxBytes) {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(maxBytes);
    } catch (IOException e) {
      throw fault(path, e);
    }
  }

  /** A whole file, which may be a pipe; refuses one of more than {@code limitBytes}. */
  public static byte[] readAll(Path path, int limitBytes) {
    try {
      checkSize(nameOf(path), Files.size(path), limitBytes);
      if (Files.isRegularFile(path)) {
        return Files.readAllBytes(path);
      }
    } catch (IOException e) {
      throw fault(path, e);
    }
    byte[] content = head(path, limitBytes + 1);
    checkSize(nameOf(path), content.length, limitBytes);
    return content;
  }

  /** Refuses content of more than {@code limitBytes}. */
  public static void checkSize(String fileName, long bytes, int limitBytes) {
    if (bytes > limitBytes) {
      throw new TactusException(
          "%s holds more than %s MB, which is the limit for this kind of file. Check that it is the right one, or split it."
              .formatted(fileName, limitBytes >> 20));
    }
  }

  /** What to throw for a failed read: a cancellation if the thread was interrupted. */
  public static RuntimeException fault(Path path, IOException cause) {
    if (cause instanceof ClosedByInterruptException) {
      return new CancellationException("Cancelled.");
    }
    String message;
    if (cause instanceof NoSuchFileException) {
      message = path + " does not exist. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      message = "No permission to read " + path + ". Change its permissions, or use a copy.";
    } else if (Files.isDirectory(path)) {
      message = path + " is a folder. Name a file in it.";
    } else {
      message = "Cannot read " + path + ": " + cause.getMessage();
    }
    return new TactusException(message, cause);
  }
}
