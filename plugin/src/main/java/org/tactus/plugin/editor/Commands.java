package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.swing.Action;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Storage;
import org.tactus.plugin.model.Viewport;
import org.tactus.plugin.model.Workspace;

/** The commands that buttons share with the menus, and when each command is possible. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Commands {
  private static final double ZOOM_STEP = 1.6;

  final Command openScore;
  final Command typeChords;
  final Command openTake;

  final Command removeScore;
  final Command align;
  final Command undo;
  final Command redo;
  final Command play;
  final Command loop;
  final Command zoomIn;
  final Command zoomOut;
  final Command fit;
  final Command nextDoubtful;
  final Command nextSlip;
  final Command exportAll;
  final Command pin;
  final Command unpin;
  final Command saveStaves;
  final Command loadStaves;
  final Command clearTake;
  final Command deleteCaptures;

  final MendCommands mend;
  final TakeCommands takes;

  private final List<Command> all = new ArrayList<>();
  private final Workspace workspace;
  private final Session session;
  private final Exports exports;
  private final Dialogs dialogs;

  Commands(Workspace workspace, Dialogs dialogs) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    session = workspace.session();
    exports = new Exports(session);
    openScore =
        add(
            "Load score…",
            "menu O",
            () -> true,
            () -> dialogs.open("Load a score", Dialogs.SCORES, session.opening()::open));
    typeChords = add("Type chords…", "menu K", () -> true, this::typeChords);
    openTake =
        add(
            "Load take…",
            "menu shift O",
            () -> true,
            () -> dialogs.open("Load a take", Dialogs.TAKES, session.opening()::openTake));

    removeScore =
        add("Remove score", this::hasScore, () -> searchAfter(session.opening()::removeScore));
    align =
        add(
            "Align",
            "menu ENTER",
            () -> session.project().canAlign() && session.activity() == null,
            session::align);
    undo = add("Undo", "menu Z", () -> !session.undoName().isEmpty(), session::undo);
    redo = add("Redo", "menu shift Z", () -> !session.redoName().isEmpty(), session::redo);
    play =
        add(
            "Play or stop",
            "SPACE",
            () -> hasTake() || workspace.auditioning(),
            workspace::toggleAudition);
    loop =
        add(
            "Loop the selected bars",
            "L",
            () -> hasTake() && hasResult(),
            workspace.bars()::toggleLoop);
    zoomIn = add("Zoom in", "menu EQUALS", this::hasTimeline, () -> workspace.zoom(ZOOM_STEP));
    zoomOut = add("Zoom out", "menu MINUS", this::hasTimeline, () -> workspace.zoom(1 / ZOOM_STEP));
    fit =
        add(
            "Show the whole take",
            "menu 0",
            this::hasTimeline,
            () -> workspace.look(Viewport::showAll));
    nextDoubtful =
        add("Next doubtful place", "N", this::hasDoubt, () -> workspace.goToDoubtful(true));
    nextSlip = add("Next slip", "W", this::hasSlips, () -> workspace.goToSlip(true));
    exportAll = add("Export all files…", "menu E", this::hasResult, this::exportAll);
    pin = add("Pin in place", "P", this::hasSelection, () -> workspace.nudge(0));
    unpin = add("Remove pin or mark", "DELETE", this::hasPinOrMark, this::removePinOrMark);
    saveStaves =
        add(
            "Save staves…",
            this::hasStaves,
            () ->
                dialogs.save("Save the staff signatures", "staves.csv", exports::staffSignatures));
    loadStaves =
        add(
            "Load staves…",
            this::hasStaves,
            () ->
                dialogs.open(
                    "Load corrected staff signatures",
                    Dialogs.TABLES,
                    session.edits()::correctStaves));
    clearTake = add("New take", this::hasTimeline, this::clearTake);
    deleteCaptures = add("Delete audio…", () -> true, this::deleteCaptures);
    mend = new MendCommands(workspace, this);
    takes = new TakeCommands(workspace, this, dialogs);
  }

  void refresh() {
    align.rename(session.project().mainStep());
    typeChords.rename(hasMap() ? "Correct chords…" : hasChart() ? "Edit chords…" : "Type chords…");
    all.forEach(Command::refresh);
    undo.putValue(Action.NAME, ("Undo " + session.undoName().toLowerCase(Locale.ROOT)).strip());
    redo.putValue(Action.NAME, ("Redo " + session.redoName().toLowerCase(Locale.ROOT)).strip());
  }

  void saveResult(ResultFile kind) {
    dialogs.save("Save " + kind.fileName(), kind.fileName(), file -> exports.result(kind, file));
  }

  void saveHostProject(ProjectFormat format) {
    dialogs.save(
        "Save " + format.fileName(), format.fileName(), file -> exports.hostProject(format, file));
  }

  /** Makes a command that {@link #refresh} enables and disables. */
  Command add(String name, String key, BooleanSupplier possible, Runnable work) {
    Command command = new Command(name, key, possible, work);
    all.add(command);
    return command;
  }

  /** The same for a command without a key. */
  Command add(String name, BooleanSupplier possible, Runnable work) {
    return add(name, "", possible, work);
  }

  private void exportAll() {
    dialogs.folder(
        "Export all files to",
        exports.fileNames(),
        folder -> exports.everything(folder, workspace.notationWanted()));
  }

  private void clearTake() {
    session.clearTake();
    Host host = workspace.host();
    if (host != null) {
      host.setCaptureOn(true);
    }
  }

  private void typeChords() {
    dialogs.chart(
        session.opening().chartToEdit(),
        play,
        chart -> searchAfter(() -> session.opening().useChart(chart)));
  }

  /** Changes the score or the takes. If that costs a result, a new one is made at once. */
  void searchAfter(Supplier<CompletableFuture<Boolean>> change) {
    boolean wasAligned = session.project().aligned();
    change
        .get()
        .thenAccept(
            done -> {
              if (done && wasAligned) {
                session.align();
              }
            });
  }

  boolean hasPinOrMark() {
    return workspace.selectedPin().isPresent() || workspace.correctionAtCursor().isPresent();
  }

  private void removePinOrMark() {
    workspace
        .selectedPin()
        .ifPresentOrElse(
            session.edits()::unpin, () -> workspace.correctionAtCursor().ifPresent(mend::remove));
  }

  private void deleteCaptures() {
    List<Storage.Scope> scopes = List.of(Storage.Scope.values());
    int answer =
        dialogs.choose(
            """
            Unused audio is in no saved project, so deleting it loses only the undo steps.
            This track's audio is all that it has captured. Other tracks in this project keep theirs,
            but earlier saves and copies of the project lose it.
            Results stay, but a take must be captured again before it can be edited.
            This cannot be undone.""",
            "Delete unused",
            "Delete for this track",
            "Delete for all projects");
    if (answer >= 0 && answer < scopes.size()) {
      session.deleteCaptures(scopes.get(answer));
    }
  }

  boolean hasScore() {
    return session.project().score() != null;
  }

  private boolean hasStaves() {
    ScoreFile score = session.project().score();
    return score != null && score.hasStaves();
  }

  boolean hasStaffCorrections() {
    ScoreFile score = session.project().score();
    return score != null && !score.staffSignatures().isEmpty();
  }

  boolean hasTake() {
    return session.project().take() != null;
  }

  boolean hasResult() {
    return session.project().result() != null;
  }

  boolean hasMap() {
    return hasResult() && !hasScore();
  }

  boolean hasTimeline() {
    return hasTake() || hasResult();
  }

  boolean hasSelection() {
    return workspace.selected() != null;
  }

  boolean hasPins() {
    return !session.project().hints().pins().isEmpty();
  }

  boolean hasChart() {
    ScoreFile score = session.project().score();
    return score != null && score.isChart();
  }

  boolean hasSlips() {
    Result result = session.project().result();
    return result != null && !result.marks().slips().isEmpty();
  }

  boolean hasDoubt() {
    Result result = session.project().result();
    return result != null && !result.marks().doubts().isEmpty();
  }
}
