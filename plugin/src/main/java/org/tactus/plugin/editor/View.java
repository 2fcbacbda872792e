package org.tactus.plugin.editor;

import java.awt.BorderLayout;
import javax.swing.JPanel;

/** A part of the window. */
abstract class View {
  final JPanel panel = new JPanel(new BorderLayout());

  /** Shows the workspace as it is now. Called after every change, so it must be quick. */
  abstract void refresh();
}
