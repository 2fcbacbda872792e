package org.tactus.internal.align.grid;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.beats.BeatActivations;
import org.tactus.internal.listen.Features;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** Maps one take with no score. The network listens once, so that a correction is quick. */
public final class Mapper {
  private static final double NETWORK_SHARE = 0.6; // of the progress bar

  /** A take has a pulse if this share of its sound has beats, or this many seconds do. */
  private static final double LEAST_PULSE_SHARE = 0.4;

  private static final double SURE_PULSE_SECONDS = 20;

  private static final double LONGEST_BEAT_SECONDS = 2; // more is a pause

  private final Take take;
  private final Features features;
  private @Nullable BeatActivations heard;
  private BeatHarmony.@Nullable Source harmony;

  public Mapper(Take take, Features features) {
    this.take = take;
    this.features = features;
  }

  /**
   * The take, aligned to the chart that is heard in it.
   *
   * @throws MismatchException if it is silent or has no pulse
   */
  public Alignment map(AlignOptions options, Progress progress) {
    Alignment map = HeardChart.of(take, features, runs(options.hints(), options.force(), progress));
    if (options.pins().isEmpty()) {
      return map;
    }
    GridHints hints = options.hints();
    for (TimePoint pin : options.pins()) {
      hints = pinned(hints, map, pin);
    }
    return HeardChart.of(take, features, runs(hints, options.force(), progress.slice(1, 1)));
  }

  /**
   * One run of beats or more. A hint is the user's word that there is a pulse.
   *
   * @throws MismatchException if the take is silent or has no pulse
   */
  public List<PulseRun> runs(GridHints hints, boolean force, Progress progress) {
    check(hints);
    if (features.silent()) {
      throw new MismatchException(
          "The take " + take.name() + " is silent. Check that it is the right file.");
    }
    progress.step("Finding the beats", 0);
    Progress searching = progress.slice(NETWORK_SHARE, 1);
    List<PulseRun> runs = GridSearch.runs(features, heard(), harmony(), hints, false, searching);
    boolean pulsed = hasPulse(runs);
    if (!pulsed && (force || !hints.equals(GridHints.NONE))) {
      runs = GridSearch.runs(features, heard(), harmony(), hints, true, searching.slice(1, 1));
      if (runs.isEmpty()) {
        throw new MismatchException(
            "The take "
                + take.name()
                + " is too short or too sparse to count. It needs two bars of music, or a score.");
      }
    } else if (!pulsed) {
      throw new MismatchException(
          "Tactus hears no steady pulse in "
              + take.name()
              + ". A score would help: with one, it follows music in free time too. If there is a"
              + " pulse, give its rough tempo or tap a few beats.");
    }
    return runs;
  }

  /** The bars of beats that are known already, in rising order. They may make no run at all. */
  public List<PulseRun> runsAt(List<Double> beatSeconds, GridHints hints) {
    return GridSearch.runsAt(features, beatSeconds, heard(), harmony(), hints);
  }

  /**
   * How far the network bears out some beats and their bar lines, as a mean over the take: up to 1
   * for each, and below 0 where it hears them elsewhere.
   */
  public double support(List<GridBeat> beats) {
    BeatActivations heard = heard();
    double sum = 0;
    for (int i = 0; i + 1 < beats.size(); i++) {
      double from = beats.get(i).seconds();
      double to = beats.get(i + 1).seconds();
      if (from >= 0 && to - from < LONGEST_BEAT_SECONDS) {
        int frame = (int) Math.round(from * BeatActivations.FRAMES_PER_SECOND);
        double line = Odds.chance(heard.downbeat()[Math.min(frame, heard.frames() - 1)]);
        // A bar line in four counts three times, so that a network with no opinion gives 0.
        sum +=
            (to - from)
                * (Doubt.contrast(heard, from, to)
                    + line * (beats.get(i).beat() == 1 ? 1 : -1 / 3.0));
      }
    }
    return sum / take.seconds();
  }

  public synchronized BeatHarmony.Source harmony() {
    if (harmony == null) {
      harmony = new BeatHarmony.Source(features);
    }
    return harmony;
  }

  private synchronized BeatActivations heard() {
    if (heard == null) {
      heard = BeatActivations.of(features);
    }
    return heard;
  }

  /** Of the hints' beats, those that are held exactly, as taps are not. */
  public static List<Double> exactBeats(GridHints hints) {
    Piece all = new Piece(0, Integer.MAX_VALUE);
    List<Double> frames = new Marks(hints, all).exactFrames();
    return hints.beatSeconds().stream().filter(at -> frames.contains(all.frameAt(at))).toList();
  }

  /** Refuses marks that lie beyond the take. */
  public void check(GridHints hints) {
    Stream.concat(hints.beatSeconds().stream(), hints.downbeatSeconds().stream())
        .filter(seconds -> seconds > take.seconds())
        .findFirst()
        .ifPresent(
            seconds -> {
              throw new TactusException(
                  "A beat or a bar is marked at %s s, but the take ends at %s s. Count from its first sample."
                      .formatted(Decimals.of(seconds, 2), Decimals.of(take.seconds(), 2)));
            });
  }

  private boolean hasPulse(List<PulseRun> runs) {
    double seconds =
        runs.stream().mapToDouble(run -> run.seconds(run.beats()) - run.seconds(0)).sum();
    double sounding =
        take.seconds() * features.soundingFrames(0, features.frames()) / features.frames();
    return seconds > Math.min(SURE_PULSE_SECONDS, LEAST_PULSE_SHARE * sounding);
  }

  /** A pin's position in the heard chart gives its beat and its place in the bar. */
  private static GridHints pinned(GridHints hints, Alignment map, TimePoint pin) {
    Score chart = map.score();
    if (!(pin.quarters() >= 0 && pin.quarters() < chart.lengthQuarters())) {
      throw new TactusException(
          "A pin is at %s quarters, but the bars that are heard end at %s. Take the positions from beats.csv."
              .formatted(Decimals.of(pin.quarters(), 2), Decimals.of(chart.lengthQuarters(), 0)));
    }
    Passage passage =
        map.passages().stream()
            .filter(one -> one.end().quarters() > pin.quarters())
            .findFirst()
            .orElse(map.passages().get(map.passages().size() - 1));
    Metre metre = chart.barAt(pin.quarters()).metre();
    double beatSeconds =
        passage.secondsAt(pin.quarters() + metre.quartersAt(1)) - passage.secondsAt(pin.quarters());
    double beatsIn = PlayedBeat.beatAt(chart, pin.quarters()) - 1;
    double line = pin.seconds() - beatsIn * beatSeconds;
    return hints
        .withDownbeat(line >= 0 ? line : line + metre.beats() * beatSeconds)
        .withBeats(List.of(Math.max(0, pin.seconds() - beatsIn % 1 * beatSeconds)));
  }
}
