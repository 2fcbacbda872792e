package org.tactus.plugin.model;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.GridHints;
import org.tactus.common.TactusException;
import org.tactus.score.Metre;

/**
 * The gestures that mend a session's beats and bars, with a score or none. Each is one step that
 * searches the whole take again. Times are on the timeline.
 */
public record Correcting(Session session) {
  /** Two bars that are said to start within this many beats are one bar, said twice. */
  private static final double SAME_BAR_BEATS = 1.5;

  /** Counts twice as fast, or for 0.5 half as fast. */
  public CompletableFuture<Boolean> scaleTempo(double factor) {
    return mend(
        factor > 1 ? "Double tempo" : "Half tempo",
        (project, hints) -> hints.withTempoScaled(project.requireAligned().alignment(), factor));
  }

  public CompletableFuture<Boolean> shiftByHalfABeat() {
    return mend(
        "Shift by half a beat",
        (project, hints) -> {
          Result result = project.requireAligned();
          Corrections inTake =
              new Corrections(hints.withHalfBeatShift(result.alignment()), List.of());
          return inTake.movedBy(result.startSeconds()).hints();
        });
  }

  /** Null has the metre found, or read from the score. */
  public CompletableFuture<Boolean> setMetre(@Nullable Metre metre) {
    return mend("Metre", (project, hints) -> hints.withMetre(metre));
  }

  public CompletableFuture<Boolean> startBarAt(double seconds) {
    return mend("Bar start", (project, hints) -> withBarAt(project, hints, seconds));
  }

  /** Takes beats that were tapped, in place of any that were marked in that stretch. */
  public CompletableFuture<Boolean> tap(List<Double> seconds) {
    return mend(
        "Taps",
        (project, hints) -> {
          double beat = evenBeatSeconds(seconds);
          double from = seconds.get(0) - Corrections.LONGEST_BEAT_SECONDS;
          double to = seconds.get(seconds.size() - 1) + Corrections.LONGEST_BEAT_SECONDS;
          seconds.forEach(at -> requireInTake(project, at));
          GridHints kept = withoutRowsIn(hints, from, to);
          // The later word counts.
          boolean agree = Corrections.isEven(60 / hints.beatsPerMinute().orElse(60 / beat), beat);
          return (agree ? kept : kept.withBeatsPerMinute(null)).withBeats(seconds);
        });
  }

  /** Holds a beat of a map to another time. A bar line stays one. */
  CompletableFuture<Boolean> moveBeat(double from, double to) {
    return mend(
        "Move beat",
        (project, hints) -> {
          ResultMarks.BeatMark beat =
              project.requireAligned().marks().beatNearest(from).orElseThrow();
          requireInTake(project, to);
          double reach = beat.seconds() / 2;
          GridHints freed = withoutRowsIn(hints, from - reach, from + reach).without(from);
          return (beat.number() == 1 ? withBarAt(project, freed, to) : freed)
              .withBeats(List.of(to));
        });
  }

  public CompletableFuture<Boolean> remove(Corrections.Item item) {
    return mend("Remove correction", (project, hints) -> item.removal().apply(hints));
  }

  public CompletableFuture<Boolean> removeAll() {
    return mend("Remove corrections", (project, hints) -> GridHints.NONE);
  }

  private CompletableFuture<Boolean> mend(
      String step, BiFunction<Project, GridHints, GridHints> change) {
    return session.run("Finding the beat", job -> session.aligning().mend(step, change, job));
  }

  private GridHints withBarAt(Project project, GridHints hints, double seconds) {
    requireInTake(project, seconds);
    Result result = project.result();
    double beat =
        result == null
            ? 0
            : result.marks().beatNearest(seconds).map(ResultMarks.BeatMark::seconds).orElse(0.0);
    List<Double> others =
        hints.downbeatSeconds().stream()
            .filter(at -> Math.abs(at - seconds) > SAME_BAR_BEATS * beat)
            .toList();
    return Corrections.withMarks(hints, others, hints.beatSeconds()).withDownbeat(seconds);
  }

  /** Without the lone beats and the whole rows of taps that reach into a stretch. */
  private static GridHints withoutRowsIn(GridHints hints, double from, double to) {
    return Corrections.withoutBeats(
        hints,
        Corrections.beatRows(hints).stream()
            .filter(row -> row.get(0) <= to && row.get(row.size() - 1) >= from)
            .flatMap(List::stream)
            .toList());
  }

  private static double evenBeatSeconds(List<Double> taps) {
    if (taps.size() < Corrections.FEWEST_TAPS) {
      throw new TactusException("That was too few taps. Tap four beats or more in a row.");
    }
    for (int i = 1; i < taps.size(); i++) {
      if (!Corrections.continues(taps.subList(0, i), taps.get(i))) {
        throw new TactusException("Those taps were uneven. Tap each beat once, and try again.");
      }
    }
    return Corrections.beatSeconds(taps);
  }

  private void requireInTake(Project project, double seconds) {
    double into = seconds - project.requireTake().startSeconds();
    if (into < 0 || into > session.open(project.requireTake()).seconds()) {
      throw new TactusException("Cannot put a beat outside the take.");
    }
  }
}
