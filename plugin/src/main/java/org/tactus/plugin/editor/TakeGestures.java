package org.tactus.plugin.editor;

import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.util.List;
import javax.swing.JScrollBar;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.Comping;
import org.tactus.plugin.model.KeptTake;
import org.tactus.plugin.model.Workspace;
import org.tactus.takes.TakeBar;

/**
 * The mouse on the view of takes: hearing a bar, selecting bars, and choosing them for the comp.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class TakeGestures extends MouseAdapter {
  private final TakeGrid grid;
  private final Workspace workspace;
  private TakeLayout.@Nullable Spot pressed;
  private @Nullable Comparison pressedIn;
  private Point2D pressedAt = new Point();
  private boolean travelled;
  private List<TakeRows.Cell> swiped = List.of();

  TakeGestures(TakeGrid grid, Workspace workspace) {
    this.grid = grid;
    this.workspace = workspace;
  }

  boolean dragging() {
    return pressed != null;
  }

  void drawSwipe(Pen pen, TakeLayout layout) {
    TakeRows.Row row = pressed == null ? null : pressed.row();
    if (row != null) {
      pen.within(
          layout.areaOf(row),
          () ->
              swiped.forEach(
                  cell ->
                      pen.fill(Theme.faded(pen.theme.accent(), 0.6), layout.boundsOf(row, cell))));
    }
  }

  @Override
  public void mousePressed(MouseEvent event) {
    TakeLayout layout = grid.layoutNow();
    if (layout != null && SwingUtilities.isLeftMouseButton(event)) {
      grid.requestFocusInWindow();
      pressed = layout.at(Drawing.pointOf(event));
      pressedIn = layout.rows().comparison;
      pressedAt = Drawing.pointOf(event);
      travelled = false;
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    TakeLayout layout = grid.layoutNow();
    double x = Drawing.pointOf(event).getX();
    travelled |= Math.abs(x - pressedAt.getX()) >= Gestures.DRAG_POINTS;
    if (layout == null || pressed == null || pressed.bar() == 0 || !travelled) {
      return;
    }
    grid.across.setValue(
        grid.across.getValue()
            + (int) (Math.max(0, x - layout.width()) + Math.min(0, x - TakeLayout.NAMES_WIDTH)));
    int bar = layout.barAt(x);
    BarRange range = new BarRange(Math.min(bar, pressed.bar()), Math.max(bar, pressed.bar()));
    TakeRows.Row row = pressed.row();
    if (row == null || row.take() == null) {
      workspace.bars().seek(range.toString());
    } else {
      int pressedLane = row.laneAt(pressedAt.getY() - layout.y(row));
      int lane = row.laneAt(Drawing.pointOf(event).getY() - layout.y(row));
      // A hand that strays into the next lane on its way back has not chosen it.
      swiped = row.swipe(range, pressedLane, bar < pressed.bar() ? pressedLane : lane);
      grid.repaint();
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (pressed != null && pressedIn != null) {
      if (!swiped.isEmpty()) {
        List<TakeBar> played = swiped.stream().map(TakeRows.Cell::played).toList();
        new Comping(workspace.session()).choose(pressedIn.takeOf(played.get(0)).number(), played);
      } else if (!travelled) {
        click(pressedIn, pressed);
      }
    }
    pressed = null;
    swiped = List.of();
    grid.repaint();
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    JScrollBar bar = event.isShiftDown() || !grid.down.isVisible() ? grid.across : grid.down;
    bar.setValue(
        bar.getValue()
            + (int)
                Math.round(
                    event.getPreciseWheelRotation()
                        * event.getScrollAmount()
                        * bar.getUnitIncrement()));
  }

  private void click(Comparison comparison, TakeLayout.Spot spot) {
    TakeRows.Row row = spot.row();
    TakeRows.Cell cell = spot.cell();
    KeptTake take = row == null ? null : row.take();
    if (row == null) {
      workspace
          .bars()
          .seek(
              spot.bar() == 0 || !workspace.bars().sought().isEmpty()
                  ? ""
                  : Integer.toString(spot.bar()));
    } else if (take != null && cell != null) {
      workspace.visit(take.number(), comparison.startOf(cell.played()), true);
    } else if (take != null) {
      workspace.session().takes().show(take.number());
    } else if (cell != null) {
      workspace.auditionComp(comparison.compStarts().get(cell.index()));
    }
  }
}
