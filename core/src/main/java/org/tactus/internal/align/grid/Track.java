package org.tactus.internal.align.grid;

import java.util.Arrays;

/** The frames of beats that follow each other with no stop. A place counts beats from the first. */
final class Track {
  /** The usual length of a beat is the mean over this many to each side. */
  private static final int USUAL_REACH_BEATS = 8;

  final int[] frames;

  /** There must be two beats or more. */
  Track(int[] frames) {
    this.frames = frames;
  }

  int last() {
    return frames.length - 1;
  }

  /** Straight between the beats, and at the nearest tempo outside them. */
  double placeAt(double frame) {
    int at = Arrays.binarySearch(frames, (int) frame);
    int beat = Math.max(0, Math.min(at < 0 ? -at - 2 : at, last() - 1));
    return beat + (frame - frames[beat]) / length(beat);
  }

  double frameAt(double place) {
    int beat = beatAt(place);
    return frames[beat] + (place - beat) * length(beat);
  }

  /** The beat that holds a place, or the nearest that has a length. */
  int beatAt(double place) {
    return Math.max(0, Math.min((int) place, last() - 1));
  }

  int length(int beat) {
    return frames[beat + 1] - frames[beat];
  }

  double usualLength(int beat) {
    int first = Math.max(0, beat - USUAL_REACH_BEATS);
    int end = Math.min(last(), beat + 1 + USUAL_REACH_BEATS);
    return (double) (frames[end] - frames[first]) / (end - first);
  }
}
