package org.tactus.internal.align.route;

/**
 * The tempo that a path has kept, packed in a long: played over written time, how many chords that
 * rests on, and the frame in which the path came to its node.
 */
final class PathTempo {
  /** The cost of a chord that takes no time at all, and of one that is held for ever. */
  private static final float SHORT_COST = 2.0f;

  private static final float LONG_COST = 0.5f;

  /** Added to both lengths before they are compared, for the coarse frames. */
  private static final float SLACK_FRAMES = 1.5f;

  /** The tempo follows about this many chords. */
  private static final int MOST_CHORDS = 8;

  /** A chord moves the tempo as if it were no further off than this, over the chords heard. */
  private static final float MOST_MISS = 3;

  private static final int CHORD_BITS = 8;

  private PathTempo() {}

  /** A path that starts now, and has no tempo yet. */
  static long unknown(int frame) {
    return pack(1, 0, frame);
  }

  /** The same tempo, on a node that is reached by a jump. */
  static long kept(long pace, int frame) {
    return pack(ratio(pace), chords(pace), frame);
  }

  /** What it costs to leave a node now: k · ((played − expected) / (played + expected))². */
  static float cost(long pace, float writtenFrames, int frame) {
    float expected = ratio(pace) * writtenFrames;
    float played = frame - entered(pace);
    float miss = (played - expected) / (played + expected + 2 * SLACK_FRAMES);
    return (miss < 0 ? SHORT_COST : LONG_COST) * miss * miss * chords(pace) / MOST_CHORDS;
  }

  /** The tempo after leaving a node now. */
  static long advanced(long pace, float writtenFrames, int frame) {
    float expected = ratio(pace) * writtenFrames;
    float miss = (frame - entered(pace) - expected) / (expected + SLACK_FRAMES);
    int chords = chords(pace);
    if (chords > 0) {
      miss = miss * chords > MOST_MISS ? MOST_MISS / chords : miss;
    }
    float ratio = ratio(pace) * (1 + miss / (chords + 1));
    return pack(ratio, Math.min(chords + 1, MOST_CHORDS), frame);
  }

  private static long pack(float ratio, int chords, int frame) {
    return (long) Float.floatToRawIntBits(ratio) << Integer.SIZE | (frame << CHORD_BITS | chords);
  }

  private static float ratio(long pace) {
    return Float.intBitsToFloat((int) (pace >>> Integer.SIZE));
  }

  private static int chords(long pace) {
    return (int) pace & ((1 << CHORD_BITS) - 1);
  }

  private static int entered(long pace) {
    return (int) pace >>> CHORD_BITS;
  }
}
