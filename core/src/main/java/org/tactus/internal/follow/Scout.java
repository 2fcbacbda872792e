package org.tactus.internal.follow;

import org.tactus.internal.expect.Chord;

/**
 * Looks for the player elsewhere in the score. After each onset it compares the last few onsets
 * with a fixed number of nodes a hop, and tries the best in a beam of its own. That beam's lead
 * over the main one is a cumulative-sum test for a jump.
 */
final class Scout {
  private static final int WIDTH = 150;
  private static final int NODES_PER_HOP = 400;
  private static final int REMEMBERED_ONSETS = 4;
  private static final int SEEDS_PER_HOP = 6;
  private static final double ONSET_LENGTH = 0.45;
  private static final int SHORTEST_ONSET_GAP_HOPS = 6;

  /** An onset's rise peaks this long after it. */
  private static final int ONSET_DELAY_HOPS = 4;

  /** Each onset counts this much against the one after it, since it may be from before the jump. */
  private static final double EARLIER_ONSET_WEIGHT = 0.45;

  private static final double SEED_PACE_VARIANCE = 0.1;

  /** New guesses take the pace of the last several seconds, as a lost beam's own is wild. */
  private static final double PACE_SMOOTHING = 0.001;

  /** The lead, as a log-likelihood, that shows a jump. */
  private static final double JUMP_LEAD = 24;

  /** What a place costs for lying ahead, and for each e-fold of its distance in nodes. */
  private static final double AHEAD_COST = 4;

  private static final double DISTANCE_COST = 0.8;

  /** After a stop the player is likely to start elsewhere, so places cost this much less. */
  private static final double STOP_CREDIT = 8;

  private static final int STOP_HOPS = 100;
  private static final int STOP_MEMORY_HOPS = 300;

  /** A lead fades by this much a hop, so that small gains over a long time do not add up. */
  private static final double LEAD_LEAK = 0.05;

  /** What a unit of cost counts against the match of the remembered onsets. */
  private static final double MATCH_PER_COST = 0.005;

  private final Course course;
  private final Evidence evidence;
  private final Beam beam;
  private final float[][] onsets = new float[REMEMBERED_ONSETS][Chord.MIDI_PITCHES];
  private final float[] lastRise = new float[Chord.MIDI_PITCHES];
  private final int[] bestNodes = new int[SEEDS_PER_HOP];
  private final double[] bestMatches = new double[SEEDS_PER_HOP];
  private int newestOnset;
  private float lastLength;
  private boolean rising;
  private int hopsSinceOnset = SHORTEST_ONSET_GAP_HOPS;
  private int hopsSinceStop;
  private int nodesToScan;
  private int cursor;
  private double lead;
  private long hopsPlayed;
  private double usualPace;

  Scout(Course course, Evidence evidence) {
    this.course = course;
    this.evidence = evidence;
    beam = new Beam(course, WIDTH);
  }

  /**
   * Takes in a hop, and replaces the main beam if the player is clearly elsewhere.
   *
   * @param mainEvidence what the main beam's step returned
   * @return whether it did so
   */
  boolean step(Heard heard, Beam main, double mainEvidence) {
    lead = beam.count() == 0 ? 0 : lead + beam.step(evidence) - mainEvidence - LEAD_LEAK;
    if (lead > JUMP_LEAD && beam.count() > 0) {
      main.copy(beam);
      forget();
      return true;
    }
    if (lead < -JUMP_LEAD) {
      forget();
    }
    Guess leader = main.leader();
    boolean stopped =
        leader.node == course.waiting() || (leader.overdue() && leader.age > STOP_HOPS);
    hopsPlayed = leader.node == course.waiting() ? 1 : hopsPlayed + 1;
    usualPace += Math.max(PACE_SMOOTHING, 1.0 / hopsPlayed) * (leader.pace - usualPace);
    hopsSinceStop = stopped ? 0 : Math.min(STOP_MEMORY_HOPS, hopsSinceStop + 1);
    if (hearsOnset(heard)) {
      nodesToScan = course.size();
      seed(course.start(), leader);
    }
    if (nodesToScan > 0) {
      scan(leader);
    }
    return false;
  }

  /** Drops the places that are being tried. */
  void forget() {
    beam.clear();
    lead = 0;
  }

  private boolean hearsOnset(Heard heard) {
    float length = heard.riseLengths[Heard.RISE];
    hopsSinceOnset = Math.min(STOP_MEMORY_HOPS, hopsSinceOnset + 1);
    boolean peaked =
        rising
            && length <= lastLength
            && lastLength > ONSET_LENGTH
            && hopsSinceOnset > SHORTEST_ONSET_GAP_HOPS;
    if (peaked) {
      hopsSinceOnset = 0;
      newestOnset = (newestOnset + 1) % REMEMBERED_ONSETS;
      for (int pitch = 0; pitch < lastRise.length; pitch++) {
        onsets[newestOnset][pitch] = lastRise[pitch] / lastLength;
      }
    }
    rising = length > lastLength;
    lastLength = length;
    System.arraycopy(heard.rises[Heard.RISE], 0, lastRise, 0, lastRise.length);
    return peaked;
  }

  private void scan(Guess leader) {
    int nodes = Math.min(NODES_PER_HOP, nodesToScan);
    nodesToScan -= nodes;
    int found = 0;
    for (int i = 0; i < nodes; i++) {
      cursor = (cursor + 1) % course.size();
      double match = matchUpTo(cursor);
      int worst = found < SEEDS_PER_HOP ? found : worstOfBest();
      if (found == SEEDS_PER_HOP && match <= bestMatches[worst]) {
        continue;
      }
      match -= MATCH_PER_COST * cost(cursor, leader);
      if (found < SEEDS_PER_HOP || match > bestMatches[worst]) {
        found = Math.max(found, worst + 1);
        bestNodes[worst] = cursor;
        bestMatches[worst] = match;
      }
    }
    for (int i = 0; i < found; i++) {
      seed(bestNodes[i], leader);
    }
  }

  private double matchUpTo(int node) {
    double match = 0;
    double weight = 1;
    for (int back = 0; back < REMEMBERED_ONSETS && back <= node; back++) {
      int onset = Math.floorMod(newestOnset - back, REMEMBERED_ONSETS);
      match += weight * evidence.startMatch(node - back, onsets[onset]);
      weight *= EARLIER_ONSET_WEIGHT;
    }
    return match;
  }

  private int worstOfBest() {
    int worst = 0;
    for (int i = 1; i < SEEDS_PER_HOP; i++) {
      worst = bestMatches[i] < bestMatches[worst] ? i : worst;
    }
    return worst;
  }

  private double cost(int node, Guess leader) {
    int from = leader.node == course.waiting() ? course.start() : leader.node;
    return node == course.start()
        ? 0
        : DISTANCE_COST * Math.log1p(Math.abs(node - from)) + (node > from ? AHEAD_COST : 0);
  }

  /** A new guess starts level with the main beam, less its cost. */
  private void seed(int node, Guess leader) {
    double own = (hopsSinceStop < STOP_MEMORY_HOPS ? STOP_CREDIT : 0) - cost(node, leader);
    if (beam.count() == 0 || own > lead) {
      beam.scale(Math.exp(lead - own));
      lead = own;
    }
    beam.add(
        node,
        hopsSinceOnset + ONSET_DELAY_HOPS,
        Math.exp(own - lead),
        usualPace,
        leader.node == course.waiting() ? leader.paceVariance : SEED_PACE_VARIANCE);
  }
}
