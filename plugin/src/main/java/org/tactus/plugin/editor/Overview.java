package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.RoundRectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Viewport;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.Waveform;
import org.tactus.search.Match;

/** The whole take in a strip, which serves as the timeline's scroll bar. */
@SuppressWarnings("serial")
final class Overview extends Drawing {
  private static final int HEIGHT_POINTS = 38;
  private static final int MARGIN = 5;

  private final Workspace workspace;
  private final Viewport view;

  Overview(Workspace workspace) {
    this.workspace = workspace;
    view = workspace.viewport();
    Widgets.named(this, "Overview")
        .setPreferredSize(UIScale.scale(new Dimension(0, HEIGHT_POINTS)));
    MouseAdapter mouse =
        new MouseAdapter() {
          private double offCentreSeconds;

          @Override
          public void mousePressed(MouseEvent event) {
            double seconds = secondsAt(event);
            boolean onThumb = seconds >= view.startSeconds() && seconds <= view.endSeconds();
            offCentreSeconds =
                onThumb ? seconds - (view.startSeconds() + view.endSeconds()) / 2 : 0;
            mouseDragged(event);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            workspace.look(viewport -> viewport.centre(secondsAt(event) - offCentreSeconds));
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }

  @Override
  List<?> stillInputs() {
    Project project = workspace.project();
    return Arrays.asList(
        project.result(),
        workspace.display().waveform(project),
        view.firstSeconds(),
        view.lastSeconds());
  }

  @Override
  void drawStill(Pen pen) {
    Project project = workspace.project();
    Rectangle strip = strip();
    pen.fill(pen.theme.panel(), 0, 0, widthPoints() + 1, heightPoints() + 1);
    Waveform waveform = workspace.display().waveform(project);
    if (waveform != null) {
      Color colour = pen.theme.tint(pen.theme.sound(), 0.4);
      Backdrop.drawWave(pen, colour, strip, waveform, view.firstSeconds(), view.lastSeconds());
    }
    Result result = project.result();
    for (ResultMarks.Stretch doubt :
        result == null ? List.<ResultMarks.Stretch>of() : result.marks().doubts()) {
      mark(pen, pen.theme.doubt(), doubt.start(), doubt.end(), strip.getMaxY() - 3);
    }
    for (ResultMarks.NoteMark slip :
        result == null ? List.<ResultMarks.NoteMark>of() : result.marks().slips()) {
      pen.fill(pen.theme.slip(), x(slip.handle().seconds()), strip.y + 4, 2, 6);
    }
  }

  @Override
  void drawMoving(Pen pen) {
    Rectangle strip = strip();
    for (Match match : Objects.requireNonNullElse(workspace.matches(), List.<Match>of())) {
      Color colour = match.played() ? pen.theme.accent() : pen.theme.quiet();
      mark(pen, colour, match.startSeconds(), match.endSeconds(), strip.y);
    }
    if (!view.showsAll()) {
      double left = x(view.startSeconds());
      Shape thumb =
          new RoundRectangle2D.Double(
              left + 0.5,
              strip.y - 0.5,
              Math.max(MARGIN, x(view.endSeconds()) - left - 1),
              strip.height + 1,
              6,
              6);
      pen.fill(Theme.faded(pen.theme.accent(), 0.18), thumb);
      pen.stroke(pen.theme.accent(), 1, thumb);
    }
  }

  private void mark(Pen pen, Color colour, double fromSeconds, double toSeconds, double y) {
    pen.fill(colour, x(fromSeconds), y, Math.max(2, x(toSeconds) - x(fromSeconds)), 3);
  }

  private Rectangle strip() {
    return new Rectangle(
        Lanes.GUTTER,
        MARGIN,
        Math.max(1, widthPoints() - Lanes.GUTTER),
        HEIGHT_POINTS - 2 * MARGIN);
  }

  private double x(double seconds) {
    return Lanes.GUTTER
        + strip().width
            * (seconds - view.firstSeconds())
            / (view.lastSeconds() - view.firstSeconds());
  }

  private double secondsAt(MouseEvent event) {
    double share = (pointOf(event).getX() - Lanes.GUTTER) / strip().width;
    return view.firstSeconds() + share * (view.lastSeconds() - view.firstSeconds());
  }
}
