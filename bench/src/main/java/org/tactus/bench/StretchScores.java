package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.internal.listen.WindowedFft;

/**
 * Holds warped audio against its source. Attacks are found here in the waveform's energy, and not
 * as the stretcher finds them.
 */
final class StretchScores {
  private static final double STEP_SECONDS = 0.00025;

  /** In steps: an attack has four times the energy in the 10 ms after it as in the 20 ms before. */
  private static final int AFTER = 40;

  private static final int BEFORE = 80;
  private static final double LEAST_GROWTH = 4;

  /** Of the take's mean energy; fainter attacks are noise. */
  private static final double FAINTEST_SHARE = 0.1;

  /** In steps: how far an attack is looked for, and the 3 ms before it that are no pre-echo. */
  private static final int REACH = 120;

  private static final int GUARD = 12;
  private static final int WINDOW = 2048;

  final Errors onsetErrors = new Errors();
  private final List<Double> preEchoes = new ArrayList<>();

  StretchScores(float[] source, float[] warped, int rate, TimeWarp warp) {
    double[] own = energySums(source, rate);
    double[] other = energySums(warped, rate);
    double floor = FAINTEST_SHARE * mean(own, 0, own.length - 1);
    for (int at = 2 * REACH; at < own.length - 4 * REACH; at++) {
      if (isAttack(own, at, floor)) {
        int expected = (int) Math.round(warp.targetAt(at * STEP_SECONDS) / STEP_SECONDS);
        int found = bestMatch(own, at, other, expected);
        onsetErrors.add(Math.abs(found - expected) * STEP_SECONDS);
        preEchoes.add(
            10 * Math.log10(shareBefore(other, found, floor) / shareBefore(own, at, floor)));
      }
    }
  }

  static float[] samples(Take take, double seconds) {
    float[] samples =
        new float[(int) Math.min((double) take.frames(), seconds * take.sampleRate() + 1)];
    try (SampleReader reader = take.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    return samples;
  }

  /** How much the 20 ms before an attack have grown against the attack, on average. */
  double preEchoDecibels() {
    return preEchoes.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  /** The difference of the two magnitude spectrograms, against the first. */
  static double spectralDistanceDecibels(float[] one, float[] other) {
    WindowedFft first = new WindowedFft(WINDOW, WINDOW);
    WindowedFft second = new WindowedFft(WINDOW, WINDOW);
    double difference = 0;
    double whole = 0;
    for (int at = WINDOW; at < Math.min(one.length, other.length) - WINDOW; at += WINDOW / 4) {
      float[] power = first.power(one, at);
      float[] otherPower = second.power(other, at);
      for (int bin = 0; bin < power.length; bin++) {
        difference += Math.pow(Math.sqrt(power[bin]) - Math.sqrt(otherPower[bin]), 2);
        whole += power[bin];
      }
    }
    return 10 * Math.log10(difference / whole);
  }

  /** The running sum, step by step, of the energy of the samples' differences. */
  private static double[] energySums(float[] samples, int rate) {
    double[] sums = new double[(int) (samples.length / (rate * STEP_SECONDS)) + 2];
    for (int i = 1; i < samples.length; i++) {
      sums[(int) (i / (rate * STEP_SECONDS)) + 1] += Math.pow(samples[i] - samples[i - 1], 2);
    }
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  private static double mean(double[] sums, int from, int to) {
    int last = sums.length - 1;
    return (sums[Math.max(0, Math.min(to, last))] - sums[Math.max(0, Math.min(from, last))])
        / (to - from);
  }

  private static double growth(double[] sums, int at, double floor) {
    return mean(sums, at, at + AFTER) / (mean(sums, at - BEFORE, at) + floor);
  }

  private static boolean isAttack(double[] sums, int at, double floor) {
    double growth = growth(sums, at, floor);
    for (int other = at - 2 * REACH; other <= at + 2 * REACH && growth >= LEAST_GROWTH; other++) {
      if (growth(sums, other, floor) > growth) {
        return false;
      }
    }
    return growth >= LEAST_GROWTH;
  }

  /** Where the warped envelope is most like the source's around an attack. */
  private static int bestMatch(double[] own, int at, double[] other, int expected) {
    int best = expected;
    double least = Double.POSITIVE_INFINITY;
    for (int place = expected - REACH; place <= expected + REACH; place++) {
      double distance = 0;
      for (int i = -BEFORE; i < AFTER; i += 2) {
        distance += Math.pow(level(own, at + i) - level(other, place + i), 2);
      }
      if (distance < least) {
        least = distance;
        best = place;
      }
    }
    return best;
  }

  private static double level(double[] sums, int at) {
    return Math.sqrt(mean(sums, at, at + GUARD));
  }

  private static double shareBefore(double[] sums, int at, double floor) {
    return (mean(sums, at - BEFORE, at - GUARD) + 1e-3 * floor) / mean(sums, at, at + AFTER);
  }
}
