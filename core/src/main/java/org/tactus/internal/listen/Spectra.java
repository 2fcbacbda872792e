package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.FINE;
import static org.tactus.internal.listen.FrontEnd.HOP;
import static org.tactus.internal.listen.FrontEnd.LONG_WINDOW;
import static org.tactus.internal.listen.FrontEnd.QUICK;
import static org.tactus.internal.listen.FrontEnd.SAMPLE_RATE;
import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.support.work.Pipeline;

/**
 * What one streamed pass over a take keeps.
 *
 * @param fine from a long window: fine in pitch
 * @param quick from a short window: fine in time
 * @param tuningSemitones how far above A = 440 Hz the take is tuned, -0.5 to 0.5
 */
public record Spectra(Spectrogram fine, Spectrogram quick, double tuningSemitones) {

  /** Reads the take once. Decoding runs on this thread, and the FFTs on every core. */
  public static Spectra of(Take take, Progress progress) {
    double expectedSamples = Math.max(1, take.seconds() * SAMPLE_RATE);
    List<char[]> fine = new ArrayList<>();
    List<char[]> quick = new ArrayList<>();
    List<TuningMeter> meters = new ArrayList<>();
    Queue<ChunkAnalyser> idle = new ConcurrentLinkedQueue<>();
    Pipeline pipeline = new Pipeline();
    long samplesRead = 0;
    try (SampleReader reader = new Resampler(take.open(0), take.sampleRate(), SAMPLE_RATE)) {
      float[] next = new float[ChunkAnalyser.SAMPLES];
      int filled = LONG_WINDOW / 2;
      do {
        progress.step("Listening to the take", Math.min(1, samplesRead / expectedSamples));
        float[] samples = next;
        samplesRead += reader.read(samples, filled, samples.length - filled);
        char[] fineCodes = new char[FINE.count() * CHUNK_FRAMES];
        char[] quickCodes = new char[QUICK.count() * CHUNK_FRAMES];
        TuningMeter meter = new TuningMeter();
        fine.add(fineCodes);
        quick.add(quickCodes);
        meters.add(meter);
        pipeline.submit(
            () -> {
              ChunkAnalyser analyser = idle.poll();
              analyser = analyser == null ? new ChunkAnalyser() : analyser;
              analyser.analyse(samples, fineCodes, quickCodes, meter);
              idle.add(analyser);
            });
        next = new float[samples.length];
        filled = LONG_WINDOW;
        System.arraycopy(samples, CHUNK_FRAMES * HOP, next, 0, filled);
      } while ((long) fine.size() * CHUNK_FRAMES * HOP <= samplesRead);
    }
    pipeline.finish();
    TuningMeter tuning = new TuningMeter();
    meters.forEach(tuning::add);
    int frames = (int) (samplesRead / HOP) + 1;
    return new Spectra(
        new Spectrogram(FINE, frames, fine),
        new Spectrogram(QUICK, frames, quick),
        tuning.semitones());
  }

  public int frames() {
    return fine.frames();
  }
}
