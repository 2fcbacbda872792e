package org.tactus.internal.follow;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBeat;
import org.tactus.common.TactusException;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.PulseScores;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * The follower's nodes. First come the events that the player has, chords and drum hits, on the
 * {@link ScoreGraph}. Then {@link #waiting()} stands for the time before the first note, and the
 * nodes after it for the clicks of a count-in, which lead to the start.
 */
public final class FollowedScore {
  /** A released note rings on in a room, and under a pedal. */
  static final float RELEASE_WEIGHT = 0.25f;

  private static final double SHORTEST_SECONDS = 0.02;

  /** A grace note is reported this far before the note that it leads to. */
  private static final double GRACE_LEAD_QUARTERS = 0.01;

  /** A swung off-beat is late by this share of its beat: between a light swing and triplets. */
  private static final double SWING_BEATS = 0.13;

  private final Score score;
  private final WrittenClock clock;
  private final List<Event> events;
  private final int[][] successors;
  private final double[] writtenSeconds;
  private final double[] swungSeconds;
  private final boolean pulsed;
  private final int start;

  /** Listens for every part but the muted ones, from the first note in or after a bar. */
  FollowedScore(Score score, Set<Integer> mutedParts, int startBar) {
    this.score = score;
    clock = new WrittenClock(score);
    List<Event> chords = ScoreEvents.of(score, mutedParts, RELEASE_WEIGHT, List.of());
    List<Double> hits = new DrumHits(score, mutedParts).apartFrom(chords);
    events = hits.isEmpty() ? chords : ScoreEvents.of(score, mutedParts, RELEASE_WEIGHT, hits);
    if (startBar < 1 || startBar > score.bars().size()) {
      throw new TactusException(
          "The score has no bar " + startBar + ". Its bars are 1 to " + score.bars().size() + ".");
    }
    start = ScoreGraph.firstFromBar(events, startBar);
    if (start == size()) {
      throw new TactusException(
          "There is no pitched note or drum hit to follow from bar "
              + startBar
              + " on. Choose an earlier bar, or other parts.");
    }
    ScoreGraph graph = ScoreGraph.ofEvents(score, new BarRange(1, score.bars().size()), events);
    double[] clicks = clickSeconds();
    successors = new int[firstClick() + clicks.length][];
    writtenSeconds = new double[successors.length];
    for (int node = 0; node < size(); node++) {
      successors[node] = graph.successors(node);
      double end =
          node + 1 == size()
              ? clock.seconds(score.lengthQuarters())
              : events.get(node + 1).writtenSeconds();
      writtenSeconds[node] = Math.max(SHORTEST_SECONDS, end - events.get(node).writtenSeconds());
    }
    successors[waiting()] = new int[] {start};
    writtenSeconds[waiting()] = 1;
    System.arraycopy(clicks, 0, writtenSeconds, firstClick(), clicks.length);
    for (int node = firstClick(); node < successors.length; node++) {
      int next = node + 1 < successors.length ? node + 1 : start;
      boolean endsBar = node + 1 == firstClick() + startMetre().beats();
      successors[node] = endsBar ? new int[] {next, firstClick()} : new int[] {next};
    }
    swungSeconds = writtenSeconds.clone();
    for (int node = 0; node + 1 < size(); node++) {
      swungSeconds[node] =
          Math.max(
              SHORTEST_SECONDS, writtenSeconds[node] + swingSeconds(node + 1) - swingSeconds(node));
    }
    pulsed = PulseScores.isWrittenForPulse(score, part -> !mutedParts.contains(part));
  }

  /** How much later an event comes if its quarter note's eighths are swung. */
  private double swingSeconds(int event) {
    double quarters = events.get(event).quarters();
    double fraction = (score.barAt(quarters).endQuarters() - quarters) % 1;
    return SWING_BEATS * (1 - Math.abs(2 * fraction - 1)) * writtenSecondsPerQuarter(event);
  }

  /** Whether it is the kind of music that is played to a pulse. */
  boolean pulsed() {
    return pulsed;
  }

  private Metre startMetre() {
    return score.bar(events.get(start).bar()).metre();
  }

  /** The clicks' lengths: a bar of beats, which may be repeated, and the beats before the start. */
  private double[] clickSeconds() {
    Metre metre = startMetre();
    double beats = metre.beats() + PlayedBeat.beatAt(score, events.get(start).quarters()) - 1;
    double[] seconds = new double[(int) Math.ceil(beats - GRACE_LEAD_QUARTERS)];
    Arrays.setAll(
        seconds,
        beat ->
            (metre.quartersAt(Math.min(beats, beat + 1)) - metre.quartersAt(beat))
                * writtenSecondsPerQuarter(start));
    return seconds;
  }

  Score score() {
    return score;
  }

  List<Event> events() {
    return events;
  }

  /** The number of events. */
  int size() {
    return events.size();
  }

  int nodes() {
    return successors.length;
  }

  public int waiting() {
    return size();
  }

  int firstClick() {
    return size() + 1;
  }

  /** Whether a node comes before the music. */
  boolean waits(int node) {
    return node >= size();
  }

  int start() {
    return start;
  }

  /** The next node first, then the targets of jumps. Do not change the array. */
  int[] successors(int node) {
    return successors[node];
  }

  boolean leadsTo(int from, int to) {
    for (int next : successors[from]) {
      if (next == to) {
        return true;
      }
    }
    return false;
  }

  /** How long a node lasts under the score's own tempo marks. */
  public double writtenSeconds(int node) {
    return writtenSeconds[node];
  }

  double writtenSeconds(int node, Manner manner) {
    return (manner == Manner.SWUNG ? swungSeconds : writtenSeconds)[node];
  }

  /** Where an event starts; for the time before the music, where the start does. */
  public double quarters(int node) {
    Event event = events.get(waits(node) ? start : node);
    return event.grace() ? Math.max(0, event.quarters() - GRACE_LEAD_QUARTERS) : event.quarters();
  }

  /** Where the next event starts, or the score ends. */
  double endQuarters(int event) {
    return event + 1 < size() ? quarters(event + 1) : score.lengthQuarters();
  }

  /** The written tempo from an event on. */
  double writtenSecondsPerQuarter(int event) {
    double from = events.get(event).quarters();
    double span = Math.max(GRACE_LEAD_QUARTERS, endQuarters(event) - from);
    return (clock.seconds(from + span) - clock.seconds(from)) / span;
  }

  /** Played time over written time, if the start is played at a tempo; 1 for a tempo of 0. */
  public double stretchAt(double quartersPerMinute) {
    return quartersPerMinute == 0 ? 1 : 60 / quartersPerMinute / writtenSecondsPerQuarter(start);
  }

  /** The events from the start on, with every repeat taken as written. */
  public int[] defaultOrder() {
    int[] order =
        score.defaultOrder().stream()
            .flatMapToInt(
                bar ->
                    IntStream.range(
                        ScoreGraph.firstFromBar(events, bar),
                        ScoreGraph.firstFromBar(events, bar + 1)))
            .dropWhile(event -> event != start)
            .toArray();
    return order.length == 0 ? new int[] {start} : order;
  }
}
