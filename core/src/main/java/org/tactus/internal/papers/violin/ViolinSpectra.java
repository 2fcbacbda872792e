package org.tactus.internal.papers.violin;

import static org.tactus.internal.papers.violin.LinearLog.STFT;

import java.util.Arrays;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.signal.Framer;

/** The paper's views of a take, every 20 ms, scaled so that the bands have a mean of 1. */
final class ViolinSpectra {
  static final int FRAMES_PER_SECOND = 50;

  /** The NMF reads 65 Hz to 4 kHz. */
  static final int FIRST_BIN = 3;

  private static final int END_BIN = 186;

  /** By frame, then by linear-log band. */
  final float[][] bands;

  /** By bin from {@link #FIRST_BIN}, then by frame. */
  final float[][] bins;

  /** The sum of each frame's spectrum. */
  final double[] level;

  ViolinSpectra(Take take, Progress progress) {
    Framer framer = new Framer(take, STFT.rate(), STFT.rate() / FRAMES_PER_SECOND);
    bands = new float[framer.frames()][LinearLog.BANDS];
    bins = new float[END_BIN - FIRST_BIN][framer.frames()];
    level = new double[framer.frames()];
    framer.run(this::add, progress);
    double sum = 0;
    for (double frame : level) {
      sum += frame;
    }
    float gain = sum > 0 ? (float) (LinearLog.BANDS / sum * level.length) : 1;
    Arrays.stream(bands).forEach(row -> Vectors.scale(row, gain));
    Arrays.stream(bins).forEach(row -> Vectors.scale(row, gain));
  }

  private void add(Framer.Block block) {
    float[][] rows = STFT.magnitudes(block);
    for (int bin = FIRST_BIN; bin < rows.length; bin++) {
      for (int i = 0; i < block.count; i++) {
        bands[block.firstFrame + i][LinearLog.band(bin)] += rows[bin][i];
        level[block.firstFrame + i] += rows[bin][i];
      }
      if (bin < END_BIN) {
        System.arraycopy(rows[bin], 0, bins[bin - FIRST_BIN], block.firstFrame, block.count);
      }
    }
  }

  static int frameAt(double seconds) {
    return (int) Math.round(seconds * FRAMES_PER_SECOND);
  }
}
