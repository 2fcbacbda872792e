package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.BACKGROUND_BANDS;

/** {@link Features} for the newest hop, from what has been heard up to its end. */
public final class LiveFeatures {
  /** The rise over 20 ms in the short window: an attack. */
  public static final int ATTACK = 0;

  /** The rise over 30 ms in the long window. The last is that over 80 ms: a bowed or sung entry. */
  public static final int RISE = 1;

  public static final int RISES = 3;

  /** Past a quarter tone, so that a tuning near that does not flip to the next semitone. */
  public static final double FARTHEST_TUNING_SEMITONES = 5.0 / 7;

  private static final int[] RISE_HOPS = {2, 3, 8};

  /** An attack is broad, so less of its background is taken off than of the sustain's. */
  private static final float RISE_BACKGROUND_SHARE = 0.3f;

  /** An earlier partial hides this much of a rise in the next band, which is vibrato. */
  private static final float VIBRATO_MASK = 0.7f;

  /** How long a large rise makes later ones look small. */
  private static final double PEAK_SECONDS = 0.3;

  private static final int HOPS_PER_TUNING_READING = 4;

  /** The tuning counts as standard until this many readings of clear sound are in. */
  private static final int FEWEST_TUNING_READINGS = 12;

  private static final float TUNING_PRESENCE = 0.9f;

  /**
   * Digital silence before any sound, or longer than this gap between two clicks, is an input that
   * is off. To learn from it would make every hop of the next sound a click of a count-in.
   */
  private static final int LONGEST_GAP_HOPS = 100;

  private final View fine = new View(new LiveSpectrum(FrontEnd.LONG_WINDOW, FrontEnd.FINE));
  private final View quick = new View(new LiveSpectrum(FrontEnd.SHORT_WINDOW, FrontEnd.QUICK));
  private final TuningMeter tuning = new TuningMeter();
  private final LiveAccents accents = new LiveAccents();
  private final float[] sustain = new float[fine.now.length];
  private final float[][] rises = new float[RISES][];
  private final float[] riseLengths = new float[RISES];
  private final float[] peaks = new float[RISES];
  private final float peakDecay = (float) Math.exp(-1 / (PEAK_SECONDS * Hops.PER_SECOND));
  private float presence;
  private long clearHops;
  private double tuningSemitones;

  /** One window length, with its working arrays. */
  private static final class View {
    final LiveSpectrum spectrum;
    final float[] now;
    final float[] earlier;
    final float[] growth;

    View(LiveSpectrum spectrum) {
      this.spectrum = spectrum;
      now = new float[spectrum.bands.count()];
      earlier = new float[now.length];
      growth = new float[now.length];
    }

    void add(float[] recent) {
      spectrum.add(recent);
      spectrum.read(0, now);
    }
  }

  public LiveFeatures() {
    for (int rise = 0; rise < RISES; rise++) {
      rises[rise] = new float[(rise == ATTACK ? quick : fine).now.length];
    }
  }

  /** Moves on to the hop that has just been completed. */
  public void next(Hops hops) {
    fine.add(hops.recent());
    quick.add(hops.recent());
    float length = overBackground(fine.now, FrontEnd.BACKGROUND_SHARE, sustain);
    float gain = FrontEnd.unitGain(length * length, FrontEnd.SUSTAIN_FLOOR);
    Vectors.scale(sustain, gain);
    presence = length * gain;
    followTuning();
    for (int rise = 0; rise < RISES; rise++) {
      hearRise(rise, rise == ATTACK ? quick : fine);
    }
    if (hops.sounded() && hops.silentHops() <= LONGEST_GAP_HOPS) {
      accents.next(quick.spectrum, RISE_HOPS[ATTACK]);
    } else {
      accents.forget();
    }
  }

  /** The peaks of the fine spectrum; its length is the {@link #presence}. Not a copy. */
  public float[] sustain() {
    return sustain;
  }

  /** Over the quick bands for {@link #ATTACK}, else over the fine. Not a copy. */
  public float[] rise(int rise) {
    return rises[rise];
  }

  /** The length of a rise, against the recent largest. */
  public float riseLength(int rise) {
    return riseLengths[rise];
  }

  /** Near 1 where something sounds, and near 0 in silence. */
  public float presence() {
    return presence;
  }

  /** Whether nothing stands out of the steady sound so far. */
  public boolean still() {
    return fine.spectrum.still();
  }

  public double tuningSemitones() {
    return tuningSemitones;
  }

  public LiveAccents accents() {
    return accents;
  }

  private void followTuning() {
    if (presence > TUNING_PRESENCE && ++clearHops % HOPS_PER_TUNING_READING == 0) {
      fine.spectrum.addTo(tuning);
      if (clearHops >= FEWEST_TUNING_READINGS * HOPS_PER_TUNING_READING) {
        double read = tuning.semitones();
        double nearLast = read + Math.rint(tuningSemitones - read);
        tuningSemitones = Math.abs(nearLast) < FARTHEST_TUNING_SEMITONES ? nearLast : read;
      }
    }
  }

  private void hearRise(int rise, View view) {
    float[] earlier = view.earlier;
    view.spectrum.read(RISE_HOPS[rise], earlier);
    for (int band = 1; band + 1 < earlier.length; band++) {
      float beside = VIBRATO_MASK * Math.max(earlier[band - 1], earlier[band + 1]);
      view.growth[band] = Math.max(0, view.now[band] - Math.max(earlier[band], beside));
    }
    float length = overBackground(view.growth, RISE_BACKGROUND_SHARE, rises[rise]);
    peaks[rise] = Math.max(length, peaks[rise] * peakDecay + Float.MIN_NORMAL);
    float gain = FrontEnd.unitGain(peaks[rise] * peaks[rise], FrontEnd.RISE_FLOOR);
    Vectors.scale(rises[rise], gain);
    riseLengths[rise] = gain * length;
  }

  /** Fills {@code excess} with what stands above a share of its background; returns its length. */
  private static float overBackground(float[] values, float share, float[] excess) {
    float sum = 0;
    for (int band = -BACKGROUND_BANDS; band < values.length; band++) {
      sum += band + BACKGROUND_BANDS < values.length ? values[band + BACKGROUND_BANDS] : 0;
      sum -= band > BACKGROUND_BANDS ? values[band - BACKGROUND_BANDS - 1] : 0;
      if (band >= 0) {
        float background = sum / FrontEnd.backgroundBands(band, values.length);
        excess[band] = Math.max(0, values[band] - share * background);
      }
    }
    return (float) Math.sqrt(Vectors.dot(excess, excess));
  }
}
