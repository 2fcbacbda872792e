package org.tactus.internal.listen;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;
import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.tactus.internal.support.work.Parallel;

/**
 * How strongly something starts in each frame: any sound, each drum, and each pitch. Every curve is
 * a z-score against the take, so that sound which the score does not hold costs little.
 */
public final class OnsetCurves {
  /** The curves of the pitches come first, by MIDI number. */
  public static final int BROADBAND = PitchCurves.PITCHES;

  public static final int COUNT = BROADBAND + 1 + DrumRange.ALL.size();

  /** A compressed level rises fastest this long before the attack is in the window's middle. */
  public static final double LEAD_FRAMES = 0.5;

  /** A curve is set against its mean within this many frames. */
  private static final int MEAN_REACH_FRAMES = 3 * FRAMES_PER_SECOND / 4;

  /** A z-score levels off toward this, so that no one loud attack decides anything. */
  static final float HIGHEST_SCORE = 4;

  /** Curves are kept in 16 bits, since an hour has a hundred of them. */
  private static final float CODES_PER_SCORE = Short.MAX_VALUE / HIGHEST_SCORE;

  /** Keeps the curves of a silent take at zero. */
  private static final double LEAST_DEVIATION = 1e-3;

  /** The pitches' mean variance is taken from a circle of fifths. */
  private static final int SAMPLED_SEMITONES = 7;

  private final Features features;
  private final FeatureMatrix pitchRise;
  private final float[] broadbandRise;
  private final double meanPitchVariance;
  private final AtomicReferenceArray<short[]> curves = new AtomicReferenceArray<>(COUNT);

  OnsetCurves(Features features) {
    this.features = features;
    Spectra spectra = features.spectra();
    float[][] templates = new float[PitchCurves.PITCHES][];
    for (int pitch = PitchCurves.LOWEST; pitch <= PitchCurves.HIGHEST; pitch++) {
      templates[pitch] =
          HarmonicPrior.riseTemplate(
              spectra, pitch + spectra.tuningSemitones(), PitchCurves.BLUR_SEMITONES);
    }
    FeatureMatrix rise = features.rise();
    pitchRise = new FeatureMatrix(PitchCurves.PITCHES, rise.frames());
    broadbandRise = new float[rise.chunks() * CHUNK_FRAMES];
    Parallel.forEach(
        rise.chunks(),
        () -> new float[rise.bands()][CHUNK_FRAMES],
        (rows, chunk) -> project(templates, chunk, rows));
    double sum = 0;
    int count = 0;
    for (int pitch = PitchCurves.LOWEST_USUAL;
        pitch <= PitchCurves.HIGHEST_USUAL;
        pitch += SAMPLED_SEMITONES) {
      sum += Vectors.meanSquare(centred(pitchRise.band(pitch)));
      count++;
    }
    meanPitchVariance = sum / count;
  }

  private void project(float[][] templates, int chunk, float[][] rows) {
    features.rise().read(chunk, rows);
    float[] one = new float[CHUNK_FRAMES];
    Arrays.fill(one, 1);
    float[] sum = new float[CHUNK_FRAMES];
    for (int pitch = PitchCurves.LOWEST; pitch <= PitchCurves.HIGHEST; pitch++) {
      Arrays.fill(sum, 0);
      Vectors.addWeightedRows(sum, templates[pitch], rows, 0);
      pitchRise.write(chunk, pitch, sum, 0, one);
    }
    float[] flat = new float[features.spectra().quick().bands().count()];
    Arrays.fill(flat, 1f / flat.length);
    Arrays.fill(sum, 0);
    Vectors.addWeightedRows(sum, flat, rows, rows.length - flat.length);
    System.arraycopy(sum, 0, broadbandRise, chunk * CHUNK_FRAMES, CHUNK_FRAMES);
  }

  /** The curve of a pitch as it sounds; one beyond the piano's is moved in by octaves. */
  public static int ofPitch(int pitch) {
    return PitchCurves.inRange(pitch);
  }

  public static int ofDrum(DrumRange range) {
    return BROADBAND + 1 + DrumRange.ALL.indexOf(range);
  }

  /** Zero outside the take. */
  public float at(int curve, int frame) {
    short[] codes = codes(curve);
    return frame < 0 || frame >= codes.length ? 0 : codes[frame] / CODES_PER_SCORE;
  }

  /** One value for each frame of the take. */
  public float[] curve(int curve) {
    short[] codes = codes(curve);
    float[] values = new float[codes.length];
    for (int frame = 0; frame < values.length; frame++) {
      values[frame] = codes[frame] / CODES_PER_SCORE;
    }
    return values;
  }

  private short[] codes(int curve) {
    short[] codes = curves.get(curve);
    if (codes == null) {
      codes = make(curve);
      curves.set(curve, codes);
    }
    return codes;
  }

  private short[] make(int curve) {
    float[] values =
        centred(
            curve < BROADBAND
                ? pitchRise.band(curve)
                : curve == BROADBAND
                    ? Arrays.copyOf(broadbandRise, features.frames())
                    : DrumRange.ALL.get(curve - BROADBAND - 1).rise(features));
    double variance = Vectors.meanSquare(values);
    // A pitch that is never played must not have its leakage blown up.
    variance = curve < BROADBAND ? (variance + meanPitchVariance) / 2 : variance;
    float scale = (float) (1 / (Math.sqrt(variance) + LEAST_DEVIATION) / HIGHEST_SCORE);
    short[] codes = new short[values.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (short) (CODES_PER_SCORE * levelledOff(scale * values[i]));
    }
    return codes;
  }

  /** A z-score, given as a share of the highest. */
  static float levelledOff(float share) {
    return HIGHEST_SCORE * share / (float) Math.sqrt(1 + share * share);
  }

  private static float[] centred(float[] values) {
    return Vectors.lessRunningMean(values, MEAN_REACH_FRAMES);
  }
}
