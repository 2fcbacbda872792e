package org.tactus.plugin.notation;

import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A score laid out in lines, in pixels. It belongs to the window's thread. */
interface Sheet {
  /**
   * A bar on the sheet.
   *
   * @param line the whole line that holds it
   * @param cursorX for a position in quarters
   */
  record Cell(
      double startQuarters,
      double endQuarters,
      Rectangle box,
      Rectangle line,
      DoubleUnaryOperator cursorX) {}

  /** Lays the sheet out for a view of this size, and returns its bars in the score's order. */
  List<Cell> layOut(int width, int height);

  /** Paints what lies in the clip. What is near {@code inView} is worth having ready. */
  void paint(
      Graphics2D pen, Rectangle inView, Performance performance, int passage, Palette palette);

  /** What is the matter with the note at a point, if anything. */
  default @Nullable String describe(Point point, Performance performance) {
    return null;
  }
}
