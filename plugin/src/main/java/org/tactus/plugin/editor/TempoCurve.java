package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/** Draws the tempo of each played beat, and over it the steps of the tempo map, on a log scale. */
final class TempoCurve {
  /** The scale leaves out this share of the beats at each end, such as fermatas. */
  private static final double OUTLYING_SHARE = 0.02;

  private static final double WIDEST_RATIO = 3;
  private static final double HEADROOM = 1.2;
  private static final int SAMPLED_BEATS = 500;
  private static final int LABEL_SPACING = 20;
  private static final int[] ROUND_TEMPOS = {
    10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 120, 140, 160, 180, 200, 240, 300, 400
  };

  /** With more steps than one for this many points, smooth edges are neither seen nor quick. */
  private static final int POINTS_PER_SMOOTH_STEP = 4;

  private final Pen pen;
  private final Lanes lanes;
  private final ResultMarks marks;
  private final Rectangle lane;
  private final double slowest;
  private final double fastest;

  TempoCurve(Pen pen, Lanes lanes, ResultMarks marks) {
    this.pen = pen;
    this.lanes = lanes;
    this.marks = marks;
    lane = lanes.tempo();
    List<ResultMarks.BeatMark> beats = marks.beats();
    int count = Math.min(SAMPLED_BEATS, beats.size());
    double[] tempos =
        IntStream.range(0, count)
            .mapToDouble(
                i -> beats.get((int) ((long) i * beats.size() / count)).quartersPerMinute())
            .sorted()
            .toArray();
    int outlying = (int) (OUTLYING_SHARE * count);
    double[] some = count == 0 ? new double[] {100} : tempos;
    double median = some[count / 2];
    slowest = Math.max(median / WIDEST_RATIO, some[outlying]) / HEADROOM;
    fastest = Math.min(median * WIDEST_RATIO, some[some.length - 1 - outlying]) * HEADROOM;
  }

  void drawScale() {
    double lastY = lane.getMaxY() + LABEL_SPACING / 2.0;
    for (int bpm : ROUND_TEMPOS) {
      double y = y(bpm);
      if (y < lastY - LABEL_SPACING && y > lane.y + LABEL_SPACING + 4) {
        lastY = y;
        pen.fill(pen.theme.band(), lane.x, y, lane.width, 1);
        pen.inGutter(Integer.toString(bpm), y);
      }
    }
    pen.inGutter("BPM", lane.y + 11);
  }

  void drawBeats() {
    List<ResultMarks.BeatMark> beats = lanes.beatsOf(marks);
    boolean roomy = beats.size() * POINTS_PER_SMOOTH_STEP < lane.width;
    Color colour = pen.theme.tint(pen.theme.quiet(), roomy ? 0.9 : 0.5);
    for (ResultMarks.BeatMark beat : beats) {
      // A beat's tempo holds until the next beat, so its dot stands a little into that span.
      double x = lanes.x(beat.handle().seconds() + 30 / beat.quartersPerMinute());
      double y = y(beat.quartersPerMinute());
      if (roomy) {
        pen.fill(colour, new Ellipse2D.Double(x - 1.75, y - 1.75, 3.5, 3.5));
      } else {
        pen.fill(colour, x, y, 1, 1);
      }
    }
  }

  void drawMap(TempoMap map) {
    List<TempoEvent> events = map.events();
    double thick = lanes.view().pixelsPerSecond() > 5 ? 2 : 1;
    for (int i = 0; i < events.size() && events.get(i).seconds() < lanes.view().endSeconds(); i++) {
      boolean last = i + 1 == events.size();
      double end = last ? map.secondsAt(map.lengthQuarters()) : events.get(i + 1).seconds();
      if (end > lanes.view().startSeconds()) {
        double left = lanes.x(events.get(i).seconds());
        double right = lanes.x(end);
        double y = y(events.get(i).bpm());
        double nextY = last ? y : y(events.get(i + 1).bpm());
        pen.fill(
            pen.theme.tint(pen.theme.accent(), 0.55),
            right,
            Math.min(y, nextY),
            1,
            Math.abs(nextY - y));
        pen.fill(pen.theme.accent(), left, y - thick / 2, right - left + 1, thick);
      }
    }
  }

  private double y(double bpm) {
    double share = Math.log(bpm / slowest) / Math.log(fastest / slowest);
    return lane.getMaxY() - 3 - Math.max(0, Math.min(1, share)) * (lane.height - 6);
  }
}
