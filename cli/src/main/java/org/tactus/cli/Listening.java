package org.tactus.cli;

import java.nio.file.Path;
import java.util.List;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.facade.UserFile;
import org.tactus.score.Score;

/** A take that has been read and aligned. */
record Listening(List<Take> tracks, Aligner aligner, Alignment alignment) {
  private static final double LISTENING_SHARE = 0.4;

  /** Aligns a take with a score, or maps it with none. */
  interface Search {
    Alignment in(Aligner take, AlignOptions options, Progress progress);
  }

  /** Several files are the stems of one take. */
  static Listening to(List<Path> files, Score score, AlignOptions options, Progress progress) {
    return to(files, 1, (take, chosen, own) -> take.align(score, chosen, own), options, progress);
  }

  static Listening to(
      List<Path> files, int soundTrack, Search search, AlignOptions options, Progress progress) {
    List<Take> tracks = files.stream().map(file -> UserFile.take(file, soundTrack)).toList();
    Aligner aligner = Aligner.listenToStems(tracks, progress.slice(0, LISTENING_SHARE));
    try {
      return new Listening(
          tracks, aligner, search.in(aligner, options, progress.slice(LISTENING_SHARE, 1)));
    } catch (MismatchException e) {
      int count = UserFile.soundTracks(files.get(0));
      throw new MismatchException(
          e.getMessage()
              + (count > 1
                  ? " This is sound track %s of %s; choose another with --sound-track."
                      .formatted(soundTrack, count)
                  : "")
              + (options.force() ? "" : " To use it anyway, add --force."));
    }
  }

  Take take() {
    return aligner.take();
  }
}
