package org.tactus.tempo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The room in which a map must run, and the posts at which it may bend.
 *
 * <p>The guide is the map that bends at every post, within the tempo range. A chord that even the
 * guide misses has its window widened to hold it, so a way through always exists.
 */
final class Corridor {
  /** In tolerances: the room beyond the guide at a chord that it misses. */
  private static final double ROOM_BEYOND_GUIDE = 0.25;

  /** Of equal maps, the one with events on bar lines wins, then the one with events on beats. */
  private static final double[] COST_BY_RANK = {1, 1.01, 1.03};

  private static final int BAR_LINE = 0;
  private static final int BEAT = 1;
  private static final int OFF_BEAT = 2;
  private static final int RANKS = 4;

  final TempoRange range;
  final double tolerance;

  /** Positions on whole ticks, rising from 0 to the last chord. */
  final double[] posts;

  final double[] postCosts;
  final double[] guideSeconds;

  /** The beats of the lead-in, then the chords. */
  final double[] chordQuarters;

  final double[] chordSeconds;
  final double[] earliest;
  final double[] latest;

  Corridor(Layout layout, MapOptions options) {
    range = layout.range;
    tolerance = options.toleranceSeconds();
    double ticksPerQuarter = options.host().ticksPerQuarter();
    List<MapTarget> chords = new ArrayList<>(layout.leadInBeats);
    chords.addAll(layout.chords);
    chordQuarters = new double[chords.size()];
    chordSeconds = new double[chords.size()];
    earliest = new double[chords.size()];
    latest = new double[chords.size()];
    for (int i = 0; i < chords.size(); i++) {
      MapTarget chord = chords.get(i);
      chordQuarters[i] = Math.round(chord.quarters() * ticksPerQuarter) / ticksPerQuarter;
      chordSeconds[i] = chord.seconds();
      earliest[i] = chord.earliest();
      latest[i] = chord.latest();
    }
    long[] ranked = rankedTicks(layout.bars, options);
    posts = new double[ranked.length];
    postCosts = new double[ranked.length];
    for (int i = 0; i < ranked.length; i++) {
      long tick = ranked[i] / RANKS;
      posts[i] = tick / ticksPerQuarter;
      postCosts[i] = COST_BY_RANK[(int) (ranked[i] % RANKS)];
    }
    guideSeconds = guide();
    widenToGuide();
  }

  /** Each post as {@code tick * RANKS + rank}, in order. */
  private long[] rankedTicks(List<MapBar> bars, MapOptions options) {
    int ticksPerQuarter = options.host().ticksPerQuarter();
    long grid = Math.round(options.host().tempoGridQuarters() * ticksPerQuarter);
    long end = Math.round(chordQuarters[chordQuarters.length - 1] * ticksPerQuarter);
    int finest =
        switch (options.resolution()) {
          case BAR -> BAR_LINE;
          case BEAT -> BEAT;
          case NOTE -> OFF_BEAT;
        };
    int room = chordQuarters.length + 1 + (grid > 0 ? (int) (end / grid) + 1 : 0);
    for (MapBar bar : bars) {
      room += bar.metre().numerator();
    }
    long[] all = new long[room];
    int count = 0;
    for (MapBar bar : bars) {
      for (int i = 0; i < bar.metre().beats(); i++) {
        long tick = Math.round((bar.quarters() + bar.metre().quartersAt(i)) * ticksPerQuarter);
        all[count++] = tick * RANKS + (i == 0 ? BAR_LINE : BEAT);
      }
    }
    for (double quarters : chordQuarters) {
      all[count++] = Math.round(quarters * ticksPerQuarter) * RANKS + OFF_BEAT;
    }
    for (long tick = 0; grid > 0 && tick < end; tick += grid) {
      all[count++] = tick * RANKS + OFF_BEAT;
    }
    Arrays.sort(all, 0, count);
    int kept = 0;
    int barIndex = 0;
    for (int i = 0; i < count && all[i] / RANKS < end; i++) {
      long tick = all[i] / RANKS;
      boolean allowed = all[i] % RANKS <= finest && (grid == 0 || tick % grid == 0);
      if (allowed && options.host().tempoOnMetre()) {
        double quarters = (double) tick / ticksPerQuarter;
        while (barIndex + 1 < bars.size() && bars.get(barIndex + 1).quarters() <= quarters) {
          barIndex++;
        }
        MapBar bar = bars.get(barIndex);
        allowed = Ruler.isMultiple(quarters - bar.quarters(), 4.0 / bar.metre().denominator());
      }
      if (allowed && (kept == 0 || all[kept - 1] / RANKS < tick)) {
        all[kept++] = all[i];
      }
    }
    all[kept++] = end * RANKS;
    return Arrays.copyOf(all, kept);
  }

  /** Follows the chords; what the tempo range forbids is shared between before and after. */
  private double[] guide() {
    double[] forward = new double[posts.length];
    int chord = 0;
    for (int i = 1; i < posts.length; i++) {
      while (chordQuarters[chord] < posts[i]) {
        chord++;
      }
      double fromQuarters = chord == 0 ? 0 : chordQuarters[chord - 1];
      double fromSeconds = chord == 0 ? 0 : chordSeconds[chord - 1];
      double share = (posts[i] - fromQuarters) / (chordQuarters[chord] - fromQuarters);
      forward[i] = fromSeconds + share * (chordSeconds[chord] - fromSeconds);
    }
    double[] backward = forward.clone();
    for (int i = posts.length - 2; i >= 0; i--) {
      double quarters = posts[i + 1] - posts[i];
      backward[i] =
          backward[i + 1] - quarters * range.clamp((backward[i + 1] - backward[i]) / quarters);
    }
    limitForward(forward);
    for (int i = 1; i < posts.length; i++) {
      forward[i] = (forward[i] + backward[i]) / 2;
    }
    limitForward(forward);
    return forward;
  }

  private void limitForward(double[] seconds) {
    for (int i = 1; i < posts.length; i++) {
      double quarters = posts[i] - posts[i - 1];
      seconds[i] =
          seconds[i - 1] + quarters * range.clamp((seconds[i] - seconds[i - 1]) / quarters);
    }
  }

  private void widenToGuide() {
    int post = 1;
    for (int i = 0; i < chordQuarters.length && posts.length > 1; i++) {
      while (posts[post] < chordQuarters[i]) {
        post++;
      }
      double share = (chordQuarters[i] - posts[post - 1]) / (posts[post] - posts[post - 1]);
      double guide = guideSeconds[post - 1] + share * (guideSeconds[post] - guideSeconds[post - 1]);
      if (guide < earliest[i]) {
        earliest[i] = guide - ROOM_BEYOND_GUIDE * tolerance;
      } else if (guide > latest[i]) {
        latest[i] = guide + ROOM_BEYOND_GUIDE * tolerance;
      }
    }
  }
}
