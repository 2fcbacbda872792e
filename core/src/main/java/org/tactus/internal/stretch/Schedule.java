package org.tactus.internal.stretch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;

/**
 * A warp as the vocoder follows it. Each attack goes where the warp puts it and the sound around it
 * is not stretched, so the sound between attacks is stretched a little more.
 */
final class Schedule {
  /** Half the middle window, so that every frame which holds an attack agrees on its place. */
  private static final double HELD_SECONDS = 0.023;

  /** Of the time to the next attack, at most this share is held on each side. */
  private static final double HELD_SHARE = 0.25;

  /** An attack's frame in the take, and how many frames later it must sound. */
  record Attack(long sourceFrame, long delayFrames) {}

  private final int sampleRate;
  private final TimeWarp held;
  private final long[] attackFrames;
  private final long[] attackDelays;

  Schedule(TimeWarp piece, double[] attackSeconds, int sampleRate) {
    this.sampleRate = sampleRate;
    List<Point> attacks =
        Arrays.stream(attackSeconds)
            .filter(at -> at >= piece.start().sourceSeconds() && at < piece.end().sourceSeconds())
            .mapToObj(at -> new Point(at, piece.targetAt(at)))
            .toList();
    attackFrames = attacks.stream().mapToLong(at -> frames(at.sourceSeconds())).toArray();
    attackDelays = attacks.stream().mapToLong(at -> frames(at.delaySeconds())).toArray();
    held = holding(piece.points(), attacks);
  }

  /** How many frames earlier the sound for a frame of the result lies in the take. */
  long delayAt(long targetFrame) {
    double seconds = (double) targetFrame / sampleRate;
    return frames(seconds - held.sourceAt(seconds));
  }

  /** The last attack before a frame of the take. */
  Optional<Attack> attackBefore(long sourceFrame) {
    int found = Arrays.binarySearch(attackFrames, sourceFrame);
    int index = (found >= 0 ? found : -found - 1) - 1;
    return index < 0
        ? Optional.empty()
        : Optional.of(new Attack(attackFrames[index], attackDelays[index]));
  }

  private long frames(double seconds) {
    return Math.round(seconds * sampleRate);
  }

  private static TimeWarp holding(List<Point> bends, List<Point> attacks) {
    List<Point> points = new ArrayList<>();
    int bend = 0;
    for (int i = 0; i < attacks.size(); i++) {
      Point attack = attacks.get(i);
      Point from = attack.after(-heldSeconds(attacks, i - 1));
      for (; bend < bends.size() && bends.get(bend).secondsTo(from) > HELD_SECONDS; bend++) {
        addIfRoom(points, bends.get(bend));
      }
      points.add(from);
      points.add(attack.after(heldSeconds(attacks, i)));
    }
    bends.subList(bend, bends.size()).forEach(point -> addIfRoom(points, point));
    return new TimeWarp(points.size() < 2 ? bends : points);
  }

  /** How much is held at each end of the time from one attack to the next. */
  private static double heldSeconds(List<Point> attacks, int earlier) {
    return earlier < 0 || earlier + 1 == attacks.size()
        ? HELD_SECONDS
        : Math.min(
            HELD_SECONDS, HELD_SHARE * attacks.get(earlier).secondsTo(attacks.get(earlier + 1)));
  }

  private static void addIfRoom(List<Point> points, Point point) {
    if (points.isEmpty() || points.get(points.size() - 1).secondsTo(point) > HELD_SECONDS) {
      points.add(point);
    }
  }
}
