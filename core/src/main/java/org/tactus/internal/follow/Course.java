package org.tactus.internal.follow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tactus.common.TactusException;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.WrittenClock;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/**
 * The chords that the player has, as nodes in written order, and the written ways between them. One
 * more node, {@link #waiting()}, stands for the time before the first note.
 */
final class Course {
  private static final double RELEASE_WEIGHT = 0.25;
  private static final double SHORTEST_SECONDS = 0.02;

  /** A grace note is reported this far before the note that it leads to. */
  private static final double GRACE_LEAD_QUARTERS = 0.01;

  private final Score score;
  private final WrittenClock clock;
  private final List<Event> events;
  private final int[] firstNodeOfBar;
  private final int[][] successors;
  private final double[] writtenSeconds;
  private final int start;
  private final Forks forks;

  /** Listens for every part but the muted ones, from the first note in or after a bar. */
  Course(Score score, Set<Integer> mutedParts, int startBar) {
    this.score = score;
    clock = new WrittenClock(score);
    events = ScoreEvents.of(score, mutedParts, (float) RELEASE_WEIGHT, List.of());
    if (startBar < 1 || startBar > score.bars().size()) {
      throw new TactusException(
          "The score has no bar " + startBar + ". Its bars are 1 to " + score.bars().size() + ".");
    }
    firstNodeOfBar = new int[score.bars().size() + 2];
    for (int bar = 1, node = 0; bar < firstNodeOfBar.length; bar++) {
      while (node < events.size() && events.get(node).bar() < bar) {
        node++;
      }
      firstNodeOfBar[bar] = node;
    }
    start = firstNodeOfBar[startBar];
    if (start == events.size()) {
      throw new TactusException(
          "There is no pitched note to follow from bar "
              + startBar
              + " on. Choose an earlier bar, or other parts.");
    }
    successors = new int[events.size() + 1][];
    writtenSeconds = new double[events.size()];
    for (int node = 0; node < events.size(); node++) {
      boolean last = node + 1 == events.size();
      successors[node] = last ? new int[0] : new int[] {node + 1};
      double end =
          last ? clock.seconds(score.lengthQuarters()) : events.get(node + 1).writtenSeconds();
      writtenSeconds[node] = Math.max(SHORTEST_SECONDS, end - events.get(node).writtenSeconds());
    }
    successors[waiting()] = new int[] {start};
    score.jumps().forEach(this::addJump);
    forks = new Forks(this);
  }

  private void addJump(Jump jump) {
    int from = firstNodeOfBar[jump.fromBar() + 1] - 1;
    int to = jump.toBar() == Jump.END ? events.size() : firstNodeOfBar[jump.toBar()];
    if (from >= 0 && to < events.size() && !leadsTo(from, to)) {
      successors[from] = Arrays.copyOf(successors[from], successors[from].length + 1);
      successors[from][successors[from].length - 1] = to;
    }
  }

  Score score() {
    return score;
  }

  Forks forks() {
    return forks;
  }

  List<Event> events() {
    return events;
  }

  int size() {
    return events.size();
  }

  int waiting() {
    return events.size();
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
  double writtenSeconds(int node) {
    return writtenSeconds[node];
  }

  /** Where a node starts. */
  double quarters(int node) {
    Event event = events.get(node);
    return event.grace() ? Math.max(0, event.quarters() - GRACE_LEAD_QUARTERS) : event.quarters();
  }

  /** Where the next node starts, or the score ends. */
  double endQuarters(int node) {
    return node + 1 < size() ? quarters(node + 1) : score.lengthQuarters();
  }

  /** The written tempo from a node on. */
  double writtenSecondsPerQuarter(int node) {
    double from = events.get(node).quarters();
    double span = Math.max(GRACE_LEAD_QUARTERS, endQuarters(node) - from);
    return (clock.seconds(from + span) - clock.seconds(from)) / span;
  }

  /** Played time over written time, if the start is played at a tempo; 1 for a tempo of 0. */
  double stretchAt(double quartersPerMinute) {
    return quartersPerMinute == 0 ? 1 : 60 / quartersPerMinute / writtenSecondsPerQuarter(start);
  }

  /** The nodes from the start on, with every repeat taken as written. */
  int[] defaultOrder() {
    List<Integer> order = new ArrayList<>();
    for (int bar : score.defaultOrder()) {
      for (int node = firstNodeOfBar[bar]; node < firstNodeOfBar[bar + 1]; node++) {
        if (node == start || !order.isEmpty()) {
          order.add(node);
        }
      }
    }
    return order.isEmpty() ? new int[] {start} : order.stream().mapToInt(node -> node).toArray();
  }
}
