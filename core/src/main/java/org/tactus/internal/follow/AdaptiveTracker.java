package org.tactus.internal.follow;

/**
 * Follows the tempo as well as the position. It reports the node that is likeliest a moment from
 * now, which hides the time that a note takes to show in the spectrum.
 */
final class AdaptiveTracker implements Tracker {
  private static final double LOOK_AHEAD_HOPS = 0.7;

  /** The weight that a node needs to be reported, if it is near and if it is not. */
  private static final double STEP_WEIGHT = 0.35;

  private static final double LEAP_WEIGHT = 0.9;
  private static final int NEAR_NODES = 6;

  /** A report that ran ahead waits this long for the player before it goes back. */
  private static final int PATIENCE_HOPS = 150;

  private static final double FIT_SMOOTHING = 0.02;

  private final Course course;
  private final Evidence evidence;
  private final Beam beam;
  private final Scout scout;
  private final KeyTrials keyTrials;
  private final double[] weightOfNode;
  private int hopsAhead;

  /** A fork counts as passed a node later, so that its odds hold while it is being decided. */
  private int lastButOne;

  private double fit = 1;

  AdaptiveTracker(Course course, Evidence evidence, int beamWidth, double stretch) {
    this.course = course;
    this.evidence = evidence;
    beam = new Beam(course, beamWidth);
    beam.add(course.waiting(), 0, 1, Math.log(stretch), Guess.UNKNOWN_PACE_VARIANCE);
    scout = new Scout(course, evidence);
    keyTrials = new KeyTrials(course, evidence, beam);
    lastButOne = course.waiting();
    weightOfNode = new double[course.size() + 1];
  }

  @Override
  public void step(Heard heard, Place place) {
    double mainEvidence = beam.step(evidence);
    boolean jumped = scout.step(heard, beam, mainEvidence);
    if (jumped) {
      keyTrials.startFrom(beam);
    } else if (keyTrials.step(beam, mainEvidence)) {
      scout.forget();
      jumped = true;
    }
    int likeliest = weighNodes();
    if (jumped || movesTo(likeliest, place.node)) {
      course.forks().pass(lastButOne);
      lastButOne = place.node;
      place.node = likeliest;
      place.elapsedSeconds = -1.0 / Hops.PER_SECOND;
      hopsAhead = 0;
    }
    describe(place, heard.presence);
    for (int i = 0; i < beam.count(); i++) {
      weightOfNode[beam.guess(i).node] = 0;
      for (int next : course.successors(beam.guess(i).node)) {
        weightOfNode[next] = 0;
      }
    }
  }

  /** Fills in each node's weight a moment from now, and returns the heaviest node. */
  private int weighNodes() {
    int heaviest = beam.guess(0).node;
    for (int i = 0; i < beam.count(); i++) {
      Guess guess = beam.guess(i);
      double leaving = guess.weight * Math.min(1, LOOK_AHEAD_HOPS * guess.hazard);
      heaviest = addWeight(guess.node, guess.weight - leaving, heaviest);
      for (int next : course.successors(guess.node)) {
        heaviest = addWeight(next, leaving * course.forks().chance(guess.node, next), heaviest);
      }
    }
    return heaviest;
  }

  private int addWeight(int node, double weight, int heaviest) {
    weightOfNode[node] += weight;
    return weightOfNode[node] > weightOfNode[heaviest] ? node : heaviest;
  }

  private boolean movesTo(int node, int reported) {
    double weight = weightOfNode[node];
    if (node == reported) {
      hopsAhead = 0;
      return false;
    } else if (reported == course.waiting()) {
      return weight > LEAP_WEIGHT || weightOfNode[reported] < 1 - LEAP_WEIGHT;
    } else if (course.leadsTo(reported, node)
        || (node > reported && node <= reported + NEAR_NODES)) {
      return weight > STEP_WEIGHT;
    }
    boolean justBehind =
        node == course.waiting()
            || course.leadsTo(node, reported)
            || (node < reported && node >= reported - NEAR_NODES);
    return weight > LEAP_WEIGHT && (!justBehind || ++hopsAhead > PATIENCE_HOPS);
  }

  private void describe(Place place, float presence) {
    double here = Double.MIN_NORMAL;
    double age = 0;
    double near = 0;
    double pace = 0;
    for (int i = 0; i < beam.count(); i++) {
      Guess guess = beam.guess(i);
      pace += guess.weight * guess.pace;
      near += Math.abs(guess.node - place.node) <= 1 ? guess.weight : 0;
      if (guess.node == place.node) {
        here += guess.weight;
        age += guess.weight * guess.age;
      }
    }
    place.elapsedSeconds =
        here > STEP_WEIGHT
            ? age / here / Hops.PER_SECOND
            : place.elapsedSeconds + 1.0 / Hops.PER_SECOND;
    place.stretch = Math.exp(pace);
    if (place.node != course.waiting()) {
      fit += FIT_SMOOTHING * presence * (evidence.fit(place.node) - fit);
    }
    place.confidence = place.node == course.waiting() ? 0 : Math.min(1, near) * fit * fit;
  }
}
