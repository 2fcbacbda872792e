package org.tactus.internal.follow;

import java.util.function.Consumer;
import org.tactus.alignment.PlayedBeat;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.score.Score;

/** Joins the follower's stages, and turns the node that a model reports into a position. */
public final class Listener implements Position {
  /** Between notes the position stops this far short of the next, as a share of the way. */
  private static final double SHORTFALL = 0.03;

  /** And at least this far, so that it is short of it when printed too. */
  private static final double LEAST_SHORTFALL_QUARTERS = 0.004;

  private final Course course;
  private final Hops hops;
  private final Ear ear;
  private final Evidence evidence;
  private final Tracker tracker;
  private final Place place = new Place();
  private double quarters;

  public Listener(Score score, int sampleRate, FollowOptions options) {
    course = new Course(score, options.mutedParts(), options.startBar());
    hops = new Hops(sampleRate);
    ear = new Ear();
    evidence = new Evidence(course, ear, options.transposeSemitones());
    place.stretch = course.stretchAt(options.quartersPerMinute());
    place.node = course.waiting();
    quarters = chordQuarters();
    tracker =
        options.model() == FollowOptions.Model.ADAPTIVE
            ? new AdaptiveTracker(course, evidence, options.beamWidth(), place.stretch)
            : new ChainTracker(course, evidence, options);
  }

  /** Takes in samples, and reports after each hop that they complete. */
  public void hear(float[] mono, int offset, int count, Consumer<Position> report) {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, hops.missing());
      if (hops.add(mono, offset + done, part)) {
        step(ear.hear(hops.recent()));
        report.accept(this);
      }
      done += part;
    }
  }

  void step(Heard heard) {
    int before = place.node;
    evidence.next(heard);
    tracker.step(heard, place);
    double start = chordQuarters();
    double way = nextChordQuarters() - start;
    double farthest = way - Math.max(SHORTFALL * way, LEAST_SHORTFALL_QUARTERS);
    double gone = started() ? place.elapsedSeconds * quartersPerMinute() / 60 : 0;
    double now = start + Math.max(0, Math.min(gone, farthest));
    quarters = place.node == before ? Math.max(quarters, now) : now;
  }

  private int node() {
    return started() ? place.node : course.start();
  }

  @Override
  public double seconds() {
    return hops.seconds();
  }

  @Override
  public boolean started() {
    return place.node != course.waiting();
  }

  @Override
  public double quarters() {
    return quarters;
  }

  @Override
  public int beat() {
    return PlayedBeat.numberAt(course.score(), quarters);
  }

  @Override
  public double quartersPerMinute() {
    return 60 / (place.stretch * course.writtenSecondsPerQuarter(node()));
  }

  @Override
  public double confidence() {
    return place.confidence;
  }

  @Override
  public double chordQuarters() {
    return course.quarters(node());
  }

  @Override
  public double chordSeconds() {
    return seconds() - place.elapsedSeconds;
  }

  @Override
  public double nextChordQuarters() {
    return course.endQuarters(node());
  }
}
