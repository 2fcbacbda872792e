package org.tactus.plugin.model;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.internal.facade.Facts;
import org.tactus.plugin.take.FileSource;
import org.tactus.plugin.take.TakeSource;

/** Decides when and how a session's take is aligned or mapped. Slow; for background threads. */
record Aligning(Session session, UndoHistory history, TakeCache takes) {
  /** A file whose length is further than this from a result's is not the one that was aligned. */
  private static final double SAME_LENGTH_SECONDS = 0.002;

  void afresh(UnaryOperator<AlignOptions> change, Progress progress) {
    noticeChangedFile(true);
    Project project = session.storage().snapshot();
    Noted now = withCorrectionsInPlace(project.withHints(change.apply(project.hints())));
    alignAndCommit(project.mainStep(), now, null, progress);
  }

  void unlessDone(Progress progress) {
    noticeChangedFile(true);
    Project project = session.storage().snapshot();
    if (project.result() == null || project.stale()) {
      alignAndCommit(project.mainStep(), withCorrectionsInPlace(project), null, progress);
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
    Result earlier =
        onlyPins
                && before.aligned()
                && before.corrections().isEmpty()
                && !PinRules.movesPulse(
                    before.hints().pins(), after.hints().pins(), before.requireResult())
            ? before.result()
            : null;
    alignAndCommit(step, withCorrectionsInPlace(after), earlier, progress);
    if (!Objects.equals(after.score(), before.score())) {
      session.backlog().start();
    }
  }

  /** Changes the corrections, and searches again. */
  void mend(String step, BiFunction<Project, GridHints, GridHints> change, Progress progress) {
    noticeChangedFile(false);
    Noted now = withCorrectionsInPlace(session.storage().snapshot());
    Corrections before = now.project.corrections();
    GridHints hints = change.apply(now.project, before.hints());
    if (hints.equals(before.hints())) {
      return;
    }
    Project after = now.project.withCorrections(new Corrections(hints, before.landmarks()));
    AlignOptions anyBars = after.hints().withOrder(List.of()).withBars(null);
    if (!hints.metre().equals(before.hints().metre()) && !anyBars.equals(after.hints())) {
      String news = "The bars have new numbers, so Tactus has dropped those that you typed.";
      alignAndCommit(step, new Noted(after.withHints(anyBars), news), null, progress);
    } else {
      alignAndCommit(step, new Noted(after, now.news), null, progress);
    }
  }

  /** Starts a new take. The corrections come along if it holds their performance. */
  void replaceTake(TakeSource take, Progress progress) {
    Project before = session.project();
    Project bare = before.withOtherTake(take);
    boolean knowable = !before.corrections().landmarks().isEmpty();
    Noted next =
        withCorrectionsInPlace(knowable ? bare.withCorrections(before.corrections()) : bare);
    history.finish(
        progress,
        "Load take",
        now -> now.withOtherTake(take).withCorrections(next.project.corrections()));
    tell(Notice.Kind.DONE, next.news);
  }

  /** Moves a file on the timeline, and its pins, corrections and result with it. */
  void moveTake(double startSeconds, Progress progress) {
    Project before = session.project();
    if (before.take() instanceof FileSource file && file.startSeconds() != startSeconds) {
      FileSource moved = file.movedTo(startSeconds);
      double seconds = startSeconds - file.startSeconds();
      AlignOptions hints = HintEdits.withPinsMovedBy(before.hints(), seconds);
      Corrections corrections = before.corrections().movedBy(seconds);
      Result earlier = before.result();
      Result result =
          earlier != null && earlier.take() instanceof FileSource aligned
              ? new Result(aligned.movedTo(startSeconds), earlier.alignment())
              : null;
      history.finish(
          progress,
          "Move take",
          now ->
              now.withTake(moved).withHints(hints).withCorrections(corrections).withResult(result));
    }
  }

  /**
   * Makes the take mean what its file holds now, which leaves an earlier result stale.
   *
   * @param thoroughly whether to read the file even if its size and date are as they were
   */
  void noticeChangedFile(boolean thoroughly) {
    Project project = session.project();
    if (!(project.take() instanceof FileSource file)) {
      return;
    }
    FileSource now = thoroughly ? file.reread() : file.asItIsNow();
    if (now.equals(file)) {
      return;
    }
    Result result = project.result();
    // Of a file in an old project, only the length and the result are known.
    Result same =
        !file.fingerprinted() && result != null && project.aligned() && wasAligned(now, project)
            ? new Result(now, result.alignment())
            : result;
    history.amend(
        present -> present.equals(project) ? present.withTake(now).withResult(same) : present);
  }

  /** Whether a file is as long as a project's result says, and has its notes at the same times. */
  private boolean wasAligned(FileSource file, Project project) {
    Result result = project.requireResult();
    double seconds = takes.open(file).seconds();
    if (Math.abs(seconds - result.alignment().take().seconds()) >= SAME_LENGTH_SECONDS) {
      return false;
    }
    Project again = project.withTake(file).withHints(project.hints().withForce(true));
    return takes.align(again, null, Progress.NONE).agreesWith(result);
  }

  /** A project, and what the user should be told of how it came about. */
  private record Noted(Project project, String news) {}

  private void alignAndCommit(
      String step, Noted edited, @Nullable Result earlier, Progress progress) {
    Project project = withLandmarks(edited.project);
    if (project.score() == null) {
      project = project.withHints(project.hints().withPins(List.of()));
    }
    Noted done =
        project.stale() && !project.hints().pins().isEmpty()
            ? withOutdatedPins(project, progress)
            : new Noted(project.withResult(takes.align(project, earlier, progress)), "");
    history.finish(
        progress, step, now -> withEdits(now, done.project).withResult(done.project.result()));
    // A result of the same take has been given its warning already.
    String warning = project.aligned() ? "" : session.takeWarning();
    tell(
        warning.isEmpty() ? Notice.Kind.DONE : Notice.Kind.WARNING,
        warning,
        edited.news,
        done.news);
    if (earlier == null && session.project().aligned()) {
      session.takeSettled();
    }
  }

  private void tell(Notice.Kind kind, String... sentences) {
    String news = Stream.of(sentences).filter(s -> !s.isEmpty()).collect(Collectors.joining(" "));
    if (!news.isEmpty()) {
      session.tell(new Notice(kind, news));
    }
  }

  /** Ties the corrections to the audio that is there now. */
  private Project withLandmarks(Project project) {
    Corrections corrections = project.corrections();
    if (corrections.isEmpty() || (project.aligned() && !corrections.landmarks().isEmpty())) {
      return project;
    }
    TakeSource take = project.requireTake();
    List<Double> landmarks =
        takes.outline(take).landmarks().stream().map(at -> take.startSeconds() + at).toList();
    return project.withCorrections(new Corrections(corrections.hints(), landmarks));
  }

  /** Corrections that were made on other audio go with their performance, or go away. */
  private Noted withCorrectionsInPlace(Project project) {
    Corrections corrections = project.corrections();
    TakeSource take = project.take();
    if (take == null || project.aligned() || corrections.landmarks().isEmpty()) {
      return new Noted(project, "");
    }
    double start = take.startSeconds();
    OptionalDouble shift =
        takes.outline(take).secondsAfter(corrections.movedBy(-start).landmarks());
    String counted = Words.count(corrections.items().size(), "correction");
    if (shift.isEmpty()) {
      return new Noted(
          project.withCorrections(Corrections.NONE),
          "This is another performance, so Tactus has dropped "
              + counted
              + ". Undo takes that back.");
    }
    Corrections moved =
        corrections.movedBy(shift.getAsDouble()).within(start, start + takes.open(take).seconds());
    return new Noted(
        project.withCorrections(moved),
        shift.getAsDouble() == 0 ? "" : movedInWords(shift.getAsDouble(), counted));
  }

  /**
   * Pins were set on other audio. They go with it if it is the same performance, wherever it is.
   */
  private Noted withOutdatedPins(Project edited, Progress progress) {
    AlignOptions hints = edited.hints();
    Project unpinned = edited.withHints(hints.withPins(List.of()));
    String pins = Words.count(hints.pins().size(), "pin");
    Result free;
    try {
      free = takes.align(unpinned, null, progress.slice(0, 0.6));
    } catch (MismatchException needsItsPins) {
      Result pinned = takes.align(edited, null, progress.slice(0.6, 1));
      return new Noted(edited.withResult(pinned), "The take has changed. Check its " + pins + ".");
    }
    OptionalDouble shift = free.secondsAfter(edited.requireResult());
    Project moved = edited.withHints(HintEdits.withPinsMovedBy(hints, shift.orElse(0)));
    if (shift.isEmpty() || !moved.hints().pins().stream().allMatch(pin -> isWithin(pin, free))) {
      return new Noted(
          unpinned.withResult(free),
          "The take's timing has changed, so Tactus has dropped "
              + pins
              + ". Undo takes that back.");
    }
    return new Noted(
        moved.withResult(takes.align(moved, null, progress.slice(0.6, 1))),
        shift.getAsDouble() == 0
            ? "The take has changed, but hardly its timing. Check its " + pins + "."
            : movedInWords(shift.getAsDouble(), pins));
  }

  private static String movedInWords(double seconds, String what) {
    return "The take has moved by %s s, and its %s with it."
        .formatted(Facts.decimal(seconds, 3), what);
  }

  private static boolean isWithin(TimePoint pin, Result result) {
    return pin.seconds() >= result.startSeconds() && pin.seconds() <= result.endSeconds();
  }

  /** While a job ran, audio may have come in and the map been reshaped; those changes stay. */
  private static Project withEdits(Project now, Project edited) {
    return now.withScore(edited.score())
        .withHints(edited.hints())
        .withCorrections(edited.corrections());
  }
}
