package org.tactus.internal.papers.anchors;

import static org.tactus.internal.papers.signal.Chroma.STFT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.signal.ConstantQ;
import org.tactus.internal.papers.signal.Framer;

/**
 * What the later passes read of a take, for each of the score's pitches, at the paper's short hop.
 */
final class NoteEvidence {
  /** As long as 256 samples at 44.1 kHz. */
  private static final int HOP_SAMPLES = 64;

  static final double FRAMES_PER_SECOND = (double) STFT.rate() / HOP_SAMPLES;

  /** Bins one semitone wide. */
  private static final double Q = 17;

  private static final int SHORTEST_WINDOW = 256; // 23 ms
  private static final int LONGEST_WINDOW = 1024; // 93 ms: longer would smear the onset
  private static final int SWEEPS = 12; // only the steepest rise is read

  private final int[] pitches;
  private final float[][] gram;

  /** WᵀV: a row for each pitch, then one for white noise. */
  private final float[][] projections;

  private final float[][] constantQ;

  NoteEvidence(
      Take take, BitSet played, ToneModels models, double tuningSemitones, Progress progress) {
    pitches = played.stream().toArray();
    double[] tuned = Arrays.stream(pitches).mapToDouble(pitch -> pitch + tuningSemitones).toArray();
    float[][] dictionary = new float[pitches.length + 1][];
    Arrays.setAll(dictionary, k -> k < tuned.length ? models.at(tuned[k]) : whiteNoise());
    gram = new float[dictionary.length][dictionary.length];
    for (int k = 0; k < dictionary.length; k++) {
      for (int other = 0; other < dictionary.length; other++) {
        gram[k][other] = Vectors.dot(dictionary[k], dictionary[other]);
      }
    }
    Framer framer = new Framer(take, STFT.rate(), HOP_SAMPLES);
    ConstantQ transform = new ConstantQ(STFT.rate(), tuned, Q, SHORTEST_WINDOW, LONGEST_WINDOW);
    projections = new float[dictionary.length][framer.frames()];
    constantQ = new float[pitches.length][framer.frames()];
    framer.run(
        block -> {
          project(dictionary, block);
          transform.write(block, constantQ);
        },
        progress);
  }

  private static float[] whiteNoise() {
    float[] spectrum = new float[STFT.bins()];
    Arrays.fill(spectrum, 1);
    return Vectors.normalise(spectrum);
  }

  private void project(float[][] dictionary, Framer.Block block) {
    float[][] spectrum = STFT.magnitudes(block);
    for (int k = 0; k < dictionary.length; k++) {
      float[] row = new float[block.count];
      Vectors.addWeightedRows(row, dictionary[k], spectrum, 0);
      System.arraycopy(row, 0, projections[k], block.firstFrame, block.count);
    }
  }

  /**
   * Factorises some frames into the expected pitches and noise. Frames outside the take are silent.
   *
   * @return each expected pitch's activation, from the lowest pitch
   */
  float[][] activations(BitSet expected, int firstFrame, int frames) {
    int[] chosen =
        IntStream.concat(expected.stream().map(this::row), IntStream.of(pitches.length)).toArray();
    float[][] products = new float[chosen.length][chosen.length];
    float[][] window = new float[chosen.length][];
    for (int k = 0; k < chosen.length; k++) {
      window[k] = cut(projections[chosen[k]], firstFrame, frames);
      for (int other = 0; other < chosen.length; other++) {
        products[k][other] = gram[chosen[k]][chosen[other]];
      }
    }
    Activations fit = new Activations(products, window);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      fit.sweep();
    }
    return fit.rows;
  }

  /** Some frames of the constant-Q bin at a pitch. */
  float[] level(int pitch, int firstFrame, int frames) {
    return cut(constantQ[row(pitch)], firstFrame, frames);
  }

  private int row(int pitch) {
    return Arrays.binarySearch(pitches, pitch);
  }

  private static float[] cut(float[] row, int first, int frames) {
    float[] part = new float[frames];
    int from = Math.max(0, first);
    int count = Math.min(row.length, first + frames) - from;
    if (count > 0) {
      System.arraycopy(row, from, part, from - first, count);
    }
    return part;
  }
}
