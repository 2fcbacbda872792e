package org.tactus.internal.align.route;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the route must respect. Frames are those of the features.
 *
 * @param pinnedEvents the event that must start at a frame, by frame
 * @param maxShiftFrames how far a node may start from its written time; infinite for no limit
 */
public record RouteLimits(
    int firstFrame, int endFrame, SortedMap<Integer, Integer> pinnedEvents, double maxShiftFrames) {

  /** Only a stretch of the take. */
  public static RouteLimits between(int firstFrame, int endFrame) {
    return new RouteLimits(firstFrame, endFrame, new TreeMap<>(), Double.POSITIVE_INFINITY);
  }
}
