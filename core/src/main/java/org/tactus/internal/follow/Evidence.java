package org.tactus.internal.follow;

import java.util.Arrays;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;

/**
 * The log-likelihood of one hop, given the node that sounds and how many hops ago it began. A
 * node's sounding notes are matched against the spectrum, and in its first hops its starting notes
 * against the rises. Only the nodes that are asked for are worked out.
 */
final class Evidence {
  /** A node's start shows in the rises for this many hops. */
  static final int ONSET_HOPS = 14;

  private static final double SUSTAIN_WEIGHT = 1.8;

  /** The weight for a model that has nothing else to go by. */
  private static final double CHAIN_WEIGHT = 6;

  /** Over these ages the spectrum turns from the chord before to the node's own. */
  private static final double TURN_FROM_HOPS = 1;

  private static final double TURN_HOPS = 3;

  /** For each rise: its weight, the match that counts as neutral, and the ages where it shows. */
  private static final double[] RISE_WEIGHT = {3.5, 3.2, 2};

  private static final double[] RISE_NEUTRAL = {0.13, 0.14, 0.2};
  private static final double[] RISE_PEAK_HOPS = {2, 4.5, 6};
  private static final double[] RISE_SPREAD_HOPS = {1, 1.5, 2.5};

  /** A match counts by its square root, but evenly below about this. */
  private static final double RISE_KNEE = 0.02;

  /** How much a rise of other notes speaks against the node. */
  private static final double[] RISE_STRAY = {0.03, 0.03, 0.05};

  /** How much is allowed for a note that sounds already, and so rises less. */
  private static final double REPEAT_ALLOWANCE = 0.06;

  /**
   * Sound from outside the score is credited with these shares of the match of noise, or of a
   * pitch.
   */
  private static final double OTHER_NOISE_SHARE = 1;

  private static final double OTHER_PITCH_SHARE = 0.8;

  /** In the middle of the piece such sound is less likely than before it. */
  private static final double STOPPED_SHARE = 0.85;

  /** For each hop of silence in which a note should just have begun. */
  private static final double SILENT_ONSET_COST = 1;

  private static final float SILENT_PRESENCE = 0.5f;

  private final Course course;
  private final float[] sustainScale;
  private final float[][] riseScale = new float[Heard.RISES][];
  private final float[] neutralScale;
  private final float[] turn = new float[ONSET_HOPS];
  private final float[][] riseWeight = new float[ONSET_HOPS][Heard.RISES];
  private final long[] workedOutAt;
  private final float[] sustain;
  private final float[] rises;
  private Heard heard = new Heard();
  private long stamp;
  private int transposition;

  Evidence(Course course, Ear ear, int transposeSemitones) {
    this.course = course;
    transposition = transposeSemitones;
    int nodes = course.size();
    sustainScale = new float[nodes];
    neutralScale = new float[nodes];
    Arrays.setAll(riseScale, rise -> new float[nodes]);
    for (int node = 0; node < nodes; node++) {
      Event event = course.events().get(node);
      sustainScale[node] = ear.sustainCombs().inverseLength(event.sounds());
      for (int rise = 0; rise < Heard.RISES; rise++) {
        riseScale[rise][node] = ear.riseCombs(rise).inverseLength(event.starts());
      }
      neutralScale[node] = (float) (1 - REPEAT_ALLOWANCE * repeatedShare(node));
    }
    for (int age = 0; age < ONSET_HOPS; age++) {
      turn[age] = (float) Math.max(0, Math.min(1, (age - TURN_FROM_HOPS) / TURN_HOPS));
      for (int rise = 0; rise < Heard.RISES; rise++) {
        double distance = (age - RISE_PEAK_HOPS[rise]) / RISE_SPREAD_HOPS[rise];
        riseWeight[age][rise] = (float) (RISE_WEIGHT[rise] * Math.exp(-distance * distance / 2));
      }
    }
    workedOutAt = new long[nodes + 1];
    sustain = new float[nodes + 1];
    rises = new float[nodes * Heard.RISES];
  }

  private double repeatedShare(int node) {
    Chord starts = course.events().get(node).starts();
    double share = 0;
    for (int i = 0; node > 0 && i < starts.size(); i++) {
      share += course.events().get(node - 1).sounds().weightOf(starts.pitch(i)) / starts.size();
    }
    return share;
  }

  /** Moves on to the next hop. */
  void next(Heard nextHeard) {
    heard = nextHeard;
    stamp++;
    float bestPitch = 0;
    for (float match : heard.sustain) {
      bestPitch = match > bestPitch ? match : bestPitch;
    }
    sustain[course.waiting()] =
        (float) Math.max(OTHER_NOISE_SHARE * heard.noise, OTHER_PITCH_SHARE * bestPitch);
  }

  /** From now on the player sounds this far above the score. */
  void transpose(int semitones) {
    stamp += semitones == transposition ? 0 : 1;
    transposition = semitones;
  }

  int transposition() {
    return transposition;
  }

  /** For a model without ages: from the sounding notes alone. */
  double ofSounding(int node) {
    workOut(node);
    return CHAIN_WEIGHT * sustain[node];
  }

  /**
   * For a node that followed {@code before}, {@code age} hops ago.
   *
   * @param overdue whether the player may have stopped, so that other sound is no surprise
   */
  double of(int node, int before, int age, boolean overdue) {
    workOut(node);
    if (age >= ONSET_HOPS || node == course.waiting()) {
      return SUSTAIN_WEIGHT
          * Math.max(sustain[node], overdue ? STOPPED_SHARE * sustain[course.waiting()] : 0);
    }
    workOut(before);
    double sum = SUSTAIN_WEIGHT * (sustain[before] + turn[age] * (sustain[node] - sustain[before]));
    for (int rise = 0; rise < Heard.RISES; rise++) {
      sum += riseWeight[age][rise] * rises[node * Heard.RISES + rise];
    }
    return sum - SILENT_ONSET_COST * turn[age] * Math.max(0, 1 - heard.presence / SILENT_PRESENCE);
  }

  /** The cosine of a node's starting notes with pitch matches from the long window. */
  float startMatch(int node, float[] matchByPitch) {
    return riseScale[Heard.RISE][node] * sum(course.events().get(node).starts(), matchByPitch);
  }

  /** How far a node's notes match better than other sound would, from 0 to 1. */
  double fit(int node) {
    workOut(node);
    return Math.min(1, sustain[node] / Math.max(Float.MIN_NORMAL, sustain[course.waiting()]));
  }

  private void workOut(int node) {
    if (workedOutAt[node] == stamp || node == course.waiting()) {
      return;
    }
    workedOutAt[node] = stamp;
    Event event = course.events().get(node);
    sustain[node] = sustainScale[node] * sum(event.sounds(), heard.sustain);
    for (int rise = 0; rise < Heard.RISES; rise++) {
      double match = riseScale[rise][node] * sum(event.starts(), heard.rises[rise]);
      double stray = RISE_STRAY[rise] * heard.riseLengths[rise];
      rises[node * Heard.RISES + rise] =
          (float)
              (Math.sqrt(match + RISE_KNEE)
                  - stray
                  - Math.sqrt(RISE_KNEE + RISE_NEUTRAL[rise] * neutralScale[node]));
    }
  }

  private float sum(Chord chord, float[] matchByPitch) {
    float sum = 0;
    for (int i = 0; i < chord.size(); i++) {
      int pitch = chord.pitch(i) + transposition;
      sum += pitch >= 0 && pitch < matchByPitch.length ? chord.weight(i) * matchByPitch[pitch] : 0;
    }
    return sum;
  }
}
