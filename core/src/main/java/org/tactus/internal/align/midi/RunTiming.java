package org.tactus.internal.align.midi;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.midi.KeyRun.Playing;
import org.tactus.internal.align.midi.KeyRun.Span;
import org.tactus.internal.read.midi.MidiTake.Keystroke;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Times one run. The decoder's pairs give a first clock; by that, the notes left over get the keys
 * that were struck out of turn, and then the wrong keys that were struck in their place.
 */
final class RunTiming {
  private static final double OUT_OF_TURN_SECONDS = 0.35; // a hand that lags
  private static final double WRONG_KEY_SECONDS = 0.15; // less: only time pairs it
  private static final int WRONG_KEY_SEMITONES = 2; // the next white key
  private static final double SHORTEST_SECONDS = 0.002; // keeps times rising
  private static final double SHORTEST_NOTE_SECONDS = 0.03; // still audible
  private static final double LONE_CHORD_SECONDS_PER_QUARTER = 0.5; // MIDI's 120 BPM

  /** The tempo before the first chord and after the last is that of at least so many quarters. */
  private static final double EDGE_QUARTERS = 2;

  private static final double WRONG_KEY_CONFIDENCE = 0.7; // played, so probably in time
  private static final double MISSING_CONFIDENCE = 0.3; // interpolated, so in doubt

  private final Score score;
  private final KeyRun run;
  private final List<Keystroke> keys;
  private final int[] sounds;
  private final List<Playing> playings = new ArrayList<>();
  private final Map<Playing, Integer> paired;

  /** Seconds by the position along the run. */
  private NavigableMap<Double, Double> clock;

  /** {@code taken} has the keys that have a note, and gains those that get one here. */
  RunTiming(
      Score score,
      Set<Integer> parts,
      KeyRun run,
      List<Keystroke> keys,
      int[] sounds,
      BitSet taken) {
    this.score = score;
    this.run = run;
    this.keys = keys;
    this.sounds = sounds;
    paired = new HashMap<>(run.keys);
    for (int span = 0; span < run.spans.size(); span++) {
      for (int note = 0; note < score.notes().size(); note++) {
        Note written = score.notes().get(note);
        if (parts.contains(written.part()) && run.spans.get(span).holds(written.startQuarters())) {
          playings.add(new Playing(span, note));
        }
      }
    }
    clock = clock();
    pairRest(taken, 0, OUT_OF_TURN_SECONDS);
    shareUnisons();
    clock = clock();
    pairRest(taken, WRONG_KEY_SEMITONES, WRONG_KEY_SECONDS);
    clock = clock();
  }

  /** Adds, by part, the notes that are heard in this run and those that got their own key. */
  void count(int[] written, int[] found) {
    for (Playing playing : playings) {
      written[note(playing).part()] += ChordGraph.isHeard(note(playing)) ? 1 : 0;
      found[note(playing).part()] += isRight(playing) ? 1 : 0;
    }
  }

  double firstSeconds() {
    return clock.firstEntry().getValue();
  }

  /** Holds a written position to a time, if this run comes to it within {@code reachSeconds}. */
  boolean pin(TimePoint pin, double reachSeconds) {
    for (Span span : run.spans) {
      double at = pin.quarters() + span.shift();
      if (span.holds(pin.quarters()) && Math.abs(secondsAt(at) - pin.seconds()) <= reachSeconds) {
        clock.subMap(at - EPSILON_QUARTERS, false, at + EPSILON_QUARTERS, false).clear();
        clock.headMap(at).values().removeIf(seconds -> seconds >= pin.seconds());
        clock.tailMap(at).values().removeIf(seconds -> seconds <= pin.seconds());
        clock.put(at, pin.seconds());
        return true;
      }
    }
    return false;
  }

  /** Adds the run's passages and notes. It ends by {@code limitSeconds}, when the next begins. */
  void addTo(List<Passage> passages, List<PlayedNote> notes, double limitSeconds, double fit) {
    countRests(passages.isEmpty(), limitSeconds == Double.POSITIVE_INFINITY);
    Span first = run.spans.get(0);
    Span last = run.spans.get(run.spans.size() - 1);
    double earliest =
        passages.isEmpty()
            ? Double.NEGATIVE_INFINITY
            : passages.get(passages.size() - 1).end().seconds();
    double firstChord = clock.firstKey();
    clock.values().removeIf(seconds -> seconds < earliest + SHORTEST_SECONDS);
    if (clock.isEmpty()) {
      clock.put(firstChord, earliest + SHORTEST_SECONDS);
    }
    double start = secondsAt(first.start());
    double end = secondsAt(last.end());
    double lastChord = clock.lastEntry().getValue();
    if (clock.firstKey() > first.start() + EPSILON_QUARTERS) {
      clock.put(
          first.start(), Math.min(Math.max(start, earliest), firstSeconds() - SHORTEST_SECONDS));
    }
    clock.put(
        last.end(),
        Math.max(Math.min(end, limitSeconds - 2 * SHORTEST_SECONDS), lastChord + SHORTEST_SECONDS));
    int base = passages.size();
    for (Span span : run.spans) {
      List<TimePoint> points = new ArrayList<>();
      points.add(new TimePoint(span.from(), secondsAt(span.start())));
      clock
          .subMap(span.start() + EPSILON_QUARTERS, span.end() - EPSILON_QUARTERS)
          .forEach((at, seconds) -> points.add(new TimePoint(at - span.shift(), seconds)));
      points.add(new TimePoint(span.to(), secondsAt(span.end())));
      passages.add(new Passage(points));
    }
    playings.forEach(playing -> notes.add(played(playing, base + playing.span(), fit)));
  }

  /** For each of the notes that {@link #addTo} adds. */
  List<Heard> heard() {
    return playings.stream().map(this::heard).toList();
  }

  private Heard heard(Playing playing) {
    Integer key = paired.get(playing);
    if (isRight(playing) || !ChordGraph.isHeard(note(playing))) {
      return Heard.YES;
    }
    return key == null ? Heard.NO : Heard.wrong(keys.get(key).pitch());
  }

  private PlayedNote played(Playing playing, int passage, double fit) {
    Integer index = paired.get(playing);
    if (index != null) {
      Keystroke key = keys.get(index);
      double confidence = isRight(playing) ? fit : WRONG_KEY_CONFIDENCE * fit;
      return new PlayedNote(
          playing.note(),
          passage,
          key.onsetSeconds(),
          key.offsetSeconds(),
          key.velocity(),
          confidence);
    }
    Note note = note(playing);
    double onset = Math.max(0, secondsAt(position(playing)));
    double offset =
        Math.max(
            onset + SHORTEST_NOTE_SECONDS, secondsAt(position(playing) + note.lengthQuarters()));
    return new PlayedNote(
        playing.note(), passage, onset, offset, note.velocity(), MISSING_CONFIDENCE * fit);
  }

  private boolean isRight(Playing playing) {
    Integer key = paired.get(playing);
    return key != null && sounds[key] == ChordGraph.sound(note(playing));
  }

  private Note note(Playing playing) {
    return score.notes().get(playing.note());
  }

  private double position(Playing playing) {
    return note(playing).startQuarters() + run.spans.get(playing.span()).shift();
  }

  /** The nearest pairs of a note and a free key are made first. */
  private void pairRest(BitSet taken, int semitones, double reachSeconds) {
    record Offer(Playing playing, int key, double seconds) {}
    List<Offer> offers = new ArrayList<>();
    NavigableMap<Double, List<Integer>> free = new TreeMap<>();
    for (int key = taken.nextClearBit(0); key < keys.size(); key = taken.nextClearBit(key + 1)) {
      free.computeIfAbsent(keys.get(key).onsetSeconds(), at -> new ArrayList<>()).add(key);
    }
    for (Playing playing : playings) {
      if (paired.containsKey(playing) || !ChordGraph.isHeard(note(playing))) {
        continue;
      }
      double due = secondsAt(position(playing));
      free.subMap(due - reachSeconds, due + reachSeconds).values().stream()
          .flatMap(List::stream)
          .filter(key -> Math.abs(sounds[key] - ChordGraph.sound(note(playing))) <= semitones)
          .forEach(
              key ->
                  offers.add(
                      new Offer(playing, key, Math.abs(keys.get(key).onsetSeconds() - due))));
    }
    offers.sort(Comparator.comparingDouble(Offer::seconds));
    for (Offer offer : offers) {
      if (!taken.get(offer.key) && paired.putIfAbsent(offer.playing, offer.key) == null) {
        taken.set(offer.key);
      }
    }
  }

  /** One key plays a note that two voices have. */
  private void shareUnisons() {
    Map<List<Object>, Integer> struck = new HashMap<>();
    for (Playing playing : playings) {
      if (paired.containsKey(playing)) {
        struck.put(unison(playing), paired.get(playing));
      }
    }
    for (Playing playing : playings) {
      paired.computeIfAbsent(playing, unpaired -> struck.get(unison(unpaired)));
    }
  }

  private List<Object> unison(Playing playing) {
    return List.of(
        position(playing),
        ChordGraph.sound(note(playing)),
        note(playing).kind() == Note.Kind.GRACE);
  }

  /** Rests before the first chord are counted as far as the take goes back, and after the last. */
  private void countRests(boolean firstRun, boolean lastRun) {
    Span first = run.spans.get(0);
    double from = first.from();
    for (int bar = score.barAt(from).number() - 1; firstRun && run.opens && bar >= 1; bar--) {
      double start = score.bar(bar).startQuarters();
      from = secondsAt(start) > -WRONG_KEY_SECONDS ? start : from;
    }
    run.spans.set(0, new Span(from, first.to(), first.shift()));
    Span last = run.spans.get(run.spans.size() - 1);
    if (lastRun && run.closes) {
      run.spans.set(
          run.spans.size() - 1, new Span(last.from(), score.lengthQuarters(), last.shift()));
    }
  }

  /** Each chord is at the median of its keys. Of two that are out of order, the fuller stays. */
  private NavigableMap<Double, Double> clock() {
    NavigableMap<Double, List<Double>> onsets = new TreeMap<>();
    boolean onlyGraces =
        paired.keySet().stream().allMatch(playing -> note(playing).kind() == Note.Kind.GRACE);
    paired.forEach(
        (playing, key) -> {
          if (onlyGraces || note(playing).kind() != Note.Kind.GRACE) {
            onsets
                .computeIfAbsent(position(playing), at -> new ArrayList<>())
                .add(keys.get(key).onsetSeconds());
          }
        });
    List<Map.Entry<Double, List<Double>>> fullestFirst = new ArrayList<>(onsets.entrySet());
    fullestFirst.sort(Comparator.comparingInt(chord -> -chord.getValue().size()));
    NavigableMap<Double, Double> points = new TreeMap<>();
    for (Map.Entry<Double, List<Double>> chord : fullestFirst) {
      List<Double> times = chord.getValue();
      Collections.sort(times);
      double seconds = (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2;
      Map.Entry<Double, Double> before = points.lowerEntry(chord.getKey() + EPSILON_QUARTERS);
      Map.Entry<Double, Double> after = points.higherEntry(chord.getKey());
      if ((before == null
              || (before.getValue() < seconds - SHORTEST_SECONDS
                  && before.getKey() < chord.getKey() - EPSILON_QUARTERS))
          && (after == null || after.getValue() > seconds + SHORTEST_SECONDS)) {
        points.put(chord.getKey(), seconds);
      }
    }
    return points;
  }

  private double secondsAt(double position) {
    Map.Entry<Double, Double> left = clock.floorEntry(position);
    Map.Entry<Double, Double> right = clock.higherEntry(position);
    if (left == null) {
      left = clock.firstEntry();
      double reach = Math.max(EDGE_QUARTERS, left.getKey() - position);
      right = clock.ceilingEntry(Math.min(clock.lastKey(), left.getKey() + reach));
    } else if (right == null) {
      double reach = Math.max(EDGE_QUARTERS, position - left.getKey());
      right = clock.floorEntry(Math.max(clock.firstKey(), left.getKey() - reach));
    }
    double quarters = right.getKey() - left.getKey();
    double quarterSeconds =
        quarters == 0
            ? LONE_CHORD_SECONDS_PER_QUARTER
            : (right.getValue() - left.getValue()) / quarters;
    return left.getValue() + (position - left.getKey()) * quarterSeconds;
  }
}
