package org.tactus.internal.align.route;

import java.util.List;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;

/**
 * What is known of a take before its notes are timed: its key, its kind and its route.
 *
 * @param events the score's events, which the route's visits index
 * @param timbre the harmonic prior, in the take's key
 * @param pins the user's pins, checked and in time order
 */
public record RoutedTake(
    TakeFacts facts,
    Material material,
    List<Event> events,
    Timbre timbre,
    Route route,
    List<TimePoint> pins) {

  /** How far above the score the take sounds, tuning included. */
  public double shiftSemitones() {
    return facts.transpositionSemitones() + facts.tuningCents() / 100;
  }
}
