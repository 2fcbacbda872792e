package org.tactus.plugin.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.CaptureFolder;
import org.tactus.plugin.take.FileSource;
import org.tactus.plugin.take.Outline;
import org.tactus.plugin.take.StemFiles;
import org.tactus.plugin.take.TakeSource;

/** Keeps the take that was last opened and listened to, as both are slow. For any thread. */
final class TakeCache {
  /** TakeCache's share of a first alignment. */
  private static final double LISTENING_SHARE = 0.4;

  private record Opened(TakeSource source, Take take) {}

  private record Heard(TakeSource source, Aligner aligner) {}

  private record Outlined(TakeSource source, Outline outline) {}

  private final CaptureFolder captures;
  private volatile @Nullable Outlined outlined;
  private volatile @Nullable Opened opened;
  private volatile @Nullable Heard heard;

  TakeCache(CaptureFolder captures) {
    this.captures = captures;
  }

  Take open(TakeSource source) {
    if (source instanceof FileSource files) {
      for (AudioFile file : files.tracks()) {
        if (file.changed()) {
          throw new TactusException(file.name() + " has been written anew. Align or map it again.");
        }
      }
    }
    Opened last = opened;
    if (last == null || !last.source.equals(source)) {
      last = new Opened(source, source.open(captures));
      opened = last;
    }
    return last.take;
  }

  /** The stems, or else the take alone. */
  List<Take> tracks(TakeSource source) {
    Take whole = open(source);
    return source instanceof StemFiles stems ? stems.openTracks() : List.of(whole);
  }

  void forget() {
    opened = null;
    heard = null;
    outlined = null;
  }

  Outline outline(TakeSource source) {
    Outlined last = outlined;
    if (last == null || !last.source.equals(source)) {
      last = new Outlined(source, new Outline(open(source)));
      outlined = last;
    }
    return last.outline;
  }

  synchronized Aligner aligner(TakeSource source, Progress progress) {
    Heard last = heard;
    if (last == null || !last.source.equals(source)) {
      heard = null;
      last = new Heard(source, Aligner.listenToStems(tracks(source), progress));
      heard = last;
    }
    return last.aligner;
  }

  /**
   * Maps a project's take if it has no score. Else aligns afresh, or, given an earlier result that
   * only lacks the pins, around those.
   */
  Result align(Project project, @Nullable Result earlier, Progress progress) {
    TakeSource take = project.requireTake();
    ScoreFile score = project.score();
    AlignOptions options =
        HintEdits.inTake(project.hints(), take)
            .withHints(project.corrections().movedBy(-take.startSeconds()).hints());
    Heard last = heard;
    double share = last != null && last.source.equals(take) ? 0 : LISTENING_SHARE;
    Aligner aligner = aligner(take, progress.slice(0, share));
    Progress rest = progress.slice(share, 1);
    if (score == null) {
      return new Result(take, aligner.map(options, rest));
    }
    return new Result(
        take,
        earlier == null
            ? aligner.align(score.score(), options, rest)
            : aligner.realign(earlier.alignment(), options, rest));
  }
}
