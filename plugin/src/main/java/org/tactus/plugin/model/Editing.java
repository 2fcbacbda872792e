package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimePoint;
import org.tactus.export.PinsFile;
import org.tactus.internal.facade.UserFile;

/** What the user tells a session's aligner and tempo map. Each change is one undo step. */
public record Editing(Session session) {
  /** Ticks or unticks a part. From then on the ticks are the user's, and no parts are searched. */
  public CompletableFuture<Boolean> setPartPlayed(int part, boolean played) {
    return edit(
        played ? "Tick part" : "Untick part", project -> project.withPartPlayed(part, played));
  }

  /** Chooses a part for Follow mode to play. The result stays as it is. */
  public void setAccompanying(int part, boolean accompanies) {
    session
        .history()
        .commit("Change accompaniment", now -> now.withAccompanying(part, accompanies), null);
  }

  /** Changes the hints, and aligns again if there is a result. */
  public CompletableFuture<Boolean> changeHints(String step, UnaryOperator<AlignOptions> change) {
    return edit(step, project -> project.withHints(change.apply(project.hints())));
  }

  /** Takes the bars as played, as the user typed them. */
  public CompletableFuture<Boolean> setOrder(String text) {
    return changeHints(
        "Bar order", hints -> HintEdits.withOrder(hints, session.project().barredScore(), text));
  }

  /** Takes the only bars that the take holds, as the user typed them. */
  public CompletableFuture<Boolean> setBars(String text) {
    return changeHints(
        "Bar range", hints -> HintEdits.withBars(hints, session.project().barredScore(), text));
  }

  /** Corrects the score by a staff signature file; null takes the corrections away. */
  public CompletableFuture<Boolean> correctStaves(@Nullable Path file) {
    return edit(
        "Staff signatures",
        project ->
            project.withScore(
                project
                    .requireScore()
                    .withStaffSignatures(file == null ? "" : UserFile.text(file))));
  }

  /** Holds a bar line, beat or note to a time: by a pin, or with no score by a correction. */
  public CompletableFuture<Boolean> pin(Handle handle, double seconds) {
    if (session.project().score() == null) {
      return new Correcting(session).moveBeat(handle.seconds(), seconds);
    }
    return changeHints(
        "Pin",
        hints ->
            hints.withPins(
                PinRules.dropped(
                    hints.pins(), session.project().requireResult(), handle, seconds)));
  }

  public CompletableFuture<Boolean> unpin(TimePoint pin) {
    return changeHints(
        "Remove pin",
        hints -> hints.withPins(hints.pins().stream().filter(kept -> !kept.equals(pin)).toList()));
  }

  /** Replaces the pins by those of a pins file. */
  public CompletableFuture<Boolean> readPins(Path file) {
    return changeHints(
        "Load pins",
        hints ->
            HintEdits.withPinsMovedBy(
                hints.withPins(PinsFile.read(file)),
                session.project().requireTake().startSeconds()));
  }

  /** Moves a file on the timeline, and its pins, corrections and result with it. */
  public CompletableFuture<Boolean> moveTake(double startSeconds) {
    return session.run(
        "Moving the take", progress -> session.aligning().moveTake(startSeconds, progress));
  }

  /**
   * Changes how the tempo map is made.
   *
   * @param gesture changes in a row with the same one make a single undo step
   */
  public void reshape(UnaryOperator<MapShape> change, @Nullable Object gesture) {
    session.history().commit("Tempo map", now -> now.withShape(change.apply(now.shape())), gesture);
  }

  private CompletableFuture<Boolean> edit(String step, UnaryOperator<Project> change) {
    return session.run(
        session.searching(), progress -> session.aligning().edit(step, change, progress));
  }
}
