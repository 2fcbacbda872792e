package org.tactus.internal.align.beats;

import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;

/** What the beat network makes of each frame of a take, as log odds. The arrays are not copies. */
public final class BeatActivations {
  public static final int FRAMES_PER_SECOND = Spectrogram.FRAMES_PER_SECOND / BeatInputs.STEP;

  /** Tempo classes lie a sixth of an octave apart, from this tempo up. */
  private static final double SLOWEST_BPM = 40;

  private static final int CLASSES_PER_OCTAVE = 6;
  private static final int TEMPO_CLASSES = 17;
  private static final int FIRST_TEMPO = 5;

  static final int OUTPUTS = FIRST_TEMPO + TEMPO_CLASSES;

  private final float[][] logits;

  BeatActivations(float[][] logits) {
    this.logits = logits;
  }

  public static BeatActivations of(Features features) {
    return new BeatActivations(BeatNetwork.TRAINED.logits(BeatInputs.of(features)));
  }

  public int frames() {
    return logits[0].length;
  }

  /** That a beat falls within about a frame. */
  public float[] beat() {
    return logits[0];
  }

  /** That a bar starts here, if a beat falls here. */
  public float[] downbeat() {
    return logits[1];
  }

  /** That this is music with a pulse, and not silence, talk, applause or free time. */
  public float[] pulse() {
    return logits[2];
  }

  /** That the beat divides in three, as in 6/8 and 12/8. */
  public float[] compound() {
    return logits[3];
  }

  /** That the bar has three beats. */
  public float[] triple() {
    return logits[4];
  }

  /** The chance of each tempo class in a frame. */
  public double[] tempoChances(int frame) {
    double[] chances = new double[TEMPO_CLASSES];
    double sum = 0;
    for (int k = 0; k < TEMPO_CLASSES; k++) {
      chances[k] = Math.exp(logits[FIRST_TEMPO + k][frame]);
      sum += chances[k];
    }
    for (int k = 0; k < TEMPO_CLASSES; k++) {
      chances[k] /= sum;
    }
    return chances;
  }

  /** Where a tempo lies among the classes, from 0 to the last. */
  public static double tempoClass(double bpm) {
    double place = CLASSES_PER_OCTAVE * Math.log(bpm / SLOWEST_BPM) / Math.log(2);
    return Math.max(0, Math.min(place, TEMPO_CLASSES - 1));
  }
}
