package org.tactus.plugin.editor;

import javax.swing.JComponent;

/** A part of the window. */
interface View {
  JComponent component();

  /** Shows the workspace as it is now. Called after every change, so it must be quick. */
  void refresh();
}
