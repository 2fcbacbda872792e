package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tactus.alignment.GridHints;
import org.tactus.audio.PitchPicture;
import org.tactus.export.Words;
import org.tactus.plugin.model.Corrections;
import org.tactus.plugin.model.DisplayData;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Notice;
import org.tactus.plugin.model.PinRules;
import org.tactus.plugin.model.Places;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Viewport;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.Capture;
import org.tactus.score.Score;
import org.tactus.search.Match;

/** The take and its result against time, with pins, marks, cursor and playhead on top. */
@SuppressWarnings("serial")
final class Timeline extends Drawing {
  private static final int PIN_RADIUS = 5;
  private static final Shape DIAMOND =
      new Polygon(new int[] {0, 5, 0, -5}, new int[] {-5, 0, 5, 0}, 4);
  private static final Shape FLAG = new Polygon(new int[] {0, 12, 0}, new int[] {-7, -1, 5}, 3);
  private static final int ARROW_SCROLL_POINTS = 80;

  private final Workspace workspace;
  private final Gestures gestures;
  private Backdrop backdrop = new Backdrop(Project.EMPTY, null, null, null);
  private boolean spectrumShown = true;
  private double playheadSeconds = Double.NaN;

  Timeline(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    gestures = new Gestures(this, workspace, commands);
    Widgets.named(this, "Timeline").setFocusable(true);
    addMouseListener(gestures);
    addMouseMotionListener(gestures);
    addMouseWheelListener(gestures);
    scrollOn("LEFT", -ARROW_SCROLL_POINTS);
    scrollOn("RIGHT", ARROW_SCROLL_POINTS);
  }

  private void scrollOn(String key, int points) {
    registerKeyboardAction(
        event -> workspace.look(view -> view.scroll(points)), Command.stroke(key), WHEN_FOCUSED);
  }

  void refresh() {
    Project project = workspace.project();
    DisplayData display = workspace.display();
    PitchPicture spectrum = display.spectrum(project);
    backdrop =
        new Backdrop(
            project,
            display.waveform(project),
            spectrumShown ? spectrum : null,
            display.map(project));
    gestures.refresh();
    repaint();
  }

  void showSpectrum(boolean shown) {
    spectrumShown = shown;
  }

  /** True if there was a drag to cancel. */
  boolean cancelDrag() {
    return gestures.cancel();
  }

  /** Turns the page when the playhead runs off it, but lets the user look elsewhere meanwhile. */
  void followPlayhead() {
    Host host = workspace.host();
    OptionalDouble moving = workspace.movingSeconds();
    double now = moving.orElse(host == null ? Double.NaN : host.playheadSeconds());
    if (Double.compare(now, playheadSeconds) == 0) {
      return;
    }
    Viewport view = workspace.viewport();
    boolean wasInView =
        playheadSeconds >= view.startSeconds() && playheadSeconds <= view.endSeconds();
    boolean jumped = !(Math.abs(now - playheadSeconds) < 1);
    playheadSeconds = now;
    if (moving.isPresent() && (wasInView || jumped) && !gestures.dragging() && view.follow(now)) {
      getParent().repaint();
    }
    repaint();
  }

  Lanes lanes() {
    workspace.viewport().setPixels(widthPoints() - Lanes.GUTTER);
    return Lanes.of(
        workspace.viewport(), widthPoints(), heightPoints(), backdrop.project().result());
  }

  /** The project that is on the screen. */
  Project shown() {
    return backdrop.project();
  }

  @Override
  List<?> stillInputs() {
    return List.of(
        backdrop, workspace.viewport().startSeconds(), workspace.viewport().endSeconds());
  }

  @Override
  void drawStill(Pen pen) {
    backdrop.draw(pen, lanes());
  }

  @Override
  void drawMoving(Pen pen) {
    Lanes lanes = lanes();
    pen.within(
        lanes.all(),
        () -> {
          Result result = shown().result();
          if (result != null) {
            drawMatches(pen, lanes);
            drawLoop(pen, lanes);
            shown()
                .hints()
                .pins()
                .forEach(pin -> drawPin(pen, lanes, pin.seconds(), pen.theme.text()));
            drawHandles(pen, lanes, result.alignment().score());
          } else {
            pen.banner(
                pen.theme.quiet(), nextStep(), lanes.all().getCenterX(), 0.15 * lanes.height());
          }
          drawCorrections(pen, lanes);
          drawMarker(pen, lanes, workspace.cursorSeconds(), pen.theme.quiet(), 1);
          drawMarker(pen, lanes, playheadSeconds, pen.theme.doubt(), 2);
          if (result != null && gestures.hovered() == null) {
            nameSlips(pen, lanes, result);
          }
        });
  }

  private String nextStep() {
    Session session = workspace.session();
    Notice notice = session.notice();
    if (session.activity() != null || (notice != null && notice.kind() == Notice.Kind.MISMATCH)) {
      return "";
    }
    String press = "Press " + shown().mainStep();
    return shown().take() instanceof Capture
        ? press + " when the whole take is here."
        : press + ".";
  }

  /** A flag where a bar is said to start, and a diamond for each beat that is held or tapped. */
  private void drawCorrections(Pen pen, Lanes lanes) {
    GridHints hints = shown().corrections().hints();
    List<Double> chosen =
        workspace.correctionAtCursor().map(Corrections.Item::seconds).orElse(List.of());
    Function<Double, Color> colour =
        seconds -> chosen.contains(seconds) ? pen.theme.accent() : pen.theme.text();
    for (double seconds : hints.beatSeconds()) {
      drawSign(pen, lanes, seconds, colour.apply(seconds), DIAMOND);
    }
    for (double seconds : hints.downbeatSeconds()) {
      drawSign(pen, lanes, seconds, colour.apply(seconds), FLAG);
    }
    for (double seconds : workspace.tapping().taps()) {
      drawSign(pen, lanes, seconds, pen.theme.doubt(), DIAMOND);
    }
  }

  private static void drawSign(Pen pen, Lanes lanes, double seconds, Color colour, Shape sign) {
    double x = Math.round(lanes.x(seconds));
    if (x >= 0 && x <= lanes.width()) {
      int y = lanes.ruler().y;
      Shape placed = AffineTransform.getTranslateInstance(x + 0.5, y).createTransformedShape(sign);
      pen.stroke(pen.theme.panel(), 2, placed);
      pen.fill(colour, placed);
      pen.fill(Theme.faded(colour, 0.7), x, y, 1, lanes.clock().y - y);
    }
  }

  private void drawMatches(Pen pen, Lanes lanes) {
    List<Match> matches = workspace.matches();
    Places.Extent dragged = workspace.bars().dragged();
    if (matches != null) {
      matches.forEach(
          match ->
              shade(
                  pen,
                  lanes,
                  match.startSeconds(),
                  match.endSeconds(),
                  match.played() ? pen.theme.accent() : pen.theme.quiet()));
    } else if (dragged != null) {
      shade(pen, lanes, dragged.start(), dragged.end(), pen.theme.accent());
    }
  }

  private static void shade(Pen pen, Lanes lanes, double from, double to, Color colour) {
    double x = lanes.x(from);
    double wide = lanes.x(to) - x;
    Rectangle ruler = lanes.ruler();
    pen.fill(Theme.faded(colour, 0.16), x, ruler.y, wide, lanes.clock().y - ruler.y);
    pen.fill(colour, x, ruler.y + 2, wide, 2);
  }

  private void drawLoop(Pen pen, Lanes lanes) {
    Places.Extent loop = workspace.player().loop();
    if (loop != null) {
      Rectangle ruler = lanes.ruler();
      double x = lanes.x(loop.start());
      pen.fill(
          Theme.faded(pen.theme.accent(), 0.3),
          x,
          ruler.y + 2,
          lanes.x(loop.end()) - x,
          ruler.height - 2);
      for (double edge : new double[] {x, lanes.x(loop.end())}) {
        pen.fill(pen.theme.accent(), edge - 1, ruler.y + 2, 2, lanes.clock().y - ruler.y - 2);
      }
    }
  }

  /** Says what was played for the slips on which the cursor stands. */
  private void nameSlips(Pen pen, Lanes lanes, Result result) {
    double cursor = workspace.cursorSeconds();
    List<ResultMarks.NoteMark> slips =
        result.marks().slips().stream().filter(slip -> slip.handle().seconds() == cursor).toList();
    if (!slips.isEmpty()) {
      String place =
          PinRules.placeName(result.alignment().score(), slips.get(0).handle().quarters());
      pen.tag(
          Widgets.capitalised(place)
              + ": "
              + Words.listed(slips.stream().map(ResultMarks.NoteMark::slip).toList()),
          lanes.x(cursor),
          lanes.roll().y + 18,
          lanes.width());
    }
  }

  private void drawHandles(Pen pen, Lanes lanes, Score score) {
    Handle selected = workspace.selected();
    Handle hovered = gestures.hovered();
    Handle moved = gestures.moved();
    if (selected != null && workspace.selectedPin().isPresent()) {
      drawPin(pen, lanes, selected.seconds(), pen.theme.accent());
    } else if (selected != null) {
      drawLine(pen, lanes, selected.seconds(), pen.theme.accent());
    }
    Handle named = moved == null ? hovered : moved;
    if (named != null) {
      String text =
          Widgets.capitalised(PinRules.placeName(score, named.quarters()))
              + "   "
              + Times.clock(named.seconds(), 3);
      if (moved == null) {
        drawLine(pen, lanes, named.seconds(), pen.theme.accent());
      } else {
        drawPin(pen, lanes, named.seconds(), pen.theme.accent());
        text +=
            String.format(Locale.ROOT, "   %+d ms", Math.round(1000 * gestures.movedBySeconds()));
      }
      pen.tag(text, lanes.x(named.seconds()), lanes.roll().y + 18, lanes.width());
    }
  }

  private static void drawLine(Pen pen, Lanes lanes, double seconds, Color colour) {
    pen.fill(
        colour, lanes.x(seconds), lanes.ruler().y + 4, 1, lanes.clock().y - lanes.ruler().y - 4);
  }

  private static void drawPin(Pen pen, Lanes lanes, double seconds, Color colour) {
    drawLine(pen, lanes, seconds, colour);
    double x = Math.round(lanes.x(seconds)) + 0.5;
    Shape head =
        new Ellipse2D.Double(
            x - PIN_RADIUS,
            lanes.ruler().getCenterY() - PIN_RADIUS,
            2 * PIN_RADIUS,
            2 * PIN_RADIUS);
    pen.stroke(pen.theme.panel(), 2, head);
    pen.fill(colour, head);
  }

  private static void drawMarker(Pen pen, Lanes lanes, double seconds, Color colour, int wide) {
    double x = Math.round(lanes.x(seconds));
    if (!Double.isNaN(seconds) && x >= Lanes.GUTTER && x <= lanes.width()) {
      int foot = lanes.clock().y;
      pen.fill(colour, x, lanes.roll().y, wide, foot - lanes.roll().y);
      Path2D head = new Path2D.Double();
      head.moveTo(x + wide / 2.0, foot - 1);
      head.lineTo(x + wide / 2.0 + PIN_RADIUS, foot + PIN_RADIUS);
      head.lineTo(x + wide / 2.0 - PIN_RADIUS, foot + PIN_RADIUS);
      pen.fill(colour, head);
    }
  }
}
