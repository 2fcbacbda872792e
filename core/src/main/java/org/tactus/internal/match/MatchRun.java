package org.tactus.internal.match;

import java.util.Arrays;

/** Frames of the take and of the guide that go together with no break. Both rise strictly. */
final class MatchRun {
  final int[] own;
  final int[] guide;

  MatchRun(int[] own, int[] guide) {
    this.own = own;
    this.guide = guide;
  }

  int firstFrame() {
    return own[0];
  }

  int lastFrame() {
    return own[own.length - 1];
  }

  /** How many of the guide's frames the run spans. */
  int guideFrames() {
    return guide[guide.length - 1] - guide[0] + 1;
  }

  /** The guide's frame for one of the take's; the nearest end's outside the run. */
  double guideAt(double frame) {
    int found = Arrays.binarySearch(own, (int) Math.floor(frame));
    int before = found >= 0 ? found : -found - 2;
    if (before < 0 || before == own.length - 1) {
      return guide[Math.max(0, before)];
    }
    double share = (frame - own[before]) / (own[before + 1] - own[before]);
    return guide[before] + share * (guide[before + 1] - guide[before]);
  }
}
