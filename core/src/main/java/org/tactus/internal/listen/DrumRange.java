package org.tactus.internal.listen;

import java.util.List;

/** The ranges of frequency that tell the drums of a kit apart. */
public enum DrumRange {
  KICK(40, 120),
  TOM(90, 400),
  SNARE(180, 3500),
  CYMBAL(4500, 6000);

  public static final List<DrumRange> ALL = List.of(values());

  private final int firstBand;
  private final int lastBand;

  DrumRange(double lowestHz, double highestHz) {
    firstBand = FrontEnd.QUICK.nearest(lowestHz);
    lastBand = FrontEnd.QUICK.nearest(highestHz);
  }

  public int firstBand() {
    return firstBand;
  }

  public int lastBand() {
    return lastBand;
  }

  /** The range of a General MIDI drum key. */
  public static DrumRange ofKey(int key) {
    return switch (key) {
      case 35, 36 -> KICK;
      case 41, 43, 45, 47, 48, 50, 61, 64, 66, 86, 87 -> TOM;
      case 42, 44, 46, 49, 51, 52, 53, 54, 55, 57, 59, 69, 70, 80, 81, 82, 83, 84 -> CYMBAL;
      default -> SNARE;
    };
  }

  /**
   * The growth of the range's bands in each frame. A logarithm would let every hit fill every
   * range, so the magnitudes are compressed only by their square root.
   */
  float[] rise(Features features) {
    Spectrogram quick = features.spectra().quick();
    float[] rise = new float[quick.frames()];
    float[] level = new float[rise.length + 2];
    for (int band = firstBand; band <= lastBand; band++) {
      quick.read(band, -1, level);
      Vectors.scale(level, features.compressedQuick().gain(band));
      Vectors.squareRoot(level);
      addGrowth(rise, level);
    }
    return rise;
  }

  private static void addGrowth(float[] rise, float[] level) {
    for (int i = 0; i < rise.length; i++) {
      float change = level[i + 2] - level[i];
      rise[i] += change + Math.abs(change);
    }
  }
}
