package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.TimingFit;
import org.tactus.internal.support.work.Parallel;

/**
 * Listens for each note near its chord, decodes the chords again with what was heard, and then
 * weighs each note's own evidence against that of its chord and its neighbours.
 */
final class NotePlacer {
  /** The network looks about a visit's length to each side, within these bounds. */
  private static final int LEAST_REACH_FRAMES = 13;

  private static final int MOST_REACH_FRAMES = 40;

  /** A visit that moves more than this share of the reach is listened to again. */
  private static final double MOVED_SHARE = 0.6;

  private static final int PASSES = 2; // once more for the visits that moved

  /** The decoder's score for a unit of log likelihood. */
  private static final float HEARD_WEIGHT = 0.2f;

  /** The notes of a chord share their errors: n of them count as n to this power. */
  private static final double INDEPENDENCE = 0.5;

  /** A chord's time is e times less likely if the best path through it scores this much less. */
  private static final double TEMPERATURE = 0.3;

  /**
   * The chords' spread and the tempo's stiffness in the strictest playing, against the material's.
   */
  private static final double STRICT_SPREAD_SHARE = 0.33;

  private static final double STRICT_STIFFNESS = 3.3;

  private final Job job;
  private final RoutedTake survey;
  private final Chain chain;
  private final TimingFit fit;
  private final int reachFrames;
  private Asynchrony asynchrony;

  /** For each visit, what was heard of each of its notes. */
  private final OnsetLikelihood[][] likelihoods;

  private NotePlacer(Job job, RoutedTake survey, Chain chain, TimingFit fit) {
    this.job = job;
    this.survey = survey;
    this.chain = chain;
    this.fit = fit;
    double[] lengths = fit.expectedFrames.clone();
    Arrays.sort(lengths);
    reachFrames =
        (int)
            Math.max(LEAST_REACH_FRAMES, Math.min(MOST_REACH_FRAMES, lengths[lengths.length / 2]));
    asynchrony = new Asynchrony(survey.material().chordSpreadSeconds() * FRAMES_PER_SECOND);
    likelihoods = new OnsetLikelihood[chain.size()][];
  }

  /** The onsets in the order of the visits. The fit is refined on the way. */
  static List<Onset> place(Job job, RoutedTake survey, Chain chain, TimingFit fit) {
    NotePlacer placer = new NotePlacer(job, survey, chain, fit);
    for (int pass = 0; pass < PASSES && placer.listen(); pass++) {
      fit.refine(placer::addHeard);
    }
    placer.tighten(isOneInstrument(job) ? fit.strictness() : 0);
    float[][] maxMarginals = fit.maxMarginals();
    Onset[][] onsets = new Onset[chain.size()][];
    Parallel.forEach(
        chain.size(), visit -> onsets[visit] = placer.onsets(visit, maxMarginals[visit]));
    List<Onset> all = new ArrayList<>();
    for (Onset[] ofVisit : onsets) {
      all.addAll(Arrays.asList(ofVisit));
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
      asynchrony = new Asynchrony(seconds * FRAMES_PER_SECOND);
      Parallel.forEach(
          likelihoods.length,
          visit -> Arrays.setAll(likelihoods[visit], k -> likelihoods[visit][k].under(asynchrony)));
      fit.stiffen(Math.pow(STRICT_STIFFNESS, strictness));
      fit.refine(this::addHeard);
    }
  }

  /** Listens to the visits that are new or have moved; false if there are none. */
  private boolean listen() {
    Cues.Rough rough = new Cues.Rough(fit.timbre, fit.start, fit.expectedFrames);
    Cues cues =
        new Cues(job, survey.material(), survey.shiftSemitones(), chain, rough, reachFrames);
    List<Integer> visits = new ArrayList<>();
    for (int visit = 0; visit < chain.size(); visit++) {
      if (likelihoods[visit] == null || hasMoved(visit)) {
        visits.add(visit);
      }
    }
    float[][] logits = cues.logits(visits);
    int next = 0;
    for (int visit : visits) {
      likelihoods[visit] = new OnsetLikelihood[chain.event[visit].notes().size()];
      for (int k = 0; k < likelihoods[visit].length; k++) {
        likelihoods[visit][k] =
            new OnsetLikelihood(fit.start[visit] - reachFrames, logits[next++], asynchrony);
      }
    }
    return !visits.isEmpty();
  }

  private boolean hasMoved(int visit) {
    return likelihoods[visit].length > 0
        && Math.abs(likelihoods[visit][0].firstFrame + reachFrames - fit.start[visit])
            > MOVED_SHARE * reachFrames;
  }

  private void addHeard(int visit, int firstFrame, float[] entry) {
    float weight = weight(visit);
    for (OnsetLikelihood likelihood : likelihoods[visit]) {
      for (int k = 0; k < entry.length; k++) {
        entry[k] += weight * likelihood.chordLogLikelihood(firstFrame + k);
      }
    }
  }

  private float weight(int visit) {
    return (float) (HEARD_WEIGHT * Math.pow(likelihoods[visit].length, INDEPENDENCE - 1));
  }

  private Onset[] onsets(int visit, float[] maxMarginal) {
    int first = fit.band.first[visit];
    float weight = weight(visit);
    Onset[] onsets = new Onset[likelihoods[visit].length];
    for (int k = 0; k < onsets.length; k++) {
      OnsetLikelihood likelihood = likelihoods[visit][k];
      // Where the chord is, going by everything but this note.
      float[] chord = new float[maxMarginal.length];
      for (int i = 0; i < chord.length; i++) {
        double score = maxMarginal[i] - weight * likelihood.chordLogLikelihood(first + i);
        chord[i] = (float) Math.exp(score / TEMPERATURE);
      }
      OnsetLikelihood.Estimate estimate = likelihood.estimate(first, chord, asynchrony);
      int note = chain.event[visit].notes().get(k);
      onsets[k] =
          new Onset(visit, note, estimate.frame() / FRAMES_PER_SECOND, estimate.confidence());
    }
    return onsets;
  }
}
