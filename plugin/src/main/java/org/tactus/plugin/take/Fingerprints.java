package org.tactus.plugin.take;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A file's length and checksum, by which a take knows that its file has been written anew. Dates
 * would not do, as copying a project changes them. Empty for a file that cannot be read.
 */
final class Fingerprints {
  private record Known(List<?> attributes, String fingerprint) {}

  private static final Map<Path, Known> KNOWN = new ConcurrentHashMap<>();

  private Fingerprints() {}

  /** Reads the file only if its size, date or identity has changed since the last time. */
  static String recall(Path file) {
    Known known = KNOWN.get(file);
    return known != null && known.attributes.equals(attributesOf(file))
        ? known.fingerprint
        : read(file);
  }

  static String read(Path file) {
    List<?> attributes = attributesOf(file);
    if (attributes.isEmpty()) {
      return "";
    }
    CRC32C checksum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      long bytes = in.transferTo(OutputStream.nullOutputStream());
      String fingerprint = bytes + "-" + Long.toHexString(checksum.getValue());
      KNOWN.put(file, new Known(attributes, fingerprint));
      return fingerprint;
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static List<?> attributesOf(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return found.isRegularFile()
          ? Arrays.asList(found.size(), found.lastModifiedTime(), found.fileKey())
          : List.of();
    } catch (IOException missing) {
      return List.of();
    }
  }
}
