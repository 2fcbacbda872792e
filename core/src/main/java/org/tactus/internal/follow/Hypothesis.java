package org.tactus.internal.follow;

import java.util.Arrays;
import org.tactus.internal.listen.Hops;

/**
 * Where the player may be: a node, how long ago it began, and a {@link TempoBelief}.
 *
 * <p>A node's length is log-logistic about what the tempo and the {@link Manner} predict, with a
 * wider part for fermatas, stops and slips. Each length that ends updates the belief as in a Kalman
 * filter that discounts outliers.
 */
final class Hypothesis {
  /** Deviation of a length in free time: as a share of it, and in seconds. */
  private static final double LENGTH_SPREAD = 0.2;

  private static final double JITTER_SECONDS = 0.02;

  /** The wide part's share in free time, and its deviation as a log. */
  private static final double WIDE_SHARE = 0.04;

  private static final double WIDE_SPREAD = 0.55;

  /** Surprises are more often long than short: the wide part's centre, as a log. */
  private static final double WIDE_CENTRE = 0.2;

  /** The log stretch's deviation after a second. */
  private static final double STRETCH_DRIFT = 0.06;

  /** To a pulse the tempo moves a quarter as much, and surprises are a tenth as common. */
  private static final double STEADY_STRETCH_DRIFT = 0.015;

  private static final double STEADY_WIDE_SHARE = 0.004;

  /** Deviation of a note from the grid, and of the grid itself after a second. */
  private static final double GRID_JITTER_SECONDS = 0.02;

  private static final double GRID_DRIFT_SECONDS = 0.01;

  private static final double FARTHEST_FROM_GRID_SECONDS = 0.15;

  /** Lengths in a row are not independent, so each says less of the tempo than its spread would. */
  private static final double UPDATE_NOISE = 1.5;

  /** The degrees of freedom of the Student weight on an outlier. */
  private static final double OUTLIER_DEGREES = 3;

  /** Half or twice the written tempo is about one deviation off. */
  static final double UNKNOWN_STRETCH_VARIANCE = 0.4;

  /** From 12 times as fast as written to 12 times as slow. */
  private static final double FARTHEST_STRETCH = 2.5;

  /** A node that has lasted this many times its length may be a stop. */
  private static final double OVERDUE_RATIO = 1.8;

  /** A logistic distribution with deviation 1 has this slope. */
  private static final double LOGISTIC_SLOPE = Math.PI / Math.sqrt(3);

  /** However long a stop has been, the next hop may end it. */
  private static final double LEAST_HAZARD = 0.002;

  private static final double[] LOG_AGE = new double[1024];
  private static final double[] WIDE_POWER_OF_AGE = new double[LOG_AGE.length];

  static {
    Arrays.setAll(LOG_AGE, hops -> Math.log(hops + 0.5));
    Arrays.setAll(WIDE_POWER_OF_AGE, hops -> widePower(LOG_AGE[hops]));
  }

  final TempoBelief tempo = new TempoBelief();
  final Intonation intonation = new Intonation();
  int node;
  int before;
  int age;
  double weight;
  Manner manner = Manner.FREE;

  /** The chance, given its hops so far, that the node's onset is too soft to be heard. */
  double maskedChance;

  /** Of the ways in that were merged, the weight of the one that {@link #before} names. */
  double heaviestEntry;

  /** The chance, as last worked out, that the node ends in a hop. */
  double hazard;

  private double stretchedSeconds;
  private double expectedHops;
  private double logExpectedHops;
  private double lengthVariance;
  private double slope;
  private double wideScale;
  private double survival;
  private double surprise;

  /** Fixes the node's expected length, once the node, the age and the tempo are set. */
  void expect(double writtenSeconds) {
    stretchedSeconds = writtenSeconds * Math.exp(tempo.logStretch);
    double seconds = Math.max(stretchedSeconds / 2, stretchedSeconds + tempo.lagSeconds);
    expectedHops = seconds * Hops.PER_SECOND;
    logExpectedHops = Math.log(expectedHops);
    double variance;
    if (steady()) {
      variance = Math.min(1, (gridVariance() + square(GRID_JITTER_SECONDS)) / square(seconds));
    } else {
      lengthVariance = square(LENGTH_SPREAD) + square(Math.min(1, JITTER_SECONDS / seconds));
      variance = lengthVariance + tempo.stretchVariance;
    }
    slope = LOGISTIC_SLOPE / Math.sqrt(variance);
    wideScale = widePower(-logExpectedHops - WIDE_CENTRE);
    survival = age == 0 ? 1 : survivalAfter(age);
    hazard = 0;
  }

  /** Of the grid's next point, in square seconds. */
  private double gridVariance() {
    return tempo.lagVariance
        + stretchedSeconds * (2 * tempo.covariance + stretchedSeconds * tempo.stretchVariance)
        + stretchedSeconds * square(GRID_DRIFT_SECONDS);
  }

  /** Grows a hop older, and sets {@link #hazard} to the chance of having ended instead. */
  void grow() {
    double next = survivalAfter(++age);
    hazard = Math.max(LEAST_HAZARD * (surprise > 0 ? 1 : 0), 1 - next / survival);
    survival = next;
  }

  private double survivalAfter(int hops) {
    boolean listed = hops < LOG_AGE.length;
    double logAge = listed ? LOG_AGE[hops] : Math.log(hops + 0.5);
    surprise = logAge - logExpectedHops;
    double narrow = 1 / (1 + Math.exp(slope * surprise));
    double wide = 1 / (1 + wideScale * (listed ? WIDE_POWER_OF_AGE[hops] : widePower(logAge)));
    return narrow + (steady() ? STEADY_WIDE_SHARE : WIDE_SHARE) * (wide - narrow);
  }

  private static double widePower(double log) {
    return Math.exp(LOGISTIC_SLOPE / WIDE_SPREAD * log);
  }

  /**
   * Takes in a hop's log-likelihood ratio for an audible onset, and returns the plain ratio for an
   * onset that may be masked.
   */
  double hearOnset(double audible) {
    double ratio = maskedChance + (1 - maskedChance) * Math.exp(audible);
    maskedChance /= ratio;
    return ratio;
  }

  boolean steady() {
    return manner != Manner.FREE;
  }

  boolean overdue() {
    return age > OVERDUE_RATIO * expectedHops;
  }

  /** Fills in the belief that would hold, should the node end now. */
  void beliefAfter(TempoBelief after) {
    double seconds = (double) age / Hops.PER_SECOND;
    if (steady()) {
      keepToGrid(seconds - stretchedSeconds - tempo.lagSeconds, after);
    } else {
      double noise = discounted(UPDATE_NOISE * lengthVariance, surprise, tempo.stretchVariance);
      double gain = tempo.stretchVariance / (tempo.stretchVariance + noise);
      after.set(tempo.logStretch + gain * surprise, (1 - gain) * tempo.stretchVariance);
    }
    double drift = square(steady() ? STEADY_STRETCH_DRIFT : STRETCH_DRIFT) * seconds;
    after.logStretch = Math.max(-FARTHEST_STRETCH, Math.min(FARTHEST_STRETCH, after.logStretch));
    after.stretchVariance = Math.min(UNKNOWN_STRETCH_VARIANCE, after.stretchVariance + drift);
  }

  private void keepToGrid(double lateSeconds, TempoBelief after) {
    double grid = gridVariance();
    double shared = tempo.covariance + stretchedSeconds * tempo.stretchVariance;
    double noise = discounted(square(GRID_JITTER_SECONDS), lateSeconds, grid);
    double total = grid + noise;
    after.logStretch =
        tempo.logStretch + shared / total * surprise * expectedHops / Hops.PER_SECOND;
    after.stretchVariance = Math.max(0, tempo.stretchVariance - shared * shared / total);
    // After a stop the grid starts anew.
    boolean onGrid = Math.abs(lateSeconds) < FARTHEST_FROM_GRID_SECONDS;
    after.lagSeconds = onGrid ? -lateSeconds * noise / total : 0;
    after.lagVariance = grid * noise / total;
    after.covariance = shared * noise / total;
  }

  private static double discounted(double noise, double error, double variance) {
    return noise * (1 + error * error / (variance + noise) / OUTLIER_DEGREES);
  }

  private static double square(double value) {
    return value * value;
  }

  void copy(Hypothesis other) {
    tempo.copy(other.tempo);
    intonation.mix(other.intonation, 1);
    node = other.node;
    before = other.before;
    age = other.age;
    weight = other.weight;
    manner = other.manner;
    maskedChance = other.maskedChance;
    hazard = other.hazard;
    stretchedSeconds = other.stretchedSeconds;
    expectedHops = other.expectedHops;
    logExpectedHops = other.logExpectedHops;
    lengthVariance = other.lengthVariance;
    slope = other.slope;
    wideScale = other.wideScale;
    survival = other.survival;
    surprise = other.surprise;
  }
}
