package org.tactus.plugin.take;

import java.nio.file.Path;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.read.InputFiles;

/** A take in a file of the user's, which stays where it is. */
public record AudioFile(Path path, double startSeconds) implements TakeSource {
  /** The latest start that a tempo map can have. */
  public static final double LATEST_START_SECONDS = 24 * 3600;

  public AudioFile {
    if (!(startSeconds >= 0 && startSeconds <= LATEST_START_SECONDS)) {
      throw new TactusException("The take must start from 0 s to 24 hours into the timeline.");
    }
  }

  @Override
  public String name() {
    return InputFiles.nameOf(path);
  }

  @Override
  public Take open(CaptureFolder captures) {
    return Tactus.readTake(path);
  }
}
