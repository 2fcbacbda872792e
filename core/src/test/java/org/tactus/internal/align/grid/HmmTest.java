package org.tactus.internal.align.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HmmTest {
  private static final int STATES = 3;
  private static final int STEPS = 6;

  @Test
  void itAgreesWithCountingEveryPath() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[][] evidence = new double[STEPS][];
      double[][][] costs = new double[STEPS][STATES][STATES];
      List<Hmm.Moves> moves = new ArrayList<>();
      for (int step = 0; step < STEPS; step++) {
        evidence[step] = random.doubles(STATES, -4, 4).toArray();
        List<Hmm.Move> own = new ArrayList<>();
        for (int from = 0; from < STATES; from++) {
          for (int to = 0; to < STATES; to++) {
            boolean open = from == to || random.nextBoolean();
            costs[step][from][to] = open ? random.nextDouble(5) : Double.POSITIVE_INFINITY;
            own.addAll(open ? List.of(new Hmm.Move(from, to, costs[step][from][to])) : List.of());
          }
        }
        moves.add(new Hmm.Moves(own));
      }
      check(new Hmm(evidence, moves::get), evidence, costs);
    }
  }

  private static void check(Hmm model, double[][] evidence, double[][][] costs) {
    double[][] mass = new double[STEPS][STATES];
    double total = 0;
    double best = Double.NEGATIVE_INFINITY;
    int[] bestStates = {};
    for (int code = 0; code < Math.pow(STATES, STEPS); code++) {
      int[] states = new int[STEPS];
      double score = 0;
      for (int step = 0, left = code; step < STEPS; step++, left /= STATES) {
        states[step] = left % STATES;
        score += evidence[step][states[step]];
        score -= step == 0 ? 0 : costs[step][states[step - 1]][states[step]];
      }
      for (int step = 0; step < STEPS; step++) {
        mass[step][states[step]] += Math.exp(score);
      }
      total += Math.exp(score);
      bestStates = score > best ? states : bestStates;
      best = Math.max(best, score);
    }
    assertThat(model.best().states).isEqualTo(bestStates);
    assertThat(model.best().score).isCloseTo(best, within(1e-9));
    double[][] posteriors = model.posteriors();
    for (int step = 0; step < STEPS; step++) {
      for (int state = 0; state < STATES; state++) {
        assertThat(posteriors[step][state]).isCloseTo(mass[step][state] / total, within(1e-9));
      }
    }
  }
}
