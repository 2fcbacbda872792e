package org.tactus.internal.align.hints;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.score.Score;

/**
 * Aligns under the user's hints, and changes no more than they ask. The tempo limits the search. If
 * marks then disagree with music on a pulse, the score is laid on the grid that the take has under
 * those marks. What is still not met is pinned.
 */
public final class Hinting {
  /** A mark is met by a beat within this share of its length. */
  private static final double NEAR_SHARE = 0.3;

  /** A result that is this many times off the given tempo has misread the pulse. */
  private static final double FAR_TEMPO_RATIO = 1.25;

  private static final int FARTHEST_BEATS = 4; // a bar

  private final Mapper mapper;
  private final GridHints hints;
  private final Score score;
  private final BiFunction<Score, AlignOptions, Alignment> engine;

  private Hinting(
      Mapper mapper,
      GridHints hints,
      Score score,
      BiFunction<Score, AlignOptions, Alignment> engine) {
    this.mapper = mapper;
    this.hints = hints;
    this.score = hints.metre().map(metre -> Rebarring.of(score, metre)).orElse(score);
    this.engine = engine;
  }

  /**
   * Aligns once or a few times.
   *
   * @param engine aligns once. It takes the hints' beats, if there are any, for all that there are
   */
  public static Alignment align(
      Mapper mapper,
      Score score,
      AlignOptions options,
      BiFunction<Score, AlignOptions, Alignment> engine) {
    mapper.check(options.hints());
    return new Hinting(mapper, options.hints(), score, engine).align(options);
  }

  private Alignment align(AlignOptions asked) {
    GridHints tempo =
        hints.beatsPerMinute().isPresent()
            ? GridHints.NONE.withBeatsPerMinute(hints.beatsPerMinute().getAsDouble())
            : GridHints.NONE;
    AlignOptions options = asked.withHints(tempo);
    Alignment alignment = engine.apply(score, options);
    boolean misread = missesTempo(alignment) && asked.timing() != TimingMode.FREE;
    if (misread || (isSteady(alignment) && !unmet(alignment).isEmpty())) {
      // The take has been accepted, and the user's word now counts for more than the fit.
      options =
          options
              .withHints(wholeGrid(alignment, tempo))
              .withTiming(TimingMode.STEADY)
              .withForce(true);
      alignment = engine.apply(score, options);
    }
    List<TimePoint> pins = new ArrayList<>(unmet(alignment));
    for (double seconds : Mapper.exactBeats(hints)) {
      nearest(PlayedBeat.listOf(alignment), seconds)
          .ifPresent(beat -> pins.add(new TimePoint(beat.quarters(), seconds)));
    }
    pins.removeIf(pin -> asked.pins().stream().anyMatch(own -> own.quarters() == pin.quarters()));
    if (pins.isEmpty()) {
      return alignment;
    }
    pins.addAll(asked.pins());
    return engine.apply(score, options.withPins(pins.stream().distinct().toList()));
  }

  private static boolean isSteady(Alignment alignment) {
    return !Series.STEADY.of(alignment).isEmpty();
  }

  private boolean missesTempo(Alignment alignment) {
    double ratio = hints.beatsPerMinute().orElse(Double.NaN) / usualBpm(alignment);
    return ratio > FAR_TEMPO_RATIO || ratio < 1 / FAR_TEMPO_RATIO;
  }

  private static double usualBpm(Alignment alignment) {
    double[] tempi =
        PlayedBeat.listOf(alignment).stream()
            .mapToDouble(PlayedBeat::beatsPerMinute)
            .sorted()
            .toArray();
    return tempi.length == 0 ? Double.NaN : tempi[tempi.length / 2];
  }

  /** For each mark that no beat or bar line is near, the nearest one held to its time. */
  private List<TimePoint> unmet(Alignment alignment) {
    List<PlayedBeat> beats = PlayedBeat.listOf(alignment);
    List<TimePoint> pins = new ArrayList<>();
    addUnmet(
        hints.downbeatSeconds(), beats.stream().filter(beat -> beat.beat() == 1).toList(), pins);
    addUnmet(hints.beatSeconds(), beats, pins);
    return pins;
  }

  private static void addUnmet(List<Double> marks, List<PlayedBeat> beats, List<TimePoint> pins) {
    for (double seconds : marks) {
      nearest(beats, seconds)
          .filter(
              beat -> Math.abs(beat.seconds() - seconds) > NEAR_SHARE * 60 / beat.beatsPerMinute())
          .filter(
              beat ->
                  pins.stream()
                      .noneMatch(
                          pin -> pin.quarters() == beat.quarters() || pin.seconds() == seconds))
          .ifPresent(beat -> pins.add(new TimePoint(beat.quarters(), seconds)));
    }
  }

  /** None for a mark in an intro or an ending that the score lacks. */
  private static Optional<PlayedBeat> nearest(List<PlayedBeat> beats, double seconds) {
    return beats.stream()
        .min(Comparator.comparingDouble(beat -> Math.abs(beat.seconds() - seconds)))
        .filter(
            beat ->
                Math.abs(beat.seconds() - seconds) < FARTHEST_BEATS * 60 / beat.beatsPerMinute());
  }

  /** Every beat of the take as a mark, and every bar line if the user has marked one. */
  private GridHints wholeGrid(Alignment first, GridHints tempo) {
    GridHints known = hints;
    try {
      if (known.beatsPerMinute().isEmpty()
          && known.beatSeconds().size() == Mapper.exactBeats(known).size()) {
        known = known.withBeatsPerMinute(usualBpm(first));
      }
      known = known.withMetre(score.bar(score.bars().size() / 2 + 1).metre());
    } catch (TactusException outOfRange) {
      // The search then finds by itself what no hint can say.
    }
    List<PulseRun> runs = mapper.runs(known, true, Progress.NONE);
    GridHints grid = tempo;
    List<Double> beats = new ArrayList<>();
    for (PulseRun run : runs) {
      for (int beat = 0; beat < run.beats(); beat++) {
        beats.add(run.seconds(beat));
        if (run.count(beat) == 1 && !hints.downbeatSeconds().isEmpty()) {
          grid = grid.withDownbeat(run.seconds(beat));
        }
      }
    }
    return grid.withBeats(beats);
  }
}
