package org.tactus.plugin.editor;

import com.formdev.flatlaf.icons.FlatAbstractIcon;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.swing.Icon;

/** Small drawings on a grid of 16, in the colour of their component's text. */
enum Icons implements Icon {
  PLAY(true, "4.5,2.5 13.5,8 4.5,13.5 4.5,2.5"),
  STOP(true, "4,4 12,4 12,12 4,12 4,4"),
  LOOP(
      false,
      "2.5,8.5 2.5,6 4,4.5 13,4.5;11,2.5 13,4.5 11,6.5;13.5,7.5 13.5,10 12,11.5 3,11.5;5,9.5 3,11.5 5,13.5"),
  UNDO(false, "6,2.5 2.5,6 6,9.5;2.5,6 10.5,6 12.6,7 13.5,9.5 12.6,12 10.5,13 6,13"),
  REDO(false, "10,2.5 13.5,6 10,9.5;13.5,6 5.5,6 3.4,7 2.5,9.5 3.4,12 5.5,13 10,13"),
  ZOOM_IN(false, "3,8 13,8;8,3 8,13"),
  ZOOM_OUT(false, "3,8 13,8"),
  FIT(false, "1.5,3 1.5,13;14.5,3 14.5,13;4,8 12,8;6,6 4,8 6,10;10,6 12,8 10,10"),
  SCORE(
      false,
      "5.5,12 5.5,3.5 13,2 13,10.5 10,10.5 10,12.5 13,12.5 13,10.5;5.5,11.5 2.5,11.5 2.5,13.5 5.5,13.5 5.5,11.5"),
  TAKE(false, "2,7 2,9;5,4 5,12;8,2 8,14;11,5 11,11;14,7 14,9"),
  FILE(false, "3.5,1.5 9.5,1.5 12.5,4.5 12.5,14.5 3.5,14.5 3.5,1.5;6,8 10,8;6,11 10,11"),
  CLOSE(false, "4,4 12,12;12,4 4,12"),
  DONE(false, "3,8.5 6.5,12 13,4.5"),
  WARNING(false, "8,2 14.5,13.5 1.5,13.5 8,2;8,6.5 8,9.2;8,11.4 8,11.5");

  private static final int SIZE = 16;

  private final boolean filled;

  /** Lines with semicolons between them, each a row of x,y points. */
  private final String lines;

  Icons(boolean filled, String lines) {
    this.filled = filled;
    this.lines = lines;
  }

  /** A round patch of colour. */
  static Icon dot(Supplier<Color> colour) {
    return new FlatAbstractIcon(SIZE, SIZE, null) {
      @Override
      protected void paintIcon(Component component, Graphics2D g) {
        g.setColor(colour.get());
        g.fill(new Ellipse2D.Double(3, 3, 10, 10));
      }
    };
  }

  /** The program's own icon, for title bars and task bars. */
  static Image logo() {
    BufferedImage image = new BufferedImage(4 * SIZE, 4 * SIZE, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Theme.LIGHT.accent());
    g.fillRoundRect(0, 0, image.getWidth(), image.getHeight(), SIZE, SIZE);
    g.setColor(Color.WHITE);
    g.scale(3, 3);
    TAKE.draw(g, SIZE / 6.0, SIZE / 6.0);
    g.dispose();
    return image;
  }

  /** Draws in the present colour. */
  void draw(Graphics2D target, double x, double y) {
    Path2D path = new Path2D.Double();
    for (String line : lines.split(";", -1)) {
      double[] at =
          Arrays.stream(line.split("[ ,]", -1)).mapToDouble(Double::parseDouble).toArray();
      path.moveTo(x + at[0], y + at[1]);
      for (int i = 2; i < at.length; i += 2) {
        path.lineTo(x + at[i], y + at[i + 1]);
      }
    }
    Graphics2D g = (Graphics2D) target.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(path);
    if (filled) {
      g.fill(path);
    }
    g.dispose();
  }

  @Override
  public void paintIcon(Component component, Graphics graphics, int x, int y) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.translate(x, y);
    UIScale.scaleGraphics(g);
    g.setColor(
        component.isEnabled()
            ? component.getForeground()
            : Theme.faded(Theme.current().quiet(), 0.5));
    draw(g, 0, 0);
    g.dispose();
  }

  @Override
  public int getIconWidth() {
    return UIScale.scale(SIZE);
  }

  @Override
  public int getIconHeight() {
    return getIconWidth();
  }
}
