package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Cursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.export.Words;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions.Markers;
import org.tactus.tempo.MapOptions.Resolution;
import org.tactus.tempo.TempoMap;

/** Shapes the tempo map, and offers the ways back into the host. */
final class ExportPane extends Pane {
  /** The slider's stops, from tight to smooth. */
  private static final List<Integer> TOLERANCES_MS =
      List.of(
          1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 65, 80, 100, 130, 160, 200, 300, 500, 1000);

  private final Workspace workspace;
  private final Session session;

  private final JSlider tolerance =
      Widgets.named(new JSlider(0, TOLERANCES_MS.size() - 1), "Tolerance");
  private final JLabel figures = Widgets.named(Widgets.label(" ", ""), "Map figures");
  private final JTextArea warnings = Widgets.paragraph("", Widgets.DOUBT + "; font: -1");
  private final Column steps = new Column(0);
  private final Widgets.Choice<Resolution> resolution;
  private final Widgets.Choice<Markers> markers;
  private final Widgets.Choice<HostProfile> profile;
  private final Widgets.Choice<Host.MidiOutput> output;
  private final JButton performance;
  private final List<JButton> files = new ArrayList<>();
  private final List<HostProfile> profiles =
      HostProfile.names().stream().map(HostProfile::named).toList();
  private final HostProfile ownProfile;
  private Object gesture = new Object();
  private boolean refreshing;
  private String listedProfile = "";

  ExportPane(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    session = workspace.session();
    Host host = workspace.host();
    ownProfile = HostProfile.forHost(session.hostName());
    tolerance.setRequestFocusEnabled(false);
    tolerance.addChangeListener(event -> slide());
    resolution =
        new Widgets.Choice<>(
            "Resolution",
            List.of(Resolution.NOTE, Resolution.BEAT, Resolution.BAR),
            Widgets::title,
            value -> session.edits().reshape(shape -> shape.withResolution(value), null));
    resolution.setToolTipText("Where the tempo may change.");
    markers =
        new Widgets.Choice<>(
            "Markers",
            List.of(Markers.AUTO, Markers.SECTIONS, Markers.BARS, Markers.ONSETS, Markers.NONE),
            Widgets::title,
            value -> session.edits().reshape(shape -> shape.withMarkers(value), null));
    profile =
        new Widgets.Choice<>(
            "Host",
            profiles,
            each -> Widgets.capitalised(each.title()),
            value -> session.edits().reshape(shape -> shape.withHost(value.name()), null));
    output =
        new Widgets.Choice<>(
            "Plays",
            List.of(Host.MidiOutput.values()),
            Widgets::title,
            value -> requireNonNull(host).setMidiOutput(value));

    column.heading("Tempo map");
    column.row(
        Widgets.across(
            Widgets.label("Tight", Widgets.QUIET),
            tolerance,
            Widgets.label("Smooth", Widgets.QUIET)));
    column.row(figures).setHorizontalAlignment(SwingConstants.CENTER);
    column.field("Resolution", resolution);
    column.field("Markers", markers);
    column.field("Host", profile);
    column.row(warnings);
    column.heading("Drag into your host, or click to save");
    file(
        ResultFile.TEMPO_MAP,
        "Tempo, metre and markers, with the score or the heard chords on the grid",
        commands);
    performance =
        file(
            ResultFile.PERFORMANCE,
            "Each note as it was played, and a track of onset markers",
            commands);
    column.heading("Or save a project with the take in it");
    project(ProjectFormat.DAWPROJECT, "For Bitwig Studio, Studio One and Cubase", commands);
    project(ProjectFormat.REAPER, "For REAPER. The take is saved beside it", commands);
    column.row(Widgets.button(commands.exportAll), 10);
    if (host != null) {
      column.heading("MIDI output");
      column.field("Plays", output);
      column.row(
          Widgets.hint(
              "The score or the chords as played, or a note at each onset or beat. Route it to an instrument, or record it."));
    }
    column.heading("Import steps");
    column.row(steps);
  }

  private JButton file(ResultFile kind, String tip, Commands commands) {
    JButton button = fileButton(kind.fileName(), tip, () -> commands.saveResult(kind));
    FileDrags.outOf(button, session, kind);
    return button;
  }

  private void project(ProjectFormat format, String tip, Commands commands) {
    fileButton(format.fileName(), tip, () -> commands.saveHostProject(format));
  }

  private JButton fileButton(String name, String tip, Runnable save) {
    JButton button = Widgets.styled(Widgets.button(name, save), "margin: 8,10,8,10");
    button.setIcon(Icons.FILE);
    button.setIconTextGap(UIScale.scale(8));
    button.setHorizontalAlignment(SwingConstants.LEADING);
    button.setToolTipText(tip);
    button.setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
    files.add(column.row(button));
    return button;
  }

  /** One drag of the slider is one undo step. */
  private void slide() {
    if (!refreshing) {
      double seconds = TOLERANCES_MS.get(tolerance.getValue()) / 1000.0;
      session.edits().reshape(shape -> shape.withToleranceSeconds(seconds), gesture);
      gesture = tolerance.getValueIsAdjusting() ? gesture : new Object();
    }
  }

  @Override
  void refresh() {
    Project project = workspace.project();
    MapShape shape = project.shape();
    int stop =
        Collections.binarySearch(TOLERANCES_MS, (int) Math.round(1000 * shape.toleranceSeconds()));
    refreshing = true;
    tolerance.setValue(stop >= 0 ? stop : -stop - 1);
    refreshing = false;
    resolution.display(shape.resolution());
    markers.display(shape.markers());
    HostProfile chosen =
        shape.host().isEmpty()
            ? ownProfile
            : profiles.get(HostProfile.names().indexOf(shape.host()));
    profile.display(chosen);
    if (!chosen.name().equals(listedProfile)) {
      listedProfile = chosen.name();
      listSteps(chosen);
    }
    TempoMap map = workspace.display().map(project);
    figures.setText(
        map == null
            ? "No result yet"
            : Words.count(map.events().size(), "tempo event")
                + ", worst error "
                + Math.round(1000 * map.worstErrorSeconds())
                + " ms");
    Widgets.say(warnings, map == null ? "" : String.join("\n", map.warnings()));
    files.forEach(button -> button.setEnabled(project.result() != null));
    performance.setVisible(project.score() != null);
    Host host = workspace.host();
    if (host != null) {
      output.display(host.midiOutput());
    }
  }

  private void listSteps(HostProfile chosen) {
    steps.removeAll();
    if (chosen.name().equals("ardour") && chosen.equals(ownProfile)) {
      steps.row(
          Widgets.hint(
              "Quicker in Ardour: the Lua action \"Tactus: Apply Result\" sets the tempo map,"
                  + " markers and tracks in one step. A dragged file brings its notes, but not its tempo."));
    } else {
      chosen.importSteps().forEach(step -> steps.row(Widgets.hint(step)));
      if (!chosen.runInHost() && !chosen.equals(profiles.get(0))) {
        steps.row(Widgets.hint("None of this has been tried in " + chosen.title() + "."));
      }
    }
    steps.revalidate();
  }
}
