package org.tactus.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;

/**
 * Writes a set of files whole or not at all. They are written under hidden names first and then
 * renamed; if a rename fails, the earlier files are put back.
 */
public final class OutputFolder {
  private final Path folder;
  private final String prefix =
      ".tactus-" + Long.toHexString(ThreadLocalRandom.current().nextLong());

  private OutputFolder(Path folder) {
    this.folder = folder;
  }

  /** Fails early, in words, if the files could not be written or would replace an input. */
  public static void check(Path folder, Collection<String> names, Collection<Path> inputs) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw refusal(folder, existing + " is a file, not a folder");
    }
    if (!Files.isWritable(existing)) {
      throw refusal(folder, existing + " is read-only");
    }
    for (String name : names) {
      Path target = folder.resolve(name);
      if (Files.isDirectory(target, NOFOLLOW_LINKS)) {
        throw refusal(folder, "it has a folder named " + name);
      }
      for (Path input : inputs) {
        if (sameFile(target, input)) {
          throw refusal(folder, "the new " + name + " would overwrite the input " + input);
        }
      }
    }
  }

  /** Writes files by name into a folder, which is made if need be. */
  public static void write(Path folder, Map<String, byte[]> files) {
    Map<String, WholeFile.Content> contents = new LinkedHashMap<>();
    files.forEach((name, bytes) -> contents.put(name, out -> out.write(bytes)));
    stream(folder, contents);
  }

  /** The same for files that are made as they are written. */
  static void stream(Path folder, Map<String, WholeFile.Content> files) {
    check(folder, files.keySet(), List.of());
    List<Path> made = new ArrayList<>();
    for (Path up = folder.toAbsolutePath(); up != null && !Files.exists(up); up = up.getParent()) {
      made.add(up);
    }
    OutputFolder output = new OutputFolder(folder);
    boolean done = false;
    try {
      if (!made.isEmpty()) {
        Files.createDirectories(folder);
      }
      for (Map.Entry<String, WholeFile.Content> file : files.entrySet()) {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(output.draft(file.getKey())))) {
          file.getValue().writeTo(out);
        }
      }
      Progress.checkInterrupt();
      output.replace(List.copyOf(files.keySet()));
      done = true;
    } catch (IOException e) {
      Progress.checkInterrupt();
      throw new TactusException(
          "Cannot write to %s: %s. Nothing was changed; make room or choose another folder."
              .formatted(folder, inWords(e)),
          e);
    } finally {
      if (!done) {
        files.keySet().forEach(name -> discard(output.draft(name)));
        made.forEach(OutputFolder::discard);
      }
    }
  }

  private void replace(List<String> names) throws IOException {
    int placed = 0;
    try {
      for (String name : names) {
        // Nothing can fail after the last file, so it needs no backup, and is never missing.
        if (placed < names.size() - 1 && Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
          Files.move(folder.resolve(name), backup(name), ATOMIC_MOVE);
        }
        Files.move(draft(name), folder.resolve(name), ATOMIC_MOVE);
        placed++;
      }
    } catch (IOException e) {
      for (int i = 0; i <= placed; i++) {
        String name = names.get(i);
        if (Files.exists(backup(name), NOFOLLOW_LINKS)) {
          Files.move(backup(name), folder.resolve(name), ATOMIC_MOVE);
        } else if (i < placed) {
          discard(folder.resolve(name));
        }
      }
      throw e;
    }
    for (String name : names) {
      discard(backup(name));
    }
  }

  private Path draft(String name) {
    return folder.resolve(prefix + "-new-" + name);
  }

  private Path backup(String name) {
    return folder.resolve(prefix + "-old-" + name);
  }

  /** Tidying up must not hide the result or the first fault, so a failure here is let pass. */
  private static void discard(Path path) {
    path.toFile().delete();
  }

  private static boolean sameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  private static TactusException refusal(Path folder, String cause) {
    return new TactusException(
        "Cannot write to " + folder + ": " + cause + ". Choose another folder.");
  }

  /** The cause of a failed operation, for a message that names the folder itself. */
  private static String inWords(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof FileAlreadyExistsException inTheWay) {
      return "the file " + inTheWay.getFile() + " is in the way";
    }
    String reason =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
  }
}
