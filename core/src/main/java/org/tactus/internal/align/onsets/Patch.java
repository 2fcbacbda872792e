package org.tactus.internal.align.onsets;

import java.util.Arrays;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Compressor;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.FrontEnd;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.listen.Zones;

/**
 * The take as seen from one note: a curve over time, mostly from 0 to 1, for each of its partials
 * and for what lies around them. For one thread.
 */
public final class Patch {
  private static final int FINE_PARTIALS = 8;
  private static final int QUICK_PARTIALS = 10;
  private static final int FORMER_PARTIALS = 4;

  /** Slides and scoops show at these distances from the pitch. */
  private static final double[] NEIGHBOUR_SEMITONES = {-2, -1, -0.5, 0.5, 1, 2};

  private static final double[] NEIGHBOUR_PARTIALS = {1, 2, 3, 5};
  private static final double[] BETWEEN_PARTIALS = {1.5, 2.5, 3.5};
  private static final int OWN = FINE_PARTIALS + QUICK_PARTIALS;

  public static final int CHANNELS =
      2 * OWN + NEIGHBOUR_SEMITONES.length + 1 + FORMER_PARTIALS + Cue.MATCHES + 2 * Zones.COUNT;

  /** The note's loudest partial is set this far above the knee, unless it is near the noise. */
  private static final float PEAK_OVER_KNEE = 40;

  private static final float QUIET_PEAK = 4;
  private static final float LEVEL_SCALE = 0.22f;
  private static final float RISE_SCALE = 2.5f;
  private static final float ZONE_LEVEL_SCALE = 0.3f;

  private final View fine;
  private final View quick;
  private final Zones zones;
  private final float[][] rows;
  private final float[] scratch;
  private int firstFrame;
  private float gain;
  private int filled;

  private record View(Spectrogram spectrogram, Compressor compressor) {}

  public Patch(Features features, int frames) {
    fine = new View(features.spectra().fine(), features.compressedFine());
    quick = new View(features.spectra().quick(), features.compressedQuick());
    zones = features.zones();
    rows = new float[CHANNELS][frames];
    scratch = new float[frames];
  }

  /** Gives rows[channel][frame]. The next call reuses the arrays. */
  public float[][] read(Cue cue) {
    firstFrame = cue.firstFrame();
    filled = 0;
    double hertz = Bands.hertz(cue.pitch());
    gain = PEAK_OVER_KNEE / (peak(hertz) + QUIET_PEAK);
    for (int partial = 1; partial <= FINE_PARTIALS; partial++) {
      addLevel(fine, partial * hertz, 1, nextRow());
    }
    for (int partial = 1; partial <= QUICK_PARTIALS; partial++) {
      addLevel(quick, partial * hertz, 1, nextRow());
    }
    for (int own = 0; own < OWN; own++) {
      writeRise(rows[own], nextRow());
    }
    for (double semitones : NEIGHBOUR_SEMITONES) {
      addMean(fine, Bands.hertz(cue.pitch() + semitones), NEIGHBOUR_PARTIALS, nextRow());
    }
    addMean(quick, hertz, BETWEEN_PARTIALS, nextRow());
    for (int partial = 1; partial <= FORMER_PARTIALS; partial++) {
      addLevel(quick, partial * Bands.hertz(cue.formerPitch()), 1, nextRow());
    }
    for (float[] match : cue.matches()) {
      System.arraycopy(match, 0, rows[filled++], 0, match.length);
    }
    for (int curve = 0; curve < 2 * Zones.COUNT; curve++) {
      zones.read(curve, firstFrame, scratch);
      Vectors.addScaled(nextRow(), curve < Zones.COUNT ? ZONE_LEVEL_SCALE : 1, scratch);
    }
    return rows;
  }

  private float[] nextRow() {
    Arrays.fill(rows[filled], 0);
    return rows[filled++];
  }

  private float peak(double hertz) {
    float peak = 0;
    for (double partial : NEIGHBOUR_PARTIALS) {
      int band = fine.spectrogram.bands().nearest(partial * hertz);
      fine.spectrogram.read(band, firstFrame, scratch);
      float largest = 0;
      for (float magnitude : scratch) {
        largest = magnitude > largest ? magnitude : largest;
      }
      peak = Math.max(peak, largest * fine.compressor.gain(band));
    }
    return peak;
  }

  private void addMean(View view, double hertz, double[] partials, float[] row) {
    for (double partial : partials) {
      addLevel(view, partial * hertz, 1f / partials.length, row);
    }
  }

  /** Adds nothing for a frequency above the bands, or NaN. */
  private void addLevel(View view, double hertz, float weight, float[] row) {
    Bands bands = view.spectrogram.bands();
    if (hertz <= bands.centreHz(bands.count() - 1)) {
      int band = bands.nearest(hertz);
      view.spectrogram.read(band, firstFrame, scratch);
      FrontEnd.compress(scratch, gain * view.compressor.gain(band));
      Vectors.addScaled(row, weight * LEVEL_SCALE, scratch);
    }
  }

  private static void writeRise(float[] level, float[] rise) {
    for (int i = 1; i + 1 < level.length; i++) {
      float change = level[i + 1] - level[i - 1];
      rise[i] = 0.5f * RISE_SCALE * (change + Math.abs(change));
    }
  }
}
