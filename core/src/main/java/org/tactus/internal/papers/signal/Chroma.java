package org.tactus.internal.papers.signal;

import java.util.Arrays;
import java.util.BitSet;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Vectors;

/**
 * How strong each pitch class is in each frame of a take, at unit length (Niedermayer and Widmer
 * 2010, equation 1). Frame t is centred on t / {@code framesPerSecond}.
 */
public final class Chroma {
  /** At this rate, the window lasts as long as the paper's 4096 samples at 44.1 kHz. */
  public static final Stft STFT = new Stft(11025, 1024);

  public static final int CLASSES = 12;

  /** From the cello's lowest note to the piano's highest. */
  private static final double LOWEST_HZ = 60;

  private static final double HIGHEST_HZ = 4200;

  /** Sound this far below the take's mean counts as a rest, whose chroma is flat. */
  private static final double REST_SHARE = 0.001;

  public final float[][] frames;
  public final double framesPerSecond;

  /** Takes over the sums of each frame's classes, and scales them. */
  public Chroma(float[][] frames, double framesPerSecond) {
    this.frames = frames;
    this.framesPerSecond = framesPerSecond;
    double sum = 0;
    for (float[] frame : frames) {
      sum += Math.sqrt(Vectors.dot(frame, frame));
    }
    float floor = (float) (REST_SHARE * sum / frames.length);
    for (float[] frame : frames) {
      for (int i = 0; i < CLASSES; i++) {
        frame[i] += floor;
      }
      Vectors.normalise(frame);
    }
  }

  /** Reads a take that sounds some semitones above the classes wanted, tuning included. */
  public static Chroma of(Take take, int hopSamples, double shiftSemitones, Progress progress) {
    Framer framer = new Framer(take, STFT.rate(), hopSamples);
    float[][] frames = new float[framer.frames()][CLASSES];
    framer.run(block -> fold(block, shiftSemitones, frames), progress);
    return new Chroma(frames, framer.framesPerSecond());
  }

  /** Each bin's magnitude goes to the pitch class nearest to it. */
  private static void fold(Framer.Block block, double shiftSemitones, float[][] frames) {
    float[][] rows = STFT.magnitudes(block);
    for (int bin = (int) Math.ceil(LOWEST_HZ / STFT.binHz());
        bin * STFT.binHz() < HIGHEST_HZ;
        bin++) {
      int pitchClass =
          Math.floorMod(Math.round(Bands.midiPitch(bin * STFT.binHz()) - shiftSemitones), CLASSES);
      for (int i = 0; i < block.count; i++) {
        frames[block.firstFrame + i][pitchClass] += rows[bin][i];
      }
    }
  }

  /**
   * Each frame less its weakest class. That much is broadband sound, which makes all chords look
   * alike, and lets a path that may start anywhere take short cuts.
   */
  public Chroma lessNoise() {
    float[][] peaks = new float[frames.length][CLASSES];
    for (int t = 0; t < frames.length; t++) {
      float weakest = 1;
      for (float value : frames[t]) {
        weakest = Math.min(weakest, value);
      }
      for (int i = 0; i < CLASSES; i++) {
        peaks[t][i] = frames[t][i] - weakest;
      }
    }
    return new Chroma(peaks, framesPerSecond);
  }

  /** The chroma of written notes, which all have the same, constant energy. */
  public static float[] ofPitches(BitSet pitches) {
    float[] chroma = new float[CLASSES];
    Arrays.fill(chroma, pitches.isEmpty() ? 1 : 0);
    pitches.stream().forEach(pitch -> chroma[pitch % CLASSES]++);
    return Vectors.normalise(chroma);
  }
}
