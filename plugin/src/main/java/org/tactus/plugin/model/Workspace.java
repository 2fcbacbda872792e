package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.plugin.take.TakeSource;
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

  private static final double EARLY_NOTE_SECONDS = 0.03;

  private final Session session;
  private final @Nullable Host host;
  private final Runnable changed;
  private final DisplayData display;
  private final AuditionPlayer player;
  private final Viewport viewport = new Viewport();
  private final Tapping tapping;
  private final BarSelection bars = new BarSelection(this);
  private double cursorSeconds;
  private @Nullable Handle selected;

  private @Nullable ScoreFile score;
  private @Nullable Result shown;
  private int shownTake;
  private boolean notationWanted;
  private List<Pick> picks = List.of();
  private @Nullable Visit visit;

  /** A place in a take that is about to be shown. */
  private record Visit(int take, double seconds, boolean plays) {}

  /** Calls {@code changed}, from any thread, when there is something new to show. */
  public Workspace(Session session, @Nullable Host host, Runnable changed) {
    this(session, host, host == null ? SoundCard::new : host::openSpeaker, changed);
  }

  Workspace(Session session, @Nullable Host host, Supplier<Speaker> speakers, Runnable changed) {
    this.session = session;
    this.host = host;
    this.changed = changed;
    display = new DisplayData(session, changed);
    player = new AuditionPlayer(session, speakers);
    tapping = new Tapping(this::useTaps);
    shownTake = session.project().takes().shown();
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

  public AuditionPlayer player() {
    return player;
  }

  public BarSelection bars() {
    return bars;
  }

  public Viewport viewport() {
    return viewport;
  }

  /** Brings the view and the selection in line with the project. Call it before drawing. */
  public void catchUp() {
    Project project = project();
    Result result = project.result();
    boolean otherTake = project.takes().shown() != shownTake;
    shownTake = project.takes().shown();
    if (otherTake) {
      display.forget();
    }
    double wasSeconds = player.seconds().orElse(cursorSeconds);
    double wasAtX = viewport.xOf(wasSeconds);
    fitView(project);
    if (!Objects.equals(score, project.score())) {
      bars.seek("");
    }
    score = project.score();
    if (!Objects.equals(shown, result)) {
      bars.carry(shown, result);
    }
    if (otherTake) {
      arrive(project, wasSeconds, wasAtX);
    } else if (!Objects.equals(shown, result) && project.aligned()) {
      // A correction is heard at once.
      player.goOn();
    }
    shown = result;
    if (!picks.equals(project.takes().picks())) {
      picks = project.takes().picks();
      // A new choice for the comp is heard at once.
      player.compSeconds().ifPresent(picks.isEmpty() ? any -> player.stop() : player::playComp);
    }
    // While pins are on their way, the selection is ahead of the result.
    if (selected != null && session.activity() == null) {
      selected = result == null ? null : result.nowAt(selected);
    }
  }

  private void fitView(Project project) {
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
  }

  /**
   * Puts the cursor, the view and the audition at the same place in a take that has come into view.
   */
  private void arrive(Project project, double wasSeconds, double wasAtX) {
    Result result = project.result();
    Visit asked = visit != null && visit.take == shownTake ? visit : null;
    visit = null;
    selected = null;
    tapping.cancel();
    TakeSource take = project.take();
    double opening = take == null ? 0 : take.startSeconds();
    cursorSeconds =
        asked != null
            ? asked.seconds
            : shown == null || result == null
                ? opening
                : Places.same(shown, wasSeconds, result).orElse(opening);
    viewport.scroll(viewport.xOf(cursorSeconds) - wasAtX);
    viewport.follow(cursorSeconds);
    if (take == null) {
      player.stop();
    } else if (player.seconds().isPresent() || (asked != null && asked.plays)) {
      player.play(cursorSeconds);
    }
  }

  /** Goes to a time in any take, and may start to play there. */
  public void visit(int take, double seconds, boolean plays) {
    if (take == shownTake) {
      goTo(seconds, seconds);
      if (plays && player.seconds().isEmpty()) {
        player.play(seconds);
      }
    } else {
      visit = new Visit(take, seconds, plays);
      CompletableFuture<Boolean> unused = session.takes().show(take);
    }
  }

  /**
   * Shows the next take or the one before. While one plays, those that lack its place are passed
   * over.
   */
  public void stepTake(int step) {
    Project project = project();
    List<KeptTake> all = project.allTakes();
    Result result = project.result();
    OptionalDouble heard = player.seconds();
    int index = all.indexOf(project.shownTake());
    for (int i = 1; i < all.size(); i++) {
      KeptTake next = all.get(Math.floorMod(index + i * step, all.size()));
      if (heard.isEmpty()
          || result == null
          || (next.result() != null
              && Places.same(result, heard.getAsDouble(), next.result()).isPresent())) {
        CompletableFuture<Boolean> unused = session.takes().show(next.number());
        return;
      }
    }
    session.tell(new Notice(Notice.Kind.DONE, "No other take has this bar."));
  }

  /** Whether the user has asked for the notation, on the screen and so in the report. */
  public boolean notationWanted() {
    return notationWanted;
  }

  public void wantNotation(boolean wanted) {
    notationWanted = wanted;
  }

  public double cursorSeconds() {
    return cursorSeconds;
  }

  /** Moves the cursor, and an audition with it. */
  public void setCursor(double seconds) {
    cursorSeconds = seconds;
    if (auditioning()) {
      player.play(seconds);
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
    return player.seconds().isPresent() || player.compSeconds().isPresent();
  }

  public void toggleAudition() {
    if (auditioning()) {
      player.stop();
    } else {
      player.play(cursorSeconds);
    }
    changed.run();
  }

  /** Plays another form of the take from here; {@code warp} says how its times have moved. */
  public void audition(Take sound, @Nullable TimeWarp warp) {
    player.play(hereSeconds(), sound, warp);
    changed.run();
  }

  /** Plays the comp from a time of its own. */
  public void auditionComp(double fromSeconds) {
    player.playComp(fromSeconds);
    changed.run();
  }

  /** The time that "here" means: what is being heard, or else the cursor. */
  public double hereSeconds() {
    return movingSeconds().orElse(cursorSeconds);
  }

  /**
   * The same for naming the bar: a cursor on a note that came just before its bar line is in that
   * bar.
   */
  public double placeSeconds() {
    return movingSeconds().orElse(cursorSeconds + EARLY_NOTE_SECONDS);
  }

  public Tapping tapping() {
    return tapping;
  }

  /** Taps a beat. In silence it starts the take, with no click to tap against. */
  public void tap() {
    movingSeconds().ifPresentOrElse(tapping::tap, () -> player.playBare(cursorSeconds));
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

  /** Null while the search runs, or if it has failed. */
  public @Nullable List<Match> matches() {
    return display.matches(project(), bars.sought());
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
      result
          .marks()
          .nextDoubtful(cursorSeconds, forward)
          .ifPresent(doubt -> zoomTo(doubt.start(), doubt.end() - doubt.start()));
    }
  }

  /** The same for a wrong or missed note. */
  public void goToSlip(boolean forward) {
    Result result = project().result();
    if (result != null) {
      result
          .marks()
          .nextSlip(cursorSeconds, forward)
          .ifPresent(slip -> zoomTo(slip.handle().seconds(), 0));
    }
  }

  private void zoomTo(double start, double seconds) {
    double length =
        Math.max(
            LEAST_CONTEXT_SECONDS, Math.min(MOST_CONTEXT_SECONDS, LENGTHS_IN_CONTEXT * seconds));
    viewport.show(start - (length - Math.min(seconds, length / 2)) / 2, length);
    setCursor(start);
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

  void changed() {
    changed.run();
  }

  @Override
  public void close() {
    player.close();
    display.close();
  }
}
