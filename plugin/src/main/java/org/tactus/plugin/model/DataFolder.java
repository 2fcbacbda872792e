package org.tactus.plugin.model;

import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.tactus.common.UserData;
import org.tactus.plugin.take.CaptureFolder;

/** Where Tactus keeps what belongs to no file of the user's. The shell's log is there too. */
public record DataFolder(Path path) {
  /** TACTUS_DATA if that is set, or else the system's place for a program's data. */
  public static DataFolder standard() {
    return new DataFolder(UserData.folder());
  }

  public CaptureFolder captures() {
    return new CaptureFolder(path.resolve("captures"));
  }

  public DraggedFiles dragged() {
    return new DraggedFiles(path.resolve("dragged"));
  }

  /** Warped audio that was dragged into a host, which may go on playing it from here. */
  Path conformed() {
    return path.resolve("conformed");
  }

  /** Where a host script finds the answer to its request. */
  public Path handOver(int request) {
    return path.resolve("hand-over").resolve(request + ".tsv");
  }

  /** Deletes answers that are long past. A script in a sandbox cannot do so itself. */
  public void clearOldHandOvers() {
    long oldestKept = System.currentTimeMillis() - TimeUnit.MINUTES.toMillis(10);
    File[] old =
        path.resolve("hand-over").toFile().listFiles(file -> file.lastModified() < oldestKept);
    for (File file : old == null ? new File[0] : old) {
      boolean unused = file.delete();
    }
  }

  public Path preferences() {
    return path.resolve("editor.properties");
  }
}
