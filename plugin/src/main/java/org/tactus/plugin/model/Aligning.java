package org.tactus.plugin.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.internal.door.Facts;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Score;

/** Decides when and how a session's take is aligned. Slow; for background threads. */
record Aligning(Session session, UndoHistory history, TakeCache takes) {
  /** A file whose length is further than this from a result's is not the one that was aligned. */
  private static final double SAME_LENGTH_SECONDS = 0.002;

  void afresh(UnaryOperator<AlignOptions> change, Progress progress) {
    noticeChangedFile(true);
    Project project = session.storage().snapshot();
    alignAndCommit("Align", project.withHints(change.apply(project.hints())), null, progress);
  }

  void unlessDone(Progress progress) {
    noticeChangedFile(true);
    Project project = session.storage().snapshot();
    if (project.result() == null || project.stale()) {
      alignAndCommit("Align", project, null, progress);
    }
  }

  /** Changes the score or the hints, and aligns again if there is a result. */
  void edit(String step, UnaryOperator<Project> change, Progress progress) {
    noticeChangedFile(false);
    Project before = session.storage().snapshot();
    Project after = change.apply(before);
    if (after.equals(before)) {
      return;
    }
    if (before.result() == null) {

      history.finish(progress, step, now -> withEdits(now, after));
      return;
    }
    boolean onlyPins =
        after.equals(before.withHints(before.hints().withPins(after.hints().pins())));
    alignAndCommit(step, after, onlyPins && before.aligned() ? before.result() : null, progress);
  }

  /** Moves a file on the timeline, and its pins and result with it. */
  void moveTake(double startSeconds, Progress progress) {
    Project before = session.project();
    if (before.take() instanceof AudioFile file && file.startSeconds() != startSeconds) {
      AudioFile moved = file.movedTo(startSeconds);
      AlignOptions hints =
          HintEdits.withPinsMovedBy(before.hints(), startSeconds - file.startSeconds());
      Result earlier = before.result();
      Result result =
          earlier != null && earlier.take() instanceof AudioFile aligned
              ? new Result(aligned.movedTo(startSeconds), earlier.alignment())
              : null;
      history.finish(
          progress, "Move take", now -> now.withTake(moved).withHints(hints).withResult(result));
    }
  }

  /**
   * Makes the take mean what its file holds now, which leaves an earlier result stale.
   *
   * @param thoroughly whether to read the file even if its size and date are as they were
   */
  void noticeChangedFile(boolean thoroughly) {
    Project project = session.project();
    if (!(project.take() instanceof AudioFile file)) {
      return;
    }
    AudioFile now = thoroughly ? AudioFile.of(file.path(), file.startSeconds()) : file.asItIsNow();
    if (now.equals(file) || now.fingerprint().isEmpty()) {
      return;
    }
    Result result = project.result();
    // Of a file in an old project, only the length is known.
    Result same =
        file.fingerprint().isEmpty() && result != null && project.aligned() && isAsLong(now, result)
            ? new Result(now, result.alignment())
            : result;
    history.amend(
        present -> present.equals(project) ? present.withTake(now).withResult(same) : present);
  }

  private boolean isAsLong(AudioFile file, Result result) {
    double seconds = takes.open(file).seconds();
    return Math.abs(seconds - result.alignment().take().seconds()) < SAME_LENGTH_SECONDS;
  }

  private void alignAndCommit(
      String step, Project edited, @Nullable Result earlier, Progress progress) {
    Score score = edited.requireScore().score();
    TakeSource take = edited.requireTake();
    Outcome outcome =
        edited.stale() && !edited.hints().pins().isEmpty()
            ? withOutdatedPins(score, take, edited, progress)
            : new Outcome(
                edited.hints(), takes.align(score, take, edited.hints(), earlier, progress), "");
    history.finish(
        progress,
        step,
        now -> withEdits(now, edited.withHints(outcome.hints)).withResult(outcome.result));
    if (!outcome.news.isEmpty()) {
      session.tell(new Notice(Notice.Kind.DONE, outcome.news));
    }
    if (earlier == null && session.project().aligned()) {
      session.takeSettled();
    }
  }

  private record Outcome(AlignOptions hints, Result result, String news) {}

  /**
   * Pins were set on other audio. They go with it if it is the same performance, wherever it is.
   */
  private Outcome withOutdatedPins(
      Score score, TakeSource take, Project edited, Progress progress) {
    AlignOptions hints = edited.hints();
    AlignOptions unpinned = hints.withPins(List.of());
    String pins = Words.count(hints.pins().size(), "pin");
    Result free;
    try {
      free = takes.align(score, take, unpinned, null, progress.slice(0, 0.6));
    } catch (MismatchException needsItsPins) {
      Result pinned = takes.align(score, take, hints, null, progress.slice(0.6, 1));
      return new Outcome(hints, pinned, "The take has changed. Check its " + pins + ".");
    }
    OptionalDouble shift = free.secondsAfter(edited.requireResult());
    AlignOptions moved = HintEdits.withPinsMovedBy(hints, shift.orElse(0));
    if (shift.isEmpty() || !moved.pins().stream().allMatch(pin -> isWithin(pin, free))) {
      return new Outcome(
          unpinned,
          free,
          "The take's timing has changed, so Tactus has dropped "
              + pins
              + ". Undo takes that back.");
    }
    return new Outcome(
        moved,
        takes.align(score, take, moved, null, progress.slice(0.6, 1)),
        shift.getAsDouble() == 0
            ? "The take has changed, but hardly its timing. Check its " + pins + "."
            : "The take has moved by %s s, and its %s with it."
                .formatted(Facts.decimal(shift.getAsDouble(), 3), pins));
  }

  private static boolean isWithin(TimePoint pin, Result result) {
    return pin.seconds() >= result.startSeconds() && pin.seconds() <= result.endSeconds();
  }

  /** While a job ran, audio may have come in and the map been reshaped; those changes stay. */
  private static Project withEdits(Project now, Project edited) {
    return now.withScore(edited.score()).withHints(edited.hints());
  }
}
