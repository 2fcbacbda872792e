package org.tactus.tempo;

import java.util.Arrays;
import java.util.List;
import org.tactus.tempo.BendSearch.Bend;

/**
 * A way through a corridor: straight from bend to bend. Segment i runs from bend i to the next. The
 * bends keep their positions, and their times may be moved.
 */
final class Polyline {

  /** Each sweep carries a move one bend further back, and such moves soon fade. */
  private static final int SWEEPS = 8;

  /** How far some bends may move together, and the move with the least squared error. */
  record Leeway(double earliest, double latest, double best) {}

  final Corridor corridor;

  /** For each bend, its index among the corridor's posts. */
  final int[] posts;

  final double[] seconds;

  /** For each bend, the first chord past it. */
  private final int[] firstChord;

  private Polyline(Corridor corridor, int[] posts, double[] seconds) {
    this.corridor = corridor;
    this.posts = posts;
    this.seconds = seconds;
    firstChord = new int[posts.length];
    int chord = 0;
    for (int i = 0; i < posts.length; i++) {
      while (chord < corridor.chordQuarters.length
          && corridor.chordQuarters[chord] <= quarters(i)) {
        chord++;
      }
      firstChord[i] = chord;
    }
  }

  /** The way with the fewest bends, and with those the least squared error. */
  static Polyline through(Corridor corridor) {
    List<Bend> bends = BendSearch.through(corridor);
    int[] posts = bends.stream().mapToInt(bend -> bend.post).toArray();
    double[] seconds = bends.stream().mapToDouble(bend -> bend.seconds).toArray();
    return new Polyline(corridor, posts, seconds).centred();
  }

  /** A new line with one more bend, at a post within the first segment. */
  Polyline withOpeningBend(int post) {
    int[] morePosts = new int[posts.length + 1];
    double[] moreSeconds = new double[posts.length + 1];
    System.arraycopy(posts, 1, morePosts, 2, segments());
    System.arraycopy(seconds, 1, moreSeconds, 2, segments());
    morePosts[1] = post;
    moreSeconds[1] = corridor.posts[post] * pace(0);
    return new Polyline(corridor, morePosts, moreSeconds).centred();
  }

  Polyline copy() {
    return new Polyline(corridor, posts, Arrays.copyOf(seconds, seconds.length));
  }

  int segments() {
    return posts.length - 1;
  }

  double quarters(int bend) {
    return corridor.posts[posts[bend]];
  }

  /** Seconds a quarter. */
  double pace(int segment) {
    return (seconds[segment + 1] - seconds[segment]) / (quarters(segment + 1) - quarters(segment));
  }

  int chords(int segment) {
    return firstChord[segment + 1] - firstChord[segment];
  }

  /** The moves of the bends from {@code first} to {@code last} that stay inside the corridor. */
  Leeway leeway(int first, int last) {
    double earliest = first == 0 ? 0 : Double.NEGATIVE_INFINITY;
    double latest = first == 0 ? 0 : Double.POSITIVE_INFINITY;
    double weight = 0;
    double sum = 0;
    for (int segment = Math.max(0, first - 1); segment <= last && segment < segments(); segment++) {
      double span = quarters(segment + 1) - quarters(segment);
      double pace = pace(segment);
      double spare = (pace - corridor.range.shortestPace()) * span;
      double room = (corridor.range.longestPace() - pace) * span;
      if (segment < first || segment == last) {
        earliest = Math.max(earliest, segment < first ? -spare : -room);
        latest = Math.min(latest, segment < first ? room : spare);
      }
      for (int chord = firstChord[segment]; chord < firstChord[segment + 1]; chord++) {
        double into = corridor.chordQuarters[chord] - quarters(segment);
        double share = segment < first ? into / span : segment == last ? 1 - into / span : 1;
        if (share > 0) {
          double now = seconds[segment] + into * pace;
          earliest = Math.max(earliest, (corridor.earliest[chord] - now) / share);
          latest = Math.min(latest, (corridor.latest[chord] - now) / share);
          weight += share * share;
          sum += share * (corridor.chordSeconds[chord] - now);
        }
      }
    }
    return new Leeway(earliest, latest, weight > 0 ? sum / weight : 0);
  }

  private Polyline centred() {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int bend = 1; bend < posts.length; bend++) {
        Leeway leeway = leeway(bend, bend);
        if (leeway.earliest <= leeway.latest) {
          seconds[bend] += Math.max(leeway.earliest, Math.min(leeway.latest, leeway.best));
        }
      }
    }
    return this;
  }
}
