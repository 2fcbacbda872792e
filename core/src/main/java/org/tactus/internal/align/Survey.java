package org.tactus.internal.align;

import java.util.List;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;

/**
 * What is known of a take before its notes are timed: its key, its kind and its route.
 *
 * @param events the score's events, which the route's visits index
 * @param timbre the harmonic prior, in the take's key
 * @param pins the user's pins, checked and in time order
 */
public record Survey(
    TakeFacts facts,
    Material material,
    List<Event> events,
    Timbre timbre,
    Route route,
    List<TimePoint> pins) {

  /**
   * Surveys a take.
   *
   * @throws org.tactus.common.MismatchException if it does not fit the score, and is not forced to
   */
  public static Survey of(Job job, Progress progress) {
    return new Surveyor(job).survey(progress);
  }

  /** How far above the score the take sounds, tuning included. */
  public double shiftSemitones() {
    return facts.transpositionSemitones() + facts.tuningCents() / 100;
  }
}
