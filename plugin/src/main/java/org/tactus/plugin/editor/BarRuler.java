package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.RoundRectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tactus.alignment.PlayedBar;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.ResultMarks.Arrival;
import org.tactus.plugin.model.ResultMarks.BarMark;
import org.tactus.plugin.model.ResultMarks.Stretch;

/** Draws the bars in playing order, the jumps between them, and how sure each is. */
record BarRuler(Pen pen, Lanes lanes, ResultMarks marks) {
  private static final int TEXT_MARGIN = 5;
  private static final int NARROWEST_LINED_BAR = 7;
  private static final int NARROWEST_LINED_BEAT = 14;
  private static final int NUMBER_SPACING = 40;
  private static final int[] NUMBER_STEPS = {1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024};

  /** Whether bar lines are far enough apart to be drawn, and so to be dragged. */
  static boolean showsBarLines(Lanes lanes, ResultMarks marks) {
    return visibleBars(lanes, marks).size() * NARROWEST_LINED_BAR < lanes.all().width;
  }

  static boolean showsBeats(Lanes lanes, ResultMarks marks) {
    return lanes.beatsOf(marks).size() * NARROWEST_LINED_BEAT < lanes.all().width;
  }

  /** Every how many bars a number fits, if each bar is so many points wide. */
  static int numberStep(double barWidth) {
    return Arrays.stream(NUMBER_STEPS)
        .filter(each -> each * barWidth >= NUMBER_SPACING)
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private static List<BarMark> visibleBars(Lanes lanes, ResultMarks marks) {
    return marks.bars(lanes.view().startSeconds(), lanes.view().endSeconds());
  }

  void drawLanes() {
    drawRoute();
    drawNames(lanes.sections(), marks.sections(), 0.32);
    drawNames(
        lanes.chords(), marks.chords(lanes.view().startSeconds(), lanes.view().endSeconds()), 0.18);
    List<BarMark> bars = visibleBars(lanes, marks);
    double room = (double) lanes.all().width / Math.max(1, bars.size());
    int step = numberStep(room);
    Rectangle ruler = lanes.ruler();
    double free = Double.NEGATIVE_INFINITY;
    for (BarMark bar : bars) {
      double x = lanes.x(bar.start());
      if (!bar.played().inScore()) {
        continue;
      }
      if ((bar.played().bar() - 1) % step == 0 && x >= free) {
        pen.fill(pen.theme.quiet(), x, ruler.y + 4, 1, ruler.height - 4);
        pen.text(pen.theme.text(), bar.played().label(), x + TEXT_MARGIN + 2, ruler.getCenterY());
        free = x + pen.width(bar.played().label()) + 3 * TEXT_MARGIN;
      } else if (room >= NARROWEST_LINED_BAR) {
        pen.fill(pen.theme.quiet(), x, ruler.getMaxY() - 6, 1, 6);
      }
    }
    // Doubt goes on top, so that no zoom can hide it.
    List<Stretch> all = marks.sureness(lanes.view().startSeconds(), lanes.view().endSeconds());
    all.stream().filter(stretch -> !stretch.doubtful()).forEach(this::drawConfidence);
    all.stream().filter(Stretch::doubtful).forEach(this::drawConfidence);
  }

  /** Bar and beat lines through the lanes below the ruler. */
  void drawGrid() {
    int top = lanes.roll().y;
    int tall = lanes.clock().y - top;
    if (showsBeats(lanes, marks)) {
      for (ResultMarks.BeatMark beat : lanes.beatsOf(marks)) {
        pen.fill(
            pen.theme.tint(pen.theme.quiet(), 0.2), lanes.x(beat.handle().seconds()), top, 1, tall);
      }
    }
    boolean lined = showsBarLines(lanes, marks);
    Color line = pen.theme.tint(pen.theme.quiet(), showsBeats(lanes, marks) ? 0.6 : 0.25);
    for (BarMark bar : visibleBars(lanes, marks)) {
      if (bar.arrival() != Arrival.ONWARD) {
        pen.fill(pen.theme.accent(), lanes.x(bar.start()), top, 1, tall);
      } else if (lined && bar.line() != null) {
        pen.fill(line, lanes.x(bar.start()), top, 1, tall);
      }
    }
  }

  /** Doubt is taller as well as another colour. */
  private void drawConfidence(Stretch stretch) {
    Rectangle lane = lanes.confidence();
    double x = lanes.x(stretch.start());
    double wide = lanes.x(stretch.end()) - x;
    double gap = wide > NARROWEST_LINED_BAR ? 1 : 0;
    if (stretch.doubtful()) {
      pen.fill(pen.theme.doubt(), x + gap, lane.y + 1, Math.max(2, wide - gap), lane.height - 2);
    } else {
      double sureness =
          (stretch.confidence() - PlayedBar.DOUBTFUL_BELOW) / (1 - PlayedBar.DOUBTFUL_BELOW);
      pen.fill(
          pen.theme.tint(pen.theme.accent(), 0.2 + 0.6 * Math.min(1, sureness)),
          x + gap,
          lane.y + 5,
          wide - gap,
          lane.height - 10);
    }
  }

  private void drawNames(Rectangle lane, List<ResultMarks.NameMark> names, double strength) {
    for (ResultMarks.NameMark name : names) {
      double left = Math.max(lane.x, lanes.x(name.start()));
      double wide = lanes.x(name.end()) - left;
      if (wide > 0) {
        pen.fill(
            pen.theme.tint(pen.theme.quiet(), strength),
            left,
            lane.y + 1,
            Math.max(1, wide - 1),
            lane.height - 3);
      }
      if (pen.width(name.text()) + TEXT_MARGIN < wide) {
        pen.text(pen.theme.text(), name.text(), left + TEXT_MARGIN - 1, lane.getCenterY());
      }
    }
  }

  private void drawRoute() {
    List<BarMark> bars = marks.bars();
    for (int first = 0, last = 0; first < bars.size(); first = ++last) {
      while (last + 1 < bars.size() && continues(bars.get(last), bars.get(last + 1))) {
        last++;
      }
      drawRun(bars.get(first), bars.get(last));
    }
  }

  private static boolean continues(BarMark bar, BarMark next) {
    return bar.played().inScore() && next.played().inScore() && next.arrival() == Arrival.ONWARD;
  }

  private void drawRun(BarMark first, BarMark last) {
    Rectangle lane = lanes.route();
    double left = Math.max(lane.x, lanes.x(first.start()));
    double wide = Math.min(lane.getMaxX(), lanes.x(last.end())) - left;
    if (wide <= 0) {
      return;
    }
    boolean inScore = first.played().inScore();
    String span = first.played().label() + (first.equals(last) ? "" : "–" + last.played().label());
    String how =
        switch (first.arrival()) {
          case ONWARD -> "Bars ";
          case REPEAT -> "Repeat: ";
          case RESTART -> "Restart: ";
          case JUMP -> "Jump: ";
          case CUT -> "Cut: ";
        };
    if (inScore) {
      double strength = first.arrival() == Arrival.ONWARD ? 0.2 : 0.36;
      pen.fill(
          pen.theme.tint(pen.theme.accent(), strength),
          new RoundRectangle2D.Double(
              left, lane.y + 3, Math.max(1, wide - 2), lane.height - 3, 6, 6));
    }
    Color ink = inScore ? pen.theme.text() : pen.theme.quiet();
    (inScore
            ? Stream.of(how + span, span)
            : Stream.of(marks.fromTakeAlone() ? "No beat" : "Not in the score"))
        .filter(text -> pen.width(text) + 2 * TEXT_MARGIN < wide)
        .findFirst()
        .ifPresent(text -> pen.text(ink, text, left + TEXT_MARGIN, lane.getCenterY() + 1.5));
  }
}
