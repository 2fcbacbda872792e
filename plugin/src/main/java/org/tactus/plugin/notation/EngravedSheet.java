package org.tactus.plugin.notation;

import static java.util.stream.Collectors.joining;
import static org.tactus.notation.Engraving.STAFF_SPACE;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.tactus.export.Words;
import org.tactus.notation.Engraving;
import org.tactus.notation.Engraving.Notehead;
import org.tactus.notation.Engraving.PrintedBar;
import org.tactus.notation.Engraving.StaffSystem;
import org.tactus.notation.MarkedNote;

/** An engraving's systems, one below another. A slip has a ring, as well as its colour. */
final class EngravedSheet implements Sheet {
  // Pixels between staff lines.
  private static final double USUAL_SPACE = 7.5;
  private static final double SMALLEST_SPACE = 5;
  private static final double LARGEST_SPACE = 10;

  private static final int FEWEST_SPACES = 60;
  private static final int MOST_SPACES = 300;

  private static final BasicStroke THIS_PLAYING = new BasicStroke(1.6f);
  private static final BasicStroke OTHER_PLAYING =
      new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 3}, 0);

  private final List<StaffSystem> systems;
  private final SystemPictures pictures;
  private final List<Rectangle> lines = new ArrayList<>();
  private final double usualHeightSpaces;

  /** Pixels to a unit of the drawings. */
  private double scale = 1;

  EngravedSheet(Engraving engraving, Executor painter, Runnable onDrawn) {
    systems = engraving.systems();
    pictures = new SystemPictures(engraving, painter, onDrawn);
    int[] heights = systems.stream().mapToInt(StaffSystem::height).sorted().toArray();
    usualHeightSpaces = heights[heights.length / 2] / (double) STAFF_SPACE;
  }

  /** How wide to engrave for a view, while the height of a system is unknown. */
  static int firstWidthSpaces(int width) {
    return spaces(width / USUAL_SPACE);
  }

  /** The same for this score: smaller, if that brings a whole system into view. */
  int bestWidthSpaces(int width, int height) {
    return spaces(width / Math.min(USUAL_SPACE, spaceThatFits(height)));
  }

  private static int spaces(double exact) {
    return (int) Math.max(FEWEST_SPACES, Math.min(MOST_SPACES, exact));
  }

  private double spaceThatFits(int height) {
    return Math.max(SMALLEST_SPACE, Math.min(LARGEST_SPACE, height / usualHeightSpaces));
  }

  @Override
  public List<Cell> layOut(int width, int height) {
    int widest = systems.stream().mapToInt(StaffSystem::width).max().orElseThrow();
    scale = Math.min(width / (double) widest, spaceThatFits(height) / STAFF_SPACE);
    int left = (width - pixels(widest)) / 2;
    lines.clear();
    List<Cell> cells = new ArrayList<>();
    int y = 0;
    for (StaffSystem system : systems) {
      Rectangle line = new Rectangle(left, y, pixels(system.width()), pixels(system.height()));
      lines.add(line);
      system.bars().forEach(bar -> cells.add(cell(bar, line)));
      y += line.height;
    }
    return cells;
  }

  private Cell cell(PrintedBar bar, Rectangle line) {
    int x = line.x + pixels(bar.left());
    Rectangle box =
        new Rectangle(
            x,
            line.y + pixels(bar.top() - 2 * STAFF_SPACE),
            line.x + pixels(bar.right()) - x,
            pixels(bar.bottom() - bar.top() + 4 * STAFF_SPACE));
    return new Cell(
        bar.startQuarters(),
        bar.endQuarters(),
        box,
        line,
        quarters -> line.x + scale * bar.xAt(quarters));
  }

  @Override
  public void paint(
      Graphics2D pen, Rectangle inView, Performance performance, int passage, Palette palette) {
    Rectangle near = new Rectangle(inView);
    near.grow(0, inView.height);
    pictures.keepOnly(system -> lines.get(system).intersects(near));
    double density = pen.getTransform().getScaleX();
    // What is in view is asked for first.
    for (Rectangle range : List.of(inView, near)) {
      for (int i = 0; i < lines.size(); i++) {
        Rectangle line = lines.get(i);
        if (!line.intersects(range)) {
          continue;
        }
        int width = (int) Math.round(line.width * density);
        BufferedImage picture =
            pictures.get(i, new SystemPictures.Look(width, performance, palette));
        if (picture != null && range.equals(inView)) {
          pen.drawImage(picture, line.x, line.y, line.width, line.height, null);
          paintRings(pen, i, performance, passage, palette);
        }
      }
    }
  }

  /** The ring is broken while the cursor is in a passage that does not hold the slip. */
  private void paintRings(
      Graphics2D pen, int system, Performance performance, int passage, Palette palette) {
    pen.setColor(palette.slip());
    for (Notehead head : systems.get(system).heads()) {
      List<MarkedNote> slips =
          performance.marks(head.note()).stream().filter(MarkedNote::slip).toList();
      if (!slips.isEmpty()) {
        boolean here =
            passage == Performance.NO_PASSAGE
                || slips.stream().anyMatch(slip -> slip.played().passage() == passage);
        pen.setStroke(here ? THIS_PLAYING : OTHER_PLAYING);
        pen.draw(ring(system, head));
      }
    }
  }

  @Override
  public @Nullable String describe(Point point, Performance performance) {
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).contains(point)) {
        int system = i;
        String words =
            systems.get(i).heads().stream()
                .filter(head -> ring(system, head).contains(point))
                .flatMap(head -> performance.marks(head.note()).stream())
                .map(mark -> mark.words() + " at " + Words.clock(mark.played().onsetSeconds()))
                .collect(joining("; "));
        return words.isEmpty() ? null : words;
      }
    }
    return null;
  }

  private Ellipse2D ring(int system, Notehead head) {
    Rectangle line = lines.get(system);
    double radius = Notehead.RING_RADIUS * scale;
    return new Ellipse2D.Double(
        line.x + scale * head.x() - radius,
        line.y + scale * head.y() - radius,
        2 * radius,
        2 * radius);
  }

  private int pixels(int units) {
    return (int) Math.round(scale * units);
  }
}
