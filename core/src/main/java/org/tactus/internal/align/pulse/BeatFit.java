package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.PulseCurves.FRAMES_PER_TICK;
import static org.tactus.internal.align.pulse.ScoreBeats.HALF;
import static org.tactus.internal.align.pulse.ScoreBeats.SLOTS;
import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;

/**
 * Lays a smooth tempo through the onsets near a run of found beats. What each slot is early or late
 * by in bar after bar is the groove: it belongs to the notes, and does not bend the tempo.
 */
final class BeatFit {
  private static final int PASSES = 4; // two that look far, two that look near

  /** An onset strays about three times as far from the pulse as a beat's length from the last. */
  private static final double STIFFNESS = 20;

  /** The search's own beats hold the fit where nothing is heard. */
  private static final double FOUND_WEIGHT = 0.003;

  /** On the user's grid they count for more than the onsets. */
  private static final double GIVEN_WEIGHT = 8;

  private static final double PIN_WEIGHT = 1e6; // outweighs all onsets
  private static final double OFF_BEAT_WEIGHT = 0.5; // players are looser off the beat

  /** A drum's attack is sharper than a note's, and the band takes its time from it. */
  private static final double DRUM_WEIGHT = 2;

  /** An onset is sought with this deviation around its place. */
  private static final double STRAY_FRAMES = 4;

  /** The first passes look farther: the search may have followed a player who pushes. */
  private static final double FIRST_STRAY_FRAMES = 7;

  /** A peak of this height counts half. */
  private static final double HALF_HEIGHT = 2;

  /** The groove is that of this many beats on each side. */
  private static final int GROOVE_REACH_BEATS = 16;

  private static final double GROOVE_STEP = 0.02; // of a beat: a frame at 120 BPM

  /** The latest that an off-beat and a sixteenth come, in steps: a hard shuffle. */
  private static final int LATEST_OFF_BEAT_STEPS = 10;

  private static final int LATEST_SIXTEENTH_STEPS = 4;

  /** What peaks in these further steps is the next sixteenth, and no groove. */
  private static final int BEYOND_STEPS = 3;

  /** A groove must gain this much, and this share of what the written places earn. */
  private static final double GROOVE_COST = 4;

  private static final double GROOVE_SHARE = 0.2;

  private final OnsetCurves curves;
  private final ScoreBeats beats;
  private final List<FoundBeat> found;
  private final List<TimePoint> pins;
  private final double foundWeight;

  /** When each beat starts, and the last ends. */
  private double[] frames;

  /** For each beat and slot, the share of a beat by which it is played late. */
  private final double[][] groove;

  /** For each beat, how many onsets were found in it. */
  private final double[] attacks;

  private BeatFit(
      OnsetCurves curves,
      ScoreBeats beats,
      List<FoundBeat> found,
      List<TimePoint> pins,
      boolean given) {
    this.curves = curves;
    this.beats = beats;
    this.found = found;
    this.pins = pins;
    foundWeight = given ? GIVEN_WEIGHT : FOUND_WEIGHT;
    groove = new double[found.size()][SLOTS];
    attacks = new double[found.size()];
    frames = new double[found.size() + 1];
    for (int k = 0; k < found.size(); k++) {
      frames[k] = FRAMES_PER_TICK * found.get(k).firstTick();
      frames[k + 1] = FRAMES_PER_TICK * found.get(k).endTick();
    }
  }

  /** The found beats are given if the user's hints have put them where they are. */
  static BeatRun of(
      OnsetCurves curves,
      ScoreBeats beats,
      List<FoundBeat> found,
      List<TimePoint> pins,
      boolean given) {
    BeatFit fit = new BeatFit(curves, beats, found, pins, given);
    for (int pass = 0; pass < PASSES; pass++) {
      if (pass % 2 == 0 && !beats.grid().compound()) {
        fit.findGroove(HALF, LATEST_OFF_BEAT_STEPS);
        fit.findGroove(1, LATEST_SIXTEENTH_STEPS);
        fit.findGroove(SLOTS - 1, LATEST_SIXTEENTH_STEPS);
      }
      fit.refit(pass < PASSES / 2 ? FIRST_STRAY_FRAMES : STRAY_FRAMES);
    }
    return fit.run();
  }

  private BeatRun run() {
    List<FittedBeat> fitted = new ArrayList<>();
    for (int k = 0; k < found.size(); k++) {
      fitted.add(
          new FittedBeat(
              found.get(k).beat(),
              found.get(k).jump(),
              frames[k] / FRAMES_PER_SECOND,
              frames[k + 1] / FRAMES_PER_SECOND,
              Arrays.stream(groove[k]).boxed().toList(),
              attacks[k]));
    }
    return new BeatRun(fitted);
  }

  private Smoother nearFound() {
    Smoother smoother = new Smoother(found.size() + 1, STIFFNESS);
    for (int k = 0; k < found.size(); k++) {
      FoundBeat beat = found.get(k);
      smoother.observe(k, 0, FRAMES_PER_TICK * beat.firstTick(), foundWeight / 2);
      smoother.observe(k, 1, FRAMES_PER_TICK * beat.endTick(), foundWeight / 2);
      for (TimePoint pin : pins) {
        if (beat.meets(pin, beats.grid())) {
          double fraction = beats.grid().beatAt(pin.quarters()) - beat.beat();
          smoother.observe(k, fraction, pin.seconds() * FRAMES_PER_SECOND, PIN_WEIGHT);
        }
      }
    }
    return smoother;
  }

  private void refit(double deviationFrames) {
    Smoother smoother = nearFound();
    Arrays.fill(attacks, 0);
    for (int k = 0; k < found.size(); k++) {
      int beat = found.get(k).beat();
      for (int slot = 0; slot < SLOTS; slot++) {
        double fraction = beats.onsetFraction(beat, slot) + groove[k][slot];
        double weight = slot == 0 ? 1 : OFF_BEAT_WEIGHT;
        Blend onset = beats.onset(beat, slot);
        observe(smoother, onset, k, fraction, deviationFrames, weight);
        observe(
            smoother,
            onset.from(OnsetCurves.BROADBAND + 1),
            k,
            fraction,
            deviationFrames,
            DRUM_WEIGHT * weight);
      }
    }
    frames = smoother.solve();
  }

  private void observe(
      Smoother smoother,
      Blend onset,
      int k,
      double fraction,
      double deviationFrames,
      double weight) {
    if (!onset.isEmpty()) {
      double expected = frameAt(k, fraction) - OnsetCurves.LEAD_FRAMES;
      Peak peak = Peak.near(frame -> strength(onset, frame), expected, deviationFrames);
      double height = Math.pow(peak.height() / HALF_HEIGHT, 3);
      double trust = height / (height + 1);
      smoother.observe(k, fraction, peak.frame() + OnsetCurves.LEAD_FRAMES, weight * trust);
      attacks[k] += trust;
    }
  }

  private void findGroove(int slot, int latestSteps) {
    double[][] sums = new double[found.size() + 1][latestSteps + BEYOND_STEPS + 1];
    for (int k = 0; k < found.size(); k++) {
      int beat = found.get(k).beat();
      for (int step = 0; step <= latestSteps + BEYOND_STEPS; step++) {
        double frame = frameAt(k, beats.onsetFraction(beat, slot) + step * GROOVE_STEP);
        sums[k + 1][step] =
            sums[k][step]
                + strength(
                    beats.onset(beat, slot), (int) Math.round(frame - OnsetCurves.LEAD_FRAMES));
      }
    }
    for (int k = 0; k < found.size(); k++) {
      double[] from = sums[Math.max(0, k - GROOVE_REACH_BEATS)];
      double[] to = sums[Math.min(found.size(), k + GROOVE_REACH_BEATS + 1)];
      double written = to[0] - from[0];
      double best = written + GROOVE_SHARE * Math.abs(written) + GROOVE_COST;
      groove[k][slot] = 0;
      for (int step = 1; step <= latestSteps + BEYOND_STEPS; step++) {
        if (to[step] - from[step] > best) {
          best = to[step] - from[step];
          groove[k][slot] = step > latestSteps ? 0 : step * GROOVE_STEP;
        }
      }
    }
  }

  private double frameAt(int k, double fraction) {
    return frames[k] + fraction * (frames[k + 1] - frames[k]);
  }

  private double strength(Blend onset, int frame) {
    double sum = 0;
    for (int i = 0; i < onset.curves.length; i++) {
      sum += onset.weights[i] * curves.at(onset.curves[i], frame);
    }
    return sum;
  }
}
