package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.List;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/**
 * A component that draws in points, whatever the screen's scale. What is slow to draw is kept in an
 * image at the screen's own resolution, and drawn again only when what it shows has changed.
 */
@SuppressWarnings("serial")
abstract class Drawing extends JPanel {
  private @Nullable BufferedImage still;
  private List<?> stillShows = List.of();

  /** Everything that the still image depends on. */
  abstract List<?> stillInputs();

  abstract void drawStill(Pen pen);

  abstract void drawMoving(Pen pen);

  final int widthPoints() {
    return UIScale.unscale(getWidth());
  }

  final int heightPoints() {
    return UIScale.unscale(getHeight());
  }

  static Point2D pointOf(MouseEvent event) {
    return new Point2D.Double(
        UIScale.unscale((float) event.getX()), UIScale.unscale((float) event.getY()));
  }

  @Override
  protected final void paintComponent(Graphics graphics) {
    Graphics2D screen = (Graphics2D) graphics.create();
    double scale = screen.getTransform().getScaleX();
    int width = (int) Math.ceil(scale * getWidth());
    int height = (int) Math.ceil(scale * getHeight());
    List<?> shows = List.of(width, height, Theme.current(), stillInputs());
    if (still == null || still.getWidth() != width || still.getHeight() != height) {
      still = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    }
    if (!shows.equals(stillShows)) {
      stillShows = shows;
      Graphics2D g = still.createGraphics();
      g.scale(scale, scale);
      Pen pen = new Pen(g, getFont());
      pen.fill(Theme.current().canvas(), 0, 0, widthPoints() + 1, heightPoints() + 1);
      drawStill(pen);
      g.dispose();
    }
    screen.drawImage(still, AffineTransform.getScaleInstance(1 / scale, 1 / scale), null);
    drawMoving(new Pen(screen, getFont()));
    screen.dispose();
  }
}
