package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.internal.read.midi.MidiTake.Keystroke;

/** Sounds a MIDI take: a fading tone of three partials for a pitch, a burst of noise for a drum. */
final class KeyTones implements SampleReader {
  static final int SAMPLE_RATE = 22_050;

  private static final int TABLE_SIZE = 2048;
  private static final float[] WAVE = new float[TABLE_SIZE];

  /** Leaves room for a full chord under full scale. */
  private static final double LEVEL = 0.12;

  // Roughly a piano and a snare, with edges just long enough not to click.
  private static final double TONE_DECAY_SECONDS = 0.8;
  private static final double DRUM_DECAY_SECONDS = 0.03;
  private static final double EDGE_FRAMES = 0.003 * SAMPLE_RATE;

  /** After this many decay times a sound is over. */
  private static final double DECAYS = 6;

  /** More keys at once add nothing to a picture but its cost. */
  private static final int MAX_VOICES = 64;

  static {
    for (int i = 0; i < TABLE_SIZE; i++) {
      double phase = 2 * Math.PI * i / TABLE_SIZE;
      WAVE[i] = (float) (Math.sin(phase) + Math.sin(2 * phase) / 2 + Math.sin(3 * phase) / 4);
    }
  }

  private final MidiTake take;
  private final List<Keystroke> sounding = new ArrayList<>();
  private int nextKey;
  private long frame;

  KeyTones(MidiTake take, long firstFrame) {
    this.take = take;
    frame = firstFrame;
  }

  @Override
  public int read(float[] mono, int offset, int count) {
    int frames = (int) Math.max(0, Math.min(count, take.frames() - frame));
    Arrays.fill(mono, offset, offset + frames, 0);
    for (;
        nextKey < take.keys().size() && startFrame(take.keys().get(nextKey)) < frame + frames;
        nextKey++) {
      sounding.add(take.keys().get(nextKey));
    }
    sounding.removeIf(key -> endFrame(key) <= frame);
    long budget = (long) MAX_VOICES * frames;
    for (int i = 0; i < sounding.size() && budget > 0; i++) {
      budget -= add(sounding.get(i), mono, offset, frames);
    }
    frame += frames;
    return frames;
  }

  @Override
  public void close() {}

  /** Returns how many frames the key sounds in. */
  private long add(Keystroke key, float[] mono, int offset, int frames) {
    long start = startFrame(key);
    long end = endFrame(key);
    long from = Math.max(start, frame);
    long to = Math.min(end, frame + frames);
    double step = 440 * Math.pow(2, (key.pitch() - 69) / 12.0) * TABLE_SIZE / SAMPLE_RATE;
    double fade = Math.exp(-1 / (decaySeconds(key) * SAMPLE_RATE));
    double level = LEVEL * key.velocity() / 127 * Math.pow(fade, (double) (from - start));
    for (long at = from; at < to; at++, level *= fade) {
      double wave =
          key.isDrum() ? noise(at) : WAVE[(int) ((long) ((at - start) * step) % TABLE_SIZE)];
      double edge = Math.min(1, Math.min(at - start, end - at) / EDGE_FRAMES);
      mono[offset + (int) (at - frame)] += (float) (level * edge * wave);
    }
    return to - from;
  }

  /** From -2 to 2, and the same wherever reading starts. */
  private static double noise(long frame) {
    long mixed = frame * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) / (Long.MAX_VALUE / 2.0);
  }

  private static double decaySeconds(Keystroke key) {
    return key.isDrum() ? DRUM_DECAY_SECONDS : TONE_DECAY_SECONDS;
  }

  private static long startFrame(Keystroke key) {
    return Math.round(key.onsetSeconds() * SAMPLE_RATE);
  }

  private static long endFrame(Keystroke key) {
    double faded = key.onsetSeconds() + DECAYS * decaySeconds(key);
    return Math.round((key.isDrum() ? faded : Math.min(faded, key.offsetSeconds())) * SAMPLE_RATE);
  }
}
