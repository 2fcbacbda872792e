package org.tactus.internal.align.slips;

import org.tactus.internal.listen.Bands;

/** Where the partials of one pitch lie among the bands, and how far they cover those of others. */
final class Partials {
  /** So many are tested; higher ones are too weak, or too sharp on a string. */
  static final int TESTED = 10;

  private static final int COVERING = 16;

  /** The chance that a fundamental shows as a peak, and its share from each partial to the next. */
  private static final double FIRST_CHANCE = 0.95;

  private static final double NEXT_CHANCE = 0.9;

  /** A cover is a little wider than a steady sine, since players wander. */
  private static final double WIDTH = 1.2;

  private static final int LOBE_BANDS = 4;

  /** For each band, the chance that the pitch makes a peak there. */
  final float[] cover;

  /**
   * For each tested partial, the band below it, or -1 beyond the bands; and the way to the next.
   */
  private final int[] below = new int[TESTED];

  private final float[] share = new float[TESTED];

  Partials(Bands bands, double pitch) {
    cover = new float[bands.count()];
    double chance = FIRST_CHANCE;
    for (int partial = 0; partial < COVERING; partial++, chance *= NEXT_CHANCE) {
      double hertz = (partial + 1) * Bands.hertz(pitch);
      int nearest = bands.nearest(hertz);
      double deviationHz = WIDTH * bands.blurHz(nearest);
      int end = Math.min(cover.length, nearest + LOBE_BANDS + 1);
      for (int band = Math.max(0, nearest - LOBE_BANDS); band < end; band++) {
        double away = (bands.centreHz(band) - hertz) / deviationHz;
        cover[band] = Math.max(cover[band], (float) (chance * Math.exp(-0.5 * away * away)));
      }
      if (partial < TESTED) {
        int band = bands.centreHz(nearest) > hertz ? nearest - 1 : nearest;
        below[partial] = band + 1 < cover.length ? band : -1;
        if (has(partial)) {
          double low = bands.centreHz(band);
          share[partial] = (float) ((hertz - low) / (bands.centreHz(band + 1) - low));
        }
      }
    }
  }

  /** Whether a partial, from 0, lies within the bands. */
  boolean has(int partial) {
    return below[partial] >= 0;
  }

  /** The values at the tested partials; NaN for one beyond the bands. */
  float[] sample(float[] byBand) {
    float[] values = new float[TESTED];
    for (int partial = 0; partial < TESTED; partial++) {
      values[partial] = has(partial) ? at(partial, byBand) : Float.NaN;
    }
    return values;
  }

  /** The value at a partial that it {@link #has}, from one for each band. */
  float at(int partial, float[] byBand) {
    int band = below[partial];
    return byBand[band] + share[partial] * (byBand[band + 1] - byBand[band]);
  }
}
