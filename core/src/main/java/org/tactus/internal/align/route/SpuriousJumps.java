package org.tactus.internal.align.route;

import java.util.List;
import java.util.function.Supplier;
import org.tactus.internal.listen.Spectrogram;

/**
 * Undoes a jump to a passage with the same notes. Faults in the score or the playing make one of
 * the two fit a little better in every bar, and over many bars that outweighs any fixed cost of
 * jumping.
 */
public final class SpuriousJumps {
  /** A player who stops this long may well go on somewhere else. */
  private static final int PAUSE_FRAMES = Spectrogram.FRAMES_PER_SECOND;

  /**
   * A jump must gain this share of the upper bound, over the frames that it explains differently.
   */
  private static final double LEAST_GAIN_SHARE = 0.2;

  /** Routes this few events apart differ only in timing. */
  private static final int NEAR_EVENTS = 4;

  private SpuriousJumps() {}

  /** The route, or the best one with no restart or cut if that explains the take nearly as well. */
  public static Route resolve(Route route, Supplier<Route> unbrokenSearch) {
    if (!jumpsWithoutPause(route.visits())) {
      return route;
    }
    Route unbroken = unbrokenSearch.get();
    double gain = route.score() - unbroken.score();
    return gain < LEAST_GAIN_SHARE * disputedBound(route, unbroken.visits()) ? unbroken : route;
  }

  private static boolean jumpsWithoutPause(List<Visit> visits) {
    for (int i = 1; i < visits.size(); i++) {
      Visit before = visits.get(i - 1);
      Visit visit = visits.get(i);
      if (visit.jump() == null
          && visit.event() != before.event() + 1
          && visit.frame() - before.endFrame() < PAUSE_FRAMES) {
        return true;
      }
    }
    return false;
  }

  /** The upper bound over the frames in which both routes are in the score, at different places. */
  private static double disputedBound(Route route, List<Visit> others) {
    double upperBound = 0;
    int next = 0;
    for (Visit visit : route.visits()) {
      while (next < others.size() && others.get(next).endFrame() <= visit.frame()) {
        next++;
      }
      if (next < others.size()
          && others.get(next).frame() < visit.endFrame()
          && Math.abs(others.get(next).event() - visit.event()) > NEAR_EVENTS) {
        upperBound += route.upperBound(visit.frame(), visit.endFrame());
      }
    }
    return upperBound;
  }
}
