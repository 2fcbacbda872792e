package org.tactus.plugin.editor;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimingMode;
import org.tactus.internal.door.Facts;
import org.tactus.plugin.model.HintEdits;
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
  private static final List<TimingMode> TIMINGS = List.of(TimingMode.values());

  private final Session session;
  private final Column column = Sidebar.column();
  private final Widgets.Choice method;
  private final Widgets.Choice material;
  private final Widgets.Choice timing;
  private final Widgets.Entry transpose;
  private final Widgets.Entry order;
  private final Widgets.Entry range;
  private final Widgets.Entry shift;
  private final Column partsSection = new Column(0);
  private final Column partList = new Column(0);
  private final JTextArea partsFound = Widgets.named(Widgets.hint(""), "Parts found");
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
    timing =
        Widgets.choice(
            "Timing",
            titles(TIMINGS.stream().map(mode -> mode.name().toLowerCase(Locale.ROOT)).toList()),
            index -> session.changeHints("Timing", hints -> hints.withTiming(TIMINGS.get(index))));
    timing.setToolTipText("Steady: the music keeps a pulse. Free: each chord may take any time.");
    transpose =
        new Widgets.Entry(
            "Transpose",
            "Auto",
            text ->
                session.changeHints(
                    "Transpose", hints -> HintEdits.withTransposition(hints, text)));
    transpose.setToolTipText("The semitones that the take lies above the score, such as 2 or -12.");
    order = new Widgets.Entry("Order", "", session::setOrder);
    range = new Widgets.Entry("Only bars", "Any", session::setBars);
    shift =
        new Widgets.Entry(
            "Largest shift",
            "No limit",
            text ->
                session.changeHints(
                    "Largest shift",
                    hints ->
                        HintEdits.withMaxShift(hints, text.isBlank() ? 0 : Times.seconds(text))));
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
    partsSection.row(partsFound);
    partsSection.row(partList);
    column.section(partsSection);
    column.heading("How to listen");
    column.field("Timing", timing);
    column.field("Transpose", transpose);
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
    AlignOptions hints = project.hints();
    ScoreFile score = project.score();
    Result result = project.result();
    listParts(score);
    staves.setVisible(score != null && score.hasStaves());
    List.of(order, range, shift, transpose).forEach(entry -> entry.setEnabled(score != null));
    order.putClientProperty(
        FlatClientProperties.PLACEHOLDER_TEXT,
        result == null ? "Found by Tactus" : result.marks().sequence());
    Widgets.say(partsFound, partsInWords(project));
    take.refresh();
    // While a change is on its way, the controls are ahead of the project.
    if (session.activity() == null) {
      method.display(Tactus.methods().indexOf(hints.method()));
      material.display(Tactus.presets().indexOf(hints.preset()));
      timing.display(TIMINGS.indexOf(hints.timing()));
      transpose.display(
          hints.transpositionSemitones().isPresent()
              ? String.format(Locale.ROOT, "%+d", hints.transpositionSemitones().getAsInt())
                  .replace("+0", "0")
              : "");
      order.display(HintEdits.orderText(hints));
      range.display(HintEdits.barsText(hints));
      shift.display(
          hints.maxShiftSeconds().isPresent()
              ? Facts.decimal(hints.maxShiftSeconds().getAsDouble(), 3) + " s"
              : "");
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).setSelected(!project.absentParts().contains(part));
      }
    }
  }

  private String partsInWords(Project project) {
    if (!project.hints().findsParts()) {
      return "Chosen by you.";
    }
    int found = parts.size() - project.absentParts().size();
    return found == parts.size()
        ? ""
        : "Tactus found %d of the %d parts in the take. The others follow the map."
            .formatted(found, parts.size());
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
      box.addActionListener(event -> session.setPartPlayed(index, box.isSelected()));
      parts.add(box);
      partList.row(
          Widgets.across(null, box, new JLabel(Icons.dot(() -> Theme.current().part(index)))), 2);
    }
    partList.revalidate();
  }
}
