package org.tactus.internal.align;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.onsets.OnsetNetwork;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.support.work.Parallel;

/**
 * Listens for each note near its chord, decodes the chords again with what was heard, and then
 * weighs each note's own evidence against that of its chord and its neighbours.
 */
final class NotePlacer {
  /** The network looks about a step's length to each side, within these bounds. */
  private static final int LEAST_REACH_FRAMES = 13;

  private static final int MOST_REACH_FRAMES = 40;

  /** A step that moves more than this share of the reach is listened to again. */
  private static final double MOVED_SHARE = 0.6;

  private static final int PASSES = 2;

  /** The decoder's score for a unit of log likelihood. */
  private static final float HEARD_WEIGHT = 0.2f;

  /** The notes of a chord share their errors: n of them count as n to this power. */
  private static final double INDEPENDENCE = 0.5;

  /** The regret at which a chord's time is e times less likely. */
  private static final double REGRET_SCALE = 0.3;

  /**
   * The chords' spread and the tempo's stiffness in the strictest playing, against the material's.
   */
  private static final double STRICT_SPREAD_SHARE = 0.33;

  private static final double STRICT_STIFFNESS = 3.3;

  private final Job job;
  private final Survey survey;
  private final Chain chain;
  private final TimingFit fit;
  private final int reachFrames;
  private Spread spread;

  /** For each step, what was heard of each of its notes. */
  private final Hearing[][] hearings;

  private NotePlacer(Job job, Survey survey, Chain chain, TimingFit fit) {
    this.job = job;
    this.survey = survey;
    this.chain = chain;
    this.fit = fit;
    double[] lengths = fit.expectedFrames.clone();
    Arrays.sort(lengths);
    reachFrames =
        (int)
            Math.max(LEAST_REACH_FRAMES, Math.min(MOST_REACH_FRAMES, lengths[lengths.length / 2]));
    spread = new Spread(survey.material().chordSpreadSeconds() * FRAMES_PER_SECOND);
    hearings = new Hearing[chain.size()][];
  }

  /** The onsets in the order of the steps. The fit is refined on the way. */
  static List<Onset> place(Job job, Survey survey, Chain chain, TimingFit fit) {
    NotePlacer placer = new NotePlacer(job, survey, chain, fit);
    for (int pass = 0; pass < PASSES && placer.listen(); pass++) {
      fit.refine(placer::addHeard);
    }
    placer.tighten(isOneInstrument(job) ? fit.strictness() : 0);
    float[][] regrets = fit.regrets();
    Onset[][] onsets = new Onset[chain.size()][];
    Parallel.forEach(chain.size(), step -> onsets[step] = placer.onsets(step, regrets[step]));
    List<Onset> all = new ArrayList<>();
    for (Onset[] ofStep : onsets) {
      all.addAll(Arrays.asList(ofStep));
    }
    return all;
  }

  /**
   * One player's chords, on a staff or two. The players of an ensemble do stray from each other.
   */
  private static boolean isOneInstrument(Job job) {
    Set<Integer> parts = Lineup.everyPart(job);
    return parts.size() <= 2 && !Lineup.isOneLine(job.score(), parts);
  }

  /** In strict playing, trusts the tempo and the chord more, and a note's own sound less. */
  private void tighten(double strictness) {
    if (strictness > 0) {
      double seconds =
          survey.material().chordSpreadSeconds() * Math.pow(STRICT_SPREAD_SHARE, strictness);
      spread = new Spread(seconds * FRAMES_PER_SECOND);
      Parallel.forEach(
          hearings.length,
          step -> Arrays.setAll(hearings[step], k -> hearings[step][k].under(spread)));
      fit.stiffen(Math.pow(STRICT_STIFFNESS, strictness));
      fit.refine(this::addHeard);
    }
  }

  /** Listens to the steps that are new or have moved; false if there are none. */
  private boolean listen() {
    Cues.Rough rough = new Cues.Rough(fit.timbre, fit.start, fit.expectedFrames);
    Cues cues =
        new Cues(job, survey.material(), survey.shiftSemitones(), chain, rough, reachFrames);
    List<Integer> steps = new ArrayList<>();
    for (int step = 0; step < chain.size(); step++) {
      if (hearings[step] == null || hasMoved(step)) {
        cues.add(step, fit.start[step]);
        steps.add(step);
      }
    }
    float[][] logits = OnsetNetwork.logits(job.features(), cues.finish());
    int next = 0;
    for (int step : steps) {
      hearings[step] = new Hearing[chain.event[step].notes().size()];
      for (int k = 0; k < hearings[step].length; k++) {
        hearings[step][k] = new Hearing(fit.start[step] - reachFrames, logits[next++], spread);
      }
    }
    return !steps.isEmpty();
  }

  private boolean hasMoved(int step) {
    return hearings[step].length > 0
        && Math.abs(hearings[step][0].firstFrame + reachFrames - fit.start[step])
            > MOVED_SHARE * reachFrames;
  }

  private void addHeard(int step, int firstFrame, float[] entry) {
    float weight = weight(step);
    for (Hearing hearing : hearings[step]) {
      for (int k = 0; k < entry.length; k++) {
        entry[k] += weight * hearing.chordLogLikelihood(firstFrame + k);
      }
    }
  }

  private float weight(int step) {
    return (float) (HEARD_WEIGHT * Math.pow(hearings[step].length, INDEPENDENCE - 1));
  }

  private Onset[] onsets(int step, float[] regret) {
    int first = fit.band.first[step];
    float weight = weight(step);
    Onset[] onsets = new Onset[hearings[step].length];
    for (int k = 0; k < onsets.length; k++) {
      Hearing hearing = hearings[step][k];
      // Where the chord is, going by everything but this note.
      float[] chord = new float[regret.length];
      for (int i = 0; i < chord.length; i++) {
        double score = -regret[i] - weight * hearing.chordLogLikelihood(first + i);
        chord[i] = (float) Math.exp(score / REGRET_SCALE);
      }
      Hearing.Estimate estimate = hearing.estimate(first, chord, spread);
      int note = chain.event[step].notes().get(k);
      onsets[k] =
          new Onset(step, note, estimate.frame() / FRAMES_PER_SECOND, estimate.confidence());
    }
    return onsets;
  }
}
