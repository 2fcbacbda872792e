package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.pulse.BeatSearch.Span;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * Finds a take's beats in a score. In a song one bar is much like the next, and a rough score often
 * fits the wrong one better. So the score is first played as written, and a restart or cut is
 * believed only where that way clearly fails.
 */
public final class PulseDecoder {
  /** The written way stands while it has this share of the other's contrast where they differ. */
  private static final double LEAST_CONTRAST_SHARE = 0.4;

  /**
   * A restart or cut must explain as much as this many usual beats that the written way does not.
   */
  private static final double LEAST_GAINED_BEATS = 8;

  private static final int FEWEST_LONE_BEATS = 8; // less than two bars fit anywhere

  private static final int SHORTEST_PAUSE_TICKS = PulseCurves.TICKS_PER_SECOND / 2; // a breath

  /** Past the notes that are surely heard, a path goes on while it earns this share of chance. */
  private static final double LEAST_PULSE_SHARE = 0.6;

  private final PulseCurves curves;
  private final Score score;
  private final ScoreBeats beats;
  private final AlignOptions options;
  private final List<TimePoint> pins;
  private final Span span;
  private final Gains gains;
  private final BeatGraph unbroken;

  /** Of the options, it heeds the order, the bars and the hints. */
  public PulseDecoder(
      PulseCurves curves,
      Score score,
      ScoreBeats beats,
      AlignOptions options,
      List<TimePoint> pins) {
    this.curves = curves;
    this.score = score;
    this.beats = beats;
    this.options = options;
    this.pins = pins;
    unbroken =
        options.order().isEmpty()
            ? free().unbroken()
            : BeatGraph.ordered(score, beats, options.order());
    span =
        atGivenTempo(
            Span.of(0, (double) curves.features().frames() / Spectrogram.FRAMES_PER_SECOND));
    gains = new Gains(curves, beats, pins, schedule());
  }

  private Span atGivenTempo(Span any) {
    GridHints hints = options.hints();
    if (hints.beatsPerMinute().isEmpty()) {
      return any;
    }
    Bar middle = score.bar(score.bars().size() / 2 + 1);
    double beatSeconds =
        60
            / hints.beatsPerMinute().getAsDouble()
            * beats.grid().beatQuartersAt(middle.startQuarters())
            / middle.metre().quartersAt(1);
    int ticks =
        Math.max(
            Trellis.SHORTEST_TICKS,
            Math.min(PulseCurves.tickAt(beatSeconds), Trellis.LONGEST_TICKS));
    return any.near(ticks, ticks);
  }

  private Gains.@Nullable Schedule schedule() {
    if (!options.hints().beatSeconds().isEmpty()) {
      return new GivenGrid(options.hints(), score, beats.grid());
    }
    WrittenClock clock = new WrittenClock(score);
    double shift = options.maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    return options.maxShiftSeconds().isEmpty()
        ? null
        : (beat, seconds) ->
            Math.abs(seconds - clock.seconds(beats.grid().quartersAt(beat))) <= shift;
  }

  /** The best path with no restart or cut. */
  public BeatPath asWritten(Progress progress) {
    return path(BeatSearch.find(gains, beats, unbroken, pins, span, progress));
  }

  private BeatPath path(List<FoundBeat> found) {
    return new BeatPath(
        curves, beats, gains, found, pins, !options.hints().beatSeconds().isEmpty());
  }

  /**
   * The written path, less the ends at which nobody plays; or a better one that jumps.
   *
   * @param sure whether the written path surely has the pulse, so that only near tempi are tried
   */
  public BeatPath reconsidered(BeatPath written, boolean sure, Progress progress) {
    if (!options.order().isEmpty()
        || options.maxShiftSeconds().isPresent()
        || written.found.isEmpty()) {
      return written;
    }
    Chance chance = written.chance;
    Gains charged = gains.charging(chance.chanceCosts(written.found));
    Span likely = sure ? span.near(written.found) : span;
    List<FoundBeat> free = BeatSearch.find(charged, beats, free(), pins, likely, progress);
    if (free.isEmpty()) {
      return written;
    }
    int missed = written.missedPins().size();
    BeatPath jumping = path(free);
    if (jumping.missedPins().size() < missed) {
      return jumping;
    }
    BeatPath best =
        path(
            withoutFragments(
                explainsMore(free, written.found, chance)
                    ? free
                    : trimmed(written.found, free, chance)));
    return best.missedPins().size() > missed ? written : best;
  }

  /**
   * A few beats before or after all others, and apart from them, are an intro or a count-in that
   * happens to fit.
   */
  private List<FoundBeat> withoutFragments(List<FoundBeat> path) {
    int first = 0;
    int end = path.size();
    for (int i = 1; i < path.size(); i++) {
      FoundBeat before = path.get(i - 1);
      boolean jumps =
          path.get(i).entered()
              && path.get(i).jump() == null
              && path.get(i).beat() != before.beat() + 1;
      if (jumps || path.get(i).jump() != null || curves.soundsBetween(before, path.get(i))) {
        boolean restIsFragment = isFragment(path.subList(i, path.size()));
        if (isFragment(path.subList(0, i)) && !restIsFragment) {
          first = i;
        } else if (restIsFragment && jumps) {
          end = Math.min(end, i);
        }
      }
    }
    return path.subList(first, end);
  }

  private boolean isFragment(List<FoundBeat> found) {
    return found.stream().filter(beat -> !beats.rests(beat.beat())).count() < FEWEST_LONE_BEATS;
  }

  private BeatGraph free() {
    return BeatGraph.free(
        score, beats, options.bars().orElse(new BarRange(1, score.bars().size())));
  }

  private boolean explainsMore(List<FoundBeat> free, List<FoundBeat> written, Chance chance) {
    double own = 0;
    double rival = 0;
    int next = 0;
    for (FoundBeat beat : free) {
      int middle = beat.firstTick() + beat.ticks() / 2;
      while (next < written.size() && written.get(next).endTick() <= middle) {
        next++;
      }
      FoundBeat other = next < written.size() ? written.get(next) : null;
      if (other == null || other.firstTick() > middle) {
        own += chance.contrast(beat);
      } else if (other.beat() != beat.beat() && !beats.rests(other.beat())) {
        own += chance.contrast(beat);
        rival += chance.contrast(other) * beat.ticks() / other.ticks();
      }
    }
    // The written way may get through a restart by stopping again and again at bars that are alike.
    if (stops(written) > 0 && (stops(free) <= stops(written) || waitsThroughSound(written))) {
      return own - rival > BeatGraph.HOLD_COST * Math.max(0, stops(free) - stops(written));
    }
    double gainedBeats = (own - rival - BeatGraph.JUMP_COST) / chance.usualContrast(free);
    return rival < LEAST_CONTRAST_SHARE * own
        && (gainedBeats > LEAST_GAINED_BEATS || isFalseStart(free, written));
  }

  private boolean waitsThroughSound(List<FoundBeat> path) {
    return IntStream.range(1, path.size())
        .anyMatch(i -> curves.soundsBetween(path.get(i - 1), path.get(i)));
  }

  private static long stops(List<FoundBeat> path) {
    return path.stream().skip(1).filter(FoundBeat::entered).count();
  }

  /** Whether a path plays the score's opening, and pauses, before the written way begins. */
  private boolean isFalseStart(List<FoundBeat> free, List<FoundBeat> written) {
    int start = written.get(0).firstTick();
    List<FoundBeat> early = free.stream().filter(beat -> beat.endTick() < start).toList();
    if (early.stream().filter(beat -> !beats.rests(beat.beat())).count() < FEWEST_LONE_BEATS) {
      return false;
    }
    int stop = early.get(early.size() - 1).endTick();
    int silent = start - stop - (curves.soundingTicksUpTo(start) - curves.soundingTicksUpTo(stop));
    return early.get(0).beat() <= beats.nextStruckBeat(unbroken.beat[0])
        && silent >= SHORTEST_PAUSE_TICKS;
  }

  /** Cuts a path's ends where the pulse gives out, outside the time that a wary search covers. */
  private List<FoundBeat> trimmed(List<FoundBeat> path, List<FoundBeat> sure, Chance chance) {
    int first = 0;
    int last = path.size() - 1;
    while (first < last && path.get(first).endTick() <= sure.get(0).firstTick()) {
      first++;
    }
    while (last > first && path.get(last).firstTick() >= sure.get(sure.size() - 1).endTick()) {
      last--;
    }
    return new ArrayList<>(
        path.subList(reach(path, first, -1, chance), reach(path, last, 1, chance) + 1));
  }

  /** The farthest beat in a direction up to which the path keeps the pulse. */
  private int reach(List<FoundBeat> path, int from, int direction, Chance chance) {
    int farthest = from;
    double sum = 0;
    double best = 0;
    for (int i = from + direction; i >= 0 && i < path.size(); i += direction) {
      int beat = path.get(i).beat();
      sum += chance.contrast(path.get(i)) + (1 - LEAST_PULSE_SHARE) * chance.mean(beat);
      sum -= path.get(direction > 0 ? i : i + 1).entered() ? BeatGraph.HOLD_COST / 2 : 0;
      boolean edge =
          (direction > 0 ? beats.nextStruckBeat(beat + 1) : beats.previousStruckBeat(beat - 1)) < 0;
      double total = sum + (edge ? BeatGraph.EARLY_END_COST : 0);
      if (total >= best) {
        best = total;
        farthest = i;
      }
    }
    return farthest;
  }
}
