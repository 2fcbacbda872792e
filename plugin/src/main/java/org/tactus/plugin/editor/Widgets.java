package org.tactus.plugin.editor;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.ui.FlatEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.ItemEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import javax.swing.border.Border;
import javax.swing.border.MatteBorder;
import javax.swing.text.DefaultCaret;
import org.jspecify.annotations.Nullable;

/** Swing's components as the editor uses them. Their text is never read as HTML. */
final class Widgets {
  static final String QUIET = "foreground: $Tactus.quiet";
  static final String DOUBT = "foreground: $Tactus.doubt";
  static final String SLIP = "foreground: $Tactus.slip";
  static final String PRIMARY =
      "background: #1673c4; foreground: #fff; borderColor: #1673c4; hoverBackground: #2583d6;"
          + " pressedBackground: #0f5fa6; focusedBackground: #1673c4; font: bold";
  private static final int GAP = 6;

  private Widgets() {}

  static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  static <T extends JComponent> T styled(T component, String style) {
    component.putClientProperty(FlatClientProperties.STYLE, style);
    return component;
  }

  /** Names a control for screen readers and tests. */
  static <T extends JComponent> T named(T component, String name) {
    component.setName(name);
    component.getAccessibleContext().setAccessibleName(name);
    return component;
  }

  static JLabel label(String text, String style) {
    JLabel label = plain(new JLabel());
    label.setText(text);
    return styled(label, style);
  }

  /** Text that wraps. */
  static JTextArea paragraph(String text, String style) {
    JTextArea area = new JTextArea();
    ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    area.setText(text);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setBorder(BorderFactory.createEmptyBorder());
    // Dropped files then reach the window.
    area.setDropTarget(null);
    return styled(area, style);
  }

  static JTextArea hint(String text) {
    return paragraph(text, QUIET + "; font: -1");
  }

  /** Sets a paragraph's text; with none, it takes no room. */
  static void say(JTextArea paragraph, String text) {
    if (!paragraph.getText().equals(text)) {
      paragraph.setText(text);
    }
    paragraph.setVisible(!text.isEmpty());
  }

  static JButton button(String text, Runnable action) {
    JButton button = named(plain(new JButton(text)), text);
    button.addActionListener(event -> action.run());
    // The space bar stays with the audition unless the user has tabbed here.
    button.setRequestFocusEnabled(false);
    return button;
  }

  static JButton button(Action action) {
    JButton button = plain(new JButton());
    button.setAction(action);
    button.setRequestFocusEnabled(false);
    return named(button, button.getText());
  }

  /** A line in a list of places, which leads there. */
  static JButton place(String text, String style, Runnable go) {
    JButton button = button(text, go);
    button.setHorizontalAlignment(SwingConstants.LEADING);
    return styled(button, "margin: 5,10,5,10; " + style);
  }

  /** A button for the narrow strips above the timeline. */
  static <T extends AbstractButton> T compact(T button) {
    return styled(button, "margin: 2,7,2,7; minimumWidth: 0; font: -1");
  }

  /** A flat button that shows only an icon. */
  static JButton tool(Action action, Icon icon) {
    JButton button = button(action);
    button.setHideActionText(true);
    button.setIcon(icon);
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    return styled(button, "toolbar.margin: 6,6,6,6");
  }

  /** A drop-down list. Only the user's own choices are passed on. */
  @SuppressWarnings("serial")
  static final class Choice<T> extends JComboBox<String> {
    private final List<T> values;
    private final Function<T, String> title;
    private boolean showing;

    Choice(String name, List<T> values, Function<T, String> title, Consumer<T> chosen) {
      super(values.stream().map(title).toArray(String[]::new));
      this.values = new ArrayList<>(values);
      this.title = title;
      named(this, name).setRequestFocusEnabled(false);
      setMaximumRowCount(values.size());
      addItemListener(
          event -> {
            if (!showing && event.getStateChange() == ItemEvent.SELECTED) {
              chosen.accept(values.get(getSelectedIndex()));
            }
          });
    }

    /** A value that the list lacks, as an old project may have, joins it. */
    void display(T value) {
      if (!isPopupVisible()) {
        showing = true;
        if (!values.contains(value)) {
          values.add(value);
          addItem(title.apply(value));
        }
        setSelectedIndex(values.indexOf(value));
        showing = false;
      }
    }
  }

  /** A line of text that is passed on at Enter, or on leaving it. */
  @SuppressWarnings("serial")
  static final class Entry extends JTextField {
    private String known = "";
    private String passedOn = "";

    Entry(String name, String placeholder, Consumer<String> entered) {
      named(this, name).putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
      Runnable enter =
          () -> {
            if (!getText().equals(passedOn)) {
              passedOn = getText();
              entered.accept(passedOn);
            }
          };
      addActionListener(event -> enter.run());
      addFocusListener(
          new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
              if (!event.isTemporary()) {
                enter.run();
              }
            }
          });
    }

    /** Shows the model's value when that changes. Text that was refused stays, to be mended. */
    void display(String value) {
      if (!value.equals(known)) {
        known = value;
        passedOn = value;
        setText(value);
      }
    }
  }

  /** Three components in a row, of which the middle one takes the spare width. */
  static JPanel across(
      @Nullable JComponent left, @Nullable JComponent middle, @Nullable JComponent right) {
    JPanel panel = new JPanel(new BorderLayout(UIScale.scale(GAP), 0));
    panel.setOpaque(false);
    if (left != null) {
      panel.add(left, BorderLayout.WEST);
    }
    if (middle != null) {
      panel.add(middle, BorderLayout.CENTER);
    }
    if (right != null) {
      panel.add(right, BorderLayout.EAST);
    }
    return panel;
  }

  /** Components in a row at their own sizes, centred on one line. */
  static JPanel line(JComponent... components) {
    JPanel panel = new JPanel(new GridBagLayout());
    panel.setOpaque(false);
    GridBagConstraints cell = new GridBagConstraints();
    for (JComponent component : components) {
      panel.add(component, cell);
      cell.insets.left = UIScale.scale(GAP);
    }
    return panel;
  }

  /** Components in a row, all equally wide. */
  static JPanel evenly(JComponent... components) {
    JPanel panel = new JPanel(new GridLayout(1, 0, UIScale.scale(GAP), 0));
    panel.setOpaque(false);
    Arrays.stream(components).forEach(panel::add);
    return panel;
  }

  /** Gives a component a margin, and a rule on those edges that {@code rules} makes 1 wide. */
  static <T extends JComponent> T framed(T component, Insets rules, int vertical, int horizontal) {
    Border rule =
        new MatteBorder(rules, Color.GRAY) {
          @Override
          public void paintBorder(Component on, Graphics g, int x, int y, int width, int height) {
            color = Theme.current().line();
            super.paintBorder(on, g, x, y, width, height);
          }
        };
    Border margin = new FlatEmptyBorder(vertical, horizontal, vertical, horizontal);
    component.setBorder(BorderFactory.createCompoundBorder(rule, margin));
    return component;
  }

  static <T extends JComponent> T padded(T component, int vertical, int horizontal) {
    return framed(component, new Insets(0, 0, 0, 0), vertical, horizontal);
  }

  static void onResize(JComponent component, Runnable action) {
    component.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            action.run();
          }
        });
  }

  /** Shortens a long name in the middle. */
  static String shortened(String name, int longest) {
    int half = longest / 2;
    return name.length() <= longest
        ? name
        : name.substring(0, half) + "…" + name.substring(name.length() - half + 1);
  }

  static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  /** A value by the name that its flag or the host's parameter gives it. */
  static String title(Object value) {
    return value.equals("dtw") ? "DTW" : capitalised(value.toString().toLowerCase(Locale.ROOT));
  }
}
