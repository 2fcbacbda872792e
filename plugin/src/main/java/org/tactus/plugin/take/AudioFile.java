package org.tactus.plugin.take;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;

/**
 * A take in a file of the user's, audio or MIDI, which stays where it is.
 *
 * @param fingerprint of the content that is meant; empty where an old project did not note it
 */
public record AudioFile(Path path, double startSeconds, String fingerprint) implements FileSource {
  /** The latest start that a tempo map can have. */
  public static final double LATEST_START_SECONDS = 24 * 3600;

  public AudioFile {
    if (!(startSeconds >= 0 && startSeconds <= LATEST_START_SECONDS)) {
      throw new TactusException("The take must start from 0 s to 24 hours into the timeline.");
    }
  }

  /** A file as it is now. Reads it through. */
  public static AudioFile of(Path path, double startSeconds) {
    return new AudioFile(path, startSeconds, Fingerprints.read(path));
  }

  AudioFile holding(String content) {
    return content.isEmpty() ? this : new AudioFile(path, startSeconds, content);
  }

  @Override
  public List<AudioFile> tracks() {
    return List.of(this);
  }

  @Override
  public FileSource map(UnaryOperator<AudioFile> change) {
    return change.apply(this);
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public Take open(CaptureFolder captures) {
    return Tactus.readTake(path);
  }
}
