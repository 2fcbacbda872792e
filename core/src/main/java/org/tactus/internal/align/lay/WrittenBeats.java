package org.tactus.internal.align.lay;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;
import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBeat;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * The bars that may be played, each as its counted beats with the harmony that is written there.
 */
final class WrittenBeats {
  /** A pitch class belongs to a beat's harmony if it sounds this share as much as the strongest. */
  private static final double LEAST_SHARE = 0.4;

  /** A beat of a bar; its count starts at 1. */
  record Beat(double quarters, double endQuarters, int count, Harmony harmony) {}

  final Score score;
  final List<Bar> bars = new ArrayList<>();
  final List<List<Beat>> beats = new ArrayList<>();

  /** Whether the user has given the order of the bars, so that there is no other way. */
  final boolean ordered;

  /** Chord symbols, where there are any, speak for all parts. */
  WrittenBeats(Job job) {
    score = job.score();
    ordered = !job.options().order().isEmpty();
    Set<Integer> parts = Lineup.everyPart(job);
    Set<Integer> symbols =
        parts.stream()
            .filter(part -> score.parts().get(part).chordSymbols())
            .collect(Collectors.toSet());
    List<List<Note>> byBar = new ArrayList<>();
    score.bars().forEach(bar -> byBar.add(new ArrayList<>()));
    for (Note note : score.notes()) {
      if (Lineup.isPitched(note) && (symbols.isEmpty() ? parts : symbols).contains(note.part())) {
        int last = score.barAt(note.endQuarters() - 2 * EPSILON_QUARTERS).number();
        for (int bar = score.barAt(note.startQuarters()).number(); bar <= last; bar++) {
          byBar.get(bar - 1).add(note);
        }
      }
    }
    for (BarRange range : ordered ? job.options().order() : List.of(job.bars())) {
      for (Bar bar : score.bars().subList(range.first() - 1, range.last())) {
        bars.add(bar);
        beats.add(beatsOf(bar, byBar.get(bar.number() - 1)));
      }
    }
  }

  private List<Beat> beatsOf(Bar bar, List<Note> notes) {
    List<Beat> own = new ArrayList<>();
    double place = PlayedBeat.beatAt(score, bar.startQuarters()) - 1;
    double downbeat = bar.startQuarters() - bar.metre().quartersAt(place);
    for (int beat = (int) (place + EPSILON_QUARTERS); ; beat++) {
      double from = Math.max(bar.startQuarters(), downbeat + bar.metre().quartersAt(beat));
      double to = Math.min(bar.endQuarters(), downbeat + bar.metre().quartersAt(beat + 1));
      own.add(new Beat(from, to, beat + 1, harmony(notes, from, to)));
      if (to > bar.endQuarters() - EPSILON_QUARTERS) {
        return own;
      }
    }
  }

  private static Harmony harmony(List<Note> notes, double fromQuarters, double toQuarters) {
    double[] lengths = new double[OCTAVE];
    int lowest = Integer.MAX_VALUE;
    for (Note note : notes) {
      double length =
          Math.min(note.endQuarters(), toQuarters) - Math.max(note.startQuarters(), fromQuarters);
      if (length > EPSILON_QUARTERS) {
        lengths[note.soundingPitch() % OCTAVE] =
            Math.min(toQuarters - fromQuarters, lengths[note.soundingPitch() % OCTAVE] + length);
        lowest = Math.min(lowest, note.soundingPitch());
      }
    }
    double least = LEAST_SHARE * Arrays.stream(lengths).max().orElseThrow();
    int classes = 0;
    for (int pitchClass = 0; pitchClass < OCTAVE; pitchClass++) {
      classes |= lengths[pitchClass] > least ? 1 << pitchClass : 0;
    }
    return classes == 0 ? Harmony.NO_CHORD : new Harmony("", 0, classes, lowest % OCTAVE);
  }

  int size() {
    return beats.stream().mapToInt(List::size).sum();
  }

  /** The usual metre, which a bar that is not in the score has too. */
  Metre metre() {
    return bars.stream()
        .map(Bar::metre)
        .sorted(Comparator.comparingDouble(Metre::barQuarters))
        .toList()
        .get(bars.size() / 2);
  }

  /** Whether all beats last equally long, as those of a grid do. */
  boolean isEven() {
    double beat = metre().quartersAt(1);
    return bars.stream()
        .allMatch(bar -> bar.metre().groups().isEmpty() && bar.metre().beatQuarters() == beat);
  }
}
