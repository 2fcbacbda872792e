package org.tactus.plugin.editor;

/** One of the sidebar's tabs: a column of controls. */
abstract class Pane {
  final Column column = Widgets.padded(new Column(Sidebar.WIDTH), 14, 14);

  /** As {@link View#refresh}. */
  abstract void refresh();
}
