package org.tactus.internal.align.timing;

import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Vectors;

/**
 * Learns each pitch's templates from a take whose visits are placed. Each band of what is heard at
 * a visit is shared among its pitches as the prior templates would have it.
 */
public final class TimbreLearner {
  /** The harmonic prior counts as this many hearings of the pitch. */
  private static final float PRIOR_HEARINGS = 1.5f;

  /** The level, in every band, of the sound that no pitch of the chord explains. */
  private static final float UNEXPLAINED_LEVEL = 0.02f;

  private static final int FIRST_SUSTAIN_FRAME = 3; // past the attack
  private static final int SUSTAIN_SAMPLES = 3; // a partial may beat or fade

  private TimbreLearner() {}

  public static Timbre learn(Features features, Chain chain, int[] start, Timbre prior) {
    float[][] sustainSums = new float[Chord.MIDI_PITCHES][features.sustain().bands()];
    float[][] riseSums = new float[Chord.MIDI_PITCHES][features.rise().bands()];
    int lastFrame = features.frames() - 1;
    for (int i = 0; i < chain.size(); i++) {
      float[] rise = new float[features.rise().bands()];
      features.rise().addFrame(Math.min(start[i], lastFrame), rise);
      share(rise, 1, chain.event[i].starts(), prior.rise(), riseSums);

      float[] sustain = new float[features.sustain().bands()];
      int first = start[i] + FIRST_SUSTAIN_FRAME;
      int frames = Math.max(0, (chain.timed(i) ? start[i + 1] : chain.gapFrame[i]) - first);
      for (int k = 0; k < SUSTAIN_SAMPLES; k++) {
        int frame = first + k * frames / SUSTAIN_SAMPLES;
        features.sustain().addFrame(Math.min(frame, lastFrame), sustain);
      }
      share(sustain, 1f / SUSTAIN_SAMPLES, chain.event[i].sounds(), prior.sustain(), sustainSums);
    }
    return new Timbre(shrunk(sustainSums, prior.sustain()), shrunk(riseSums, prior.rise()));
  }

  private static void share(
      float[] heard, float weight, Chord chord, Templates templates, float[][] sums) {
    float[] ratio = new float[heard.length];
    for (int i = 0; i < chord.size(); i++) {
      Vectors.addScaled(ratio, chord.weight(i), templates.of(chord.pitch(i)));
    }
    for (int band = 0; band < ratio.length; band++) {
      ratio[band] = weight * heard[band] / (ratio[band] + UNEXPLAINED_LEVEL);
    }
    for (int i = 0; i < chord.size(); i++) {
      float[] template = templates.of(chord.pitch(i));
      float[] sum = sums[chord.pitch(i)];
      float own = chord.weight(i);
      for (int band = 0; band < sum.length; band++) {
        sum[band] += own * template[band] * ratio[band];
      }
    }
  }

  private static Templates shrunk(float[][] sums, Templates prior) {
    return new Templates(
        prior.pitches(),
        pitch -> {
          Vectors.addScaled(sums[pitch], PRIOR_HEARINGS, prior.of(pitch));
          return Vectors.normalise(sums[pitch]);
        });
  }
}
