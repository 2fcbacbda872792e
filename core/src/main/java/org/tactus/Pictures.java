package org.tactus;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import org.tactus.audio.PitchPicture;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.FeatureMatrix;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;

/** Draws a take from the features that were kept of it. */
final class Pictures {
  /** A feature this large is drawn at full strength: about a lone note's strongest partial. */
  private static final float FULL_FEATURE = 0.35f;

  private Pictures() {}

  static PitchPicture of(Features features) {
    FeatureMatrix sustain = features.pooledSustain();
    Bands bands = features.spectra().fine().bands();
    byte[][] levels = new byte[PitchPicture.PITCHES][sustain.frames()];
    float[][] rows = new float[sustain.bands()][CHUNK_FRAMES];
    for (int chunk = 0; chunk < sustain.chunks(); chunk++) {
      sustain.read(chunk, rows);
      for (int pitch = 0; pitch < levels.length; pitch++) {
        double hertz = Bands.hertz(pitch + features.spectra().tuningSemitones());
        if (hertz >= bands.centreHz(0) && hertz <= bands.centreHz(bands.count() - 1)) {
          quantise(rows[bands.nearest(hertz)], levels[pitch], chunk * CHUNK_FRAMES);
        }
      }
    }
    Spectrogram quick = features.spectra().quick();
    return new PitchPicture(
        (double) Spectrogram.FRAMES_PER_SECOND / Features.POOLED_FRAMES,
        levels,
        seconds -> amplitude(quick, Spectrogram.frameAt(seconds)));
  }

  private static double amplitude(Spectrogram spectrogram, int frame) {
    double squares = 0;
    for (int band = 0; band < spectrogram.bands().count(); band++) {
      float magnitude = spectrogram.magnitude(frame, band);
      squares += magnitude * magnitude;
    }
    return Math.sqrt(squares);
  }

  private static void quantise(float[] row, byte[] levels, int first) {
    int count = Math.min(row.length, levels.length - first);
    for (int i = 0; i < count; i++) {
      int level = (int) (row[i] * (PitchPicture.TOP_LEVEL / FULL_FEATURE));
      levels[first + i] = (byte) Math.min(PitchPicture.TOP_LEVEL, level);
    }
  }
}
