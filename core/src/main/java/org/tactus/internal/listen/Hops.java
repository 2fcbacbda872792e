package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.HOP;
import static org.tactus.internal.listen.FrontEnd.LONG_WINDOW;

/**
 * Cuts live audio into hops of 10 ms, and keeps its recent past at the front end's rate. The {@link
 * SincFilter} cannot look ahead here, so it delays the sound by its reach: about a millisecond.
 */
public final class Hops {
  public static final int PER_SECOND = Spectrogram.FRAMES_PER_SECOND;

  /** A pole at 20 Hz takes out a constant offset. */
  private static final float OFFSET_POLE = 0.99f;

  /** 120 dB above full scale: a larger sample is damage. */
  private static final float LARGEST_SAMPLE = 1e6f;

  /** Filter states under this are flushed, since arithmetic on denormal floats is slow. */
  private static final float SMALLEST_SAMPLE = 1e-15f;

  /** Under the smallest step of 24 bits: digital silence, which no microphone gives. */
  private static final float SILENT_SAMPLE = 1e-7f;

  private final int sampleRate;
  private final SincFilter filter;
  private final int kept;
  private final float[] input;
  private final float[] recent = new float[LONG_WINDOW];
  private long hops;

  /** The number of the last hop that held any sound, from 1; 0 for none. */
  private long lastSoundingHop;

  private int filled;
  private float lastIn;
  private float lastOut;

  public Hops(int sampleRate) {
    this.sampleRate = sampleRate;
    filter = new SincFilter(sampleRate, FrontEnd.SAMPLE_RATE);
    kept = 2 * filter.reach;
    input = new float[kept + sampleRate / PER_SECOND + 2];
  }

  /** How many more samples complete the hop. */
  public int missing() {
    return (int) (samplesIn(hops + 1) - samplesIn(hops)) - filled;
  }

  /** Takes at most {@link #missing()} samples, and returns whether they completed the hop. */
  public boolean add(float[] samples, int offset, int count) {
    for (int i = 0; i < count; i++) {
      float sample = samples[offset + i];
      input[kept + filled++] = Math.abs(sample) <= LARGEST_SAMPLE ? sample : 0;
      if (Math.abs(input[kept + filled - 1]) > SILENT_SAMPLE) {
        lastSoundingHop = hops + 1;
      }
    }
    if (missing() > 0) {
      return false;
    }
    resample();
    System.arraycopy(input, filled, input, 0, kept);
    filled = 0;
    hops++;
    return true;
  }

  /** Where the last whole hop ends. */
  public double seconds() {
    return (double) samplesIn(hops) / sampleRate;
  }

  /** Whether anything but digital silence has come in. */
  boolean sounded() {
    return lastSoundingHop > 0;
  }

  /** How many hops of digital silence end with the one that has just been completed. */
  long silentHops() {
    return hops - lastSoundingHop;
  }

  /** The last long window's samples, the newest last. */
  float[] recent() {
    return recent;
  }

  private long samplesIn(long hopCount) {
    return (hopCount * sampleRate + PER_SECOND - 1) / PER_SECOND;
  }

  private void resample() {
    System.arraycopy(recent, HOP, recent, 0, LONG_WINDOW - HOP);
    for (int i = 0; i < HOP; i++) {
      long output = hops * HOP + i;
      int first = (int) (filter.inputAt(output) - samplesIn(hops)) + 1;
      float[] taps = filter.taps(output);
      // Two sums, so that each addition need not wait for the one before.
      float even = 0;
      float odd = 0;
      for (int tap = 0; tap < taps.length; tap += 2) {
        even += taps[tap] * input[first + tap];
        odd += taps[tap + 1] * input[first + tap + 1];
      }
      float out = even + odd - lastIn + OFFSET_POLE * lastOut;
      lastIn = even + odd;
      lastOut = Math.abs(out) < SMALLEST_SAMPLE ? 0 : out;
      recent[LONG_WINDOW - HOP + i] = lastOut;
    }
  }
}
