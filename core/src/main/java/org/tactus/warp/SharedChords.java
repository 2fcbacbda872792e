package org.tactus.warp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Pairs the chords of two takes of one score: the longest chain of pairs that goes forward in both,
 * with a price for each break. Of equal chains the later wins, since a restart is meant to mend.
 */
final class SharedChords {
  /** A break must gain this many chords. */
  private static final double BREAK_CHORDS = 4;

  /** Closer chords are one gesture, and the stretch between them would be only their error. */
  private static final double APART_SECONDS = 0.05;

  /** From one chord to the next, a longer ratio than this is a stop in one of the takes. */
  private static final double STOP_RATIO = 4;

  private static final double SHORTEST_STOP_SECONDS = 1;

  /** One playing of the notes at a score position. */
  private record Struck(int passage, double quarters, double seconds) {}

  /** The best chain that ends in a pair. A class, since records would compare whole chains. */
  private static final class Link {
    final Struck own;
    final Struck guide;
    final double worth;
    final @Nullable Link before;
    final boolean unbroken;

    Link(Struck own, Struck guide, double worth, @Nullable Link before, boolean unbroken) {
      this.own = own;
      this.guide = guide;
      this.worth = worth;
      this.before = before;
      this.unbroken = unbroken;
    }
  }

  private final Alignment take;
  private final Alignment guide;
  private final List<NavigableMap<Double, Double>> guideChords;

  private SharedChords(Alignment take, Alignment guide) {
    this.take = take;
    this.guide = guide;
    guideChords = chords(guide);
  }

  static List<TimeWarp> runs(Alignment take, Alignment guide) {
    if (!take.score().bars().equals(guide.score().bars())) {
      throw new IllegalArgumentException("the take and the guide are aligned to different scores");
    }
    return runsOf(new SharedChords(take, guide).bestChain());
  }

  /** For each passage, the median onset at each position. */
  private static List<NavigableMap<Double, Double>> chords(Alignment alignment) {
    List<Map<Double, List<Double>>> onsets = new ArrayList<>();
    alignment.passages().forEach(passage -> onsets.add(new HashMap<>()));
    for (PlayedNote played : alignment.notes()) {
      Note note = alignment.score().notes().get(played.note());
      if (note.kind() != Note.Kind.GRACE) {
        onsets
            .get(played.passage())
            .computeIfAbsent(note.startQuarters(), unused -> new ArrayList<>())
            .add(played.onsetSeconds());
      }
    }
    List<NavigableMap<Double, Double>> chords = new ArrayList<>();
    for (Map<Double, List<Double>> passage : onsets) {
      NavigableMap<Double, Double> medians = new TreeMap<>();
      passage.forEach((quarters, times) -> medians.put(quarters, median(times)));
      chords.add(medians);
    }
    return chords;
  }

  private static double median(List<Double> times) {
    times.sort(null);
    return (times.get(times.size() / 2) + times.get((times.size() - 1) / 2)) / 2;
  }

  private Deque<Link> bestChain() {
    // By the guide's time, the chains that are worth more than all that end sooner.
    NavigableMap<Double, Link> leaders = new TreeMap<>();
    List<Link> previous = List.of();
    List<NavigableMap<Double, Double>> chords = chords(take);
    for (int passage = 0; passage < chords.size(); passage++) {
      for (Map.Entry<Double, Double> chord : chords.get(passage).entrySet()) {
        Struck own = new Struck(passage, chord.getKey(), chord.getValue());
        List<Link> links = new ArrayList<>();
        for (Struck other : playingsInGuide(own.quarters)) {
          links.add(bestLink(own, other, previous, leaders));
        }
        links.forEach(link -> lead(leaders, link));
        previous = links;
      }
    }
    Deque<Link> chain = new ArrayDeque<>();
    Link link = leaders.isEmpty() ? null : leaders.lastEntry().getValue();
    for (; link != null; link = link.before) {
      chain.addFirst(link);
    }
    return chain;
  }

  /** Where the guide has no note of its own, as when it is another part, its tempo stands in. */
  private List<Struck> playingsInGuide(double quarters) {
    List<Struck> playings = new ArrayList<>();
    for (int i = 0; i < guideChords.size(); i++) {
      Passage passage = guide.passages().get(i);
      double just = quarters + Score.EPSILON_QUARTERS;
      if (just > passage.start().quarters() && just < passage.end().quarters()) {
        double seconds = guideChords.get(i).getOrDefault(quarters, passage.secondsAt(quarters));
        playings.add(new Struck(i, quarters, seconds));
      }
    }
    return playings;
  }

  private Link bestLink(
      Struck own, Struck other, List<Link> previous, NavigableMap<Double, Link> leaders) {
    Link best = new Link(own, other, 1, null, false);
    Map.Entry<Double, Link> leader = leaders.lowerEntry(other.seconds);
    if (leader != null && leader.getValue().worth > BREAK_CHORDS) {
      best =
          new Link(
              own, other, leader.getValue().worth + 1 - BREAK_CHORDS, leader.getValue(), false);
    }
    for (Link link : previous) {
      // Both go straight on, or both take the same jump.
      int jumps = own.passage - link.own.passage;
      boolean goesOn =
          other.passage - link.guide.passage == jumps
              || (flows(take, link.own, own) && flows(guide, link.guide, other));
      if (goesOn && link.worth + 1 >= best.worth) {
        best = new Link(own, other, link.worth + 1, link, true);
      }
    }
    return best;
  }

  /** Whether the music goes from one chord to the other with no jump, in one passage or two. */
  private static boolean flows(Alignment alignment, Struck from, Struck to) {
    if (to.passage != from.passage + 1) {
      return to.passage == from.passage && to.quarters > from.quarters;
    }
    double end = alignment.passages().get(from.passage).end().quarters();
    double start = alignment.passages().get(to.passage).start().quarters();
    return Math.abs(start - end) < Score.EPSILON_QUARTERS;
  }

  private static void lead(NavigableMap<Double, Link> leaders, Link link) {
    Map.Entry<Double, Link> sooner = leaders.floorEntry(link.guide.seconds);
    if (sooner == null || sooner.getValue().worth <= link.worth) {
      var later = leaders.tailMap(link.guide.seconds, true).values().iterator();
      while (later.hasNext() && later.next().worth <= link.worth) {
        later.remove();
      }
      leaders.put(link.guide.seconds, link);
    }
  }

  private static List<TimeWarp> runsOf(Deque<Link> chain) {
    List<List<Point>> runs = new ArrayList<>();
    Point reached = null;
    boolean broken = true;
    for (Link link : chain) {
      Point point = new Point(link.own.seconds, link.guide.seconds);
      broken |= !link.unbroken;
      if (reached == null || reached.secondsTo(point) > APART_SECONDS) {
        if (broken || reached == null || isStop(reached, point)) {
          runs.add(new ArrayList<>());
        }
        runs.get(runs.size() - 1).add(point);
        reached = point;
        broken = false;
      }
    }
    return runs.stream().filter(run -> run.size() > 1).map(TimeWarp::new).toList();
  }

  private static boolean isStop(Point from, Point to) {
    double change = Math.abs(to.delaySeconds() - from.delaySeconds());
    return change > Math.max(SHORTEST_STOP_SECONDS, (STOP_RATIO - 1) * from.secondsTo(to));
  }
}
