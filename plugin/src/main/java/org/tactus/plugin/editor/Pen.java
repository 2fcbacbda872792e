package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;

/** The few strokes that the timeline is made of, in points. Rectangles are crisp, and quick. */
final class Pen {
  private static final float FONT_POINTS = 11;
  private static final int TAG_HEIGHT = 22;
  private static final int TAG_MARGIN = 8;

  /** Far beyond any screen; keeps a deep zoom from overflowing the rasteriser. */
  private static final double FAR = 20_000;

  final Theme theme = Theme.current();
  private final Graphics2D g;
  private final Font font;

  /** The same surface in the screen's own pixels, where neighbouring rectangles leave no seam. */
  private final Graphics2D pixels;

  private final double pixelsPerPoint;

  Pen(Graphics2D g, Font font) {
    this.g = g;
    this.font = font.deriveFont(FONT_POINTS);
    UIScale.scaleGraphics(g);
    pixelsPerPoint = g.getTransform().getScaleX();
    pixels = (Graphics2D) g.create();
    pixels.setTransform(
        AffineTransform.getTranslateInstance(
            Math.rint(g.getTransform().getTranslateX()),
            Math.rint(g.getTransform().getTranslateY())));
    g.setFont(this.font);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  void fill(Color colour, double x, double y, double width, double height) {
    int left = pixelOf(x);
    int top = pixelOf(y);
    pixels.setColor(colour);
    pixels.fillRect(
        left, top, Math.max(1, pixelOf(x + width) - left), Math.max(1, pixelOf(y + height) - top));
  }

  private int pixelOf(double points) {
    return (int) Math.round(pixelsPerPoint * Math.max(-FAR, Math.min(FAR, points)));
  }

  void fill(Color colour, Shape shape) {
    smoothly(colour, () -> g.fill(shape));
  }

  void stroke(Color colour, double width, Shape shape) {
    g.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    smoothly(colour, () -> g.draw(shape));
  }

  void image(BufferedImage image, int x, int y, int width, int height) {
    g.drawImage(image, x, y, width, height, null);
  }

  /** Text that starts at x, with its middle at y. */
  void text(Color colour, String text, double x, double y) {
    g.setColor(colour);
    g.drawString(text, (float) x, (float) Math.round(y + 0.36 * FONT_POINTS));
  }

  /** A name or a value of a scale, in the gutter beside the lanes. */
  void inGutter(String text, double y) {
    text(theme.quiet(), text, Lanes.GUTTER - 8 - width(text), y);
  }

  /** Large text with its centre at a point. */
  void banner(Color colour, String text, double x, double y) {
    g.setFont(font.deriveFont(1.4f * FONT_POINTS));
    text(colour, text, x - width(text) / 2, y);
    g.setFont(font);
  }

  /** Text on a patch beside x, on whichever side has room before {@code right}. */
  void tag(String text, double x, double y, double right) {
    double width = width(text) + 2 * TAG_MARGIN;
    double left = x + TAG_MARGIN + width > right ? x - TAG_MARGIN - width : x + TAG_MARGIN;
    fill(
        theme.text(),
        new RoundRectangle2D.Double(
            left, y - TAG_HEIGHT / 2.0, width, TAG_HEIGHT, TAG_MARGIN, TAG_MARGIN));
    text(theme.canvas(), text, left + TAG_MARGIN, y);
  }

  double width(String text) {
    return g.getFontMetrics().stringWidth(text);
  }

  void within(Rectangle area, Runnable drawing) {
    Shape before = g.getClip();
    Shape pixelsBefore = pixels.getClip();
    g.clip(area);
    pixels.clipRect(pixelOf(area.x), pixelOf(area.y), pixelOf(area.width), pixelOf(area.height));
    drawing.run();
    g.setClip(before);
    pixels.setClip(pixelsBefore);
  }

  private void smoothly(Color colour, Runnable drawing) {
    g.setColor(colour);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    drawing.run();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
  }
}
