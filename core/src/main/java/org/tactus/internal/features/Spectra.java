package org.tactus.internal.features;

import static org.tactus.internal.features.Spectrogram.CHUNK_FRAMES;
import static org.tactus.internal.features.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.work.Pipeline;

/**
 * What one streamed pass over a take keeps.
 *
 * @param fine from a long window: fine in pitch
 * @param quick from a short window: fine in time
 * @param tuningSemitones how far above A = 440 Hz the take is tuned, -0.5 to 0.5
 */
public record Spectra(Spectrogram fine, Spectrogram quick, double tuningSemitones) {
  private static final int SAMPLE_RATE = 12800;
  private static final int LONG_WINDOW = 1024;
  private static final int SHORT_WINDOW = 512;
  private static final int FINE_BANDS_PER_SEMITONE = 3;
  private static final int QUICK_BANDS_PER_SEMITONE = 2;
  private static final int FRAMES_PER_TUNING_READING = 8;

  /** Reads the take once. Decoding runs on this thread, and the FFTs on every core. */
  public static Spectra of(Take take, Progress progress) {
    int hop = SAMPLE_RATE / FRAMES_PER_SECOND;
    Bands fineBands = bands(LONG_WINDOW, FINE_BANDS_PER_SEMITONE);
    Bands quickBands = bands(SHORT_WINDOW, QUICK_BANDS_PER_SEMITONE);
    double expectedSamples = Math.max(1, take.seconds() * SAMPLE_RATE);
    List<char[]> fine = new ArrayList<>();
    List<char[]> quick = new ArrayList<>();
    List<TuningMeter> meters = new ArrayList<>();
    Pipeline pipeline = new Pipeline();
    long samplesRead = 0;
    try (SampleReader reader = new Resampler(take.open(0), take.sampleRate(), SAMPLE_RATE)) {
      float[] samples = new float[CHUNK_FRAMES * hop + LONG_WINDOW];
      int filled = LONG_WINDOW / 2;
      do {
        progress.step("Listening to the take", Math.min(1, samplesRead / expectedSamples));
        samplesRead += reader.read(samples, filled, samples.length - filled);
        Chunk chunk = new Chunk(samples, fineBands, quickBands);
        fine.add(chunk.fine);
        quick.add(chunk.quick);
        meters.add(chunk.tuning);
        pipeline.submit(chunk);
        samples = new float[samples.length];
        filled = LONG_WINDOW;
        System.arraycopy(chunk.samples, CHUNK_FRAMES * hop, samples, 0, filled);
      } while ((long) fine.size() * CHUNK_FRAMES * hop <= samplesRead);
    }
    pipeline.finish();
    TuningMeter tuning = new TuningMeter();
    meters.forEach(tuning::add);
    int frames = (int) (samplesRead / hop) + 1;
    return new Spectra(
        new Spectrogram(fineBands, frames, fine),
        new Spectrogram(quickBands, frames, quick),
        tuning.semitones());
  }

  public int frames() {
    return fine.frames();
  }

  private static Bands bands(int window, int perSemitone) {
    return new Bands(SAMPLE_RATE, window, fftSamples(window), perSemitone);
  }

  private static int fftSamples(int window) {
    return Integer.highestOneBit(2 * window - 1);
  }

  /** The FFTs of one chunk of frames. */
  private static final class Chunk implements Runnable {
    final float[] samples;
    final char[] fine;
    final char[] quick;
    final TuningMeter tuning = new TuningMeter();
    private final Bands fineBands;
    private final Bands quickBands;

    Chunk(float[] samples, Bands fineBands, Bands quickBands) {
      this.samples = samples;
      this.fineBands = fineBands;
      this.quickBands = quickBands;
      fine = new char[fineBands.count() * CHUNK_FRAMES];
      quick = new char[quickBands.count() * CHUNK_FRAMES];
    }

    @Override
    public void run() {
      WindowedFft longFft = new WindowedFft(LONG_WINDOW, fftSamples(LONG_WINDOW));
      WindowedFft shortFft = new WindowedFft(SHORT_WINDOW, fftSamples(SHORT_WINDOW));
      float[] magnitudes = new float[Math.max(fineBands.count(), quickBands.count())];
      for (int frame = 0; frame < CHUNK_FRAMES; frame++) {
        int centre = LONG_WINDOW / 2 + frame * (SAMPLE_RATE / FRAMES_PER_SECOND);
        float[] power = longFft.power(samples, centre);
        store(fineBands, power, magnitudes, fine, frame);
        if (frame % FRAMES_PER_TUNING_READING == 0) {
          tuning.add(power, (double) SAMPLE_RATE / fftSamples(LONG_WINDOW));
        }
        store(quickBands, shortFft.power(samples, centre), magnitudes, quick, frame);
      }
    }

    private static void store(
        Bands bands, float[] power, float[] magnitudes, char[] codes, int frame) {
      bands.magnitudes(power, magnitudes);
      for (int band = 0; band < bands.count(); band++) {
        codes[band * CHUNK_FRAMES + frame] = Spectrogram.encode(magnitudes[band]);
      }
    }
  }
}
