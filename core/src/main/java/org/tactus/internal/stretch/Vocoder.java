package org.tactus.internal.stretch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;

/**
 * Plays one piece of a warp, hop by hop, for all channels of some tracks at one sample rate. Low
 * sound gets a long window, which parts its partials, and high sound a short one.
 */
final class Vocoder implements AutoCloseable {
  static final int HOPS_PER_REPORT = 256;

  /** 256 frames at 44.1 kHz. */
  private static final double HOP_SECONDS = 0.0058;

  // For each band: its window and the step between its frames, in hops; and its edges.
  private static final int[] WINDOW_HOPS = {16, 8, 4};
  private static final int[] STRIDE_HOPS = {2, 1, 1};
  private static final double[] EDGES_HZ = {0, 500, 2500, Double.POSITIVE_INFINITY};

  private final Schedule schedule;
  private final boolean onlyMoves;
  private final int hop;
  private final int length;
  private final List<SlidingWindow> windows = new ArrayList<>();
  private final List<VocoderBand> bands = new ArrayList<>();
  private final float[][] input;
  private final float[][] sums;
  private final long fixedDelay;

  /** The frame of the result at which the sums start. */
  private long position;

  /** The first call of {@link #next} gives the result from {@code firstFrame} on. */
  Vocoder(List<Take> tracks, float[] weights, TimeWarp piece, Attacks attacks, long firstFrame) {
    int rate = tracks.get(0).sampleRate();
    schedule = new Schedule(piece, attacks.seconds(), rate);
    onlyMoves = piece.onlyMoves();
    fixedDelay = Math.round(piece.start().delaySeconds() * rate);
    hop = hopFrames(rate);
    length = WINDOW_HOPS[0] * hop;
    position = firstFrame - length;
    for (int i = 0; i < WINDOW_HOPS.length; i++) {
      double low = EDGES_HZ[i] / rate;
      double high = EDGES_HZ[i + 1] / rate;
      VocoderBand below = i == 0 ? null : bands.get(i - 1);
      bands.add(
          new VocoderBand(WINDOW_HOPS[i] * hop, STRIDE_HOPS[i] * hop, weights, low, high, below));
    }
    sums = new float[weights.length][length];
    input = new float[weights.length][];
    try {
      for (Take track : tracks) {
        for (int channel = 0; channel < track.channels(); channel++) {
          open(track, channel);
        }
      }
      while (position + hop < firstFrame) {
        next();
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** A power of 2. */
  static int hopFrames(int sampleRate) {
    return 1 << Math.round(Math.log(HOP_SECONDS * sampleRate) / Math.log(2));
  }

  private void open(Take track, int channel) {
    SlidingWindow window =
        new SlidingWindow(frame -> track.openChannel(channel, frame), position - delay(), length);
    input[windows.size()] = window.samples;
    windows.add(window);
  }

  private long delay() {
    return onlyMoves ? fixedDelay : schedule.delayAt(position + length / 2);
  }

  /** For each channel, an array that starts with the next hop of the result. They are reused. */
  float[][] next() {
    position += hop;
    long delay = delay();
    windows.forEach(window -> window.moveTo(position - delay));
    if (onlyMoves) {
      return input;
    }
    for (float[] sum : sums) {
      System.arraycopy(sum, hop, sum, 0, length - hop);
      Arrays.fill(sum, length - hop, length, 0);
    }
    for (int i = 0; i < bands.size(); i++) {
      if (Math.floorDiv(position, hop) % STRIDE_HOPS[i] == 0) {
        bands.get(i).addFrame(input, sums, position + length / 2 - delay, delay, schedule);
      }
    }
    return sums;
  }

  @Override
  public void close() {
    windows.forEach(SlidingWindow::close);
  }
}
