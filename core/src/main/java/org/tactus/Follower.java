package org.tactus;

import java.util.Objects;
import java.util.function.Consumer;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.internal.follow.AdaptiveTracker;
import org.tactus.internal.follow.LivePosition;
import org.tactus.internal.listen.Hops;
import org.tactus.internal.papers.huang.ChainTracker;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Score;

/**
 * Follows a live player through a score. What it reports never depends on later audio, nor on how
 * the audio is cut into blocks. Use it from one thread at a time.
 */
public final class Follower {
  /** Positions are reported this often. */
  public static final int HOPS_PER_SECOND = Hops.PER_SECOND;

  private final LivePosition position;

  /**
   * Prepares everything that following will need.
   *
   * @throws org.tactus.common.TactusException if the options leave nothing to follow
   */
  public Follower(Score score, int sampleRate, FollowOptions options) {
    Limits.checkSound("The audio", sampleRate, 1);
    position =
        new LivePosition(
            score,
            sampleRate,
            options,
            (followed, likelihood) ->
                options.model() == FollowOptions.Model.ADAPTIVE
                    ? new AdaptiveTracker(followed, likelihood, options)
                    : new ChainTracker(followed, likelihood, options));
  }

  /**
   * Takes in the next samples, and calls {@code report} after each hop that they complete. It does
   * not allocate, lock or touch files, and its work does not grow with the score or the time
   * played.
   */
  public void hear(float[] mono, int offset, int count, Consumer<Position> report) {
    Objects.checkFromIndexSize(offset, count, mono.length);
    position.hear(mono, offset, count, report);
  }
}
