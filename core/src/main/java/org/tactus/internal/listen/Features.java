package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.BACKGROUND_BANDS;
import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.support.work.Parallel;

/** What sounds, and what starts, in each frame of a take. It knows nothing of the score. */
public final class Features {
  /** The frames that make one frame of the pooled features. */
  public static final int POOLED_FRAMES = FeatureMatrix.POOLED;

  /** Rises are set against the largest within this many frames. */
  private static final int PEAK_REACH_FRAMES = 32;

  /** A rise is taken over half its window: these frames to each side. */
  private static final int FINE_RISE_FRAMES = 2;

  private static final int QUICK_RISE_FRAMES = 1;

  /** Hiss and hum stay under this presence, and the shortest note lasts these frames. */
  private static final float SOUNDING_PRESENCE = 0.85f;

  private static final int FEWEST_SOUNDING_FRAMES = 10;

  private final Spectra spectra;
  private final Compressor fine;
  private final Compressor quick;
  private final FeatureMatrix sustain;
  private final FeatureMatrix rise;
  private final FeatureMatrix pooledSustain;
  private final FeatureMatrix pooledRise;
  private final float[] presence;
  private final Zones zones;
  private @Nullable OnsetCurves onsetCurves;
  private @Nullable PitchCurves pitchCurves;

  public Features(Spectra spectra) {
    this.spectra = spectra;
    fine = new Compressor(spectra.fine());
    quick = new Compressor(spectra.quick());
    int fineBands = spectra.fine().bands().count();
    sustain = new FeatureMatrix(fineBands, spectra.frames());
    rise = new FeatureMatrix(fineBands + spectra.quick().bands().count(), spectra.frames());
    presence = new float[sustain.chunks() * CHUNK_FRAMES];
    zones = new Zones(spectra.quick().bands(), spectra.frames());
    Parallel.forEach(sustain.chunks(), this::compute);
    pooledSustain = sustain.pooled();
    pooledRise = rise.pooled();
  }

  public Spectra spectra() {
    return spectra;
  }

  public int frames() {
    return spectra.frames();
  }

  /** The peaks of the compressed fine spectrum; each frame's length is its {@link #presence}. */
  public FeatureMatrix sustain() {
    return sustain;
  }

  /** The rise of the fine bands, then of the quick bands; length near 1 at a clear onset. */
  public FeatureMatrix rise() {
    return rise;
  }

  public FeatureMatrix pooledSustain() {
    return pooledSustain;
  }

  public FeatureMatrix pooledRise() {
    return pooledRise;
  }

  /** Near 1 where something sounds, and near 0 in silence or steady noise. */
  public float presence(int frame) {
    return presence[frame];
  }

  /** Whether nothing stands out from the take's noise for as long as a short note. */
  public boolean silent() {
    return soundingFrames(0, frames()) < FEWEST_SOUNDING_FRAMES;
  }

  /** In how many of some frames something stands out from the take's noise. */
  public int soundingFrames(int firstFrame, int endFrame) {
    int sounding = 0;
    for (int frame = Math.max(0, firstFrame); frame < Math.min(endFrame, frames()); frame++) {
      sounding += sounds(frame) ? 1 : 0;
    }
    return sounding;
  }

  /** Whether something stands out from the take's noise in a frame. */
  public boolean sounds(int frame) {
    return presence[frame] > SOUNDING_PRESENCE;
  }

  /** The first frame of the stretch of this length in which the most sounds. */
  public int fullestStretch(int length) {
    double sum = 0;
    double fullest = 0;
    int first = 0;
    for (int frame = 0; frame < frames(); frame++) {
      sum += presence[frame] - (frame >= length ? presence[frame - length] : 0);
      if (sum > fullest) {
        fullest = sum;
        first = Math.max(0, frame + 1 - length);
      }
    }
    return first;
  }

  /** Made on first use: music in free time needs none. */
  public synchronized OnsetCurves onsetCurves() {
    if (onsetCurves == null) {
      onsetCurves = new OnsetCurves(this);
    }
    return onsetCurves;
  }

  /** Made on first use. */
  public synchronized PitchCurves pitchCurves() {
    if (pitchCurves == null) {
      pitchCurves = new PitchCurves(this);
    }
    return pitchCurves;
  }

  public Zones zones() {
    return zones;
  }

  public Compressor compressedFine() {
    return fine;
  }

  public Compressor compressedQuick() {
    return quick;
  }

  private void compute(int chunk) {
    int margin = PEAK_REACH_FRAMES + FINE_RISE_FRAMES;
    int firstFrame = chunk * CHUNK_FRAMES - margin;
    float[][] rows = new float[rise.bands()][CHUNK_FRAMES + 2 * margin];
    int fineBands = sustain.bands();
    for (int band = 0; band < rows.length; band++) {
      if (band < fineBands) {
        fine.read(band, firstFrame, rows[band]);
      } else {
        quick.read(band - fineBands, firstFrame, rows[band]);
      }
    }
    writeSustain(chunk, rows, margin);
    zones.write(0, chunk, rows, fineBands, margin);
    writeRise(chunk, rows, margin);
    zones.write(Zones.COUNT, chunk, rows, fineBands, margin);
  }

  private void writeSustain(int chunk, float[][] rows, int margin) {
    int bands = sustain.bands();
    float[][] peaks = new float[bands][rows[0].length];
    float[] background = new float[rows[0].length];
    float[] squares = new float[rows[0].length];
    for (int band = -BACKGROUND_BANDS; band < bands; band++) {
      if (band + BACKGROUND_BANDS < bands) {
        Vectors.addScaled(background, 1, rows[band + BACKGROUND_BANDS]);
      }
      if (band > BACKGROUND_BANDS) {
        Vectors.addScaled(background, -1, rows[band - BACKGROUND_BANDS - 1]);
      }
      if (band >= 0) {
        float share = FrontEnd.BACKGROUND_SHARE / FrontEnd.backgroundBands(band, bands);
        excess(peaks[band], rows[band], share, background);
        Vectors.addSquares(squares, peaks[band]);
      }
    }
    float[] gain = new float[CHUNK_FRAMES];
    for (int i = 0; i < CHUNK_FRAMES; i++) {
      float square = squares[margin + i];
      gain[i] = FrontEnd.unitGain(square, FrontEnd.SUSTAIN_FLOOR);
      presence[chunk * CHUNK_FRAMES + i] = (float) Math.sqrt(square) * gain[i];
    }
    for (int band = 0; band < bands; band++) {
      sustain.write(chunk, band, peaks[band], margin, gain);
    }
  }

  private void writeRise(int chunk, float[][] rows, int margin) {
    int length = rows[0].length;
    float[] later = new float[length];
    float[] earlier = new float[length];
    float[] squares = new float[length];
    for (int band = 0; band < rows.length; band++) {
      int lag = band < sustain.bands() ? FINE_RISE_FRAMES : QUICK_RISE_FRAMES;
      System.arraycopy(rows[band], 2 * lag, later, lag, length - 2 * lag);
      System.arraycopy(rows[band], 0, earlier, lag, length - 2 * lag);
      excess(rows[band], later, 1, earlier);
      Vectors.addSquares(squares, rows[band]);
    }
    float[] gain = new float[CHUNK_FRAMES];
    for (int i = 0; i < CHUNK_FRAMES; i++) {
      float peak = 0;
      for (int k = margin + i - PEAK_REACH_FRAMES; k <= margin + i + PEAK_REACH_FRAMES; k++) {
        peak = squares[k] > peak ? squares[k] : peak;
      }
      gain[i] = FrontEnd.unitGain(peak, FrontEnd.RISE_FLOOR);
    }
    Arrays.fill(gain, Math.min(CHUNK_FRAMES, frames() - chunk * CHUNK_FRAMES), CHUNK_FRAMES, 0);
    for (int band = 0; band < rows.length; band++) {
      rise.write(chunk, band, rows[band], margin, gain);
    }
  }

  /** out = max(0, x − b · y). */
  private static void excess(float[] out, float[] x, float b, float[] y) {
    for (int i = 0; i < out.length; i++) {
      float difference = x[i] - b * y[i];
      out[i] = 0.5f * (difference + Math.abs(difference));
    }
  }
}
