package org.tactus.plugin.take;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

/**
 * The moments at which a take gets suddenly louder. A few of them are enough to know the same
 * performance again, in another mix or at another place. Times count from the take's start.
 */
public final class Outline {
  private static final double HOP_SECONDS = 0.005;

  /** A rise is the level of this many hops, less that of as many before. */
  private static final int RISE_HOPS = 3;

  /** An attack is the largest rise within this many hops on either side. */
  private static final int APART_HOPS = 12;

  private static final int MOST_LANDMARKS = 200;
  private static final int FEWEST_MATCHES = 4;

  /** Attacks this close are the same one. */
  private static final double SAME_SECONDS = 0.01;

  /** Of the landmarks, other music matches up to about a third by chance. */
  private static final double MATCHED_SHARE = 0.5;

  /** A loop fits itself at many shifts, so a take has not moved if it fits nearly best in place. */
  private static final double NEARLY_BEST = 0.98;

  private record Attack(double seconds, double rise) {}

  /** The stronger half, strongest first. */
  private final List<Attack> attacks;

  private final double seconds;

  /** Reads a take through. */
  public Outline(Take take) {
    seconds = take.seconds();
    int hop = (int) Math.max(1, Math.round(HOP_SECONDS * take.sampleRate()));
    double[] rises = rises(levels(take, hop));
    List<Attack> all = new ArrayList<>();
    for (int i = 0; i < rises.length; i++) {
      if (isPeak(rises, i)) {
        all.add(new Attack((double) i * hop / take.sampleRate(), rises[i]));
      }
    }
    all.sort(Comparator.comparingDouble(Attack::rise).reversed());
    attacks = List.copyOf(all.subList(0, all.size() / 2));
  }

  /** The times of the strongest attacks, rising; none if they are too few to know a take by. */
  public List<Double> landmarks() {
    int count = Math.min(MOST_LANDMARKS, attacks.size() / 2);
    return attacks.stream()
        .limit(count < FEWEST_MATCHES ? 0 : count)
        .map(Attack::seconds)
        .sorted()
        .toList();
  }

  /** How much later than some rising landmarks their performance lies here; empty if it is not. */
  public OptionalDouble secondsAfter(List<Double> landmarks) {
    double last = landmarks.get(landmarks.size() - 1);
    double[] votes = new double[(int) ((seconds + last - landmarks.get(0)) / SAME_SECONDS) + 3];
    for (double landmark : landmarks) {
      for (Attack attack : attacks) {
        int bin = (int) ((attack.seconds - landmark + last) / SAME_SECONDS);
        votes[bin] += attack.rise;
        votes[bin + 1] += attack.rise;
      }
    }
    int best = 0;
    for (int bin = 0; bin < votes.length; bin++) {
      best = votes[bin] > votes[best] ? bin : best;
    }
    long inPlace = Math.round(last / SAME_SECONDS);
    boolean stays =
        inPlace >= 0 && inPlace < votes.length && votes[(int) inPlace] >= NEARLY_BEST * votes[best];
    return refined(landmarks, stays ? 0 : best * SAME_SECONDS - last);
  }

  /** The mean shift of the landmarks that match near a rough one, if enough of them do. */
  private OptionalDouble refined(List<Double> landmarks, double rough) {
    double[] shifts =
        landmarks.stream()
            .flatMapToDouble(at -> attacks.stream().mapToDouble(attack -> attack.seconds - at))
            .filter(shift -> Math.abs(shift - rough) <= SAME_SECONDS + HOP_SECONDS)
            .toArray();
    long within = landmarks.stream().filter(at -> at + rough >= 0 && at + rough < seconds).count();
    if (shifts.length < Math.max(FEWEST_MATCHES, MATCHED_SHARE * within)) {
      return OptionalDouble.empty();
    }
    double mean = Arrays.stream(shifts).sum() / shifts.length;
    return OptionalDouble.of(Math.abs(mean) < HOP_SECONDS / 2 ? 0 : mean);
  }

  /** The level of each hop's first difference, in which attacks stand out from held bass notes. */
  private static double[] levels(Take take, int hop) {
    double[] levels = new double[(int) (take.frames() / hop)];
    float[] block = new float[hop];
    float before = 0;
    try (SampleReader reader = take.open(0)) {
      for (int i = 0; i < levels.length && reader.read(block, 0, hop) == hop; i++) {
        Progress.checkInterrupt();
        double energy = 0;
        for (float sample : block) {
          energy += (sample - before) * (sample - before);
          before = sample;
        }
        levels[i] = Math.sqrt(energy);
      }
    }
    return levels;
  }

  private static double[] rises(double[] levels) {
    double[] rises = new double[levels.length];
    for (int i = RISE_HOPS; i + RISE_HOPS <= levels.length; i++) {
      for (int k = 0; k < RISE_HOPS; k++) {
        rises[i] += levels[i + k] - levels[i - 1 - k];
      }
    }
    return rises;
  }

  private static boolean isPeak(double[] rises, int at) {
    for (int i = Math.max(0, at - APART_HOPS); i <= at + APART_HOPS && i < rises.length; i++) {
      if (i < at ? rises[i] >= rises[at] : rises[i] > rises[at]) {
        return false;
      }
    }
    return rises[at] > 0;
  }
}
