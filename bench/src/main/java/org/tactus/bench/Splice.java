package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tactus.audio.Take;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * A take and its score, one of which has had whole bars added or taken out.
 *
 * @param lines the true bar lines, and the end of the last bar
 * @param sources for each bar between them, which bar of the untouched take it is, from 0
 */
record Splice(String name, Score score, Take take, List<Double> lines, List<Integer> sources) {
  static final int FEWEST_BARS = 8;

  /** Cuts come this long before the bar line, clear of its attack, and fade over this time. */
  private static final double EARLY_SECONDS = 0.03;

  private static final double FADE_SECONDS = 0.01;

  enum Kind {
    LONGER_INTRO,
    ADDED_BAR,
    CUT,
    OTHER_ENDING,
    SCORE_BAR_MISSING,
    SCORE_BAR_EXTRA
  }

  /** A case as it is, with the times of its bar lines. */
  static Splice untouched(Case one, List<Double> lines) {
    Take file = one.take();
    Take take = Take.of(file.name(), file.sampleRate(), Sounds.samples(file));
    return new Splice(one.name(), one.score(), take, lines, range(0, lines.size() - 1));
  }

  private static List<Integer> range(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }

  Splice changed(Kind kind, Random dice) {
    boolean ofScore = kind == Kind.SCORE_BAR_MISSING || kind == Kind.SCORE_BAR_EXTRA;
    int count = ofScore ? score.defaultOrder().size() : sources.size();
    List<Integer> bars = range(0, count);
    int length = 1 << dice.nextInt(count < 2 * FEWEST_BARS ? 2 : 3);
    int at = 2 + dice.nextInt(Math.max(1, count - length - 3));
    switch (kind) {
      case LONGER_INTRO -> bars.addAll(0, range(0, 2 * length));
      case ADDED_BAR, SCORE_BAR_EXTRA -> bars.add(at, at - 1 - dice.nextInt(2));
      case CUT -> bars.subList(at, at + length).clear();
      case SCORE_BAR_MISSING -> bars.subList(at, at + 1).clear();
      case OTHER_ENDING -> {
        bars.subList(count - length, count).clear();
        bars.addAll(range(count - 3 * length, count - length));
      }
    }
    String label = name + " " + kind + " " + length + " " + at;
    return ofScore
        ? new Splice(label, rewritten(bars), take, lines, sources)
        : replayed(label, bars, kind != Kind.OTHER_ENDING);
  }

  /** The take with some bars in turn, after what comes before its first. */
  Splice replayed(String label, List<Integer> bars, boolean withTail) {
    float[] old = Sounds.samples(take);
    List<int[]> pieces = new ArrayList<>(List.of(new int[] {0, cut(0)}));
    List<Double> moved = new ArrayList<>();
    int length = cut(0);
    for (int bar : bars) {
      moved.add(lines.get(bar) + (double) (length - cut(bar)) / take.sampleRate());
      pieces.add(new int[] {cut(bar), cut(bar + 1)});
      length += cut(bar + 1) - cut(bar);
    }
    moved.add((double) length / take.sampleRate() + EARLY_SECONDS);
    int tail = withTail ? old.length - cut(sources.size()) : 0;
    pieces.add(new int[] {old.length - tail, old.length});
    float[] samples = new float[length + tail];
    int fade = (int) (FADE_SECONDS * take.sampleRate());
    int at = 0;
    int reached = 0;
    for (int[] piece : pieces) {
      for (int i = 0; i < piece[1] - piece[0]; i++) {
        float fading = i < fade && reached + i < old.length ? 1 - (float) i / fade : 0;
        samples[at++] =
            (1 - fading) * old[piece[0] + i] + (fading > 0 ? fading * old[reached + i] : 0);
      }
      reached = piece[1];
    }
    return new Splice(label, score, Take.of(take.name(), take.sampleRate(), samples), moved, bars);
  }

  private int cut(int line) {
    return (int)
        Math.max(
            0,
            Math.min(
                (double) take.frames(), (lines.get(line) - EARLY_SECONDS) * take.sampleRate()));
  }

  /** The score with some of the bars of its playing order in turn, at its first tempo. */
  private Score rewritten(List<Integer> played) {
    List<Bar> bars = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    double at = 0;
    for (int index : played) {
      Bar bar = score.bar(score.defaultOrder().get(index));
      bars.add(new Bar(bars.size() + 1, bar.label(), 1, at, bar.lengthQuarters(), bar.metre()));
      for (Note note : score.notes()) {
        if (score.barAt(note.startQuarters()).number() == bar.number()) {
          double start = at + note.startQuarters() - bar.startQuarters();
          notes.add(
              new Note(
                  note.part(),
                  note.channel(),
                  note.soundingPitch(),
                  note.velocity(),
                  start,
                  note.lengthQuarters(),
                  note.kind()));
        }
      }
      at += bar.lengthQuarters();
    }
    return new Score(
        score.title(),
        score.parts(),
        bars,
        notes,
        List.of(),
        score.tempoMarks().stream().limit(1).toList(),
        List.of(),
        range(1, bars.size() + 1));
  }
}
