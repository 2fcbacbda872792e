package org.tactus.internal.follow;

import java.util.Arrays;

/**
 * Follows in other keys too, and with each part alone. Every such trial runs from the start, and
 * one that clearly leads takes over. One that falls far behind is dropped, and tried again in its
 * turn. The two keys next to the present one are tried all along, since singers drift, and so is
 * the whole score, since a band may come in.
 */
final class SoundTrials {
  /** A man may sing a woman's line an octave and a fifth down. */
  private static final int LOWEST_SEMITONES = -19;

  private static final int HIGHEST_SEMITONES = 12;
  private static final int KEYS = HIGHEST_SEMITONES - LOWEST_SEMITONES + 1;

  /**
   * Narrow beams, since there are many. A lone part needs room for the events that pass unheard.
   */
  private static final int KEY_WIDTH = 30;

  private static final int PART_WIDTH = 120;

  /** The lead, as a log-likelihood, that makes a trial take over. */
  private static final double WINNING_LEAD = 16;

  /** A key that is more than a tone from the present one, in any octave, needs this much more. */
  private static final double FAR_KEY_COST = 8;

  /** Lower notes have denser partials, which match noise better: a hop's cost for each octave. */
  private static final double LOW_KEY_COST = 0.35;

  /** A trial is dropped this far behind; one that is always tried starts again much sooner. */
  private static final double LOSING_LEAD = -50;

  private static final double RETRY_LEAD = -10;

  /**
   * A new key beyond the next must also have gained its lead, and this much more, over the wait, in
   * about three seconds.
   */
  private static final double FIT_MARGIN = 5;

  private static final double FIT_HOPS = 300;
  private static final int HOPS_PER_TURN = 50;

  private final Likelihood likelihood;
  private final EventMatches matches;
  private final Beam main;
  private final int lowestKey;

  /** One for each key with the present parts, then one for each choice of parts in that key. */
  private final Beam[] beams;

  private final double[] leads;

  /** What each has lately gained over any other sound. One wrong key often leads another. */
  private final double[] fits;

  /** Parts are tried in the key that held when their trial began, since a wrong one may follow. */
  private final int[] keyOfParts;

  private int key = -LOWEST_SEMITONES;
  private int parts;
  private long hops;
  private boolean silent;

  SoundTrials(Likelihood likelihood, Beam main) {
    this.likelihood = likelihood;
    this.main = main;
    matches = likelihood.matches;
    lowestKey = matches.transposition() + LOWEST_SEMITONES;
    beams = new Beam[KEYS + matches.partChoices.size()];
    leads = new double[beams.length];
    keyOfParts = new int[matches.partChoices.size()];
    Arrays.fill(keyOfParts, key);
    fits = new double[beams.length];
    Arrays.setAll(beams, trial -> main.copyOfWidth(trial < KEYS ? KEY_WIDTH : PART_WIDTH));
  }

  /** The largest lead that a lone part has on the main beam, or 0. */
  double partLead() {
    double lead = 0;
    for (int trial = KEYS + 1; trial < leads.length && parts == 0; trial++) {
      lead = Math.max(lead, leads[trial]);
    }
    return lead;
  }

  /** Notes that the main beam was replaced by one that led it by so much. */
  void fallBehind(double lead) {
    for (int trial = 0; trial < leads.length; trial++) {
      leads[trial] -= lead;
    }
  }

  /**
   * Takes in a hop. Where a trial wins, it replaces the main beam.
   *
   * @param mainGain what the main beam's step returned
   * @return whether one did
   */
  boolean step(double mainGain) {
    watchForRest();
    long turn = ++hops % HOPS_PER_TURN == 0 ? hops / HOPS_PER_TURN % beams.length : -1;
    int best = key;
    double bestMargin = 0;
    for (int trial = 0; trial < beams.length; trial++) {
      boolean keyless = trial < KEYS && !matches.partChoices.get(parts).pitched;
      if (keyless || trial == key || trial == KEYS + parts) {
        continue;
      }
      if (leads[trial] > LOSING_LEAD) {
        listenAs(trial);
        double gain = beams[trial].step(likelihood) - cost(trial);
        leads[trial] += gain - mainGain + cost(key);
        fits[trial] += gain - likelihood.logOfWaiting() - fits[trial] / FIT_HOPS;
      }
      boolean constant = trial == KEYS || (trial < KEYS && Math.abs(trial - key) == 1);
      if (constant ? leads[trial] < RETRY_LEAD : trial == turn && leads[trial] <= LOSING_LEAD) {
        restart(trial, constant ? 0 : LOSING_LEAD / 2);
      }
      boolean near = Math.floorMod(keyOf(trial) - key + 2, 12) <= 4;
      double fit = trial < KEYS && !constant ? fits[trial] - FIT_MARGIN : leads[trial];
      double margin = Math.min(leads[trial], fit) - WINNING_LEAD - (near ? 0 : FAR_KEY_COST);
      if (margin > bestMargin) {
        best = trial;
        bestMargin = margin;
      }
    }
    listenAs(best);
    if (best == key) {
      return false;
    }
    takeOver(best);
    return true;
  }

  /** A silence where the whole score goes on may be one player's rest: each part is tried anew. */
  private void watchForRest() {
    boolean wasSilent = silent;
    silent = matches.heard.presence < EventMatches.SILENT_PRESENCE;
    if (silent && !wasSilent && likelihood.started && parts == 0) {
      for (int trial = KEYS + 1; trial < leads.length; trial++) {
        if (leads[trial] < RETRY_LEAD) {
          restart(trial, 0);
        }
      }
    }
  }

  private void restart(int trial, double lead) {
    beams[trial].copy(main);
    leads[trial] = lead;
    if (trial >= KEYS) {
      keyOfParts[trial - KEYS] = key;
    }
  }

  private void takeOver(int winner) {
    int replaced = winner < KEYS ? key : KEYS + parts;
    restart(replaced, 0);
    main.copy(beams[winner]);
    fallBehind(leads[winner]);
    key = keyOf(winner);
    parts = partsOf(winner);
  }

  private void listenAs(int trial) {
    matches.expect(matches.partChoices.get(partsOf(trial)), lowestKey + keyOf(trial));
  }

  private double cost(int trial) {
    double octavesDown = Math.max(0, -LOWEST_SEMITONES - keyOf(trial)) / 12.0;
    return LOW_KEY_COST * matches.heard.noise * octavesDown;
  }

  private int keyOf(int trial) {
    return trial < KEYS ? trial : keyOfParts[trial - KEYS];
  }

  private int partsOf(int trial) {
    return trial < KEYS ? parts : trial - KEYS;
  }
}
