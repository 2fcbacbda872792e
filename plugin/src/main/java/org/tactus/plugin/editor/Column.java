package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Scrollable;

/** Stacks components at its full width, each as tall as it needs at that width. */
@SuppressWarnings("serial")
final class Column extends JPanel implements Scrollable {
  private static final String GAP_ABOVE = "Tactus.gapAbove";
  private static final int ROW_GAP = 7;
  private static final int SECTION_GAP = 20;

  private final int usualWidth;

  Column(int usualWidth) {
    super(null);
    this.usualWidth = usualWidth;
    setOpaque(false);
  }

  <T extends JComponent> T row(T component) {
    return row(component, ROW_GAP);
  }

  <T extends JComponent> T row(T component, int gapAbove) {
    component.putClientProperty(GAP_ABOVE, gapAbove);
    add(component);
    return component;
  }

  void heading(String title) {
    section(Widgets.label(title, "font: bold"));
  }

  <T extends JComponent> T section(T component) {
    return row(component, SECTION_GAP);
  }

  /** A control with its name to the left. */
  JPanel field(String name, JComponent control) {
    JLabel label = Widgets.label(name, Widgets.QUIET);
    label.setLabelFor(control);
    label.setPreferredSize(UIScale.scale(new Dimension(92, 26)));
    return row(Widgets.across(label, control, null));
  }

  @Override
  public void doLayout() {
    stack(getWidth());
  }

  @Override
  public Dimension getPreferredSize() {
    int width = UIScale.scale(usualWidth);
    return new Dimension(width, stack(getWidth() > 0 ? getWidth() : width));
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  private int stack(int width) {
    Insets edge = getInsets();
    int y = edge.top;
    for (Component child : getComponents()) {
      if (child.isVisible() && child instanceof JComponent row) {
        y +=
            y > edge.top && row.getClientProperty(GAP_ABOVE) instanceof Integer gap
                ? UIScale.scale(gap)
                : 0;
        row.setSize(width - edge.left - edge.right, Math.max(1, row.getHeight()));
        row.setBounds(edge.left, y, row.getWidth(), row.getPreferredSize().height);
        y += row.getHeight();
      }
    }
    return y + edge.bottom;
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return UIScale.scale(SECTION_GAP);
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return false;
  }
}
