package org.tactus.plugin.editor;

import javax.swing.JComponent;

/** A view that is one column of controls. */
abstract class Pane implements View {
  final Column column;

  Pane(Column column) {
    this.column = column;
  }

  @Override
  public final JComponent component() {
    return column;
  }
}
