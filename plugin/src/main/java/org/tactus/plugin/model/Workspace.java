package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.export.Audition;
import org.tactus.plugin.take.Waveform;
import org.tactus.search.Match;

/**
 * What a window adds to a session, and no project saves: the view, the cursor, the selection and
 * the audition. For one thread.
 */
public final class Workspace implements AutoCloseable {
  /** A doubt is shown in a view of this many times its length, but of no more than a page. */
  private static final int LENGTHS_IN_CONTEXT = 6;

  private static final double MOST_CONTEXT_SECONDS = 60;
  private static final double LEAST_CONTEXT_SECONDS = 8;

  /** The room on either side of the take, as a share of its length. */
  private static final double MARGIN = 0.01;

  /** The cursor is on a mark within this many pixels or seconds, whichever is more. */
  private static final int MARK_REACH_PIXELS = 6;

  private static final double MARK_REACH_SECONDS = 0.1;

  private final Session session;
  private final @Nullable Host host;
  private final Runnable changed;
  private final DisplayData display;
  private final AuditionPlayer player;
  private final Viewport viewport = new Viewport();
  private final Tapping tapping;
  private double cursorSeconds;
  private @Nullable Handle selected;
  private String soughtBars = "";
  private Audition.@Nullable Guide guide = Audition.Guide.CLICK;
  private @Nullable ScoreFile score;
  private @Nullable Result shown;

  /** Calls {@code changed}, from any thread, when there is something new to show. */
  public Workspace(Session session, @Nullable Host host, Runnable changed) {
    this.session = session;
    this.host = host;
    this.changed = changed;
    display = new DisplayData(session, changed);
    player = new AuditionPlayer(session, host == null ? SoundCard::new : host::openSpeaker);
    tapping = new Tapping(this::useTaps);
    session.addListener(changed::run);
  }

  public Session session() {
    return session;
  }

  /** Null outside a host. */
  public @Nullable Host host() {
    return host;
  }

  public Project project() {
    return session.project();
  }

  public DisplayData display() {
    return display;
  }

  public Viewport viewport() {
    return viewport;
  }

  /** Brings the view and the selection in line with the project. Call it before drawing. */
  public void catchUp() {
    Project project = project();
    Result result = project.result();
    Waveform waveform = display.waveform(project);
    DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
    if (result != null) {
      extent.accept(result.startSeconds());
      extent.accept(result.endSeconds());
    }
    if (waveform != null) {
      extent.accept(waveform.startSeconds());
      extent.accept(waveform.endSeconds());
    }
    if (extent.getCount() > 0) {
      double margin = MARGIN * (extent.getMax() - extent.getMin());
      viewport.setLimits(extent.getMin() - margin, extent.getMax() + margin);
      cursorSeconds = Math.max(extent.getMin(), Math.min(extent.getMax(), cursorSeconds));
    }
    if (result == null || !Objects.equals(score, project.score())) {
      soughtBars = "";
    }
    score = project.score();
    // A correction is heard at once.
    if (!Objects.equals(shown, result) && project.aligned()) {
      setGuide(guide);
    }
    shown = result;
    // While pins are on their way, the selection is ahead of the result.
    if (selected != null && session.activity() == null) {
      selected = result == null ? null : result.nowAt(selected);
    }
  }

  public double cursorSeconds() {
    return cursorSeconds;
  }

  /** Moves the cursor, and an audition with it. */
  public void setCursor(double seconds) {
    cursorSeconds = seconds;
    if (auditioning()) {
      player.play(seconds, guide);
    }
    changed.run();
  }

  /** The time that is being heard, in an audition or else in the host; empty in silence. */
  public OptionalDouble movingSeconds() {
    OptionalDouble heard = player.seconds();
    return heard.isEmpty() && host != null && host.playing()
        ? OptionalDouble.of(host.playheadSeconds())
        : heard;
  }

  public boolean auditioning() {
    return player.seconds().isPresent();
  }

  public void toggleAudition() {
    if (auditioning()) {
      player.stop();
    } else {
      player.play(cursorSeconds, guide);
    }
    changed.run();
  }

  /** Plays another form of the take from here; {@code warp} says how its times have moved. */
  public void audition(Take sound, @Nullable TimeWarp warp) {
    player.play(hereSeconds(), project -> sound, warp);
    changed.run();
  }

  public void stopAudition() {
    player.stop();
  }

  /** Chooses what is heard against the take; null for nothing. */
  public void setGuide(Audition.@Nullable Guide next) {
    guide = next;
    player.seconds().ifPresent(seconds -> player.play(seconds, next));
  }

  /** The time that "here" means: what is being heard, or else the cursor. */
  public double hereSeconds() {
    return movingSeconds().orElse(cursorSeconds);
  }

  public Tapping tapping() {
    return tapping;
  }

  /** Taps a beat. In silence it starts the take, with no click to tap against. */
  public void tap() {
    movingSeconds().ifPresentOrElse(tapping::tap, () -> player.play(cursorSeconds, null));
    changed.run();
  }

  private void useTaps(List<Double> seconds) {
    CompletableFuture<Boolean> unused = new Correcting(session).tap(seconds);
  }

  /** The correction that has a mark at the cursor. */
  public Optional<Corrections.Item> correctionAtCursor() {
    double reach = Math.max(MARK_REACH_SECONDS, MARK_REACH_PIXELS / viewport.pixelsPerSecond());
    ToDoubleFunction<Corrections.Item> distance =
        item ->
            item.seconds().stream()
                .mapToDouble(at -> Math.abs(at - cursorSeconds))
                .min()
                .orElse(Double.MAX_VALUE);
    return project().corrections().items().stream()
        .filter(item -> distance.applyAsDouble(item) <= reach)
        .min(Comparator.comparingDouble(distance));
  }

  public @Nullable Handle selected() {
    return selected;
  }

  public void select(@Nullable Handle handle) {
    selected = handle;
    changed.run();
  }

  /** The pin that holds the selected bar line, beat or note. */
  public Optional<TimePoint> selectedPin() {
    Project project = project();
    Result result = project.result();
    Handle handle = selected;
    return result == null || handle == null
        ? Optional.empty()
        : project.hints().pins().stream()
            .filter(pin -> PinRules.handleOf(pin, result).samePlace(handle))
            .findFirst();
  }

  /** Pins the selection some seconds from where it is. */
  public void nudge(double seconds) {
    if (selected != null) {
      move(selected, selected.seconds() + seconds);
    }
  }

  /** Holds a bar line, beat or note to a time, and selects it there. */
  public void move(Handle handle, double toSeconds) {
    selected = handle.at(toSeconds);
    CompletableFuture<Boolean> unused = session.edits().pin(handle, toSeconds);
  }

  /** Such as "33-40"; empty for none. */
  public String soughtBars() {
    return soughtBars;
  }

  public void seek(String bars) {
    soughtBars = bars.strip();
    changed.run();
  }

  /** Null while the search runs, or if it has failed. */
  public @Nullable List<Match> matches() {
    return display.matches(project(), soughtBars);
  }

  /** Puts the cursor at the start of a stretch, and brings that into view. */
  public void goTo(double startSeconds, double endSeconds) {
    if (startSeconds < viewport.startSeconds() || endSeconds > viewport.endSeconds()) {
      double length = endSeconds - startSeconds;
      double shown = Math.max(1.2 * length, viewport.endSeconds() - viewport.startSeconds());
      viewport.show(startSeconds - (shown - length) / 2, shown);
    }
    setCursor(startSeconds);
  }

  /** Zooms to the next place that is worth a listen, or the one before. */
  public void goToDoubtful(boolean forward) {
    Result result = project().result();
    if (result != null) {
      result.marks().nextDoubtful(cursorSeconds, forward).ifPresent(this::zoomTo);
    }
  }

  private void zoomTo(ResultMarks.Stretch doubt) {
    double seconds = doubt.end() - doubt.start();
    double length =
        Math.max(
            LEAST_CONTEXT_SECONDS, Math.min(MOST_CONTEXT_SECONDS, LENGTHS_IN_CONTEXT * seconds));
    viewport.show(doubt.start() - (length - Math.min(seconds, length / 2)) / 2, length);
    setCursor(doubt.start());
  }

  /** Changes the view, and has it drawn. */
  public void look(Consumer<Viewport> change) {
    change.accept(viewport);
    changed.run();
  }

  /** Magnifies around the cursor, or around the middle if the cursor is off the screen. */
  public void zoom(double factor) {
    boolean seen =
        cursorSeconds >= viewport.startSeconds() && cursorSeconds <= viewport.endSeconds();
    double middle = (viewport.startSeconds() + viewport.endSeconds()) / 2;
    look(view -> view.zoom(factor, seen ? cursorSeconds : middle));
  }

  @Override
  public void close() {
    player.close();
    display.close();
  }
}
