package org.tactus.alignment;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * One playing of a bar or of part of it, or a stretch of the take that is not in the score.
 *
 * @param passage index into the alignment's passages; -1 outside the score
 * @param bar position in the file from 1, or {@link #NOT_IN_SCORE}
 * @param label the number that the score prints; empty outside the score
 * @param confidence the mean of the notes that start in the bar; where none does, that of the bar
 *     before, or less where a long rest had to be counted blind. Low too where the tempo bends
 *     sharply. Outside the score, the take's fit. From a take alone, that of its first beat
 */
public record PlayedBar(
    int passage, int bar, String label, double startSeconds, double endSeconds, double confidence) {

  /** The {@code bar} of silence, talk, a count-in, a cadenza or applause. */
  public static final int NOT_IN_SCORE = 0;

  /** A bar with less confidence than this is worth a listen. */
  public static final double DOUBTFUL_BELOW = 0.5;

  /** Just under {@link #DOUBTFUL_BELOW}, so that a bar counted blind is offered for a listen. */
  private static final double GUESSED_CONFIDENCE = 0.4;

  /** A shorter gap is a breath, and gets no entry of its own. */
  private static final double SHORTEST_GAP_SECONDS = 0.5;

  public boolean inScore() {
    return bar != NOT_IN_SCORE;
  }

  public boolean doubtful() {
    return inScore() && confidence < DOUBTFUL_BELOW;
  }

  /** The whole take, in playing order. */
  public static List<PlayedBar> listOf(Alignment alignment) {
    Score score = alignment.score();
    TakeFacts take = alignment.take();
    List<PlayedNote> notes = alignment.notes();
    List<PlayedBar> bars = new ArrayList<>();
    double reached = 0;
    double confidence = take.fit();
    int next = 0;
    List<GridBeat> beats = GridBeat.withOwnConfidence(alignment);
    int beat = 0;
    for (int index = 0; index < alignment.passages().size(); index++) {
      Passage passage = alignment.passages().get(index);
      addGap(bars, reached, passage.start().seconds(), take);
      List<Bar> written = passage.bars(score);
      for (int i = 0; i < written.size(); i++) {
        Bar bar = written.get(i);
        boolean last = i == written.size() - 1;
        double sum = 0;
        int count = 0;
        for (; next < notes.size() && notes.get(next).passage() == index; next++, count++) {
          double start = score.notes().get(notes.get(next).note()).startQuarters();
          if (!last && start > bar.endQuarters() - Score.EPSILON_QUARTERS) {
            break;
          }
          sum += notes.get(next).confidence();
        }
        confidence = count > 0 ? sum / count : confidence;
        double start = i == 0 ? passage.start().seconds() : passage.secondsAt(bar.startQuarters());
        double end = last ? passage.end().seconds() : passage.secondsAt(bar.endQuarters());
        start = Math.max(0, start);
        end = Math.min(take.seconds(), end);
        while (beat + 1 < beats.size() && beats.get(beat).seconds() < start) {
          beat++;
        }
        confidence = beats.isEmpty() ? confidence : beats.get(beat).confidence();
        if (end > start) {
          boolean guessed =
              (count == 0 && Series.GUESSED.covers(alignment, (start + end) / 2))
                  || isBent(alignment, start, end);
          double sure = guessed ? Math.min(confidence, GUESSED_CONFIDENCE) : confidence;
          bars.add(new PlayedBar(index, bar.number(), bar.label(), start, end, sure));
        }
      }
      reached = passage.end().seconds();
    }
    addGap(bars, reached, take.seconds(), take);
    return List.copyOf(bars);
  }

  /** The bars as played, by position in the file: a range for each passage. */
  public static List<BarRange> sequence(Alignment alignment) {
    List<BarRange> ranges = new ArrayList<>();
    double reachedQuarters = Double.NaN;
    for (Passage passage : alignment.passages()) {
      List<Bar> bars = passage.bars(alignment.score());
      int first = bars.get(0).number();
      if (Math.abs(passage.start().quarters() - reachedQuarters) < Score.EPSILON_QUARTERS) {
        first = ranges.remove(ranges.size() - 1).first();
      }
      ranges.add(new BarRange(first, bars.get(bars.size() - 1).number()));
      reachedQuarters = passage.end().quarters();
    }
    return List.copyOf(ranges);
  }

  /** The {@link #sequence} in words, such as "1-24, 1-60". */
  public static String sequenceInWords(Alignment alignment) {
    return String.join(", ", sequence(alignment).stream().map(BarRange::toString).toList());
  }

  /** Whether the tempo bends sharply within a bar, and the user has not pinned it there. */
  private static boolean isBent(Alignment alignment, double start, double end) {
    double margin = (end - start) / 100;
    return Series.BENT.overlaps(alignment, start + margin, end - margin)
        && Series.PIN_SECONDS.of(alignment).stream()
            .noneMatch(pin -> pin > start - margin && pin < end + margin);
  }

  private static void addGap(List<PlayedBar> bars, double from, double to, TakeFacts take) {
    if (to - from >= SHORTEST_GAP_SECONDS) {
      bars.add(new PlayedBar(-1, NOT_IN_SCORE, "", from, to, take.fit()));
    }
  }
}
