package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.OptionalDouble;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.tactus.common.TactusException;
import org.tactus.export.Words;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.FileSource;
import org.tactus.plugin.take.StemFiles;
import org.tactus.plugin.take.TakeSource;
import org.tactus.plugin.take.Waveform;

/** Where the take lies on the timeline, and in a host, where its audio is kept. */
@SuppressWarnings("FutureReturnValueIgnored")
final class TakeSection {
  private static final double BYTES_PER_MEGABYTE = 1e6;

  final Column column = new Column(0);

  private final Workspace workspace;

  private final Widgets.Entry start;
  private final JPanel startRow;
  private final JButton atPlayhead;
  private final JButton atTimeStamp;
  private final JTextArea timeStamp = Widgets.named(Widgets.hint(""), "Time stamp");
  private final JTextArea extent = Widgets.paragraph("", "");
  private final JTextArea gaps = Widgets.paragraph("", Widgets.DOUBT);
  private final JTextArea stems = Widgets.hint("");
  private final JTextArea storage = Widgets.hint("");

  TakeSection(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    Session session = workspace.session();
    Host host = workspace.host();
    start = new Widgets.Entry("Offset", "", this::move);
    start.setToolTipText(
        "Where the file begins in your project. The MIDI files are placed to match.");
    atPlayhead =
        Widgets.button(
            "Offset from the host's playhead",
            () -> session.edits().moveTake(Math.max(0, requireNonNull(host).playheadSeconds())));
    atTimeStamp =
        Widgets.button(
            "Offset from the time stamp",
            () -> stampSeconds().ifPresent(session.edits()::moveTake));
    column.heading("Take");
    startRow = column.field("Offset", start);
    column.row(atPlayhead);
    column.row(timeStamp);
    column.row(atTimeStamp);
    column.row(extent);
    column.row(stems);
    column.row(gaps);
    if (host != null) {
      column.row(storage);
      column.row(
          Widgets.evenly(
              Widgets.button(commands.clearTake), Widgets.button(commands.deleteCaptures)));
      column.row(Widgets.button(commands.takes.captureAnother));
    }
  }

  /** Where the take's file says that it starts; empty too until the file has been read. */
  private OptionalDouble stampSeconds() {
    Project project = workspace.project();
    Waveform waveform = workspace.display().waveform(project);
    return waveform != null && waveform.source().equals(project.take())
        ? waveform.take().timeStampSeconds()
        : OptionalDouble.empty();
  }

  private void move(String text) {
    try {
      workspace.session().edits().moveTake(Times.seconds(text));
    } catch (TactusException e) {
      workspace.session().report(e);
    }
  }

  void refresh() {
    Project project = workspace.project();
    TakeSource take = project.take();
    boolean hosted = workspace.host() != null;
    column.setVisible(hosted || take != null);
    startRow.setVisible(take instanceof FileSource);
    atPlayhead.setVisible(hosted && take instanceof FileSource);
    start.display(take == null ? "" : Times.clock(take.startSeconds(), 3));
    Widgets.say(
        stems,
        take instanceof StemFiles tracks
            ? "Stems: " + Words.listed(tracks.tracks().stream().map(AudioFile::name).toList()) + "."
            : "");
    OptionalDouble stamp = stampSeconds();
    Widgets.say(
        timeStamp,
        stamp.isPresent()
            ? "The file's time stamp is " + Words.timeOfDay(stamp.getAsDouble()) + "."
            : "");
    atTimeStamp.setVisible(
        take != null && stamp.isPresent() && stamp.getAsDouble() != take.startSeconds());
    int missing = take instanceof Capture capture ? capture.gaps().size() : 0;
    Widgets.say(
        extent,
        take instanceof Capture capture
            ? "Captured from %s to %s."
                .formatted(Words.clock(capture.startSeconds()), Words.clock(capture.endSeconds()))
            : "");
    Widgets.say(
        gaps,
        missing == 0
            ? ""
            : "It has " + Words.count(missing, "gap") + ". Play what is missing with Capture on.");
    if (hosted) {
      long megabytes = Math.round(workspace.display().storedBytes(project) / BYTES_PER_MEGABYTE);
      Path folder = workspace.session().data().captures().path();
      Widgets.say(storage, "Captured audio takes " + megabytes + " MB in " + folder);
    }
  }
}
