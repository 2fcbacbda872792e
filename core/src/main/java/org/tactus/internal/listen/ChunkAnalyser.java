package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.FINE;
import static org.tactus.internal.listen.FrontEnd.HOP;
import static org.tactus.internal.listen.FrontEnd.LONG_WINDOW;
import static org.tactus.internal.listen.FrontEnd.QUICK;
import static org.tactus.internal.listen.FrontEnd.SAMPLE_RATE;
import static org.tactus.internal.listen.FrontEnd.SHORT_WINDOW;
import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;

/** Turns the samples of one chunk of frames into band magnitudes. For one thread at a time. */
final class ChunkAnalyser {
  /** The first frame of a chunk is centred half a long window into its samples. */
  static final int SAMPLES = CHUNK_FRAMES * HOP + LONG_WINDOW;

  private static final int FRAMES_PER_TUNING_READING = 8;

  private final float[][] phases = new float[HOP][SAMPLES / HOP];
  private final float[][] rows = new float[LONG_WINDOW][CHUNK_FRAMES];
  private final LaneFft longFft = new LaneFft(LONG_WINDOW, rows);
  private final LaneFft shortFft = new LaneFft(SHORT_WINDOW, rows);
  private final float[][] power = new float[LONG_WINDOW / 2][CHUNK_FRAMES];
  private final float[] sum = new float[CHUNK_FRAMES];

  /** Fills in the codes of both spectrograms, and shows the tuning meter some frames. */
  void analyse(float[] samples, char[] fine, char[] quick, TuningMeter tuning) {
    for (int phase = 0; phase < HOP; phase++) {
      Vectors.gather(samples, phase, HOP, phases[phase]);
    }
    analyse(longFft, LONG_WINDOW, FINE, fine);
    double binHz = (double) SAMPLE_RATE / LONG_WINDOW;
    float[] spectrum = new float[(int) (TuningMeter.HIGHEST_HZ / binHz) + 2];
    for (int frame = 0; frame < CHUNK_FRAMES; frame += FRAMES_PER_TUNING_READING) {
      copyFrame(frame, spectrum);
      tuning.add(spectrum, binHz);
    }
    analyse(shortFft, SHORT_WINDOW, QUICK, quick);
  }

  private void analyse(LaneFft fft, int windowSamples, Bands bands, char[] codes) {
    fft.transform(phases, LONG_WINDOW / 2);
    for (int bin = 1; bin < windowSamples / 2; bin++) {
      fft.power(bin, power[bin], sum);
    }
    for (int band = 0; band < bands.count(); band++) {
      Arrays.fill(sum, 0);
      bands.addPower(band, power, sum);
      Vectors.squareRoot(sum);
      encode(codes, band * CHUNK_FRAMES);
    }
  }

  private void copyFrame(int frame, float[] spectrum) {
    for (int bin = 0; bin < spectrum.length; bin++) {
      spectrum[bin] = power[bin][frame];
    }
  }

  private void encode(char[] codes, int from) {
    for (int i = 0; i < sum.length; i++) {
      codes[from + i] = Spectrogram.encode(sum[i]);
    }
  }
}
