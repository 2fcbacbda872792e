package org.tactus.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Makes up alignments whose every time is known. */
public final class Performances {
  private final Score score;
  private final List<Passage> passages = new ArrayList<>();
  private final List<PlayedNote> notes = new ArrayList<>();

  public Performances(Score score) {
    this.score = score;
  }

  /** Whole bars with a note at every step. */
  public static Score score(Metre metre, int bars, double stepQuarters) {
    double[] lengths = IntStream.range(0, bars).mapToDouble(i -> metre.barQuarters()).toArray();
    return score(metre, stepQuarters, lengths);
  }

  /** Bars of the given lengths with a note at every step. */
  public static Score score(Metre metre, double stepQuarters, double[] barLengths) {
    List<Bar> bars = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    double at = 0;
    for (double length : barLengths) {
      bars.add(new Bar(bars.size() + 1, "" + (bars.size() + 1), 1, at, length, metre));
      for (int i = 0; i * stepQuarters < length - 1e-9; i++) {
        int pitch = 48 + notes.size() * 5 % 36;
        notes.add(new Note(0, 0, pitch, 80, at + i * stepQuarters, stepQuarters, Note.Kind.PLAIN));
      }
      at += length;
    }
    List<Integer> order = bars.stream().map(Bar::number).toList();
    return new Score(
        "Study", List.of(new Part("Piano")), bars, notes, List.of(), List.of(), List.of(), order);
  }

  /** The whole score once, with each position at the time that {@code clock} gives. */
  public static Alignment whole(Score score, DoubleUnaryOperator clock) {
    return new Performances(score).play(0, score.lengthQuarters(), clock).done();
  }

  /** Adds a passage; the clock counts quarters from its start, and is asked once for each. */
  public Performances play(double from, double to, DoubleUnaryOperator clock) {
    List<TimePoint> points = new ArrayList<>(List.of(new TimePoint(from, clock.applyAsDouble(0))));
    for (int i = 0; i < score.notes().size(); i++) {
      double at = score.notes().get(i).startQuarters();
      if (at > from - 1e-9 && at < to - 1e-9) {
        if (at > points.get(points.size() - 1).quarters() + 1e-9) {
          points.add(new TimePoint(at, clock.applyAsDouble(at - from)));
        }
        double onset = points.get(points.size() - 1).seconds();
        notes.add(new PlayedNote(i, passages.size(), onset, onset + 0.09, 40 + i % 60, 0.9));
      }
    }
    points.add(new TimePoint(to, clock.applyAsDouble(to - from)));
    passages.add(new Passage(points));
    return this;
  }

  public double endSeconds() {
    return passages.isEmpty() ? 0 : passages.get(passages.size() - 1).end().seconds();
  }

  public Alignment done() {
    TakeFacts take = new TakeFacts("take.wav", endSeconds() + 0.25, 0, 0, 1);
    return new Alignment(score, take, "default", passages, notes, Findings.NONE);
  }
}
