package org.tactus.plugin.take;

import java.util.List;
import java.util.function.UnaryOperator;

/** A take in the user's own files, which stay where they are and may be written anew. */
public sealed interface FileSource extends TakeSource permits AudioFile, StemFiles {
  /** One or more. */
  List<AudioFile> tracks();

  /** The same kind of take with each of its files changed. */
  FileSource map(UnaryOperator<AudioFile> change);

  default FileSource movedTo(double seconds) {
    return map(file -> new AudioFile(file.path(), seconds, file.fingerprint()));
  }

  /** This take with its files' present content; one that is gone stays as it was. Mostly quick. */
  default FileSource asItIsNow() {
    return map(file -> file.holding(Fingerprints.recall(file.path())));
  }

  /** As {@link #asItIsNow}, but it reads each file through, whatever its size and date. */
  default FileSource reread() {
    return map(file -> file.holding(Fingerprints.read(file.path())));
  }

  /** False where an old project did not note what a file held. */
  default boolean fingerprinted() {
    return tracks().stream().noneMatch(file -> file.fingerprint().isEmpty());
  }

  /** Whether a file is known to hold something else by now. */
  default boolean changed() {
    return fingerprinted() && !equals(asItIsNow());
  }
}
