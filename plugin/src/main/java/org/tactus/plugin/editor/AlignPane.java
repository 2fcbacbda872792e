package org.tactus.plugin.editor;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import javax.swing.JButton;
import javax.swing.JTextArea;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimingMode;
import org.tactus.internal.facade.Facts;
import org.tactus.plugin.model.HintEdits;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Workspace;

/** What the user can tell the aligner. Each change aligns again, and can be undone. */
@SuppressWarnings("FutureReturnValueIgnored")
final class AlignPane extends Pane {

  /** They change nothing that can be measured, and stay only for the projects that name them. */
  private static final Set<String> IDLE_PRESETS = Set.of("strings", "ensemble");

  private final Session session;

  private final Widgets.Choice<String> method;
  private final Widgets.Choice<String> preset;
  private final Widgets.Choice<TimingMode> timing;
  private final Widgets.Entry transpose;
  private final Widgets.Entry order;
  private final Widgets.Entry range;
  private final Widgets.Entry shift;
  private final Column withoutScore = new Column(0);
  private final Column withScore = new Column(0);
  private final Column partsSection = new Column(0);

  private final JTextArea partsFound = Widgets.named(Widgets.hint(""), "Parts found");
  private final PartTicks parts;
  private final Column staves = new Column(0);
  private final TakeSection take;
  private final JButton editChart;
  private final DifferenceList differences;

  AlignPane(Workspace workspace, Commands commands) {
    session = workspace.session();
    parts = new PartTicks("Part", session.edits()::setPartPlayed);
    method = choice("Method", Tactus.methods(), AlignOptions::withMethod);
    preset =
        choice(
            "Preset",
            Tactus.presets().stream().filter(name -> !IDLE_PRESETS.contains(name)).toList(),
            AlignOptions::withPreset);
    timing = choice("Timing", List.of(TimingMode.values()), AlignOptions::withTiming);
    timing.setToolTipText("Steady: the music keeps a pulse. Free: each chord may take any time.");
    transpose = entry("Transpose", "Auto", HintEdits::withTransposition);
    transpose.setToolTipText("The semitones that the take lies above the score, such as 2 or -12.");
    order = new Widgets.Entry("Order", "", session.edits()::setOrder);
    range = new Widgets.Entry("Only bars", "Any", session.edits()::setBars);
    shift =
        entry(
            "Max shift",
            "No limit",
            (hints, text) ->
                HintEdits.withMaxShift(hints, text.isBlank() ? 0 : Times.seconds(text)));
    shift.setToolTipText("Keeps each note within so many seconds of its time in the score file.");
    take = new TakeSection(workspace, commands);

    withoutScore.heading("Score");
    withoutScore.row(
        Widgets.hint(
            "With no score, Tactus finds the beats, bars and chords by ear. A score adds each note's time, follows music in free time, and gives you its parts as MIDI."));
    withoutScore.row(Widgets.button(commands.typeChords));
    withoutScore.row(Widgets.button(commands.openScore));
    column.section(withoutScore);
    editChart = withScore.row(Widgets.button(commands.typeChords));
    differences = new DifferenceList(workspace);
    withScore.section(differences.column);
    withScore.heading("What was played");
    withScore.field("Order", order);
    withScore.field("Only bars", range);
    withScore.field("Max shift", shift);
    withScore.row(
        Widgets.hint(
            "Type an order such as 1-24, 1-60 only if Tactus got it wrong. A pickup is bar 1; m12 is the bar printed as 12."));
    partsSection.heading("Parts played");
    partsSection.row(partsFound);
    partsSection.row(parts.column);
    withScore.section(partsSection);
    withScore.heading("How to listen");
    withScore.field("Timing", timing);
    withScore.field("Transpose", transpose);
    withScore.field("Preset", preset);
    withScore.field("Method", method);
    column.section(withScore);
    column.section(take.column);
    staves.heading("Scanned score");
    staves.row(
        Widgets.hint(
            "If clefs or keys were misread: save the list of staves, correct it, and load it."));
    staves.row(
        Widgets.evenly(Widgets.button(commands.saveStaves), Widgets.button(commands.loadStaves)));
    column.section(staves);
  }

  private <T> Widgets.Choice<T> choice(
      String name, List<T> values, BiFunction<AlignOptions, T, AlignOptions> edit) {
    return new Widgets.Choice<>(
        name,
        values,
        Widgets::title,
        value -> session.edits().changeHints(name, hints -> edit.apply(hints, value)));
  }

  private Widgets.Entry entry(
      String name, String placeholder, BiFunction<AlignOptions, String, AlignOptions> edit) {
    return new Widgets.Entry(
        name,
        placeholder,
        text -> session.edits().changeHints(name, hints -> edit.apply(hints, text)));
  }

  @Override
  void refresh() {
    Project project = session.project();
    AlignOptions hints = project.hints();
    ScoreFile score = project.score();
    Result result = project.result();
    parts.list(score);
    partsSection.setVisible(parts.count() > 1);
    staves.setVisible(score != null && score.hasStaves());
    withoutScore.setVisible(score == null);
    withScore.setVisible(score != null);
    editChart.setVisible(score != null && score.isChart());
    order.putClientProperty(
        FlatClientProperties.PLACEHOLDER_TEXT,
        result == null ? "Found by Tactus" : result.marks().sequence());
    Widgets.say(partsFound, partsInWords(project));
    take.refresh();
    differences.refresh();
    // While a change is on its way, the controls are ahead of the project.
    if (session.activity() == null) {
      method.display(hints.method());
      preset.display(hints.preset());
      timing.display(hints.timing());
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
      parts.display(part -> !project.absentParts().contains(part));
    }
  }

  private String partsInWords(Project project) {
    if (!project.hints().findsParts()) {
      return "Chosen by you.";
    }
    int found = parts.count() - project.absentParts().size();
    return found == parts.count()
        ? ""
        : "Tactus found %d of the %d parts in the take. The others follow the map."
            .formatted(found, parts.count());
  }
}
