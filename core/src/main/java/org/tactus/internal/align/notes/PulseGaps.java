package org.tactus.internal.align.notes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.pulse.Flywheel;
import org.tactus.internal.align.pulse.Flywheel.Turn;
import org.tactus.internal.listen.Features;
import org.tactus.score.Metre;

/**
 * Finds the beats before, between and after steady passages at which the band plays on, though the
 * score does not: an intro, an added bar, an ending.
 */
public final class PulseGaps {
  private static final int TEMPO_BEATS = 4; // a passage's tempo at its end

  /** The pulse goes on while its attacks have this share of the usual strength. */
  private static final double LEAST_SHARE = 0.4;

  private static final double LEAST_STRENGTH = 0.8;

  /** An open end needs this much strength to spare: about a bar of drums. */
  private static final double LEAST_SPARE = 4;

  /** After as much as this many silent beats, what follows is other music. */
  private static final double LOST_BEATS = 6;

  /** A pulse that meets the next passage within this share of a beat needs half the strength. */
  private static final double MEETING_BEATS = 0.25;

  /** A beat this little before the take starts with it. */
  private static final double EARLIEST_SECONDS = -0.08;

  /** The count is a guess where it does not come out at the next passage's. */
  private static final double COUNTED_CONFIDENCE = 0.9;

  private static final double GUESSED_CONFIDENCE = 0.4;

  /** A passage's first or last beat. The period is negative at the first, and so points outward. */
  private record Edge(PlayedBeat beat, double period, int barBeats) {
    int countAfter(int beats) {
      return Math.floorMod(beat.beat() - 1 + (period > 0 ? beats : -beats), barBeats) + 1;
    }
  }

  private final Alignment alignment;
  private final Flywheel flywheel;
  private final List<GridBeat> found = new ArrayList<>();
  private final List<PlayedBeat> beats;
  private final double leastStrength;

  private PulseGaps(Features features, Alignment alignment) {
    this.alignment = alignment;
    flywheel = new Flywheel(features.onsetCurves());
    beats = PlayedBeat.listOf(alignment);
    GridBeat.unwrittenRuns(alignment).forEach(found::addAll);
    double usualStrength =
        beats.stream()
            .mapToDouble(beat -> flywheel.strength(beat.seconds(), 60 / beat.beatsPerMinute()))
            .average()
            .orElse(0);
    leastStrength = Math.max(LEAST_STRENGTH, LEAST_SHARE * usualStrength);
  }

  /**
   * The alignment with those beats, in the gaps that have none yet. Clicks that are part of a
   * longer intro are no count-in.
   */
  public static Alignment filled(Job job, Alignment alignment) {
    if (Series.STEADY.of(alignment).isEmpty()
        || !job.mayJump()
        || job.options().bars().isPresent()) {
      return alignment;
    }
    PulseGaps gaps = new PulseGaps(job.features(), alignment);
    for (int next = 0; next <= alignment.passages().size(); next++) {
      gaps.fillBefore(next);
    }
    List<GridBeat> found = gaps.found;
    found.sort(Comparator.comparingDouble(GridBeat::seconds));
    double start = alignment.passages().get(0).start().seconds();
    long intro = found.stream().filter(beat -> beat.seconds() < start).count();
    int clicks = Series.COUNT_IN.of(alignment).size();
    int barBeats = alignment.score().bar(1).metre().beats();
    if (clicks == 0 || intro >= clicks + barBeats) {
      return recordedIn(Series.COUNT_IN.put(alignment, List.of()), found);
    }
    found.removeIf(beat -> beat.seconds() < start);
    return recordedIn(alignment, found);
  }

  /** The alignment with these as the beats that its score lacks. */
  public static Alignment recordedIn(Alignment alignment, List<GridBeat> beats) {
    Alignment timed =
        Series.UNWRITTEN_SECONDS.put(alignment, beats.stream().map(GridBeat::seconds).toList());
    Alignment counted =
        Series.UNWRITTEN_COUNTS.put(timed, beats.stream().map(GridBeat::beat).toList());
    return Series.UNWRITTEN_CONFIDENCE.put(
        counted, beats.stream().map(GridBeat::confidence).toList());
  }

  /** Empty unless the passage is steady there, in even beats. */
  private Optional<Edge> edge(int passage, boolean last) {
    List<PlayedBeat> own = beats.stream().filter(beat -> beat.passage() == passage).toList();
    if (own.size() <= TEMPO_BEATS) {
      return Optional.empty();
    }
    PlayedBeat outer = own.get(last ? own.size() - 1 : 0);
    PlayedBeat inner = own.get(last ? own.size() - 1 - TEMPO_BEATS : TEMPO_BEATS);
    double period = (outer.seconds() - inner.seconds()) / TEMPO_BEATS;
    Metre metre = alignment.score().bar(outer.bar()).metre();
    return metre.groups().isEmpty() && Series.STEADY.covers(alignment, outer.seconds() - period / 2)
        ? Optional.of(new Edge(outer, period, metre.beats()))
        : Optional.empty();
  }

  private void fillBefore(int passage) {
    List<Passage> passages = alignment.passages();
    double from = passage == 0 ? EARLIEST_SECONDS : passages.get(passage - 1).end().seconds();
    double to =
        passage == passages.size()
            ? alignment.take().seconds()
            : passages.get(passage).start().seconds();
    if (found.stream().anyMatch(beat -> beat.seconds() >= from && beat.seconds() < to)) {
      return;
    }
    Optional<Edge> left = edge(passage - 1, true);
    Optional<Edge> right = edge(passage, false);
    if (left.isPresent()
        && right.isPresent()
        && (bridges(left.get(), right.get(), from, to)
            || bridges(right.get(), left.get(), from, to))) {
      return;
    }
    double confidence =
        left.isPresent() && right.isPresent() ? GUESSED_CONFIDENCE : COUNTED_CONFIDENCE;
    double reached = from;
    if (left.isPresent()) {
      double period = left.get().period;
      List<Turn> turns = whileHeard(beyond(left.get(), to - period / 2));
      add(left.get(), turns, from, confidence);
      reached = turns.isEmpty() ? from : turns.get(turns.size() - 1).seconds() + period / 2;
    }
    if (right.isPresent() && right.get().beat.seconds() + right.get().period / 2 < to) {
      List<Turn> turns = beyond(right.get(), reached);
      int count = whileHeard(turns).size();
      // An intro's first bar is whole, though it may open softly.
      int whole = count + (count == 0 ? 0 : right.get().countAfter(count) - 1);
      add(right.get(), turns.subList(0, whole <= turns.size() ? whole : count), from, confidence);
    }
  }

  private List<Turn> beyond(Edge edge, double limitSeconds) {
    return flywheel.spin(edge.beat.seconds(), edge.period, limitSeconds).stream().skip(1).toList();
  }

  /** Adds the beats from one edge on, if they meet the other. */
  private boolean bridges(Edge edge, Edge other, double from, double to) {
    List<Turn> turns = beyond(edge, other.beat.seconds() - edge.period / 2);
    if (turns.isEmpty()
        || Math.abs(
                (other.beat.seconds() - turns.get(turns.size() - 1).seconds()) / edge.period - 1)
            > MEETING_BEATS
        || turns.stream().anyMatch(turn -> turn.seconds() >= to)
        || turns.stream().mapToDouble(Turn::strength).sum() < turns.size() * leastStrength / 2) {
      return false;
    }
    boolean counted = edge.countAfter(turns.size() + 1) == other.beat.beat();
    add(edge, turns, from, counted ? COUNTED_CONFIDENCE : GUESSED_CONFIDENCE);
    return true;
  }

  /** The first beats, up to where their strength has the most to spare. */
  private List<Turn> whileHeard(List<Turn> turns) {
    int count = 0;
    double spare = 0;
    double most = LEAST_SPARE;
    for (int i = 0; i < turns.size() && spare > most - LOST_BEATS * leastStrength; i++) {
      spare += turns.get(i).strength() - leastStrength;
      if (spare > most) {
        most = spare;
        count = i + 1;
      }
    }
    return turns.subList(0, count);
  }

  private void add(Edge edge, List<Turn> turns, double earliestSeconds, double confidence) {
    for (int i = 0; i < turns.size(); i++) {
      double seconds = Math.max(Math.max(0, earliestSeconds), turns.get(i).seconds());
      found.add(new GridBeat(seconds, edge.countAfter(i + 1), confidence * alignment.take().fit()));
    }
  }
}
