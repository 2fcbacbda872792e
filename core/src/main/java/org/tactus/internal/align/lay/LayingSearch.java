package org.tactus.internal.align.lay;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.grid.BeatHarmony;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.align.hints.Rebarring;
import org.tactus.internal.align.method.Job;
import org.tactus.score.Metre;
import org.tactus.score.Part;

/**
 * Lays a score on a grid in its likely keys, lengths of beat and metres. Each laying scores its
 * log-likelihood ratio against music that is not in the score, less a prior cost.
 */
final class LayingSearch {
  private static final int LIKELY_KEYS = 3;
  private static final double OTHER_KEY_COST = 5;
  private static final double OTHER_METRE_COST = 10;

  /** For counting the grid at another level, and for each octave from the written tempo. */
  private static final double OTHER_LEVEL_COST = 5;

  private static final double TEMPO_OCTAVE_COST = 8;
  private static final double SLOWEST_BPM = 35;
  private static final double FASTEST_BPM = 340;

  /** Where this much is not in the score, the band may have gone up by one of these semitones. */
  private static final double MODULATING_SHARE = 0.06;

  private static final int[] MODULATIONS = {0, 1, 2, 3};

  /** One way to read the take. */
  record Candidate(Job job, Laying laying, double priorCost) {
    double score() {
      return laying.score - priorCost;
    }
  }

  private final List<PulseRun> runs;
  private final List<TimePoint> pins;
  private final boolean given;
  private final double heardBpm;
  private final TimeSteps halves;
  private final BeatHarmony.Source harmony;

  /**
   * @param given whether the grid's beats are to be the score's, as the user has said
   */
  LayingSearch(
      List<PulseRun> runs, BeatHarmony.Source harmony, List<TimePoint> pins, boolean given) {
    this.runs = runs;
    this.harmony = harmony;
    this.pins = pins;
    this.given = given;
    halves = new TimeSteps(runs, harmony, 2);
    heardBpm = 60 * runs.stream().mapToInt(PulseRun::beats).sum() / halves.seconds();
  }

  Candidate best(Job job) {
    Candidate best = best(job, 0);
    Metre heard = heardMetre();
    Metre written = best.laying.written.metre();
    boolean otherMetre =
        heard.beats() % written.beats() != 0 && written.beats() % heard.beats() != 0;
    if (otherMetre && !given && job.score().parts().stream().allMatch(Part::chordSymbols)) {
      Job rebarred =
          new Job(Rebarring.of(job.score(), heard), job.take(), job.features(), job.options());
      best = better(best, best(rebarred, OTHER_METRE_COST));
    }
    Laying laying = best.laying;
    if (laying.unwrittenShare() > MODULATING_SHARE
        && job.options().transpositionSemitones().isEmpty()) {
      for (int start : new int[] {0, -1, -2}) {
        int[] keys = Arrays.stream(MODULATIONS).map(up -> laying.keys[0] + start + up).toArray();
        Laying moving =
            new Laying(laying.time, laying.written, laying.form.stepsPerBeat, keys, pins, given);
        double cost = best.priorCost - keyCost(best.laying.keys[0]) + keyCost(keys[0]);
        best = better(best, new Candidate(best.job, moving, cost));
      }
    }
    return best;
  }

  private Metre heardMetre() {
    PulseRun longest = runs.stream().max(Comparator.comparingInt(PulseRun::beats)).orElseThrow();
    return IntStream.range(0, longest.beats())
        .mapToObj(longest::metre)
        .sorted(Comparator.comparingInt(Metre::beats))
        .toList()
        .get(longest.beats() / 2);
  }

  private static Candidate better(Candidate one, Candidate other) {
    return other.score() > one.score() ? other : one;
  }

  private Candidate best(Job job, double cost) {
    WrittenBeats written = new WrittenBeats(job);
    List<Integer> keys = job.options().transpositionSemitones().stream().boxed().toList();
    boolean keyGiven = !keys.isEmpty();
    List<Candidate> tried = new ArrayList<>();
    for (int key : keyGiven ? keys : likelyKeys(written)) {
      double prior = cost + (keyGiven ? 0 : keyCost(key));
      tried.add(tried(job, halves, written, 2, key, prior));
      if (given || !job.options().hints().equals(GridHints.NONE)) {
        continue;
      }
      boolean dotted = written.metre().numerator() > written.metre().beats();
      for (int steps : dotted ? new int[] {1, 4, 6} : new int[] {1, 4}) {
        if (isPlayable(2 * heardBpm / steps)) {
          tried.add(tried(job, halves, written, steps, key, prior));
        }
      }
      if (!dotted && heardMetre().numerator() > heardMetre().beats() && isPlayable(3 * heardBpm)) {
        tried.add(tried(job, new TimeSteps(runs, harmony, 3), written, 1, key, prior));
      }
    }
    return tried.stream().reduce(LayingSearch::better).orElseThrow();
  }

  private static boolean isPlayable(double bpm) {
    return bpm >= SLOWEST_BPM && bpm <= FASTEST_BPM;
  }

  private static double keyCost(int key) {
    return key == 0 ? 0 : OTHER_KEY_COST;
  }

  private Candidate tried(
      Job job, TimeSteps time, WrittenBeats written, int stepsPerBeat, int key, double cost) {
    double quartersPerMinute =
        heardBpm * time.partsPerBeat / stepsPerBeat * written.metre().quartersAt(1);
    double octaves =
        job.score().tempoMarks().stream()
            .mapToDouble(
                mark ->
                    Math.abs(Math.log(mark.quartersPerMinute() / quartersPerMinute) / Math.log(2)))
            .min()
            .orElse(0);
    double level =
        (stepsPerBeat == time.partsPerBeat ? 0 : OTHER_LEVEL_COST)
            + TEMPO_OCTAVE_COST * Math.min(1, octaves);
    return new Candidate(
        job, new Laying(time, written, stepsPerBeat, new int[] {key}, pins, given), cost + level);
  }

  /** The written key, and those in which the score's chords best fit the whole take. */
  private List<Integer> likelyKeys(WrittenBeats written) {
    double[] sums = new double[OCTAVE];
    written.beats.stream()
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(WrittenBeats.Beat::harmony, Collectors.counting()))
        .forEach(
            (chord, beats) ->
                Arrays.setAll(
                    sums,
                    key -> sums[key] + beats * Arrays.stream(halves.gains(chord.up(key))).sum()));
    List<Integer> likely =
        IntStream.range(-OCTAVE / 2, OCTAVE / 2)
            .boxed()
            .sorted(Comparator.comparingDouble(key -> -sums[Math.floorMod(key, OCTAVE)]))
            .limit(LIKELY_KEYS)
            .toList();
    return Stream.concat(Stream.of(0), likely.stream()).distinct().toList();
  }
}
