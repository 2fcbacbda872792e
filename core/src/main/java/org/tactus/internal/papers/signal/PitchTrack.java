package org.tactus.internal.papers.signal;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.PitchDetectionResult;
import java.util.Arrays;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Spectrogram;

/**
 * The pitch of a solo line from 50 Hz up, on the frames of the engine's features. It is YIN, from
 * TarsosDSP, which no other class touches.
 */
public final class PitchTrack {
  private static final int SAMPLE_RATE = 24000;
  private static final int BUFFER_SAMPLES = 1024; // two periods at 50 Hz

  /** YIN compares the buffer's first half with a copy one period later: this is their middle. */
  private static final int CENTRE_SAMPLE = BUFFER_SAMPLES / 4 + 32;

  private static final double YIN_THRESHOLD = 0.15; // within YIN's usual 0.1 to 0.2

  private final float[] pitch;

  private PitchTrack(int frames) {
    pitch = new float[frames];
  }

  public static PitchTrack of(Take take, Progress progress) {
    Framer framer = new Framer(take, SAMPLE_RATE, SAMPLE_RATE / Spectrogram.FRAMES_PER_SECOND);
    PitchTrack track = new PitchTrack(framer.frames());
    framer.run(track::listen, progress);
    return track;
  }

  private void listen(Framer.Block block) {
    FastYin yin = new FastYin(SAMPLE_RATE, BUFFER_SAMPLES, YIN_THRESHOLD);
    float[] buffer = new float[BUFFER_SAMPLES];
    for (int i = 0; i < block.count; i++) {
      System.arraycopy(block.samples, block.centre(i) - CENTRE_SAMPLE, buffer, 0, BUFFER_SAMPLES);
      PitchDetectionResult result = yin.getPitch(buffer);
      boolean pitched =
          result.isPitched() && result.getPitch() > 0 && Float.isFinite(result.getPitch());
      pitch[block.firstFrame + i] =
          pitched ? (float) Bands.midiPitch(result.getPitch()) : Float.NaN;
    }
  }

  /** As a fractional MIDI number; NaN where there is none, and outside the take. */
  public float pitch(int frame) {
    return frame >= 0 && frame < pitch.length ? pitch[frame] : Float.NaN;
  }

  /**
   * The median distance above a pitch, in semitones and in the nearest octave. NaN if fewer than
   * half of the frames have a pitch.
   */
  public double semitonesAbove(double midiPitch, double fromSeconds, double toSeconds) {
    int first = Spectrogram.frameAt(fromSeconds);
    double[] distances = new double[Math.max(1, Spectrogram.frameAt(toSeconds) - first)];
    int count = 0;
    for (int i = 0; i < distances.length; i++) {
      if (!Float.isNaN(pitch(first + i))) {
        distances[count++] = Math.IEEEremainder(pitch(first + i) - midiPitch, 12);
      }
    }
    Arrays.sort(distances, 0, count);
    return 2 * count < distances.length ? Double.NaN : distances[count / 2];
  }
}
