package org.tactus.internal.align.timing;

import java.util.List;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.expect.Event;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/** A route's events in playing order, as visits, with what lies between each and the next. */
public final class Chain {
  /** Sound outside the score that is shorter than this is only a late or wrong note. */
  private static final int SHORTEST_GAP_FRAMES = 100;

  public final Event[] event;

  /** Where each visit's stretch of the score starts and ends. */
  final double[] fromQuarters;

  public final double[] toQuarters;

  /** Whether a passage ends with this visit. */
  public final boolean[] last;

  /** Where the visit's sound ends, if a gap or the end of the take follows it; else -1. */
  public final int[] gapFrame;

  /** The time to the next visit, or to the visit's end, at the written tempo. */
  public final double[] writtenFrames;

  /** Where the route has the visit start, or its pin. */
  public final int[] roughFrame;

  /** The time that the user pinned the visit to; NaN for most. */
  public final double[] pinSeconds;

  public Chain(Score score, RoutedTake survey) {
    this(score, survey.events(), survey.route().visits(), survey.pins());
  }

  public Chain(Score score, List<Event> events, List<Visit> visits, List<TimePoint> pins) {
    int size = visits.size();
    event = new Event[size];
    fromQuarters = new double[size];
    toQuarters = new double[size];
    last = new boolean[size];
    gapFrame = new int[size];
    writtenFrames = new double[size];
    roughFrame = new int[size];
    pinSeconds = Pins.secondsByVisit(pins, events, visits);
    WrittenClock clock = new WrittenClock(score);
    for (int i = 0; i < size; i++) {
      Visit visit = visits.get(i);
      Jump jump = visit.jump();
      event[i] = events.get(visit.event());
      roughFrame[i] =
          pinned(i)
              ? Spectrogram.frameAt(pinSeconds[i])
              : visit.frame() + RouteFinder.POOLED_FRAMES / 2;
      fromQuarters[i] =
          jump == null ? event[i].quarters() : score.bar(jump.toBar()).startQuarters();
    }
    for (int i = 0; i < size; i++) {
      Visit visit = visits.get(i);
      Visit next = i + 1 < size ? visits.get(i + 1) : null;
      boolean gap = next == null || next.frame() - visit.endFrame() >= SHORTEST_GAP_FRAMES;
      Jump jump = next == null ? null : next.jump();
      gapFrame[i] = gap ? visit.endFrame() : -1;
      last[i] = next == null || gap || jump != null || next.event() != visit.event() + 1;
      toQuarters[i] =
          jump != null
              ? score.bar(jump.fromBar()).endQuarters()
              : visit.event() + 1 < events.size()
                  ? events.get(visit.event() + 1).quarters()
                  : endOfNotes(score, events);
      double seconds = clock.seconds(toQuarters[i]) - event[i].writtenSeconds();
      if (!gap) {
        seconds += event[i + 1].writtenSeconds() - clock.seconds(fromQuarters[i + 1]);
      }
      writtenFrames[i] = Math.max(0, seconds) * Spectrogram.FRAMES_PER_SECOND;
    }
  }

  private static double endOfNotes(Score score, List<Event> events) {
    double end = events.get(events.size() - 1).quarters();
    for (Event event : events) {
      for (int note : event.notes()) {
        end = Math.max(end, score.notes().get(note).endQuarters());
      }
    }
    return end;
  }

  public int size() {
    return event.length;
  }

  public boolean pinned(int visit) {
    return !Double.isNaN(pinSeconds[visit]);
  }

  /** Whether the time from this visit to the next follows the tempo. */
  public boolean timed(int visit) {
    return gapFrame[visit] < 0;
  }
}
