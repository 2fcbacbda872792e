package org.tactus;

import java.util.OptionalDouble;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.match.TakeMatcher;
import org.tactus.score.Score;
import org.tactus.warp.WarpPlan;

/**
 * Plans a warp from takes that have been listened to. {@link WarpPlan} plans one from alignments,
 * and {@link org.tactus.warp.Stretcher} renders it.
 */
public final class Conform {
  /** A target within this share of twice or half the tempo heard means that it was miscounted. */
  private static final double NEAR_SHARE = 0.12;

  private Conform() {}

  /**
   * To one steady tempo, with no score. Sound alone cannot tell a tempo from its double, so unless
   * the options hint at the tempo played, a target near twice or half of it sets how it is counted.
   *
   * @param bpm as for {@link WarpPlan#steady}
   * @throws MismatchException if the take is silent or has no pulse
   */
  public static WarpPlan toTempo(
      Aligner take, OptionalDouble bpm, AlignOptions options, Progress progress) {
    return WarpPlan.steady(gridNear(take, bpm, options, progress), bpm);
  }

  /**
   * To one steady tempo, by the score's beats; or by the take's own, where the score does not fit.
   * {@link WarpPlan#alignment} tells which.
   *
   * @throws MismatchException if the take neither fits the score nor has a pulse
   */
  public static WarpPlan toTempo(
      Aligner take, Score score, OptionalDouble bpm, AlignOptions options, Progress progress) {
    try {
      return WarpPlan.steady(take.align(score, options, progress), bpm);
    } catch (MismatchException noFit) {
      try {
        return toTempo(take, bpm, options, progress.slice(1, 1));
      } catch (MismatchException noPulse) {
        throw noFit;
      }
    }
  }

  /**
   * To a guide's timing, by sound alone. The two may differ in key, octave and tempo.
   *
   * @param force whether to go on with takes that seem to be different pieces
   * @throws MismatchException if they do, or one is silent
   */
  public static WarpPlan like(Aligner take, Aligner guide, boolean force, Progress progress) {
    for (Aligner each : new Aligner[] {take, guide}) {
      if (each.features().silent()) {
        throw new MismatchException(each.take().name() + " is silent. Choose another take.");
      }
    }
    TakeMatcher.Pairing pairing = TakeMatcher.match(take.features(), guide.features(), progress);
    if (pairing.runs().isEmpty() || !(pairing.samePiece() || force)) {
      throw new MismatchException(
          "%s and %s do not sound like the same music. If they are different parts of one piece, give its score."
              .formatted(take.take().name(), guide.take().name()));
    }
    return WarpPlan.of(pairing.runs(), take.take().seconds());
  }

  private static Alignment gridNear(
      Aligner take, OptionalDouble bpm, AlignOptions options, Progress progress) {
    Alignment heard = take.map(options, progress.slice(0, 0.8));
    double ratio = bpm.orElse(WarpPlan.playedBpm(heard)) / WarpPlan.playedBpm(heard);
    double factor = ratio > 1 ? 2 : 0.5;
    if (options.hints().beatsPerMinute().isPresent() || Math.abs(ratio / factor - 1) > NEAR_SHARE) {
      return heard;
    }
    GridHints scaled;
    try {
      scaled = options.hints().withTempoScaled(heard, factor);
    } catch (TactusException nobodyCountsSo) {
      return heard;
    }
    return take.map(options.withHints(scaled), progress.slice(0.8, 1));
  }
}
