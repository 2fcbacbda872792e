package org.tactus.plugin.notation;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javax.swing.JComponent;
import javax.swing.JViewport;
import javax.swing.SwingUtilities;
import javax.swing.ToolTipManager;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.notation.Sheet.Cell;
import org.tactus.score.Score;

/** A sheet in a viewport, with the cursor, the selection and the mouse. */
@SuppressWarnings("serial")
final class SheetView extends JComponent {
  private static final int CURSOR_WIDTH = 2;
  private static final double CURSOR_BAR_OPACITY = 0.09;
  private static final double SELECTION_OPACITY = 0.22;
  private static final double LEFT_OUT_OPACITY = 0.6;

  IntConsumer onClicked = bar -> {};
  Consumer<BarRange> onSelected = bars -> {};

  private final JViewport viewport;
  private Palette palette;
  private @Nullable Sheet sheet;
  private @Nullable Score score;
  private Performance performance = Performance.NONE;
  private List<Cell> cells = List.of();
  private @Nullable BarRange selection;
  private double cursorQuarters = Double.NaN;
  private int passage = Performance.NO_PASSAGE;

  /** The bar that was clicked, until the cursor has come to it; else 0. */
  private int clickedBar;

  SheetView(JViewport viewport, Palette palette) {
    this.viewport = viewport;
    this.palette = palette;
    Pointing pointing = new Pointing();
    addMouseListener(pointing);
    addMouseMotionListener(pointing);
    ToolTipManager.sharedInstance().registerComponent(this);
    setOpaque(true);
  }

  void setPalette(Palette colours) {
    palette = colours;
    repaint();
  }

  void setMusic(Score written, Performance played) {
    score = written;
    performance = played;
    repaint();
  }

  void setSheet(@Nullable Sheet shown) {
    sheet = shown;
    layOut();
  }

  /** Fits the sheet to the viewport. What was in view stays so, and above all the cursor. */
  void layOut() {
    Rectangle view = viewport.getViewRect();
    Cell cursor = cellAt(cursorQuarters);
    double kept =
        cells.isEmpty() || (cursor != null && cursor.line().intersects(view))
            ? cursorQuarters
            : nearest(view.getLocation()).startQuarters();
    cells = sheet == null ? List.of() : sheet.layOut(view.width, view.height);
    int height = cells.isEmpty() ? 0 : (int) cells.get(cells.size() - 1).line().getMaxY();
    setPreferredSize(new Dimension(0, height));
    setSize(view.width, Math.max(height, view.height));
    Cell first = cellAt(kept);
    scrollTo(first == null ? 0 : first.line().y);
    revalidate();
    repaint();
  }

  /** NaN hides it. */
  void moveCursor(double quarters, int inPassage) {
    Cell from = cellAt(cursorQuarters);
    Cell to = cellAt(quarters);
    if (inPassage != passage) {
      repaint();
    }
    cursorQuarters = quarters;
    passage = inPassage;
    if (from != null) {
      repaint(
          from.box().x - CURSOR_WIDTH,
          from.box().y,
          from.box().width + 2 * CURSOR_WIDTH,
          from.box().height);
    }
    if (to != null && !to.equals(from)) {
      repaint();
      turnTo(to);
      clickedBar = 0;
    }
  }

  void select(@Nullable BarRange bars) {
    selection = bars;
    repaint();
  }

  /** A reader looks ahead, so the page turns when the next line too would not be in view. */
  private void turnTo(Cell cell) {
    Rectangle line = cell.line();
    Rectangle view = viewport.getViewRect();
    double needed = line.getMaxY();
    // A page that turned under the mouse would lose the bar that was just clicked.
    if (barOf(cell) != clickedBar) {
      needed =
          cells.stream()
              .map(Cell::line)
              .filter(next -> next.y > line.y)
              .findFirst()
              .orElse(line)
              .getMaxY();
    }
    boolean fillsView = line.y <= view.y && line.getMaxY() >= view.getMaxY();
    if (!fillsView && (line.y < view.y || needed > view.getMaxY())) {
      scrollTo(line.y);
    }
  }

  private void scrollTo(int y) {
    viewport.setViewPosition(
        new Point(0, Math.max(0, Math.min(y, getHeight() - viewport.getHeight()))));
  }

  @Nullable Cell cellAt(double quarters) {
    double position = quarters + Score.EPSILON_QUARTERS;
    for (Cell cell : cells) {
      if (position >= cell.startQuarters() && position < cell.endQuarters()) {
        return cell;
      }
    }
    return null;
  }

  /** The nearest bar of the nearest line; there must be one. */
  private Cell nearest(Point point) {
    return cells.stream()
        .min(
            Comparator.comparingInt(
                    (Cell cell) -> outside(point.y, cell.line().y, cell.line().height))
                .thenComparingInt(cell -> outside(point.x, cell.box().x, cell.box().width)))
        .orElseThrow();
  }

  private static int outside(int at, int start, int length) {
    return Math.max(0, Math.max(start - at, at - (start + length - 1)));
  }

  /** By position, since a take's score may have been given other bar lines than the printed. */
  private int barOf(Cell cell) {
    return score == null ? 1 : score.barAt(cell.startQuarters()).number();
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    return sheet == null ? null : sheet.describe(event.getPoint(), performance);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setColor(palette.paper());
    pen.fillRect(0, 0, getWidth(), getHeight());
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    Rectangle view = viewport.getViewRect();
    if (sheet != null) {
      sheet.paint(pen, view, performance, passage, palette);
    }
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    for (Cell cell : cells) {
      if (cell.line().intersects(view)) {
        shade(pen, cell);
      }
    }
    Cell cursor = cellAt(cursorQuarters);
    if (cursor != null) {
      pen.setColor(Palette.faded(palette.accent(), CURSOR_BAR_OPACITY));
      pen.fill(cursor.box());
      pen.setColor(palette.accent());
      int x = (int) Math.round(cursor.cursorX().applyAsDouble(cursorQuarters)) - CURSOR_WIDTH / 2;
      pen.fillRect(x, cursor.box().y, CURSOR_WIDTH, cursor.box().height);
    }
    pen.dispose();
  }

  private void shade(Graphics2D pen, Cell cell) {
    int bar = barOf(cell);
    if (performance.leavesOut(bar)) {
      pen.setColor(Palette.faded(palette.paper(), LEFT_OUT_OPACITY));
      pen.fillRect(cell.box().x + 1, cell.line().y, cell.box().width, cell.line().height);
    }
    if (selection != null && bar >= selection.first() && bar <= selection.last()) {
      pen.setColor(Palette.faded(palette.accent(), SELECTION_OPACITY));
      pen.fill(cell.box());
    }
  }

  /** A click goes to a bar. A drag selects bars, as does a click with Shift after another. */
  private final class Pointing extends MouseAdapter {
    private static final int DRAG_PIXELS = 5;

    private int anchor = 1;
    private @Nullable Point pressed;
    private boolean selecting;

    @Override
    public void mousePressed(MouseEvent event) {
      if (cells.isEmpty() || !SwingUtilities.isLeftMouseButton(event)) {
        return;
      }
      pressed = event.getPoint();
      selecting = event.isShiftDown();
      anchor = selecting ? anchor : barOf(nearest(event.getPoint()));
      mouseDragged(event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      if (pressed == null || cells.isEmpty()) {
        return;
      }
      selecting |= pressed.distance(event.getPoint()) > DRAG_PIXELS;
      if (selecting) {
        int bar = barOf(nearest(event.getPoint()));
        select(new BarRange(Math.min(anchor, bar), Math.max(anchor, bar)));
        scrollRectToVisible(new Rectangle(0, event.getY(), 1, 1));
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      if (pressed == null) {
        return;
      }
      pressed = null;
      if (!selecting) {
        select(null);
        clickedBar = anchor;
        onClicked.accept(anchor);
      } else if (selection != null) {
        onSelected.accept(selection);
      }
    }
  }
}
