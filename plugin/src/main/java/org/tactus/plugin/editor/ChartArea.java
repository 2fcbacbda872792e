package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.JTextArea;
import javax.swing.ToolTipManager;
import javax.swing.UIManager;
import javax.swing.text.Element;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.facade.ChartPreview;

/** A chart's text. Skipped lines are grey, unclear ones are tinted, and each has a tool tip. */
@SuppressWarnings("serial")
final class ChartArea extends JTextArea {
  private static final int VEIL_ALPHA = 150;
  private static final int TINT_ALPHA = 50;

  private List<ChartPreview.Line> lines = List.of();

  ChartArea(String chart) {
    super(chart);
    setFont(new Font(Font.MONOSPACED, Font.PLAIN, getFont().getSize() + 1));
    ToolTipManager.sharedInstance().registerComponent(this);
  }

  void mark(List<ChartPreview.Line> read) {
    lines = read;
    repaint();
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    Element root = getDocument().getDefaultRootElement();
    int number = 1 + root.getElementIndex(viewToModel2D(event.getPoint()));
    // A text that starts with our own word is never read as HTML.
    return lines.stream()
        .filter(line -> line.number() == number)
        .map(line -> (line.read() ? "Read: " : "Not read: ") + line.meaning())
        .findFirst()
        .orElse(null);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    for (ChartPreview.Line line : lines) {
      if (!line.read()) {
        Color colour = line.unclear() ? UIManager.getColor("Tactus.doubt") : getBackground();
        graphics.setColor(
            new Color(
                colour.getRed(),
                colour.getGreen(),
                colour.getBlue(),
                line.unclear() ? TINT_ALPHA : VEIL_ALPHA));
        graphics.fillRect(
            0, getInsets().top + (line.number() - 1) * getRowHeight(), getWidth(), getRowHeight());
      }
    }
  }
}
