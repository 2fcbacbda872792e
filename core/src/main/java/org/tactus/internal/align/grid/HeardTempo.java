package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;
import static org.tactus.internal.align.grid.Tempi.PER_OCTAVE;

import java.util.Arrays;
import org.tactus.internal.align.beats.BeatActivations;

/**
 * The tempo that the network hears in each second of a piece. A band does not halve or double its
 * count when the drummer changes the feel, so the piece has one metrical level: what is heard an
 * octave from its main tempo speaks for that tempo.
 */
final class HeardTempo {
  /** A tempo that drifts stays within this many steps of itself: 13 %. */
  private static final int SAME_STEPS = 5;

  /** What each second at a tempo earns, times the log of its chance against the likeliest. */
  private static final double WEIGHT = 0.5;

  private static final double LEAST_CHANCE = 0.01;
  private static final float FORBIDDEN_PER_SECOND = -20;
  private static final int LOOKS_PER_SECOND = 2;

  private final double[][] bySecond;
  private final double[] overall = new double[Tempi.COUNT];

  HeardTempo(BeatActivations heard, Piece piece) {
    bySecond = new double[piece.frames() / FRAMES_PER_SECOND + 1][Tempi.COUNT];
    double[] classes = new double[Tempi.COUNT];
    Arrays.setAll(classes, tempo -> BeatActivations.tempoClass(Tempi.bpm(tempo)));
    for (int frame = 0; frame < piece.frames(); frame += FRAMES_PER_SECOND / LOOKS_PER_SECOND) {
      double[] chances = heard.tempoChances(piece.firstFrame() + frame);
      double weight = Odds.chance(heard.pulse()[piece.firstFrame() + frame]);
      for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
        int below = Math.min((int) classes[tempo], chances.length - 2);
        double share = classes[tempo] - below;
        double chance = weight * (chances[below] * (1 - share) + chances[below + 1] * share);
        bySecond[frame / FRAMES_PER_SECOND][tempo] += chance / LOOKS_PER_SECOND;
        overall[tempo] += chance / LOOKS_PER_SECOND / bySecond.length;
      }
    }
  }

  /** The piece's likeliest tempo, as an index of {@link Tempi}. */
  int likeliest() {
    double[] near = new double[Tempi.COUNT];
    Arrays.setAll(near, tempo -> near(overall, tempo) + overall[tempo]);
    return Hmm.largest(near);
  }

  /** The chance that the piece is counted at about a tempo. */
  double chance(int tempo) {
    return near(overall, tempo) / (Arrays.stream(overall).sum() + Double.MIN_NORMAL);
  }

  private static double near(double[] chances, int tempo) {
    double sum = 0;
    for (int other = tempo - SAME_STEPS; other <= tempo + SAME_STEPS; other++) {
      sum += at(chances, other);
    }
    return sum;
  }

  private static double at(double[] chances, int tempo) {
    return tempo >= 0 && tempo < chances.length ? chances[tempo] : 0;
  }

  /** What a frame earns, by second and tempo, if the piece is counted at a main tempo. */
  float[][] gains(int main) {
    float[][] gains = new float[bySecond.length][Tempi.COUNT];
    double[] chances = new double[Tempi.COUNT];
    for (int second = 0; second < gains.length; second++) {
      for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
        chances[tempo] = Double.MIN_NORMAL;
        int octaves = Math.abs(tempo - main) <= SAME_STEPS ? 1 : 0;
        for (int same = tempo - octaves * PER_OCTAVE;
            same <= tempo + octaves * PER_OCTAVE;
            same += PER_OCTAVE) {
          chances[tempo] += at(bySecond[second], same) + at(overall, same);
        }
      }
      double most = chances[Hmm.largest(chances)];
      for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
        boolean flipped = Math.abs(tempo - main) >= PER_OCTAVE - SAME_STEPS;
        double gain = WEIGHT * Math.log(chances[tempo] / most + LEAST_CHANCE);
        gains[second][tempo] = (flipped ? FORBIDDEN_PER_SECOND : (float) gain) / FRAMES_PER_SECOND;
      }
    }
    return gains;
  }

  /** What a frame earns by tempo, around one that the user gave. */
  static float[] gainsAround(double bpm, boolean wide) {
    double given = Tempi.index(bpm);
    double reach = wide ? PER_OCTAVE / 2.0 : SAME_STEPS + 2;
    float[] gains = new float[Tempi.COUNT];
    for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
      double away = Math.abs(tempo - given) / reach;
      gains[tempo] =
          (away > 1 ? FORBIDDEN_PER_SECOND : (float) (-WEIGHT * away)) / FRAMES_PER_SECOND;
    }
    return gains;
  }
}
