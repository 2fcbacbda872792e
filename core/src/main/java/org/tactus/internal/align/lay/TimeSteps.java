package org.tactus.internal.align.lay;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.align.grid.BeatHarmony;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.read.chart.Harmony;

/**
 * A grid cut into halves or thirds of its beats, with one more step for each pause between runs.
 * Every reading of a grid goes through the same steps, so their scores compare.
 */
final class TimeSteps {
  /** What a second earns, in nats, for each unit by which its chord fits better than chance. */
  private static final double FIT_WEIGHT = 8;

  /** Chance is a soft maximum over the 24 triads; the larger this, the nearer to the best. */
  private static final double SHARPNESS = 5;

  /**
   * Part of a beat.
   *
   * @param run null for a pause
   * @param part which part of its beat, from 0
   */
  record Step(double seconds, double endSeconds, @Nullable PulseRun run, int beat, int part) {
    boolean isPause() {
      return run == null;
    }
  }

  private record Sound(BeatHarmony harmony, int index) {}

  final int partsPerBeat;
  final List<Step> steps = new ArrayList<>();
  private final List<Sound> sounds = new ArrayList<>();
  private final double[] chance;
  private final Map<Harmony, double[]> gains = new HashMap<>();

  TimeSteps(List<PulseRun> runs, BeatHarmony.Source source, int partsPerBeat) {
    this.partsPerBeat = partsPerBeat;
    for (PulseRun run : runs) {
      double[] seconds = new double[run.beats() * partsPerBeat + 1];
      for (int i = 0; i < seconds.length; i++) {
        int beat = Math.min(i / partsPerBeat, run.beats() - 1);
        double share = (double) i / partsPerBeat - beat;
        seconds[i] = run.seconds(beat) + share * (run.seconds(beat + 1) - run.seconds(beat));
      }
      BeatHarmony harmony = new BeatHarmony(source, seconds);
      if (!steps.isEmpty()) {
        steps.add(new Step(seconds[0], seconds[0], null, 0, 0));
        sounds.add(new Sound(harmony, 0));
      }
      for (int i = 0; i + 1 < seconds.length; i++) {
        steps.add(new Step(seconds[i], seconds[i + 1], run, i / partsPerBeat, i % partsPerBeat));
        sounds.add(new Sound(harmony, i));
      }
    }
    chance = new double[steps.size()];
    for (Harmony triad : BeatHarmony.TRIADS) {
      for (int i = 0; i < chance.length; i++) {
        chance[i] += Math.exp(SHARPNESS * fit(i, triad)) / (2 * OCTAVE);
      }
    }
    Arrays.setAll(chance, i -> Math.log(chance[i]) / SHARPNESS);
  }

  private double fit(int step, Harmony chord) {
    return sounds.get(step).harmony.fit(sounds.get(step).index, chord);
  }

  int size() {
    return steps.size();
  }

  /** The time that has a pulse. */
  double seconds() {
    return steps.stream().mapToDouble(step -> step.endSeconds - step.seconds).sum();
  }

  /**
   * The log-likelihood ratio of each step under a chord, against a bar that is not in the score.
   */
  double[] gains(Harmony chord) {
    return gains.computeIfAbsent(
        chord,
        unused -> {
          double[] own = new double[steps.size()];
          for (int i = 0; i < own.length && chord.intervals() != 0; i++) {
            own[i] =
                FIT_WEIGHT
                    * (steps.get(i).endSeconds - steps.get(i).seconds)
                    * (fit(i, chord) - chance[i]);
          }
          return own;
        });
  }

  /** The step that holds a time, or else the nearest. */
  int at(double seconds) {
    int step = 0;
    while (step + 1 < steps.size()
        && (steps.get(step).endSeconds <= seconds || steps.get(step).isPause())) {
      step++;
    }
    return step;
  }
}
