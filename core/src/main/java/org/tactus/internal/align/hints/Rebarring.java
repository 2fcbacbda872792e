package org.tactus.internal.align.hints;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/**
 * Puts a score in the metre that the user gave. A chart says which chords a bar holds, so its bars
 * keep them. Notes say how long they last, so they stay, and the bar lines move.
 */
public final class Rebarring {
  private Rebarring() {}

  /** The score itself if most of it is in that metre. */
  public static Score of(Score score, Metre metre) {
    long inMetre = score.bars().stream().filter(bar -> bar.metre().equals(metre)).count();
    if (2 * inMetre > score.bars().size()) {
      return score;
    }
    return score.parts().stream().allMatch(Part::chordSymbols)
        ? ofChart(score, metre)
        : ofNotes(score, metre);
  }

  private static Score ofChart(Score chart, Metre metre) {
    DoubleUnaryOperator moved =
        quarters -> {
          Bar bar = chart.barAt(quarters);
          double share = (quarters - bar.startQuarters()) / bar.lengthQuarters();
          return (bar.number() - 1) * metre.barQuarters()
              + metre.quartersAt((double) Math.round(share * metre.beats() + EPSILON_QUARTERS));
        };
    List<Note> notes = new ArrayList<>();
    for (Note note : chart.notes()) {
      double start = moved.applyAsDouble(note.startQuarters());
      double length = moved.applyAsDouble(note.endQuarters()) - start;
      if (length > EPSILON_QUARTERS) {
        notes.add(note.at(start, length));
      }
    }
    Markings old = chart.markings();
    return new Score(
        chart.title(),
        chart.parts(),
        chart.bars().stream()
            .map(bar -> bar(bar.number(), bar.label(), bar.page(), metre))
            .toList(),
        notes,
        List.of(),
        chart.tempoMarks().stream()
            .map(
                mark ->
                    new TempoMark(moved.applyAsDouble(mark.quarters()), mark.quartersPerMinute()))
            .toList(),
        chart.jumps(),
        chart.defaultOrder(),
        new Markings(
            old.markers().stream()
                .map(mark -> new Marker(moved.applyAsDouble(mark.quarters()), mark.text()))
                .toList(),
            old.keys().stream()
                .map(
                    key ->
                        new KeySignature(
                            moved.applyAsDouble(key.quarters()), key.fifths(), key.minor()))
                .toList(),
            old.lyrics().stream()
                .map(
                    lyric ->
                        new Lyric(
                            lyric.part(),
                            moved.applyAsDouble(lyric.quarters()),
                            lyric.passes(),
                            lyric.text()))
                .toList(),
            old.chords().stream()
                .map(chord -> new ChordSymbol(moved.applyAsDouble(chord.quarters()), chord.text()))
                .toList()));
  }

  private static Score ofNotes(Score score, Metre metre) {
    if (!score.jumps().isEmpty()) {
      throw new TactusException(
          "The score has repeats, which another metre would cut through. Change the metre where the"
              + " score was written, or leave it out here.");
    }
    int count =
        (int)
            Math.max(1, Math.ceil(score.lengthQuarters() / metre.barQuarters() - EPSILON_QUARTERS));
    Limits.check(score.title(), count, Limits.BARS, "bars");
    List<Bar> bars = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      int page = score.barAt((number - 1) * metre.barQuarters()).page();
      bars.add(bar(number, Integer.toString(number), page, metre));
    }
    return new Score(
        score.title(),
        score.parts(),
        bars,
        score.notes(),
        score.controls(),
        score.tempoMarks(),
        List.of(),
        bars.stream().map(Bar::number).toList(),
        score.markings());
  }

  private static Bar bar(int number, String label, int page, Metre metre) {
    return new Bar(
        number, label, page, (number - 1) * metre.barQuarters(), metre.barQuarters(), metre);
  }
}
