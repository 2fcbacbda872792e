package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveFeatures.RISE;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.tactus.internal.expect.Chord;

/**
 * Names events that the player may have jumped to. After each onset it compares the last few onsets
 * with the whole score, a fixed number of events a hop.
 */
final class JumpCandidates {
  /** These two bound the work of a hop. */
  private static final int EVENTS_PER_HOP = 400;

  private static final int NAMED_PER_HOP = 6;

  /** Each onset counts this much against the one after it, since it may be from before the jump. */
  private static final double EARLIER_ONSET_WEIGHT = 0.45;

  private static final int REMEMBERED_ONSETS = 4;

  /** An onset is a peak of the rise, of about half the recent largest and a fast note apart. */
  private static final double ONSET_LENGTH = 0.45;

  private static final int SHORTEST_ONSET_GAP_HOPS = 6;

  /** An onset's rise peaks this long after it. */
  private static final int ONSET_DELAY_HOPS = 4;

  /** Keeps the count from overflowing. */
  private static final int LONGEST_GAP_HOPS = 300;

  /** What a unit of a place's cost counts against the match of the remembered onsets. */
  private static final double MATCH_PER_COST = 0.005;

  private final FollowedScore score;
  private final EventMatches matches;
  private final float[][] onsets = new float[REMEMBERED_ONSETS][Chord.MIDI_PITCHES];
  private final float[] lastRise = new float[Chord.MIDI_PITCHES];
  private final int[] bestEvents = new int[NAMED_PER_HOP];
  private final double[] bestMatches = new double[NAMED_PER_HOP];
  private int newestOnset;
  private float lastLength;
  private boolean rising;
  private int hopsSinceOnset = SHORTEST_ONSET_GAP_HOPS;
  private int eventsToScan;
  private int cursor;

  JumpCandidates(FollowedScore score, EventMatches matches) {
    this.score = score;
    this.matches = matches;
  }

  /** Takes in a hop, and names the start and the events that best match for what they cost. */
  void step(IntToDoubleFunction cost, IntConsumer name) {
    if (hearsOnset(matches.heard)) {
      eventsToScan = score.size();
      name.accept(matches.expected().first);
    }
    int found = scan(cost);
    for (int i = 0; i < found; i++) {
      name.accept(bestEvents[i]);
    }
  }

  /** How long ago the named events began. */
  int ageHops() {
    return hopsSinceOnset + ONSET_DELAY_HOPS;
  }

  private boolean hearsOnset(PitchMatches heard) {
    float length = heard.riseLengths[RISE];
    hopsSinceOnset = Math.min(LONGEST_GAP_HOPS, hopsSinceOnset + 1);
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
    System.arraycopy(heard.rises[RISE], 0, lastRise, 0, lastRise.length);
    return peaked;
  }

  private int scan(IntToDoubleFunction cost) {
    int found = 0;
    for (int left = EVENTS_PER_HOP; left > 0 && eventsToScan > 0; left--, eventsToScan--) {
      cursor = (cursor + 1) % score.size();
      if (matches.expected().at(cursor).starts.size() == 0) {
        continue;
      }
      double match = matchUpTo(cursor);
      int worst = found < NAMED_PER_HOP ? found : worstOfBest();
      if (found == NAMED_PER_HOP && match <= bestMatches[worst]) {
        continue;
      }
      match -= MATCH_PER_COST * cost.applyAsDouble(cursor);
      if (found < NAMED_PER_HOP || match > bestMatches[worst]) {
        found = Math.max(found, worst + 1);
        bestEvents[worst] = cursor;
        bestMatches[worst] = match;
      }
    }
    return found;
  }

  /** Drums fill a band's rises, so there the sustain counts too. */
  private double matchUpTo(int last) {
    double match = score.pulsed() ? matches.sustain(last, 0) : 0;
    double weight = 1;
    for (int back = 0, event = last; back < REMEMBERED_ONSETS && event >= 0; back++) {
      int onset = Math.floorMod(newestOnset - back, REMEMBERED_ONSETS);
      match += weight * matches.startMatch(event, onsets[onset]);
      event = matches.expected().at(event).pitchedBefore;
      weight *= EARLIER_ONSET_WEIGHT;
    }
    return match;
  }

  private int worstOfBest() {
    int worst = 0;
    for (int i = 1; i < NAMED_PER_HOP; i++) {
      worst = bestMatches[i] < bestMatches[worst] ? i : worst;
    }
    return worst;
  }
}
