package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.function.BooleanSupplier;
import javax.swing.AbstractAction;
import javax.swing.JButton;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** Something that the user can do from a menu, a button or a key. */
@SuppressWarnings("serial")
final class Command extends AbstractAction {
  private final BooleanSupplier possible;
  private final Runnable work;
  private final boolean bareKey;

  /**
   * Makes a command.
   *
   * @param key as KeyStroke reads it, with "menu" for Ctrl or Command; empty for none
   */
  Command(String name, String key, BooleanSupplier possible, Runnable work) {
    this.possible = possible;
    this.work = work;
    bareKey = !key.isEmpty() && !key.contains("menu");
    putValue(ACCELERATOR_KEY, stroke(key));
    rename(name);
  }

  void rename(String name) {
    putValue(NAME, name);
    String tip = name.replace("…", "");
    putValue(
        SHORT_DESCRIPTION,
        getValue(ACCELERATOR_KEY) instanceof KeyStroke stroke
            ? tip + " (" + nameOf(stroke) + ")"
            : tip);
  }

  /** Such as "Ctrl+Z". */
  static String nameOf(KeyStroke stroke) {
    String held = InputEvent.getModifiersExText(stroke.getModifiers());
    return (held.isEmpty() ? "" : held + "+") + KeyEvent.getKeyText(stroke.getKeyCode());
  }

  static @Nullable KeyStroke stroke(String key) {
    return KeyStroke.getKeyStroke(key.replace("menu", SystemInfo.isMacOS ? "meta" : "ctrl"));
  }

  void perform() {
    work.run();
  }

  void refresh() {
    setEnabled(possible.getAsBoolean());
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    // Menus hear a bare key even while it is being typed into a field.
    Component focused = KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
    if (!(bareKey && focused instanceof JTextField && !(event.getSource() instanceof JButton))) {
      work.run();
    }
  }
}
