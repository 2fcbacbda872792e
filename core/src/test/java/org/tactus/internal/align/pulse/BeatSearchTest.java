package org.tactus.internal.align.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

class BeatSearchTest {
  private static final int RATE = 12800;
  private static final int SECONDS = 4;

  /** The trellis rounds each slot's gain down to a thirty-second. */
  private static final double ROUNDING = 1.5;

  @Property(tries = 8, seed = "1")
  void findsAsGoodAPathAsAPlainViterbi(@ForAll @IntRange(max = 9999) int seed) {
    Random random = new Random(seed);
    Score score = randomScore(random);
    PulseCurves curves =
        new PulseCurves(new Features(Spectra.of(randomTake(random), Progress.NONE)));
    ScoreBeats beats = new ScoreBeats(score, BeatGrid.of(score), Set.of(0), 0);
    BeatGraph graph = BeatGraph.ordered(score, beats, List.of(new BarRange(1, 2)));
    Gains gains = new Gains(curves, beats, List.of(), null);
    BeatSearch.Span span = BeatSearch.Span.of(0, SECONDS);

    List<FoundBeat> path = BeatSearch.find(gains, beats, graph, List.of(), span, Progress.NONE);

    assertThat(total(path, gains, graph)).isCloseTo(best(gains, graph, span), within(ROUNDING));
  }

  private static double total(List<FoundBeat> path, Gains gains, BeatGraph graph) {
    double total =
        -graph.startCost[path.get(0).beat()] - graph.endCost[path.get(path.size() - 1).beat()];
    FoundBeat before = null;
    for (FoundBeat beat : path) {
      total += gains.of(beat.beat(), beat.firstTick(), beat.ticks());
      if (before != null) {
        assertThat(beat.beat()).isEqualTo(before.beat() + 1);
        total -=
            beat.entered()
                ? hold(gains, before.endTick(), beat.firstTick())
                : Trellis.tempoCost(beat.ticks() - before.ticks(), beat.ticks());
      }
      before = beat;
    }
    return total;
  }

  private static double hold(Gains gains, int fromTick, int toTick) {
    return BeatGraph.HOLD_COST
        + (double) (gains.waited(toTick) - gains.waited(fromTick)) / Units.of(1);
  }

  /** The recurrence as it is written, a beat at a time. */
  private static double best(Gains gains, BeatGraph graph, BeatSearch.Span span) {
    int ticks = span.endTick() - span.firstTick();
    double[][] before = dead(ticks);
    double best = Double.NEGATIVE_INFINITY;
    for (int beat = 0; beat < graph.size(); beat++) {
      double[][] ends = dead(ticks);
      double held = Double.NEGATIVE_INFINITY;
      for (int start = 0; start < ticks; start++) {
        int tick = span.firstTick() + start;
        held -= hold(gains, tick - 1, tick) - BeatGraph.HOLD_COST;
        held =
            Math.max(held, Arrays.stream(before[start]).max().orElseThrow() - BeatGraph.HOLD_COST);
        for (int period = Trellis.SHORTEST_TICKS;
            period <= Trellis.LONGEST_TICKS && start + period < ticks;
            period++) {
          double entry = Math.max(held, -graph.startCost[beat]);
          for (int step = -Trellis.LARGEST_STEP_TICKS; step <= Trellis.LARGEST_STEP_TICKS; step++) {
            entry = Math.max(entry, before[start][period + step] - Trellis.tempoCost(step, period));
          }
          ends[start + period][period] = entry + gains.of(beat, tick, period);
          best = Math.max(best, ends[start + period][period] - graph.endCost[beat]);
        }
      }
      before = ends;
    }
    return best;
  }

  private static double[][] dead(int ticks) {
    double[][] scores = new double[ticks][Trellis.LONGEST_TICKS + Trellis.LARGEST_STEP_TICKS + 1];
    for (double[] row : scores) {
      Arrays.fill(row, Double.NEGATIVE_INFINITY);
    }
    return scores;
  }

  private static Score randomScore(Random random) {
    List<Note> notes = new ArrayList<>();
    for (int eighth = 0; eighth < 16; eighth++) {
      if (eighth == 0 || random.nextBoolean()) {
        notes.add(new Note(0, 0, 60 + random.nextInt(5), 64, eighth / 2.0, 0.5, Note.Kind.PLAIN));
      }
    }
    List<Bar> bars =
        List.of(
            new Bar(1, "1", 1, 0, 4, Metre.COMMON_TIME),
            new Bar(2, "2", 1, 4, 4, Metre.COMMON_TIME));
    return new Score(
        "", List.of(new Part("")), bars, notes, List.of(), List.of(), List.of(), List.of(1, 2));
  }

  private static Take randomTake(Random random) {
    float[] samples = new float[SECONDS * RATE];
    for (int start = 0; start < samples.length; start += RATE / 10 + random.nextInt(RATE / 3)) {
      double hertz = 262 * Math.pow(2, random.nextInt(5) / 12.0);
      for (int i = 0; i < RATE / 4 && start + i < samples.length; i++) {
        samples[start + i] +=
            (float) (0.3 * Math.sin(2 * Math.PI * hertz * i / RATE) * Math.exp(-12.0 * i / RATE));
      }
    }
    return Take.of("take", RATE, samples);
  }
}
