package org.tactus.plugin.editor;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows and bars of the view of takes lie on the screen, in points. The bar numbers, the
 * comp and the names stay in place while the rest scrolls.
 */
record TakeLayout(TakeRows rows, int width, int height, int scrolledX, int scrolledY) {
  static final int NAMES_WIDTH = 196;
  static final int RULER_HEIGHT = 20;

  /** Still wide enough to click. */
  private static final int NARROWEST_BAR = 10;

  private static final int RIGHT_MARGIN = 4;

  /** What is under a point: a row's name if there is no bar, and the ruler if there is no row. */
  record Spot(TakeRows.@Nullable Row row, int bar, TakeRows.@Nullable Cell cell) {}

  int bars() {
    return rows.comparison.bars().size();
  }

  double barWidth() {
    return Math.max(
        NARROWEST_BAR, (double) (width - NAMES_WIDTH - RIGHT_MARGIN) / Math.max(1, bars()));
  }

  /** The left edge of a bar, by its number. */
  double x(int bar) {
    return NAMES_WIDTH - scrolledX + (bar - 1) * barWidth();
  }

  /** The nearest bar. */
  int barAt(double x) {
    return (int) Math.max(1, Math.min(bars(), 1 + (x - NAMES_WIDTH + scrolledX) / barWidth()));
  }

  /** Where the takes begin. With no bars to compare, there is no ruler and no comp. */
  int takesTop() {
    return bars() == 0 ? 0 : RULER_HEIGHT + rows.comp.height();
  }

  int y(TakeRows.Row row) {
    return row.take() == null ? RULER_HEIGHT : takesTop() + row.top() - scrolledY;
  }

  Rectangle2D boundsOf(TakeRows.Row row, TakeRows.Cell cell) {
    return new Rectangle2D.Double(
        x(cell.played().bar()),
        y(row) + row.yOf(cell.lane()),
        barWidth() - 1,
        TakeRows.LANE_HEIGHT - 2);
  }

  /** Where a row's bars may be drawn. */
  Rectangle areaOf(TakeRows.Row row) {
    int top = row.take() == null ? RULER_HEIGHT : takesTop();
    return new Rectangle(NAMES_WIDTH, top, width - NAMES_WIDTH, height - top);
  }

  Spot at(Point2D point) {
    double y = point.getY();
    int bar = point.getX() < NAMES_WIDTH || bars() == 0 ? 0 : barAt(point.getX());
    TakeRows.Row row =
        (y < takesTop() ? List.of(rows.comp) : rows.takes)
            .stream()
                .filter(each -> y >= y(each) && y < y(each) + each.height())
                .findFirst()
                .orElse(null);
    return new Spot(row, bar, row == null ? null : row.cellAt(bar, y - y(row)).orElse(null));
  }
}
