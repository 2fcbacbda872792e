package org.tactus.internal.listen;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.tactus.internal.support.work.Parallel;

/**
 * Pitch that moves within a take.
 *
 * @param semitonesAt how far the take has moved up, by frame
 * @param tuningSemitones the tuning from which it moves
 */
public record PitchShift(IntToDoubleFunction semitonesAt, double tuningSemitones) {
  /** Shifts are rounded to this, so that neighbouring frames share their weights. */
  private static final double STEP_SEMITONES = 0.02;

  /** The features that the take would have, had it not moved. */
  public Features undone(Features features) {
    Spectra spectra = features.spectra();
    return new Features(
        new Spectra(undone(spectra.fine()), undone(spectra.quick()), tuningSemitones));
  }

  private Spectrogram undone(Spectrogram moved) {
    Bands bands = moved.bands();
    char[][] chunks =
        new char[(moved.frames() + CHUNK_FRAMES - 1) / CHUNK_FRAMES][bands.count() * CHUNK_FRAMES];
    Parallel.forEach(
        chunks.length,
        chunk -> {
          double[] sources = {};
          long steps = Long.MIN_VALUE;
          for (int i = 0; i < CHUNK_FRAMES; i++) {
            int frame = chunk * CHUNK_FRAMES + i;
            long now =
                Math.round(
                    semitonesAt.applyAsDouble(Math.min(frame, moved.frames() - 1))
                        / STEP_SEMITONES);
            sources = now == steps ? sources : sources(bands, now * STEP_SEMITONES);
            steps = now;
            for (int band = 0; band < sources.length; band++) {
              int below = (int) sources[band];
              float low = moved.magnitude(frame, below);
              float high = moved.magnitude(frame, Math.min(below + 1, sources.length - 1));
              chunks[chunk][band * CHUNK_FRAMES + i] =
                  Spectrogram.encode(low + (float) (sources[band] - below) * (high - low));
            }
          }
        });
    return new Spectrogram(bands, moved.frames(), Arrays.asList(chunks));
  }

  /** For each band, the fractional band that its sound has moved to. */
  private static double[] sources(Bands bands, double semitones) {
    double ratio = Math.pow(2, semitones / PitchCurves.OCTAVE);
    double[] sources = new double[bands.count()];
    int below = 0;
    for (int band = 0; band < sources.length; band++) {
      double hertz = ratio * bands.centreHz(band);
      while (below + 2 < sources.length && bands.centreHz(below + 1) < hertz) {
        below++;
      }
      double share =
          (hertz - bands.centreHz(below)) / (bands.centreHz(below + 1) - bands.centreHz(below));
      sources[band] = below + Math.max(0, Math.min(1, share));
    }
    return sources;
  }
}
