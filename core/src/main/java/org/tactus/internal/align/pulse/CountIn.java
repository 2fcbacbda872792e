package org.tactus.internal.align.pulse;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;

/** Hears sticks, a click or a voice counting the beats before the music. */
public final class CountIn {
  private static final int MOST_CLICKS = 8; // two bars
  private static final int FEWEST_CLICKS = 2; // one may be any noise
  private static final double STRAY_FRAMES = 4; // counting is looser than playing

  /** The z-score of a click. */
  private static final double LEAST_HEIGHT = 1;

  /**
   * A quarter of a beat from a click, nothing may reach this share of it, as talk or music would.
   */
  private static final double MOST_BETWEEN_SHARE = 0.5;

  private CountIn() {}

  /** The clicks' times, rising; none if there is no count-in. */
  public static List<Double> before(
      OnsetCurves curves, double firstBeatSeconds, double beatSeconds) {
    List<Double> clicks = new ArrayList<>();
    double period = beatSeconds * FRAMES_PER_SECOND;
    double frame = firstBeatSeconds * FRAMES_PER_SECOND - OnsetCurves.LEAD_FRAMES;
    while (clicks.size() < MOST_CLICKS) {
      Peak click = near(curves, frame - period, STRAY_FRAMES);
      double between =
          Math.max(
              near(curves, click.frame() + period / 4, STRAY_FRAMES / 2).height(),
              near(curves, click.frame() + 3 * period / 4, STRAY_FRAMES / 2).height());
      // A kick drum says that the music has begun.
      double kick = curves.at(OnsetCurves.ofDrum(DrumRange.KICK), (int) Math.round(click.frame()));
      if (click.height() < LEAST_HEIGHT
          || kick > click.height()
          || between > MOST_BETWEEN_SHARE * click.height()) {
        break;
      }
      frame = click.frame();
      clicks.add(0, (frame + OnsetCurves.LEAD_FRAMES) / FRAMES_PER_SECOND);
    }
    return clicks.size() < FEWEST_CLICKS ? List.of() : clicks;
  }

  private static Peak near(OnsetCurves curves, double frame, double strayFrames) {
    return Peak.near(at -> curves.at(OnsetCurves.BROADBAND, at), frame, strayFrames);
  }
}
