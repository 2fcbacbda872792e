package org.tactus.internal.follow;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Tries the {@link JumpCandidates} in a beam of its own. That beam's lead over the main one, as a
 * log-likelihood, is a cumulative-sum test for a jump. After one the old beam goes on for a while,
 * and takes over again on far less evidence.
 */
final class JumpDetector {
  /** About two clear chords that the main beam cannot explain. */
  static final double JUMP_LEAD = 24;

  /** A cut needs this much more, since a later passage often fits nearly as well. */
  private static final double CUT_LEAD = 16;

  /** A place up to this far ahead is no cut: the main beam has only fallen behind. */
  private static final double CATCH_UP_QUARTERS = 6;

  /** A lead fades each hop, so that small gains do not add up; faster while the old way fits. */
  private static final double LEAK = 0.04;

  private static final double GOOD_FIT_LEAK = 0.12;
  static final double GOOD_FIT = 0.85;

  /** A jump is taken back if the old way gains this much on it in this time. */
  private static final double RETURN_LEAD = 6;

  private static final int RETURN_HOPS = 800;

  /**
   * A fault in the score or the playing can make a twin passage fit better for a moment. So a far
   * jump that followed no stop must gain this much each hop on an old way that still moves.
   */
  private static final double TWIN_COST = 0.08;

  /** What a place costs for each e-fold of its distance in events, and for lying ahead. */
  private static final double DISTANCE_COST = 0.8;

  private static final double AHEAD_COST = 4;

  /** In a song many bars are alike, so distance either way costs more, up to this. */
  private static final double MOST_SONG_COST = 8;

  /** After a stop of a second the player is likely to start elsewhere, for three seconds. */
  private static final double STOP_CREDIT = 8;

  private static final int STOP_HOPS = 100;
  private static final int STOP_MEMORY_HOPS = 300;

  /** Candidates take the tempo of the last ten seconds, as a lost beam's own is wild. */
  private static final double STRETCH_SMOOTHING = 0.001;

  private static final double FREE_STRETCH_VARIANCE = 0.1;
  private static final double STEADY_STRETCH_VARIANCE = 0.003;
  private static final int WIDTH = 150;

  private final FollowedScore score;
  private final Likelihood likelihood;
  private final JumpCandidates candidates;
  private final Beam main;
  private final Beam elsewhere;
  private final Beam before;
  private final TempoBelief usualTempo = new TempoBelief();
  private final IntToDoubleFunction cost = this::cost;
  private final IntConsumer tryOut = this::tryOut;
  private Manner usualManner;
  private int fromEvent;
  private double lead;
  private double margin;
  private double returnLead;
  private double twinCost;
  private int hopsAway;
  private int hopsSinceStop;
  private long hopsPlayed;

  JumpDetector(FollowedScore score, Likelihood likelihood, Beam main) {
    this.score = score;
    this.likelihood = likelihood;
    this.main = main;
    candidates = new JumpCandidates(score, likelihood.matches);
    usualManner = score.pulsed() ? Manner.STEADY : Manner.FREE;
    elsewhere = main.copyOfWidth(WIDTH);
    before = main.copyOfWidth(WIDTH);
    elsewhere.clear();
    before.clear();
  }

  /**
   * Takes in a hop, and replaces the main beam if the player is clearly elsewhere.
   *
   * @param mainGain what the main beam's step returned
   * @param rivalLead that of another reason for a poor fit, which a jump must beat too
   * @return whether it did so
   */
  boolean step(double mainGain, double rivalLead) {
    if (returns(mainGain)) {
      main.copy(before);
      before.clear();
      forget();
      return true;
    }
    Hypothesis leader = main.leader();
    boolean waits = score.waits(leader.node);
    boolean fits = !waits && !leader.overdue() && likelihood.matches.fit(leader.node) > GOOD_FIT;
    fromEvent = waits ? likelihood.matches.expected().first : leader.node;
    // Under drums every chord fits, so a good fit says nothing there.
    double leak = fits && !score.pulsed() ? GOOD_FIT_LEAK : LEAK;
    boolean trying = elsewhere.count() > 0;
    margin = trying ? mainGain - elsewhere.step(likelihood) : 0;
    lead = trying ? lead - margin - leak : 0;
    if (elsewhere.count() > 0 && lead > rivalLead + JUMP_LEAD + (!waits && cuts() ? CUT_LEAD : 0)) {
      jump();
      return true;
    }
    if (lead < -JUMP_LEAD) {
      forget();
    }
    usualManner = fits ? leader.manner : usualManner;
    noteHabits(leader, waits);
    candidates.step(cost, tryOut);
    return false;
  }

  /** What the main beam gained on the other places in the last hop; 0 if none is being tried. */
  double margin() {
    return margin;
  }

  /** After a jump, from 0 where the old way is out of the running to 1 where it is level. */
  double oldWayStanding() {
    return before.count() == 0 ? 0 : Math.max(0, 1 + returnLead / JUMP_LEAD);
  }

  /** Drops the places that are being tried. */
  void forget() {
    elsewhere.clear();
    lead = 0;
  }

  private boolean returns(double mainGain) {
    if (before.count() == 0 || ++hopsAway > RETURN_HOPS) {
      before.clear();
      return false;
    }
    returnLead += before.step(likelihood) - mainGain;
    returnLead += before.leader().overdue() ? 0 : twinCost;
    return returnLead > RETURN_LEAD;
  }

  private boolean cuts() {
    return score.quarters(elsewhere.leader().node) > score.quarters(fromEvent) + CATCH_UP_QUARTERS;
  }

  private void jump() {
    int target = elsewhere.leader().node;
    boolean near = near(target, fromEvent);
    if (before.count() == 0 || returnLead < -JUMP_LEAD) {
      before.copy(main);
      returnLead = 0;
      hopsAway = 0;
      // A band that seems to have stopped has more often been lost.
      boolean stopped = score.waits(main.leader().node) || (stoppedLately() && !score.pulsed());
      twinCost = near || stopped ? 0 : TWIN_COST;
    }
    // Far places have not earned the lead of a jump, so they may not come along with a near one.
    for (int i = 0; near && i < elsewhere.count(); i++) {
      Hypothesis other = elsewhere.hypothesis(i);
      other.weight = near(other.node, target) ? other.weight : 0;
    }
    if (near && target > fromEvent) {
      hopsSinceStop = STOP_MEMORY_HOPS; // It had fallen behind, so that was no stop.
    }
    main.copy(elsewhere);
    forget();
  }

  private boolean near(int node, int other) {
    return Math.abs(score.quarters(node) - score.quarters(other)) <= CATCH_UP_QUARTERS;
  }

  private void noteHabits(Hypothesis leader, boolean waits) {
    boolean stopped = waits || (leader.overdue() && leader.age > STOP_HOPS);
    hopsSinceStop = stopped ? 0 : Math.min(STOP_MEMORY_HOPS, hopsSinceStop + 1);
    hopsPlayed = waits ? 1 : hopsPlayed + 1;
    double share = Math.max(STRETCH_SMOOTHING, 1.0 / hopsPlayed);
    double variance = usualManner == Manner.FREE ? FREE_STRETCH_VARIANCE : STEADY_STRETCH_VARIANCE;
    usualTempo.set(
        usualTempo.logStretch + share * (leader.tempo.logStretch - usualTempo.logStretch),
        waits ? leader.tempo.stretchVariance : variance);
  }

  private boolean stoppedLately() {
    return hopsSinceStop < STOP_MEMORY_HOPS;
  }

  /** Players go back to the top after a stop, and seldom without one. */
  private double cost(int event) {
    if (event == likelihood.matches.expected().first && stoppedLately()) {
      return 0;
    }
    double quarters = Math.abs(score.quarters(event) - score.quarters(fromEvent));
    double far =
        score.pulsed()
            ? Math.min(MOST_SONG_COST, AHEAD_COST * Math.log1p(quarters / CATCH_UP_QUARTERS))
            : event > fromEvent ? AHEAD_COST : 0;
    return DISTANCE_COST * Math.log1p(Math.abs(event - fromEvent)) + far;
  }

  /** A candidate starts level with the main beam, less its cost. */
  private void tryOut(int event) {
    double own = (stoppedLately() ? STOP_CREDIT : 0) - cost(event);
    if (elsewhere.count() == 0 || own > lead) {
      elsewhere.scale(Math.exp(lead - own));
      lead = own;
    }
    elsewhere.add(event, usualManner, candidates.ageHops(), Math.exp(own - lead), usualTempo);
  }
}
