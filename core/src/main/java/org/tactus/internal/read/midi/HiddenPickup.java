package org.tactus.internal.read.midi;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.tactus.internal.read.FreePlaying;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Notices a MIDI file that starts with a pickup at tick 0 under a plain metre. Its long notes and
 * its changes of harmony then both fall on another beat than the first.
 */
final class HiddenPickup {
  private static final int FEWEST_BARS = 8;

  /** By how much the changes of harmony must favour another beat. */
  private static final double LEAST_RATIO = 1.4;

  private HiddenPickup() {}

  /** The beats that the pickup seems to have, or 0. */
  static double beats(Score score) {
    Bar first = score.bar(1);
    int steps = 2 * first.metre().beats();
    double stepQuarters = first.metre().barQuarters() / steps;
    long bars =
        score.bars().stream()
            .takeWhile(
                bar ->
                    bar.metre().equals(first.metre())
                        && bar.lengthQuarters() == first.metre().barQuarters())
            .count();
    if (bars < FEWEST_BARS
        || bars * steps > Limits.BARS
        || score.notes().get(0).startQuarters() > stepQuarters / 2
        || FreePlaying.isOffGrid(score)) {
      return 0;
    }
    double[] held = new double[steps];
    float[][] chroma = new float[(int) bars * steps][12];
    for (Note note : score.notes()) {
      int step = (int) Math.round(note.startQuarters() / stepQuarters);
      int length =
          (int) Math.min(steps, Math.max(1, Math.round(note.lengthQuarters() / stepQuarters)));
      if (note.kind() != Note.Kind.UNPITCHED && step + length <= chroma.length) {
        held[step % steps] += length;
        for (int later = step; later < step + length; later++) {
          chroma[later][note.soundingPitch() % 12]++;
        }
      }
    }
    double[] changes = new double[steps];
    for (int step = steps; step + steps <= chroma.length; step++) {
      changes[step % steps] += change(chroma, step, steps);
    }
    int best =
        IntStream.range(0, steps)
            .boxed()
            .max(Comparator.comparingDouble(step -> changes[step]))
            .orElse(0);
    // Chords that are pushed an eighth ahead of each bar line are no pickup.
    return best < steps - 1 && changes[best] > LEAST_RATIO * changes[0] && held[best] > held[0]
        ? best / 2.0
        : 0;
  }

  /** One less the cosine between the pitch classes of the bars before and after a step. */
  private static double change(float[][] chroma, int at, int steps) {
    double product = 0;
    double beforeSquared = 0;
    double afterSquared = 0;
    for (int pitchClass = 0; pitchClass < 12; pitchClass++) {
      double before = 0;
      double after = 0;
      for (int step = 0; step < steps; step++) {
        before += chroma[at - 1 - step][pitchClass];
        after += chroma[at + step][pitchClass];
      }
      product += before * after;
      beforeSquared += before * before;
      afterSquared += after * after;
    }
    return beforeSquared * afterSquared == 0
        ? 0
        : 1 - product / Math.sqrt(beforeSquared * afterSquared);
  }
}
