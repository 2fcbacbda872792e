package org.tactus.internal.follow;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.tactus.alignment.PlayedBeat;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.internal.listen.Hops;
import org.tactus.internal.listen.LiveFeatures;
import org.tactus.score.Score;

/** Joins the follower's stages, and turns the node that a tracker reports into a position. */
public final class LivePosition implements Position {
  /** Between notes the position stops this far short of the next, as a share of the way. */
  private static final double SHORTFALL = 0.03;

  /** And at least this far, so that it is short of it when printed too. */
  private static final double LEAST_SHORTFALL_QUARTERS = 0.004;

  private final FollowedScore followed;
  private final Hops hops;
  private final LiveFeatures features = new LiveFeatures();
  final Likelihood likelihood;
  private final Tracker tracker;
  private final Estimate estimate = new Estimate();
  private double quarters;

  public LivePosition(
      Score score,
      int sampleRate,
      FollowOptions options,
      BiFunction<FollowedScore, Likelihood, Tracker> model) {
    followed = new FollowedScore(score, options.mutedParts(), options.startBar());
    hops = new Hops(sampleRate);
    likelihood = new Likelihood(followed, options);
    estimate.stretch = followed.stretchAt(options.quartersPerMinute());
    estimate.node = followed.waiting();
    quarters = chordQuarters();
    tracker = model.apply(followed, likelihood);
  }

  /** Takes in samples, and reports after each hop that they complete. */
  public void hear(float[] mono, int offset, int count, Consumer<Position> report) {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, hops.missing());
      if (hops.add(mono, offset + done, part)) {
        features.next(hops);
        likelihood.matches.heard.match(features);
        step();
        report.accept(this);
      }
      done += part;
    }
  }

  void step() {
    int before = estimate.node;
    likelihood.matches.next();
    tracker.step(estimate);
    double start = chordQuarters();
    double way = nextChordQuarters() - start;
    double farthest = way - Math.max(SHORTFALL * way, LEAST_SHORTFALL_QUARTERS);
    double gone = started() ? estimate.elapsedSeconds * quartersPerMinute() / 60 : 0;
    double now = start + Math.max(0, Math.min(gone, farthest));
    quarters = estimate.node == before ? Math.max(quarters, now) : now;
  }

  /** What the adaptive model's confidence is made from, for training it. Not a copy. */
  public float[] signs() {
    return ((AdaptiveTracker) tracker).signs();
  }

  private int event() {
    return started() ? estimate.node : followed.start();
  }

  @Override
  public double seconds() {
    return hops.seconds();
  }

  @Override
  public boolean started() {
    return !followed.waits(estimate.node);
  }

  @Override
  public double quarters() {
    return quarters;
  }

  @Override
  public int beat() {
    return PlayedBeat.numberAt(followed.score(), quarters);
  }

  @Override
  public double quartersPerMinute() {
    return 60 / (estimate.stretch * followed.writtenSecondsPerQuarter(event()));
  }

  @Override
  public double confidence() {
    return estimate.confidence;
  }

  @Override
  public double chordQuarters() {
    return followed.quarters(event());
  }

  @Override
  public double chordSeconds() {
    return seconds() - estimate.elapsedSeconds;
  }

  @Override
  public double nextChordQuarters() {
    return followed.endQuarters(event());
  }
}
