package org.tactus.plugin.editor;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.internal.support.text.Decimals;
import org.tactus.plugin.model.Hints;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Workspace;
import org.tactus.score.Part;

/** What the user can tell the aligner. Each change aligns again, and can be undone. */
@SuppressWarnings("FutureReturnValueIgnored")
final class AlignPane implements View {
  private final Session session;
  private final Column column = Sidebar.column();
  private final Widgets.Choice method;
  private final Widgets.Choice material;
  private final Widgets.Entry order;
  private final Widgets.Entry range;
  private final Widgets.Entry shift;
  private final Column partsSection = new Column(0);
  private final Column partList = new Column(0);
  private final List<JCheckBox> parts = new ArrayList<>();
  private final Column staves = new Column(0);
  private final TakeSection take;
  private @Nullable ScoreFile listed;

  AlignPane(Workspace workspace, Commands commands) {
    session = workspace.session();
    method =
        Widgets.choice(
            "Method",
            titles(Tactus.methods()),
            index ->
                session.changeHints(
                    "Method", hints -> hints.withMethod(Tactus.methods().get(index))));
    material =
        Widgets.choice(
            "Material",
            titles(Tactus.presets()),
            index ->
                session.changeHints(
                    "Material", hints -> hints.withPreset(Tactus.presets().get(index))));
    order =
        new Widgets.Entry(
            "Order", "", text -> session.changeHints("Bar order", hints -> hints.withOrder(text)));
    range =
        new Widgets.Entry(
            "Only bars",
            "Any",
            text -> session.changeHints("Bar range", hints -> hints.withBars(text)));
    shift =
        new Widgets.Entry(
            "Largest shift",
            "No limit",
            text ->
                session.changeHints(
                    "Largest shift",
                    hints -> hints.withMaxShiftSeconds(text.isBlank() ? 0 : Times.seconds(text))));
    shift.setToolTipText("Keeps each note within so many seconds of its time in the score file.");
    take = new TakeSection(workspace, commands);

    column.heading("What was played");
    column.field("Order", order);
    column.field("Only bars", range);
    column.field("Largest shift", shift);
    column.row(
        Widgets.hint(
            "Type an order such as 1-24, 1-60 only if Tactus got it wrong. A pickup is bar 1; m12 is the bar printed as 12."));
    partsSection.heading("Parts that were played");
    partsSection.row(partList);
    column.section(partsSection);
    column.heading("How to listen");
    column.field("Material", material);
    column.field("Method", method);
    column.section(take.component());
    staves.heading("Scanned score");
    staves.row(
        Widgets.hint(
            "If clefs or keys were misread: save the list of staves, correct it, and load it."));
    staves.row(
        Widgets.evenly(Widgets.button(commands.saveStaves), Widgets.button(commands.loadStaves)));
    column.section(staves);
  }

  private static List<String> titles(List<String> names) {
    return names.stream()
        .map(name -> name.equals("dtw") ? "DTW" : Widgets.capitalised(name))
        .toList();
  }

  @Override
  public JComponent component() {
    return column;
  }

  @Override
  public void refresh() {
    Project project = session.project();
    Hints hints = project.hints();
    ScoreFile score = project.score();
    Result result = project.result();
    listParts(score);
    staves.setVisible(score != null && score.hasStaves());
    List.of(order, range, shift).forEach(entry -> entry.setEnabled(score != null));
    order.putClientProperty(
        FlatClientProperties.PLACEHOLDER_TEXT,
        result == null ? "Found by Tactus" : result.chart().sequence());
    take.refresh();
    // While a change is on its way, the controls are ahead of the project.
    if (session.activity() == null) {
      method.display(Tactus.methods().indexOf(hints.method()));
      material.display(Tactus.presets().indexOf(hints.preset()));
      order.display(hints.order());
      range.display(hints.bars());
      shift.display(
          hints.maxShiftSeconds() > 0 ? Decimals.of(hints.maxShiftSeconds(), 3) + " s" : "");
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).setSelected(!hints.mutedParts().contains(part));
      }
    }
  }

  private void listParts(@Nullable ScoreFile score) {
    partsSection.setVisible(score != null && score.score().parts().size() > 1);
    if (score == null || score.equals(listed)) {
      return;
    }
    listed = score;
    parts.clear();
    partList.removeAll();
    for (Part part : score.score().parts()) {
      int index = parts.size();
      JCheckBox box = Widgets.named(Widgets.plain(new JCheckBox()), "Part " + (index + 1));
      box.setText(part.name().isBlank() ? box.getName() : part.name());
      box.getAccessibleContext().setAccessibleName(box.getText());
      box.setRequestFocusEnabled(false);
      box.addActionListener(
          event -> {
            boolean muted = !box.isSelected();
            session.changeHints(
                muted ? "Mute part" : "Unmute part", hints -> hints.withPartMuted(index, muted));
          });
      parts.add(box);
      partList.row(
          Widgets.across(null, box, new JLabel(Icons.dot(() -> Theme.current().part(index)))), 2);
    }
    partList.revalidate();
  }
}
