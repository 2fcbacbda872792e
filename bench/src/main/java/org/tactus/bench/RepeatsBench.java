package org.tactus.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.score.Jump;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "mahler-repeats",
    description = "Maezawa and Okuno's Table 2: repeats in random scores.")
final class RepeatsBench implements Runnable {
  private static final List<Integer> VOICES = List.of(2, 3, 4, 5, 6);
  private static final List<Integer> LENGTHS = List.of(2, 4, 8, 16, 32);
  private static final double BPM = 100;

  /** A score's tempo mark is off by up to this factor, so that length cannot betray the repeat. */
  private static final double MOST_MISMARKED = 1.5;

  @Option(
      names = "--beats",
      description = "The length of a score, from 40 (default: 48; the paper's is 256).")
  int beats = 48;

  @Option(
      names = "--trials",
      description = "Scores for each length and number of voices (default: 2).")
  int trials = 2;

  /**
   * Whether the bars came out right, and whether the method, not the engine's route, chose them.
   */
  private record Trial(int voices, int length, boolean taken, boolean right, boolean inferred) {}

  @Override
  public void run() {
    if (beats < 40 || trials < 1) {
      throw new TactusException("--beats must be at least 40, and --trials at least 1.");
    }
    Random dice = new Random(1);
    List<Trial> results = new ArrayList<>();
    for (int voices : VOICES) {
      for (int length : LENGTHS) {
        for (int i = 0; i < trials; i++) {
          int[][] chords = Piano.chords(beats, voices, dice);
          double markedBpm = BPM * Math.pow(MOST_MISMARKED, dice.nextDouble(-1, 1));
          results.add(trial(chords, markedBpm, length, true));
          results.add(trial(chords, markedBpm, length, false));
        }
      }
    }
    Table table =
        new Table("Scores", "n", "Taken, right", "Not taken, right", "Left to the engine");
    for (int length : LENGTHS) {
      row(table, length + " beats repeated", results, one -> one.length == length);
    }
    for (int voices : VOICES) {
      row(table, voices + " voices", results, one -> one.voices == voices);
    }
  }

  private Trial trial(int[][] chords, double markedBpm, int length, boolean taken) {
    int firstBar = (beats - length) / 4 + 1;
    int end = 2 * (firstBar - 1) + length;
    int[] order =
        IntStream.concat(
                IntStream.range(0, end), IntStream.range(taken ? end - length : end, beats))
            .toArray();
    List<Piano.Key> keys = new ArrayList<>();
    for (int i = 0; i < order.length; i++) {
      for (int voice = 0; voice < chords[0].length; voice++) {
        keys.add(
            new Piano.Key(voice, chords[order[i]][voice], (i + 1) * 60 / BPM, (i + 2) * 60 / BPM));
      }
    }
    Alignment alignment =
        Tactus.align(
            Piano.score(chords, markedBpm, List.of(new Jump(end / 2, firstBar))),
            Take.of("chords", Renderer.SAMPLE_RATE, Piano.play(keys)),
            MahlerBench.MAHLER
                .withSetting("parts", "off")
                .withSetting("route-tempo", "off")
                .withForce(true),
            Progress.NONE);
    List<Integer> played =
        Arrays.stream(order).filter(beat -> beat % 2 == 0).mapToObj(beat -> beat / 2 + 1).toList();
    boolean right =
        PlayedBar.listOf(alignment).stream()
            .map(PlayedBar::bar)
            .filter(bar -> bar > 0)
            .toList()
            .equals(played);
    boolean inferred = List.of(1.0).equals(alignment.findings().series().get("repeats_inferred"));
    return new Trial(chords[0].length, length, taken, right, inferred);
  }

  private static void row(Table table, String name, List<Trial> all, Predicate<Trial> chosen) {
    List<Trial> results = all.stream().filter(chosen).toList();
    List<Trial> right = results.stream().filter(one -> one.right && one.inferred).toList();
    long taken = right.stream().filter(Trial::taken).count();
    long left = results.stream().filter(one -> !one.inferred).count();
    int each = results.size() / 2;
    table.row(name, each, 100.0 * taken / each, 100.0 * (right.size() - taken) / each, left);
  }
}
