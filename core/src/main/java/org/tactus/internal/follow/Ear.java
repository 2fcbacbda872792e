package org.tactus.internal.follow;

import org.tactus.internal.listen.TuningMeter;
import org.tactus.internal.listen.Vectors;

/** Turns each hop into pitch matches, from what has been heard up to its end. */
final class Ear {
  private static final int FINE_BANDS_PER_SEMITONE = 3;
  private static final int QUICK_BANDS_PER_SEMITONE = 2;
  private static final int[] RISE_HOPS = {2, 3, 8};

  /** A band's background is the mean of this many bands on each side. */
  private static final int BACKGROUND_BANDS = 6;

  private static final double SUSTAIN_BACKGROUND = 0.8;
  private static final double RISE_BACKGROUND = 0.3;

  /** An earlier partial hides this much of a rise in the next band, which is vibrato. */
  private static final double VIBRATO_MASK = 0.7;

  /** Added to the lengths that features are divided by, so that noise is not blown up. */
  private static final double SUSTAIN_FLOOR = 1.5;

  private static final double RISE_FLOOR = 2;

  /** How long a large rise makes later ones look small. */
  private static final double PEAK_SECONDS = 0.3;

  private static final int HOPS_PER_TUNING_READING = 4;

  /** The tuning counts as standard until this many readings of clear sound are in. */
  private static final int FEWEST_TUNING_READINGS = 12;

  private static final float TUNING_PRESENCE = 0.9f;

  private final View fine;
  private final View quick;
  private final TuningMeter tuning = new TuningMeter();
  private final Heard heard = new Heard();
  private final float[] peaks = new float[Heard.RISES];
  private final float peakDecay = (float) Math.exp(-1 / (PEAK_SECONDS * Hops.PER_SECOND));
  private long clearHops;
  private double tuningSemitones;

  /** One window length, with its working arrays. */
  private static final class View {
    final LiveSpectrum spectrum;
    final PitchCombs combs;
    final float[] now;
    final float[] earlier;
    final float[] rise;
    final float[] standingOut;

    View(int windowSamples, int bandsPerSemitone) {
      spectrum = new LiveSpectrum(windowSamples, bandsPerSemitone);
      combs = new PitchCombs(spectrum.bands());
      now = new float[spectrum.bands().count()];
      earlier = new float[now.length];
      rise = new float[now.length];
      standingOut = new float[now.length];
    }

    void add(float[] recent) {
      spectrum.add(recent);
      spectrum.read(0, now);
    }
  }

  Ear() {
    fine = new View(Hops.KEPT_SAMPLES, FINE_BANDS_PER_SEMITONE);
    quick = new View(Hops.KEPT_SAMPLES / 2, QUICK_BANDS_PER_SEMITONE);
  }

  PitchCombs sustainCombs() {
    return fine.combs;
  }

  PitchCombs riseCombs(int rise) {
    return viewOf(rise).combs;
  }

  /** The next call reuses the result. */
  Heard hear(float[] recent) {
    fine.add(recent);
    quick.add(recent);
    float length = overBackground(fine.now, (float) SUSTAIN_BACKGROUND, fine.standingOut);
    float gain = (float) (1 / Math.sqrt(length * length + SUSTAIN_FLOOR * SUSTAIN_FLOOR));
    heard.presence = length * gain;
    heard.noise = gain * evenMatch(fine.standingOut);
    followTuning();
    fine.combs.match(fine.standingOut, gain, tuningSemitones, heard.sustain);
    for (int rise = 0; rise < Heard.RISES; rise++) {
      hearRise(rise, viewOf(rise));
    }
    return heard;
  }

  private static float evenMatch(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / (float) Math.sqrt(values.length);
  }

  private View viewOf(int rise) {
    return rise == Heard.ATTACK ? quick : fine;
  }

  private void followTuning() {
    if (heard.presence > TUNING_PRESENCE && ++clearHops % HOPS_PER_TUNING_READING == 0) {
      tuning.add(fine.spectrum.power(), fine.spectrum.binHz());
      if (clearHops >= FEWEST_TUNING_READINGS * HOPS_PER_TUNING_READING) {
        double read = tuning.semitones();
        double nearLast = read + Math.rint(tuningSemitones - read);
        tuningSemitones =
            Math.abs(nearLast) < PitchCombs.FARTHEST_TUNING_SEMITONES ? nearLast : read;
      }
    }
  }

  private void hearRise(int rise, View view) {
    float[] earlier = view.earlier;
    view.spectrum.read(RISE_HOPS[rise], earlier);
    for (int band = 1; band + 1 < earlier.length; band++) {
      float beside = (float) VIBRATO_MASK * Math.max(earlier[band - 1], earlier[band + 1]);
      view.rise[band] = Math.max(0, view.now[band] - Math.max(earlier[band], beside));
    }
    float length = overBackground(view.rise, (float) RISE_BACKGROUND, view.standingOut);
    peaks[rise] = Math.max(length, peaks[rise] * peakDecay + Float.MIN_NORMAL);
    float gain = (float) (1 / Math.sqrt(peaks[rise] * peaks[rise] + RISE_FLOOR * RISE_FLOOR));
    heard.riseLengths[rise] = gain * length;
    view.combs.match(view.standingOut, gain, tuningSemitones, heard.rises[rise]);
  }

  /** Fills {@code excess} with what stands above a share of its background; returns its length. */
  private static float overBackground(float[] values, float share, float[] excess) {
    float scale = share / (2 * BACKGROUND_BANDS + 1);
    float sum = 0;
    for (int band = -BACKGROUND_BANDS; band < values.length; band++) {
      sum += band + BACKGROUND_BANDS < values.length ? values[band + BACKGROUND_BANDS] : 0;
      sum -= band > BACKGROUND_BANDS ? values[band - BACKGROUND_BANDS - 1] : 0;
      if (band >= 0) {
        excess[band] = Math.max(0, values[band] - scale * sum);
      }
    }
    return (float) Math.sqrt(Vectors.dot(excess, excess));
  }
}
