package org.tactus.internal.papers.dtw;

import java.util.Arrays;
import java.util.BitSet;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.papers.signal.Framer;
import org.tactus.internal.papers.signal.Stft;

/** DTW between the chroma of a take and of a score (Niedermayer and Widmer 2010, section 3.1). */
public final class ChromaWarp {
  /** At this rate, the window and hop last as long as 4096 and 1024 samples at 44.1 kHz. */
  public static final Stft STFT = new Stft(11025, 1024);

  private static final int HOP_SAMPLES = 256;
  private static final int CLASSES = 12;
  private static final double LOWEST_HZ = 60;
  private static final double HIGHEST_HZ = 4200;

  /** Sound this far below the take's mean counts as a rest, whose chroma is flat. */
  private static final double REST_SHARE = 0.001;

  private final Framer framer;
  private final float[][] chroma;

  public ChromaWarp(Take take, double tuningSemitones, Progress progress) {
    framer = new Framer(take, STFT.rate(), HOP_SAMPLES);
    chroma = new float[framer.frames()][CLASSES];
    framer.run(block -> fold(block, tuningSemitones), progress);
    double sum = 0;
    for (float[] frame : chroma) {
      sum += Math.sqrt(Vectors.dot(frame, frame));
    }
    float floor = (float) (REST_SHARE * sum / chroma.length);
    for (float[] frame : chroma) {
      for (int i = 0; i < CLASSES; i++) {
        frame[i] += floor;
      }
      Vectors.normalise(frame);
    }
  }

  /** Equation 1: each bin's magnitude goes to the pitch class nearest to it. */
  private void fold(Framer.Block block, double tuningSemitones) {
    float[][] rows = STFT.magnitudes(block);
    for (int bin = (int) Math.ceil(LOWEST_HZ / STFT.binHz());
        bin * STFT.binHz() < HIGHEST_HZ;
        bin++) {
      int pitchClass =
          (int) Math.round(Bands.midiPitch(bin * STFT.binHz()) - tuningSemitones) % CLASSES;
      for (int i = 0; i < block.count; i++) {
        chroma[block.firstFrame + i][pitchClass] += rows[bin][i];
      }
    }
  }

  public ToneTimes time(Run run, Progress progress) {
    Reference reference = new Reference(run, framer.framesPerSecond());
    int[] extra = new int[run.tones().size()];
    float[][] rendered = reference.render(extra, ChromaWarp::chromaOf);
    return reference.warp(rendered, chroma, Distance.EUCLIDEAN, progress);
  }

  /** Every note has the same, constant energy. */
  private static float[] chromaOf(BitSet pitches) {
    float[] chroma = new float[CLASSES];
    Arrays.fill(chroma, pitches.isEmpty() ? 1 : 0);
    pitches.stream().forEach(pitch -> chroma[pitch % CLASSES]++);
    return Vectors.normalise(chroma);
  }
}
