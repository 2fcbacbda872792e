package org.tactus.alignment;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * One playing of a beat as a musician counts it: a dotted quarter in 6/8, a half note in 2/2, and
 * each group in 2+2+3/8.
 *
 * @param passage index into the alignment's passages
 * @param beat place in the bar from 1; a pickup counts back from its end
 * @param beatsPerMinute from this beat to the next
 * @param quartersPerMinute the same tempo in quarter notes, as hosts show it
 */
public record PlayedBeat(
    int passage,
    double quarters,
    int bar,
    int beat,
    double seconds,
    double beatsPerMinute,
    double quartersPerMinute) {

  /** Every beat within the take, in playing order. */
  public static List<PlayedBeat> listOf(Alignment alignment) {
    Score score = alignment.score();
    List<PlayedBeat> beats = new ArrayList<>();
    for (int index = 0; index < alignment.passages().size(); index++) {
      Passage passage = alignment.passages().get(index);
      double from = passage.start().quarters();
      double to = passage.end().quarters();
      for (Bar bar : passage.bars(score)) {
        Metre metre = bar.metre();
        double downbeat = bar.startQuarters() - missingQuarters(score, bar);
        double first = Math.max(from, bar.startQuarters()) - EPSILON_QUARTERS;
        double last = Math.min(to, bar.endQuarters()) - EPSILON_QUARTERS;
        for (int beat = (int) Math.ceil(metre.beatsAt(first - downbeat));
            downbeat + metre.quartersAt(beat) < last;
            beat++) {
          double at = downbeat + metre.quartersAt(beat);
          double length = metre.quartersAt(beat + 1) - metre.quartersAt(beat);
          double next = Math.min(at + length, to);
          double seconds = passage.secondsAt(at);
          double tempo = 60 * (next - at) / (passage.secondsAt(next) - seconds);
          if (seconds > -EPSILON_QUARTERS && seconds <= alignment.take().seconds()) {
            beats.add(
                new PlayedBeat(
                    index,
                    at,
                    bar.number(),
                    beat + 1,
                    Math.max(0, seconds),
                    tempo / length,
                    tempo));
          }
        }
      }
    }
    return List.copyOf(beats);
  }

  /** The beat of its bar that a position lies in. */
  public static int numberAt(Score score, double quarters) {
    Bar bar = score.barAt(quarters);
    double sinceDownbeat = quarters - bar.startQuarters() + missingQuarters(score, bar);
    return 1 + (int) bar.metre().beatsAt(sinceDownbeat + EPSILON_QUARTERS);
  }

  /** The tempo, in quarters a minute, that a share of some beats stay below; 0 for no beats. */
  public static double tempoQuantile(List<PlayedBeat> beats, double share) {
    double[] tempi = beats.stream().mapToDouble(PlayedBeat::quartersPerMinute).sorted().toArray();
    return tempi.length == 0 ? 0 : tempi[(int) (share * (tempi.length - 1))];
  }

  /** The place of a position in its bar, in beats from 1: 2.5 is halfway through the second. */
  public static double beatAt(Score score, double quarters) {
    Bar bar = score.barAt(quarters);
    double sinceDownbeat = quarters - bar.startQuarters() + missingQuarters(score, bar);
    return 1 + bar.metre().beatsAt(Math.max(0, sinceDownbeat));
  }

  /** What a pickup, or the second half of a bar split by a repeat sign, lacks at its start. */
  private static double missingQuarters(Score score, Bar bar) {
    double missing = bar.metre().barQuarters() - bar.lengthQuarters();
    if (missing < EPSILON_QUARTERS) {
      return 0;
    }
    boolean upbeat =
        bar.number() == 1
            ? score.bars().size() > 1
            : Math.abs(score.bar(bar.number() - 1).lengthQuarters() - missing) < EPSILON_QUARTERS;
    return upbeat ? missing : 0;
  }
}
