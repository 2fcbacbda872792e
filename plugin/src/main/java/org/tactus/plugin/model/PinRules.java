package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.Facts;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/** Turns a drag into pins, and says in the musician's words why one cannot be. */
public final class PinRules {
  /**
   * A player may be this far off a steady beat. A pin that is further off says that the beat is
   * wrong.
   */
  private static final double OFF_THE_BEAT_SECONDS = 0.05;

  private PinRules() {}

  /**
   * The pins after a handle has been dropped at a time. A pin on the same playing of the same place
   * is replaced.
   *
   * @throws TactusException if the handle was dragged out of the take or past another pin
   */
  static List<TimePoint> dropped(List<TimePoint> pins, Result result, Handle handle, double to) {
    Score score = result.alignment().score();
    String place = placeName(score, handle.quarters());
    if (to < result.startSeconds() || to > result.endSeconds()) {
      throw new TactusException("Cannot put " + place + " outside the take.");
    }
    List<TimePoint> kept = new ArrayList<>();
    for (TimePoint pin : pins) {
      int passage = passageOf(pin, result);
      boolean samePassage = passage == handle.passage();
      if (samePassage && Math.abs(pin.quarters() - handle.quarters()) < Score.EPSILON_QUARTERS) {
        continue;
      }
      boolean earlier =
          samePassage ? pin.quarters() < handle.quarters() : passage < handle.passage();
      if (earlier ? to <= pin.seconds() : to >= pin.seconds()) {
        throw new TactusException(
            "Cannot put %s %s the pin on %s, which is played %s. Move or remove that pin first."
                .formatted(
                    place,
                    earlier ? "before" : "after",
                    placeName(score, pin.quarters()),
                    earlier ? "earlier" : "later"));
      }
      kept.add(pin);
    }
    kept.add(new TimePoint(handle.quarters(), to));
    return kept;
  }

  /**
   * Whether a change of pins bears on a steady pulse. A pulse is wrong for bars on end, so to
   * realign only around such a pin would leave a kink on either side. A pin that goes may have held
   * one.
   */
  static boolean movesPulse(List<TimePoint> before, List<TimePoint> after, Result result) {
    Predicate<TimePoint> onPulse =
        pin -> Series.STEADY.covers(result.alignment(), pin.seconds() - result.startSeconds());
    if (after.size() < before.size()) {
      return before.stream().filter(pin -> !after.contains(pin)).anyMatch(onPulse);
    }
    return after.stream()
        .filter(pin -> !before.contains(pin))
        .filter(onPulse)
        .anyMatch(
            pin -> {
              Handle found = result.nowAt(handleOf(pin, result));
              return found == null
                  || Math.abs(found.seconds() - pin.seconds()) > OFF_THE_BEAT_SECONDS;
            });
  }

  /** The handle by which a pin is dragged. */
  public static Handle handleOf(TimePoint pin, Result result) {
    return new Handle(passageOf(pin, result), pin.quarters(), pin.seconds());
  }

  /** Such as "bar 12" or "bar 12, beat 2.5". */
  public static String placeName(Score score, double quarters) {
    Bar bar = score.barAt(quarters);
    double beat = PlayedBeat.beatAt(score, quarters);
    String number = Facts.decimal(beat, 2);
    return "bar " + bar.label() + (number.equals("1") ? "" : ", beat " + number);
  }

  private static int passageOf(TimePoint pin, Result result) {
    List<Passage> passages = result.alignment().passages();
    double seconds = pin.seconds() - result.startSeconds() + Score.EPSILON_QUARTERS;
    int index = 0;
    while (index + 1 < passages.size() && passages.get(index + 1).start().seconds() <= seconds) {
      index++;
    }
    return index;
  }
}
