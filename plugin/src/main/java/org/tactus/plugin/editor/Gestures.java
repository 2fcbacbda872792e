package org.tactus.plugin.editor;

import java.awt.Cursor;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Workspace;

/**
 * The mouse on the timeline: pinning, selecting bars, placing the cursor, scrolling and zooming.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Gestures extends MouseAdapter {
  /** A press that moves less than this is a click. */
  static final int DRAG_POINTS = 3;

  private static final double ZOOM_PER_NOTCH = 1.25;
  private static final int SCROLL_POINTS_PER_NOTCH = 60;

  private enum Drag {
    NONE,
    HANDLE,
    BARS,
    VIEW
  }

  private final Timeline timeline;
  private final Workspace workspace;
  private final Commands commands;
  private Drag drag = Drag.NONE;
  private boolean travelled;
  private double pressedX;
  private double pressedSeconds;
  private @Nullable Handle hovered;
  private @Nullable Handle held;
  private @Nullable Handle moved;
  private @Nullable Result hoveredIn;

  Gestures(Timeline timeline, Workspace workspace, Commands commands) {
    this.timeline = timeline;
    this.workspace = workspace;
    this.commands = commands;
  }

  @Nullable Handle hovered() {
    return hovered;
  }

  /** Where a handle has been dragged to. It stays there until the result has caught up. */
  @Nullable Handle moved() {
    return moved;
  }

  double movedBySeconds() {
    return moved == null || held == null ? 0 : moved.seconds() - held.seconds();
  }

  boolean dragging() {
    return drag != Drag.NONE;
  }

  boolean cancel() {
    boolean was = dragging();
    drag = Drag.NONE;
    moved = null;
    timeline.repaint();
    return was;
  }

  void refresh() {
    if (!dragging() && workspace.session().activity() == null) {
      moved = null;
    }
    if (!Objects.equals(hoveredIn, timeline.shown().result())) {
      hovered = null;
    }
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    hover(pick(event));
  }

  @Override
  public void mouseExited(MouseEvent event) {
    hover(null);
  }

  @Override
  public void mousePressed(MouseEvent event) {
    timeline.requestFocusInWindow();
    Point2D point = Drawing.pointOf(event);
    Lanes lanes = timeline.lanes();
    pressedX = point.getX();
    pressedSeconds = lanes.seconds(pressedX);
    travelled = false;
    held = pick(event);
    workspace.select(held);
    if (SwingUtilities.isRightMouseButton(event)) {
      showMenu(event);
    } else if (held != null && SwingUtilities.isLeftMouseButton(event)) {
      drag = Drag.HANDLE;
    } else {
      drag = point.getY() < lanes.roll().y && commands.hasResult() ? Drag.BARS : Drag.VIEW;
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    double x = Drawing.pointOf(event).getX();
    travelled |= Math.abs(x - pressedX) >= DRAG_POINTS;
    double seconds = timeline.lanes().seconds(x);
    if (!travelled) {
      return;
    }
    if (drag == Drag.HANDLE && held != null) {
      moved = held.at(held.seconds() + seconds - pressedSeconds);
      timeline.repaint();
    } else if (drag == Drag.BARS) {
      workspace.bars().drag(Math.min(pressedSeconds, seconds), Math.max(pressedSeconds, seconds));
    } else if (drag == Drag.VIEW) {
      workspace.look(view -> view.scroll((pressedSeconds - seconds) * view.pixelsPerSecond()));
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    Drag ended = drag;
    drag = Drag.NONE;
    if (ended == Drag.HANDLE && held != null && moved != null && travelled) {
      workspace.move(held, moved.seconds());
    } else if (ended == Drag.HANDLE && event.getClickCount() == 2) {
      (commands.hasPinOrMark() ? commands.unpin : commands.pin).perform();
    } else if (ended != Drag.NONE && !travelled) {
      workspace.setCursor(held == null ? pressedSeconds : held.seconds());
    }
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    double notches = event.getPreciseWheelRotation();
    double seconds = timeline.lanes().seconds(Drawing.pointOf(event).getX());
    hover(null);
    // A sideways swipe arrives as the wheel with Shift.
    if (event.isShiftDown()) {
      workspace.look(view -> view.scroll(SCROLL_POINTS_PER_NOTCH * notches));
    } else {
      workspace.look(view -> view.zoom(Math.pow(ZOOM_PER_NOTCH, -notches), seconds));
    }
  }

  private void showMenu(MouseEvent event) {
    workspace.setCursor(held == null ? pressedSeconds : held.seconds());
    commands.refresh();
    JPopupMenu menu = new JPopupMenu();
    Stream.of(commands.play, commands.loop, commands.mend.barStart, commands.pin, commands.unpin)
        .forEach(command -> menu.add(command).setToolTipText(null));
    menu.show(timeline, event.getX(), event.getY());
  }

  private @Nullable Handle pick(MouseEvent event) {
    Project project = timeline.shown();
    Result result = project.result();
    return result == null
        ? null
        : new Picker(timeline.lanes(), result, project.hints().pins())
            .at(Drawing.pointOf(event))
            .orElse(null);
  }

  private void hover(@Nullable Handle handle) {
    hoveredIn = timeline.shown().result();
    if (!Objects.equals(handle, hovered)) {
      hovered = handle;
      timeline.repaint();
    }
    timeline.setCursor(
        Cursor.getPredefinedCursor(
            handle == null ? Cursor.DEFAULT_CURSOR : Cursor.E_RESIZE_CURSOR));
  }
}
