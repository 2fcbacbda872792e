package org.tactus.internal.align.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Score;

/** Checks the user's pins, and ties them to events and to a route. */
public final class Pins {
  /** Two places cannot be pinned closer than this: each event takes a frame. */
  private static final double CLOSEST_SECONDS = 1.0 / Spectrogram.FRAMES_PER_SECOND;

  /** A pin's visit may miss it by this much, as the route runs at a lower frame rate. */
  private static final int SLACK_FRAMES = 2 * RouteFinder.POOLED_FRAMES;

  private Pins() {}

  /** The pins in time order, each once. Refuses those that no performance could meet. */
  public static List<TimePoint> checked(List<TimePoint> pins, Score score, double takeSeconds) {
    List<TimePoint> sorted = new ArrayList<>();
    for (TimePoint pin : pins.stream().sorted(Comparator.comparing(TimePoint::seconds)).toList()) {
      if (!(pin.quarters() >= 0 && pin.quarters() <= score.lengthQuarters())) {
        throw refused(pin, "is outside the score, which has %.6g quarters", score.lengthQuarters());
      }
      if (!(pin.seconds() >= 0 && pin.seconds() <= takeSeconds)) {
        throw refused(pin, "is outside the take, which lasts %.3f s", takeSeconds);
      }
      TimePoint before = sorted.isEmpty() ? null : sorted.get(sorted.size() - 1);
      if (before == null || pin.seconds() - before.seconds() >= CLOSEST_SECONDS) {
        sorted.add(pin);
      } else if (!pin.equals(before)) {
        throw contradiction(before, pin, "they are less than 10 ms apart. Move or remove one");
      }
    }
    return sorted;
  }

  /** Notes in an alignment's findings which pins it holds, as it is stored with them. */
  public static Alignment recordedIn(Alignment alignment, List<TimePoint> pins) {
    return Series.PIN_SECONDS.put(
        Series.PIN_QUARTERS.put(alignment, pins.stream().map(TimePoint::quarters).toList()),
        pins.stream().map(TimePoint::seconds).toList());
  }

  /** The pins that {@link #recordedIn} noted. */
  public static List<TimePoint> recorded(Alignment alignment) {
    List<Double> quarters = Series.PIN_QUARTERS.of(alignment);
    List<Double> seconds = Series.PIN_SECONDS.of(alignment);
    List<TimePoint> pins = new ArrayList<>();
    for (int i = 0; i < Math.min(quarters.size(), seconds.size()); i++) {
      pins.add(new TimePoint(quarters.get(i), seconds.get(i)));
    }
    return pins;
  }

  /** The event that each pin's frame holds. */
  public static SortedMap<Integer, Integer> eventsByFrame(
      List<TimePoint> pins, List<Event> events) {
    SortedMap<Integer, Integer> byFrame = new TreeMap<>();
    for (TimePoint pin : pins) {
      int event = 0;
      while (!names(pin, events.get(event))) {
        event++;
      }
      byFrame.put(Spectrogram.frameAt(pin.seconds()), event);
    }
    return byFrame;
  }

  /** For each visit, the time of its pin, or NaN. Refuses a pin that the route could not meet. */
  public static double[] secondsByVisit(
      List<TimePoint> pins, List<Event> events, List<Visit> visits) {
    double[] seconds = new double[visits.size()];
    Arrays.fill(seconds, Double.NaN);
    int next = 0;
    for (int p = 0; p < pins.size(); p++) {
      TimePoint pin = pins.get(p);
      int frame = Spectrogram.frameAt(pin.seconds());
      while (next < visits.size()
          && !(names(pin, events.get(visits.get(next).event()))
              && frame >= visits.get(next).frame() - SLACK_FRAMES
              && frame <= visits.get(next).endFrame() + SLACK_FRAMES)) {
        next++;
      }
      if (next == visits.size()) {
        throw unmet(pins, p);
      }
      seconds[next++] = pin.seconds();
    }
    return seconds;
  }

  /** Refuses a later pin at an earlier place, unless the route found without pins goes back too. */
  public static void refuseUnheardReturns(List<TimePoint> pins, List<Visit> unpinned) {
    refuseReturnsExceptAt(
        pins,
        IntStream.range(1, unpinned.size())
            .filter(i -> unpinned.get(i).event() <= unpinned.get(i - 1).event())
            .mapToObj(i -> (double) unpinned.get(i).frame() / Spectrogram.FRAMES_PER_SECOND)
            .toList());
  }

  /** The same for the passages that the beat search found without pins. */
  public static void refuseUnheardJumpsBack(List<TimePoint> pins, List<Passage> unpinned) {
    refuseReturnsExceptAt(
        pins,
        IntStream.range(1, unpinned.size())
            .filter(i -> unpinned.get(i).start().quarters() < unpinned.get(i - 1).end().quarters())
            .mapToObj(i -> unpinned.get(i).start().seconds())
            .toList());
  }

  private static void refuseReturnsExceptAt(List<TimePoint> pins, List<Double> heardSeconds) {
    for (int p = 1; p < pins.size(); p++) {
      double from = pins.get(p - 1).seconds() - 1;
      double to = pins.get(p).seconds() + 1;
      if (goesBack(pins.get(p - 1), pins.get(p))
          && heardSeconds.stream().noneMatch(seconds -> seconds >= from && seconds <= to)) {
        throw outOfOrder(pins.get(p - 1), pins.get(p));
      }
    }
  }

  /** Refuses the first of the pins that no path could meet. */
  public static void refuseMissed(List<TimePoint> pins, List<TimePoint> missed) {
    if (!missed.isEmpty()) {
      throw unmet(pins, pins.indexOf(missed.get(0)));
    }
  }

  private static TactusException unmet(List<TimePoint> pins, int index) {
    String why = "the music does not fit in the time or the bars given. Move or remove it";
    return index == 0
        ? refused(pins.get(0), "cannot be met: " + why, 0)
        : contradiction(pins.get(index - 1), pins.get(index), why);
  }

  public static boolean goesBack(TimePoint before, TimePoint pin) {
    return pin.quarters() < before.quarters()
        || ScoreEvents.same(pin.quarters(), before.quarters());
  }

  private static boolean names(TimePoint pin, Event event) {
    return !event.grace() && ScoreEvents.same(event.quarters(), pin.quarters());
  }

  public static TactusException outOfOrder(TimePoint before, TimePoint pin) {
    return contradiction(
        before,
        pin,
        "the later one is not later in the score, and no repeat is heard between them. Move or"
            + " remove one, or give the order of the bars");
  }

  private static TactusException contradiction(TimePoint first, TimePoint second, String why) {
    return new TactusException(
        "The pins "
            + words(first)
            + " and "
            + words(second)
            + " contradict each other: "
            + why
            + ".");
  }

  private static TactusException refused(TimePoint pin, String why, double figure) {
    return new TactusException(
        "The pin " + words(pin) + " " + String.format(Locale.ROOT, why, figure) + ".");
  }

  private static String words(TimePoint pin) {
    return String.format(Locale.ROOT, "at quarter %.3f, %.3f s", pin.quarters(), pin.seconds());
  }
}
