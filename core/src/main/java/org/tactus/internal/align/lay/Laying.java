package org.tactus.internal.align.lay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.grid.Hmm;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.align.lay.FormStates.State;
import org.tactus.internal.align.lay.TimeSteps.Step;
import org.tactus.internal.align.lay.WrittenBeats.Beat;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.score.Score;

/**
 * The best way through a score on one grid, with one length of beat and in given keys. A step earns
 * its harmony's gain; a bar line earns the grid's vote for one; a beat pays for being an off-beat.
 */
final class Laying {
  private static final double VOTE_WEIGHT = 0.4;
  private static final double OFF_BEAT_VOTE = -3;

  /** For each beat, times how clearly the network hears the beat beside it. */
  private static final double OFF_BEAT_COST = 0.7;

  /** More than any way to a pin, or onto the user's own beats, costs. */
  private static final double DEMAND = 200;

  final TimeSteps time;
  final WrittenBeats written;
  final FormStates form;
  final int[] keys;

  /** The state at each step. */
  final int[] path;

  /** The log-likelihood ratio of the path. */
  final double score;

  private final List<TimePoint> pins;
  private final boolean given;
  private final double[][] gains;

  /**
   * @param given whether the grid is the user's, whose beats are not to be taken for off-beats
   */
  Laying(
      TimeSteps time,
      WrittenBeats written,
      int stepsPerBeat,
      int[] keys,
      List<TimePoint> pins,
      boolean given) {
    this.time = time;
    this.written = written;
    this.keys = keys;
    this.pins = pins;
    this.given = given;
    form = new FormStates(written, stepsPerBeat, keys);
    gains = new double[form.states.size()][];
    Arrays.setAll(gains, state -> time.gains(harmony(form.states.get(state))));
    double[][] evidence = evidence();
    Hmm.Path best = model(evidence).best();
    path = best.states;
    for (int step = 0; step < path.length; step++) {
      path[step] =
          path[step] == form.anywhere && !time.steps.get(step).isPause()
              ? path[step - 1] + 1
              : path[step];
    }
    score = best.score;
  }

  private static Harmony harmony(State state) {
    return state.beat() == null ? Harmony.NO_CHORD : state.beat().harmony().up(state.key());
  }

  private Hmm model(double[][] evidence) {
    return new Hmm(
        evidence,
        step ->
            time.steps.get(step).isPause()
                ? form.intoPause
                : time.steps.get(step - 1).isPause() ? form.outOfPause : form.onward);
  }

  private double[][] evidence() {
    double[][] evidence = new double[time.size()][gains.length];
    // The pulse's gain depends only on whether a state starts a bar, a beat or neither.
    State[] kinds = {new State(null, 1, 0, 0), new State(null, 2, 0, 0), new State(null, 1, 1, 0)};
    int[] kindOf =
        form.states.stream()
            .mapToInt(state -> state.part() > 0 ? 2 : state.count() > 1 ? 1 : 0)
            .toArray();
    double[] byKind = new double[kinds.length];
    for (int step = 0; step < evidence.length; step++) {
      for (int kind = 0; kind < kinds.length; kind++) {
        byKind[kind] = pulseGain(time.steps.get(step), kinds[kind]);
      }
      fill(evidence[step], step, byKind, kindOf);
    }
    for (int state = 0; state < gains.length; state++) {
      evidence[0][state] -= form.startCosts[state];
      evidence[evidence.length - 1][state] -= form.endCosts[state];
    }
    for (TimePoint pin : pins) {
      for (int state = 0; state < gains.length; state++) {
        evidence[stepOf(pin)][state] += holds(state, pin) ? DEMAND : 0;
      }
    }
    return evidence;
  }

  private void fill(double[] row, int step, double[] byKind, int[] kindOf) {
    for (int state = 0; state < row.length; state++) {
      row[state] = gains[state][step] + byKind[kindOf[state]];
    }
  }

  private double pulseGain(Step step, State state) {
    PulseRun run = step.run();
    if (run == null || state.part() > 0) {
      return 0;
    }
    if (step.part() == 0) {
      return state.count() == 1 ? VOTE_WEIGHT * run.vote(step.beat()) : 0;
    }
    double offBeat = given ? DEMAND : OFF_BEAT_COST * run.clarity(step.beat());
    return (state.count() == 1 ? VOTE_WEIGHT * OFF_BEAT_VOTE : 0)
        - (form.stepsPerBeat < time.partsPerBeat ? 0 : offBeat);
  }

  /**
   * The middle of the step that a pin starts, so that one a little early does not name the last.
   */
  private int stepOf(TimePoint pin) {
    Step near = time.steps.get(time.at(pin.seconds()));
    return time.at(pin.seconds() + (near.endSeconds() - near.seconds()) / 2);
  }

  private boolean holds(int index, TimePoint pin) {
    State state = form.states.get(index);
    Beat beat = state.beat();
    if (beat == null) {
      return false;
    }
    double length = (beat.endQuarters() - beat.quarters()) / form.stepsPerBeat;
    double away = pin.quarters() - beat.quarters() - state.part() * length;
    return away >= -length / 2 + Score.EPSILON_QUARTERS
        && away < length / 2 + Score.EPSILON_QUARTERS;
  }

  List<TimePoint> missedPins() {
    List<TimePoint> missed = new ArrayList<>(pins);
    missed.removeIf(pin -> holds(path[stepOf(pin)], pin));
    return missed;
  }

  /** The share of the steps that are not in the score. */
  double unwrittenShare() {
    return Arrays.stream(path).filter(state -> form.states.get(state).beat() == null).count()
        / (double) path.length;
  }

  /**
   * For each step, the chance that its place in the bar is right, and in the score its chord too. A
   * passage with a twin is no reason for doubt.
   */
  double[] posteriors() {
    double[][] chances = model(evidence()).posteriors();
    double[] right = new double[path.length];
    for (int step = 0; step < right.length; step++) {
      State chosen = form.states.get(path[step]);
      right[step] = chances[step][form.anywhere];
      for (int index = 0; index < form.anywhere; index++) {
        State state = form.states.get(index);
        boolean sameChord =
            chosen.beat() == null || state.beat() == null || gains[index] == gains[path[step]];
        if (state.count() == chosen.count() && state.part() == chosen.part() && sameChord) {
          right[step] += chances[step][index];
        }
      }
      right[step] = Math.min(1, right[step]);
    }
    return right;
  }
}
