package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.score.Part;

/** A tick box for each part of the score, with the part's colour. */
final class PartTicks {
  /** As many characters as the sidebar has room for. */
  private static final int LONGEST_NAME = 32;

  final Column column = new Column(0);
  private final String prefix;
  private final BiConsumer<Integer, Boolean> ticked;
  private final List<JCheckBox> boxes = new ArrayList<>();
  private List<Part> listed = List.of();

  /** Each box is named by the prefix and its part's number from 1. */
  PartTicks(String prefix, BiConsumer<Integer, Boolean> ticked) {
    this.prefix = prefix;
    this.ticked = ticked;
  }

  int count() {
    return boxes.size();
  }

  void list(@Nullable ScoreFile score) {
    List<Part> parts = score == null ? List.of() : score.score().parts();
    if (parts.equals(listed)) {
      return;
    }
    listed = parts;
    boxes.clear();
    column.removeAll();
    for (Part part : parts) {
      int index = boxes.size();
      JCheckBox box = Widgets.named(Widgets.plain(new JCheckBox()), prefix + " " + (index + 1));
      String name = part.name().isBlank() ? "Part " + (index + 1) : part.name();
      box.setText(Widgets.shortened(name, LONGEST_NAME));
      box.getAccessibleContext().setAccessibleName(name);
      box.setRequestFocusEnabled(false);
      box.addActionListener(event -> ticked.accept(index, box.isSelected()));
      boxes.add(box);
      column.row(
          Widgets.across(null, box, new JLabel(Icons.dot(() -> Theme.current().part(index)))), 2);
    }
    column.revalidate();
  }

  void display(IntPredicate isTicked) {
    for (int part = 0; part < boxes.size(); part++) {
      boxes.get(part).setSelected(isTicked.test(part));
    }
  }
}
