package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** Unfolds the passages onto one ruler, with empty beats for the lead-in, gaps and long pauses. */
final class Layout {
  /** Passages closer than this were played straight on. */
  private static final double FLOWING_SECONDS = 0.5;

  final TempoRange range;
  final List<MapBar> bars;
  final List<BarMarker> markers = new ArrayList<>();

  /** Every chord, at its position on the map. */
  final List<MapTarget> chords = new ArrayList<>();

  /** The beats before the first chord that the map has to meet. */
  final List<MapTarget> leadInBeats = new ArrayList<>();

  private final Score score;
  private final MapOptions options;
  private final Ruler ruler;
  private final int[] playings;

  /** For each passage, from each score position on: what to add to get the map's position. */
  private final List<NavigableMap<Double, Double>> shifts = new ArrayList<>();

  private final List<Double> countInSeconds;

  /** Where in the take the last passage, or run of unwritten beats, has ended. */
  private double reachedSeconds = Double.NEGATIVE_INFINITY;

  Layout(Alignment alignment, MapOptions options) {
    this.score = alignment.score();
    this.options = options;
    List<List<MapTarget>> played =
        PassageEdges.around(MapTarget.byPassage(alignment, options), alignment, options);
    countInSeconds = Series.COUNT_IN.of(alignment);
    range = TempoRange.of(options.host(), played);
    ruler = new Ruler(score.barAt(played.get(0).get(0).quarters()).metre(), options.host());
    playings = new int[score.bars().size() + 1];
    Deque<List<GridBeat>> unwritten = new ArrayDeque<>(GridBeat.unwrittenRuns(alignment));
    for (int i = 0; i < played.size(); i++) {
      Passage passage = alignment.passages().get(i);
      while (!unwritten.isEmpty()
          && unwritten.getFirst().get(0).seconds() < passage.start().seconds()) {
        addUnwritten(
            unwritten.removeFirst(),
            score.barAt(passage.start().quarters()).metre(),
            played.get(i));
      }
      add(passage, played.get(i), passage.start().seconds() - reachedSeconds < FLOWING_SECONDS);
      reachedSeconds = passage.end().seconds();
    }
    for (List<GridBeat> ending : unwritten) {
      addUnwritten(ending, ruler.metre(), played.get(played.size() - 1));
    }
    bars = ruler.finish();
  }

  /** Whether a position comes late enough in a passage to have a place of its own on the map. */
  boolean holds(int passage, double scoreQuarters) {
    return scoreQuarters > shifts.get(passage).firstKey() - PassageEdges.LEAST_DISTANCE_QUARTERS;
  }

  /** A position at a pause lies after it, unless it is where something ends. */
  double mapQuarters(int passage, double scoreQuarters, boolean ending) {
    NavigableMap<Double, Double> steps = shifts.get(passage);
    var step = steps.floorEntry(scoreQuarters + (ending ? -EPSILON_QUARTERS : EPSILON_QUARTERS));
    return step == null
        ? steps.firstKey() + steps.firstEntry().getValue()
        : scoreQuarters + step.getValue();
  }

  private void add(Passage passage, List<MapTarget> played, boolean flowing) {
    double firstChord = played.get(0).quarters();
    double start = flowing ? Math.min(firstChord, passage.start().quarters()) : firstChord;
    double lastChord = played.get(played.size() - 1).quarters();
    double end = Math.max(passage.end().quarters(), lastChord + 2 * EPSILON_QUARTERS);
    Set<Double> pauses = pauses(played);
    Set<Double> cuts = new TreeSet<>(pauses);
    for (Bar bar : passage.bars(score)) {
      boolean inside =
          bar.endQuarters() > start + EPSILON_QUARTERS
              && bar.endQuarters() < lastChord + EPSILON_QUARTERS;
      if (inside && !ruler.writable(bar.lengthQuarters())) {
        cuts.add(bar.endQuarters());
      }
    }
    cuts.add(end);

    NavigableMap<Double, Double> steps = new TreeMap<>();
    shifts.add(steps);
    double from = start;
    int next = 0;
    for (double to : cuts) {
      boolean first = steps.isEmpty();
      join(
          from,
          played,
          Math.min(next, played.size() - 1),
          first ? flowing : !pauses.contains(from));
      double shift = ruler.position() - from;
      steps.put(from, shift);
      for (; next < played.size() && played.get(next).quarters() < to - EPSILON_QUARTERS; next++) {
        chords.add(played.get(next).movedTo(played.get(next).quarters() + shift));
      }
      walk(from, to, first);
      from = to;
    }
  }

  /** Lays down bars that the band plays and the score lacks, beat by beat. */
  private void addUnwritten(List<GridBeat> beats, Metre metre, List<MapTarget> near) {
    double beatQuarters = metre.quartersAt(1);
    double intoBar = Math.min(beats.get(0).beat() - 1, metre.beats() - 1) * beatQuarters;
    List<MapTarget> targets = new ArrayList<>();
    for (GridBeat beat : beats) {
      targets.add(
          MapTarget.beat(new TimePoint(targets.size() * beatQuarters, beat.seconds()), options));
    }
    boolean flowing = beats.get(0).seconds() - reachedSeconds < FLOWING_SECONDS;
    double pace = range.paceNear(targets.size() > 1 ? targets : near, 0);
    if (targets.get(0).latest() < 0 || (chords.isEmpty() && targets.size() < 2)) {
      return;
    }
    join(metre, intoBar, 0, targets, 0, flowing);
    for (int i = 0; i < beats.size(); i++) {
      if (i > 0 && beats.get(i).beat() == 1) {
        ruler.closeBar(metre);
      }
      chords.add(targets.get(i).movedTo(ruler.position()));
      ruler.advance(beatQuarters);
    }
    int last = beats.size() - 1;
    double length =
        last > 0 ? beats.get(last).seconds() - beats.get(last - 1).seconds() : pace * beatQuarters;
    reachedSeconds = beats.get(last).seconds() + length;
  }

  /** Where the player waited longer than the slowest tempo can hold: on a bar line if possible. */
  private Set<Double> pauses(List<MapTarget> played) {
    boolean anywhere = options.resolution() == MapOptions.Resolution.NOTE;
    double step = Math.max(anywhere ? 0 : 1, options.host().tempoGridQuarters());
    Set<Double> pauses = new TreeSet<>();
    for (int i = 1; i < played.size(); i++) {
      MapTarget before = played.get(i - 1);
      MapTarget chord = played.get(i);
      double longest = Math.max(step, chord.quarters() - before.quarters()) * range.longestPace();
      if (chord.seconds() - before.seconds() > longest + options.toleranceSeconds()) {
        double barLine = score.barAt(chord.quarters()).startQuarters();
        pauses.add(barLine > before.quarters() + EPSILON_QUARTERS ? barLine : chord.quarters());
      }
    }
    return pauses;
  }

  private void join(double from, List<MapTarget> played, int next, boolean flowing) {
    Metre metre = score.barAt(from).metre();
    join(metre, metre.quartersAt(PlayedBeat.beatAt(score, from) - 1), from, played, next, flowing);
  }

  /** Takes the ruler to a position some way into a bar, which the next of some chords follows. */
  private void join(
      Metre metre, double intoBar, double from, List<MapTarget> played, int next, boolean flowing) {
    MapTarget after = played.get(next);
    MapTarget before = chords.isEmpty() ? new MapTarget(0, 0, 0, 0) : chords.get(chords.size() - 1);
    if (chords.isEmpty() && ruler.writable(metre.barQuarters())) {
      LeadIn leadIn = new LeadIn(metre, intoBar, played, range, options);
      leadInBeats.addAll(leadIn.addTo(ruler, countInSeconds));
      if (ruler.position() > 0) {
        return;
      }
    }
    Join.Gap gap =
        new Join.Gap(
            metre,
            intoBar,
            ruler.position() - before.quarters() + after.quarters() - from,
            after.seconds() - before.seconds(),
            range.paceNear(played, next),
            flowing);
    Join.choose(ruler, gap, range, options.toleranceSeconds()).addTo(ruler, metre);
  }

  /** Lays down the score between two positions. The halves of a split bar become one bar. */
  private void walk(double from, double to, boolean startsPassage) {
    Bar bar = score.barAt(from);
    if (startsPassage || from < bar.startQuarters() + EPSILON_QUARTERS) {
      mark(bar);
    }
    double at = from;
    while (bar.endQuarters() < to - EPSILON_QUARTERS && bar.number() < score.bars().size()) {
      ruler.advance(bar.endQuarters() - at);
      at = bar.endQuarters();
      bar = score.bar(bar.number() + 1);
      if (PlayedBeat.beatAt(score, at) < 1 + EPSILON_QUARTERS) {
        ruler.closeBar(bar.metre());
      }
      mark(bar);
    }
    ruler.advance(to - at);
  }

  private void mark(Bar bar) {
    int playing = ++playings[bar.number()];
    String text = "Bar " + bar.label() + (playing > 1 ? " (" + playing + ")" : "");
    markers.add(new BarMarker(ruler.position(), bar.number(), text));
  }
}
