package org.tactus.plugin.model;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.tactus.export.WholeFile;

/** The files that were dragged into a host, which may read them some time after the drop. */
public record DraggedFiles(Path path) {
  static final Duration KEPT_FOR = Duration.ofDays(30);

  /** Writes a file to be dragged, and deletes the old ones. Equal files share a folder. */
  public Path add(String name, byte[] content) {
    Path file = path.resolve(UUID.nameUUIDFromBytes(content).toString()).resolve(name);
    WholeFile.write(file, content);
    long oldestKept = System.currentTimeMillis() - KEPT_FOR.toMillis();
    for (File folder : childrenOf(path.toFile())) {
      for (File old : childrenOf(folder)) {
        // One that a host holds open stays until the next time.
        boolean unused = old.lastModified() < oldestKept && old.delete() && folder.delete();
      }
    }
    return file;
  }

  private static File[] childrenOf(File folder) {
    File[] children = folder.listFiles();
    return children == null ? new File[0] : children;
  }
}
