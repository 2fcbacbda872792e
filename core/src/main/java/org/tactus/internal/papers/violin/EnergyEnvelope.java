package org.tactus.internal.papers.violin;

import static org.tactus.internal.papers.violin.ViolinSpectra.FRAMES_PER_SECOND;

/** One pitch's activation over the take. It shows where a note speaks, is bowed again, and ends. */
final class EnergyEnvelope {
  /** A note sounds while it is above these shares of the level at which it is held. */
  private static final double SPEAKING_SHARE = 0.35;

  private static final double RELEASED_SHARE = 0.25;

  /** An attack is set against this much of the note, so that a swell does not delay it. */
  private static final double ATTACK_SECONDS = 0.25;

  /** A bow change is a dip below the frames this near on both sides, by at least this ratio. */
  private static final int DIP_REACH_FRAMES = 5;

  private static final double SHALLOWEST_DIP = 1.4;

  private final float[] activation;

  EnergyEnvelope(float[] activation) {
    this.activation = activation;
  }

  /** The first time from {@code fromSeconds} on at which the note sounds. */
  double startSeconds(double fromSeconds, double endSeconds) {
    int first = frame(fromSeconds);
    int last = frame(Math.min(endSeconds, fromSeconds + ATTACK_SECONDS));
    double speaking = SPEAKING_SHARE * held(first, last);
    int frame = first;
    while (frame < last && activation[frame] < speaking) {
      frame++;
    }
    return Math.max(fromSeconds, (frame - 0.5) / FRAMES_PER_SECOND);
  }

  /** The last time up to {@code latestSeconds} at which the note sounds. */
  double endSeconds(double onsetSeconds, double latestSeconds) {
    int first = frame(onsetSeconds);
    int last = frame(latestSeconds);
    double released = RELEASED_SHARE * held(first, last);
    while (last > first && activation[last] < released) {
      last--;
    }
    return Math.min(latestSeconds, (last + 0.5) / FRAMES_PER_SECOND);
  }

  /** The deepest dip near a time, nearer ones counting for more; that time if there is none. */
  double dipSeconds(double nearSeconds, double reachSeconds) {
    double best = 0;
    double seconds = nearSeconds;
    for (int frame = frame(nearSeconds - reachSeconds);
        frame <= frame(nearSeconds + reachSeconds);
        frame++) {
      double rim =
          Math.min(peak(frame - DIP_REACH_FRAMES, frame), peak(frame, frame + DIP_REACH_FRAMES));
      double away = ((double) frame / FRAMES_PER_SECOND - nearSeconds) / reachSeconds;
      double worth = Math.log(rim / activation[frame] / SHALLOWEST_DIP) * Math.exp(-away * away);
      if (worth > best) {
        best = worth;
        seconds = (double) frame / FRAMES_PER_SECOND;
      }
    }
    return seconds;
  }

  private double peak(int first, int last) {
    double peak = 0;
    for (int frame = Math.max(0, first); frame <= last && frame < activation.length; frame++) {
      peak = Math.max(peak, activation[frame]);
    }
    return peak;
  }

  /**
   * Each frame is weighted by itself, which keeps the silence around a short note out of the mean.
   */
  private double held(int first, int last) {
    double sum = Double.MIN_NORMAL;
    double squares = 0;
    for (int frame = first; frame <= last; frame++) {
      sum += activation[frame];
      squares += (double) activation[frame] * activation[frame];
    }
    return squares / sum;
  }

  private int frame(double seconds) {
    return Math.max(0, Math.min(activation.length - 1, ViolinSpectra.frameAt(seconds)));
  }
}
