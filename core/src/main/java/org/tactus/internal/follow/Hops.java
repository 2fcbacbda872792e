package org.tactus.internal.follow;

/**
 * Cuts incoming audio into hops of 10 ms and keeps its recent past at one fixed rate. The windowed
 * sinc that changes the rate delays the sound by under a millisecond.
 */
public final class Hops {
  public static final int PER_SECOND = 100;
  static final int SAMPLE_RATE = 12_800;
  static final int KEPT_SAMPLES = 1024;

  private static final int HOP_SAMPLES = SAMPLE_RATE / PER_SECOND;
  private static final int ZERO_CROSSINGS = 6;
  private static final int PHASES = 128;

  /** A pole at 20 Hz takes out a constant offset. */
  private static final float OFFSET_POLE = 0.99f;

  /** 120 dB above full scale: a larger sample is damage. */
  private static final float LARGEST_SAMPLE = 1e6f;

  /** Filter states under this are flushed, since arithmetic on denormal floats is slow. */
  private static final float SMALLEST_SAMPLE = 1e-15f;

  private final int sampleRate;
  private final float[][] kernels = new float[PHASES][];
  private final int taps;
  private final float[] input;
  private final float[] recent = new float[KEPT_SAMPLES];
  private long hops;
  private int filled;
  private float lastIn;
  private float lastOut;

  public Hops(int sampleRate) {
    this.sampleRate = sampleRate;
    double cutoff = Math.min(1, (double) SAMPLE_RATE / sampleRate);
    int reach = (int) Math.ceil(ZERO_CROSSINGS / cutoff);
    taps = 2 * reach;
    for (int phase = 0; phase < PHASES; phase++) {
      kernels[phase] = new float[taps];
      for (int tap = 0; tap < taps; tap++) {
        double distance = tap - (reach - 1) - (phase + 0.5) / PHASES;
        double taper = Math.cos(Math.PI * distance / taps);
        double sinc = Math.sin(Math.PI * cutoff * distance) / (Math.PI * distance);
        kernels[phase][tap] = (float) (taper * taper * sinc);
      }
    }
    input = new float[taps + sampleRate / PER_SECOND + 2];
  }

  /** How many more samples complete the hop. */
  public int missing() {
    return (int) (samplesIn(hops + 1) - samplesIn(hops)) - filled;
  }

  /** Takes at most {@link #missing()} samples, and returns whether they completed the hop. */
  public boolean add(float[] samples, int offset, int count) {
    for (int i = 0; i < count; i++) {
      float sample = samples[offset + i];
      input[taps + filled++] = Math.abs(sample) <= LARGEST_SAMPLE ? sample : 0;
    }
    if (missing() > 0) {
      return false;
    }
    resample();
    System.arraycopy(input, filled, input, 0, taps);
    filled = 0;
    hops++;
    return true;
  }

  /** Where the last whole hop ends. */
  public double seconds() {
    return (double) samplesIn(hops) / sampleRate;
  }

  /** The last {@link #KEPT_SAMPLES}, the newest last. */
  float[] recent() {
    return recent;
  }

  private long samplesIn(long hopCount) {
    return (hopCount * sampleRate + PER_SECOND - 1) / PER_SECOND;
  }

  private void resample() {
    System.arraycopy(recent, HOP_SAMPLES, recent, 0, KEPT_SAMPLES - HOP_SAMPLES);
    for (int i = 0; i < HOP_SAMPLES; i++) {
      // In input samples from the hop's start, times the fixed rate.
      long place = (hops * HOP_SAMPLES + i + 1) * sampleRate - samplesIn(hops) * SAMPLE_RATE;
      place = Math.max(0, place);
      int first = (int) (place / SAMPLE_RATE);
      float[] kernel = kernels[(int) (place % SAMPLE_RATE * PHASES / SAMPLE_RATE)];
      float sum = 0;
      for (int tap = 0; tap < kernel.length; tap++) {
        sum += kernel[tap] * input[first + tap];
      }
      float out = sum - lastIn + OFFSET_POLE * lastOut;
      lastIn = sum;
      lastOut = Math.abs(out) < SMALLEST_SAMPLE ? 0 : out;
      recent[KEPT_SAMPLES - HOP_SAMPLES + i] = lastOut;
    }
  }
}
