package org.tactus.takes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.takes.Comp.Clip;

/**
 * Where a comp changes takes. The incoming take's first note falls where the outgoing take would
 * have played it, so the rhythm is kept; and the crossfade ends just before, so the attack hides
 * it.
 */
final class Splices {
  private static final double CROSSFADE_SECONDS = 0.02;

  /** From the end of a crossfade to the note: most onsets are placed better than this. */
  private static final double CLEARANCE_SECONDS = 0.015;

  /** Where the take has room, a comp opens this long before its first note. */
  private static final double HEAD_SECONDS = 0.5;

  /** And it lets the last chord ring for this long. */
  private static final double TAIL_SECONDS = 3;

  /** The share of the head and the tail that is faded. */
  private static final double FADED_SHARE = 1 / 3.0;

  /** One instant of the music, in the outgoing take and in the incoming one. */
  private record Joint(double outSeconds, double inSeconds) {}

  private final Coverage coverage;

  private Splices(Coverage coverage) {
    this.coverage = coverage;
  }

  /** The bars, divided wherever the next is not the one that its take plays next. */
  static List<List<TakeBar>> runs(Coverage coverage, List<TakeBar> bars) {
    Splices splices = new Splices(coverage);
    List<List<TakeBar>> runs = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= bars.size(); i++) {
      if (i == bars.size()
          || bars.get(i).restart()
          || !splices.beside(bars.get(i - 1), 1).equals(Optional.of(bars.get(i)))) {
        runs.add(bars.subList(first, i));
        first = i;
      }
    }
    return runs;
  }

  /** Whether two playings are the halves of one bar, around a pause. */
  static boolean sameBarGoesOn(Coverage coverage, TakeBar before, TakeBar after) {
    return before.bar() == after.bar()
        && Math.abs(coverage.toQuarters(before) - coverage.fromQuarters(after)) < EPSILON_QUARTERS;
  }

  /** One clip for each of the {@link #runs}. */
  static List<Clip> clips(Coverage coverage, List<TakeBar> bars) {
    return bars.isEmpty() ? List.of() : new Splices(coverage).clips(runs(coverage, bars));
  }

  private List<Clip> clips(List<List<TakeBar>> runs) {
    List<Clip> clips = new ArrayList<>();
    TakeBar opening = runs.get(0).get(0);
    double head = beside(opening, -1).isEmpty() ? HEAD_SECONDS : 0;
    double entry = entrySeconds(opening) - CLEARANCE_SECONDS;
    double from = Math.max(0, entry - Math.max(head, CROSSFADE_SECONDS));
    double fadeIn =
        Math.min(entry - from, Math.max(FADED_SHARE * (entry - from), CROSSFADE_SECONDS));
    double delay = -from;
    for (int i = 0; i < runs.size(); i++) {
      TakeBar last = runs.get(i).get(runs.get(i).size() - 1);
      if (i + 1 == runs.size()) {
        double to = closingSeconds(last);
        double fadeOut = Math.max(CROSSFADE_SECONDS, FADED_SHARE * (to - last.endSeconds()));
        clips.add(clip(last.take(), from, to, delay, fadeIn, fadeOut));
      } else {
        Joint joint = joint(last, runs.get(i + 1).get(0));
        double to = joint.outSeconds - CLEARANCE_SECONDS;
        clips.add(clip(last.take(), from, to, delay, fadeIn, CROSSFADE_SECONDS));
        from = Math.max(0, joint.inSeconds - CLEARANCE_SECONDS - CROSSFADE_SECONDS);
        fadeIn = joint.inSeconds - CLEARANCE_SECONDS - from;
        delay += joint.outSeconds - joint.inSeconds;
      }
    }
    return List.copyOf(clips);
  }

  /** Keeps a clip within its take, and its fades within the clip. */
  private Clip clip(int take, double from, double to, double delay, double fadeIn, double fadeOut) {
    double end = Math.min(to, coverage.takes().get(take).take().seconds());
    double length = Math.max(end - from, CROSSFADE_SECONDS);
    return new Clip(
        take,
        from,
        from + length,
        Math.max(0, from + delay),
        Math.max(0, Math.min(fadeIn, length / 2)),
        Math.min(fadeOut, length / 2));
  }

  /** At the first notes of the incoming bar if both takes play them, and else at the bar line. */
  private Joint joint(TakeBar outgoing, TakeBar incoming) {
    Optional<TakeBar> next = beside(outgoing, 1).filter(bar -> !bar.restart());
    Optional<TimePoint> out = next.flatMap(this::firstAttack);
    Optional<TimePoint> in = firstAttack(incoming);
    if (out.isPresent()
        && in.isPresent()
        && Math.abs(out.get().quarters() - in.get().quarters()) < EPSILON_QUARTERS) {
      return new Joint(out.get().seconds(), in.get().seconds());
    }
    double barLine = outgoing.endSeconds();
    return new Joint(
        Math.min(barLine, out.map(TimePoint::seconds).orElse(barLine)), entrySeconds(incoming));
  }

  /** After the last chord has rung, but before whatever the take plays next. */
  private double closingSeconds(TakeBar last) {
    double rung = last.endSeconds() + TAIL_SECONDS;
    return Math.min(
        rung, beside(last, 1).map(next -> entrySeconds(next) - CLEARANCE_SECONDS).orElse(rung));
  }

  /** The bar line, or a note of the bar that comes before it. */
  private double entrySeconds(TakeBar bar) {
    return Math.min(
        bar.startSeconds(), firstAttack(bar).map(TimePoint::seconds).orElse(bar.startSeconds()));
  }

  /**
   * The earliest note that is heard in a playing, be it a grace note or the foot of an arpeggio.
   */
  private Optional<TimePoint> firstAttack(TakeBar bar) {
    Alignment take = coverage.takes().get(bar.take());
    List<Heard> heard = Heard.listOf(take);
    double from = coverage.fromQuarters(bar) - EPSILON_QUARTERS;
    double to = coverage.toQuarters(bar) - EPSILON_QUARTERS;
    TimePoint first = null;
    for (int i = 0; i < heard.size(); i++) {
      PlayedNote note = take.notes().get(i);
      double quarters = take.score().notes().get(note.note()).startQuarters();
      if (note.passage() == bar.passage()
          && quarters >= from
          && quarters < to
          && !heard.get(i).equals(Heard.NO)
          && (first == null || note.onsetSeconds() < first.seconds())) {
        first = new TimePoint(quarters, note.onsetSeconds());
      }
    }
    return Optional.ofNullable(first);
  }

  /** What the same take plays next, or for -1 before. */
  private Optional<TakeBar> beside(TakeBar bar, int step) {
    List<TakeBar> all = coverage.bars(bar.take());
    int index = all.indexOf(bar) + step;
    return index >= 0 && index < all.size() ? Optional.of(all.get(index)) : Optional.empty();
  }
}
