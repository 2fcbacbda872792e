package org.tactus.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.bench.Case.TrueNote;
import org.tactus.common.Progress;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "mahler-asynchrony",
    description = "Maezawa and Okuno's Table 3: three chords, each note up to 250 ms off.")
final class AsynchronyBench implements Runnable {
  private static final int CHORDS = 3;
  private static final double MOST_SHIFT_SECONDS = 0.25;

  /** The trials are rendered as one recording, a slot each. */
  private static final int SLOT_SECONDS = 6;

  private static final AlignOptions OPTIONS =
      MahlerBench.MAHLER.withForce(true).withOrder(List.of(new BarRange(1, 2)));

  @Option(
      names = "--trials",
      description = "For each number of parts (default: 40; the paper's is 1000).")
  int trials = 40;

  private record Trial(Score score, List<TrueNote> truth) {}

  @Override
  public void run() {
    Table table =
        new Table("Parts and chains", "n", "in10", "in20", "in50", "in100", "in200", "in500");
    Random dice = new Random(1);
    for (int parts = 2; parts <= 5; parts++) {
      List<Piano.Key> keys = new ArrayList<>();
      List<Trial> all = new ArrayList<>();
      for (int slot = 0; slot < trials; slot++) {
        all.add(compose(Piano.chords(CHORDS, parts, dice), slot * SLOT_SECONDS, dice, keys));
      }
      float[] sound = Piano.play(keys);
      row(table, parts + " parts, one chain", all, sound, OPTIONS.withSetting("parts", "off"));
      row(table, parts + " parts, a chain each", all, sound, OPTIONS);
    }
  }

  /** Adds a trial's keys. Each voice holds a note until its next. */
  private static Trial compose(int[][] chords, int slotStart, Random dice, List<Piano.Key> keys) {
    List<TrueNote> truth = new ArrayList<>();
    for (int voice = 0; voice < chords[0].length; voice++) {
      double[] shifts = dice.doubles(CHORDS + 1, -MOST_SHIFT_SECONDS, MOST_SHIFT_SECONDS).toArray();
      for (int beat = 0; beat < CHORDS; beat++) {
        double onset = 1 + beat + shifts[beat];
        truth.add(new TrueNote(beat, chords[beat][voice], voice, onset));
        double end = slotStart + 2 + beat + shifts[beat + 1];
        keys.add(new Piano.Key(voice, chords[beat][voice], slotStart + onset, end));
      }
    }
    return new Trial(Piano.score(chords, 60, List.of()), truth);
  }

  private static void row(
      Table table, String name, List<Trial> all, float[] sound, AlignOptions options) {
    Errors errors = new Errors();
    int length = SLOT_SECONDS * Renderer.SAMPLE_RATE;
    for (int slot = 0; slot < all.size(); slot++) {
      Trial trial = all.get(slot);
      float[] own = Arrays.copyOfRange(sound, slot * length, (slot + 1) * length);
      Take take = Take.of("chords", Renderer.SAMPLE_RATE, own);
      errors.addAll(
          Scoring.pairs(trial.truth, Tactus.align(trial.score, take, options, Progress.NONE)));
    }
    table.errorRow(name, errors);
  }
}
