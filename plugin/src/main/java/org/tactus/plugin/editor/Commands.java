package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import javax.swing.Action;
import javax.swing.JMenu;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.export.Audition;
import org.tactus.export.LabelFile;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Storage;
import org.tactus.plugin.model.Viewport;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.Capture;

/** Everything that the user can ask for by name, and the menus that list it. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Commands {
  private static final double ZOOM_STEP = 1.6;
  private static final double NUDGE_SECONDS = 0.01;

  final Command openScore;
  final Command typeChords;
  final Command openTake;
  final Command saveProject;
  final Command align;
  final Command undo;
  final Command redo;
  final Command play;
  final Command zoomIn;
  final Command zoomOut;
  final Command fit;
  final Command nextDoubtful;
  final Command exportAll;
  final Command pin;
  final Command unpin;
  final Command saveStaves;
  final Command loadStaves;
  final Command clearTake;
  final Command deleteCaptures;

  private final List<Command> all = new ArrayList<>();
  private final Workspace workspace;
  private final Session session;
  private final Exports exports;
  private final Dialogs dialogs;
  private volatile Project kept = Project.EMPTY;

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
            () -> dialogs.open("Load a score", Dialogs.SCORES, session::open));
    typeChords = add("Type chords…", "menu K", () -> true, this::typeChords);
    openTake =
        add(
            "Load take…",
            "menu shift O",
            () -> true,
            () -> dialogs.open("Load a take", Dialogs.TAKES, session::openTake));
    saveProject = add("Save project…", "menu S", this::hasScore, () -> saveProjectThen(() -> {}));
    align =
        add(
            "Align",
            "menu ENTER",
            () -> session.project().canAlign() && session.activity() == null,
            session::align);
    undo = add("Undo", "menu Z", () -> !session.undoName().isEmpty(), session::undo);
    redo = add("Redo", "menu shift Z", () -> !session.redoName().isEmpty(), session::redo);
    play = add("Play or stop", "SPACE", this::hasTake, workspace::toggleAudition);
    zoomIn = add("Zoom in", "menu EQUALS", this::hasTimeline, () -> workspace.zoom(ZOOM_STEP));
    zoomOut = add("Zoom out", "menu MINUS", this::hasTimeline, () -> workspace.zoom(1 / ZOOM_STEP));
    fit =
        add(
            "Show the whole take",
            "menu 0",
            this::hasTimeline,
            () -> workspace.look(Viewport::showAll));
    nextDoubtful =
        add("Next doubtful bar", "N", this::hasDoubt, () -> workspace.goToDoubtful(true));
    exportAll = add("Export all files…", "menu E", this::hasResult, this::exportAll);
    pin = add("Pin in place", "P", this::hasSelection, () -> workspace.nudge(0));
    unpin =
        add(
            "Remove pin",
            "DELETE",
            () -> workspace.selectedPin().isPresent(),
            () -> workspace.selectedPin().ifPresent(session::unpin));
    saveStaves =
        add(
            "Save staves…",
            "",
            this::hasStaves,
            () ->
                dialogs.save("Save the staff signatures", "staves.csv", exports::staffSignatures));
    loadStaves =
        add(
            "Load staves…",
            "",
            this::hasStaves,
            () ->
                dialogs.open(
                    "Load corrected staff signatures", Dialogs.TABLES, session::correctStaves));
    clearTake = add("New take", "", this::hasTimeline, this::clearTake);
    deleteCaptures = add("Delete audio…", "", () -> true, this::deleteCaptures);
  }

  void refresh() {
    all.forEach(Command::refresh);
    undo.putValue(Action.NAME, ("Undo " + session.undoName().toLowerCase(Locale.ROOT)).strip());
    redo.putValue(Action.NAME, ("Redo " + session.redoName().toLowerCase(Locale.ROOT)).strip());
  }

  /** Whether there are pins that have been neither saved nor exported. */
  boolean wouldLoseWork() {
    List<TimePoint> pins = session.project().hints().pins();
    return !pins.isEmpty()
        && !pins.equals(kept.hints().pins())
        && !session.undoName().equals(Session.OPEN_PROJECT);
  }

  void saveProjectThen(Runnable saved) {
    dialogs.save(
        "Save the project",
        "project" + ProjectFile.SUFFIX,
        file -> keeping(exports.project(file), saved));
  }

  void saveResult(ResultFile kind) {
    dialogs.save("Save " + kind.fileName(), kind.fileName(), file -> exports.result(kind, file));
  }

  void saveHostProject(ProjectFormat format) {
    dialogs.save(
        "Save " + format.fileName(), format.fileName(), file -> exports.hostProject(format, file));
  }

  JMenu fileMenu(Runnable close) {
    JMenu export =
        menu(
            "Export",
            result("Tempo map and score…", () -> saveResult(ResultFile.TEMPO_MAP)),
            result("Performance…", () -> saveResult(ResultFile.PERFORMANCE)),
            result("Performance at a fixed tempo…", this::exportAtTempo),
            null,
            result("DAWproject…", () -> saveHostProject(ProjectFormat.DAWPROJECT)),
            result("REAPER project…", () -> saveHostProject(ProjectFormat.REAPER)),
            null,
            result(
                "Labels for Audacity and Sonic Visualiser…",
                () -> dialogs.folder("Export labels to", labelNames(), exports::labels)),
            result("Take with click…", () -> exportMix(Audition.Guide.CLICK, "click.wav")),
            result("Take with score…", () -> exportMix(Audition.Guide.SCORE, "mix.wav")),
            add(
                "Captured audio…",
                "",
                () -> session.project().take() instanceof Capture,
                () -> dialogs.save("Save the captured audio", "take.wav", exports::capturedAudio)));
    return menu(
        "File",
        openScore,
        typeChords,
        openTake,
        null,
        add(
            "Open project…",
            "",
            () -> true,
            () -> dialogs.open("Open a project", Dialogs.PROJECTS, session::open)),
        saveProject,
        null,
        exportAll,
        export,
        null,
        add("Close", "menu W", () -> true, close));
  }

  JMenu editMenu(Runnable find) {
    return menu(
        "Edit",
        undo,
        redo,
        null,
        align,
        add("Find bars", "menu F", this::hasResult, find),
        null,
        pin,
        add("Nudge earlier", "COMMA", this::hasSelection, () -> workspace.nudge(-NUDGE_SECONDS)),
        add("Nudge later", "PERIOD", this::hasSelection, () -> workspace.nudge(NUDGE_SECONDS)),
        unpin,
        add(
            "Remove all pins",
            "",
            this::hasPins,
            () -> session.changeHints("Remove pins", hints -> hints.withPins(List.of()))),
        add(
            "Load pins…",
            "",
            this::hasTake,
            () -> dialogs.open("Load pins", Dialogs.TABLES, session::readPins)),
        add(
            "Save pins…",
            "",
            this::hasPins,
            () ->
                dialogs.save(
                    "Save the pins", "pins.csv", file -> keeping(exports.pins(file), () -> {}))),
        null,
        add(
            "Remove staff corrections",
            "",
            this::hasStaffCorrections,
            () -> session.correctStaves(null)));
  }

  JMenu viewMenu() {
    return menu(
        "View",
        play,
        add(
            "Go to the start",
            "HOME",
            this::hasTimeline,
            () ->
                workspace.goTo(
                    workspace.viewport().firstSeconds(), workspace.viewport().firstSeconds())),
        nextDoubtful,
        add(
            "Previous doubtful bar",
            "shift N",
            this::hasDoubt,
            () -> workspace.goToDoubtful(false)),
        null,
        zoomIn,
        zoomOut,
        fit,
        null);
  }

  /** A menu of commands and menus, with a rule for each null. */
  private static JMenu menu(String title, @Nullable Object... entries) {
    JMenu menu = new JMenu(title);
    menu.setMnemonic(title.charAt(0));
    for (Object entry : entries) {
      if (entry instanceof Action action) {
        menu.add(action).setToolTipText(null);
      } else if (entry instanceof JMenu inner) {
        menu.add(inner);
      } else {
        menu.addSeparator();
      }
    }
    return menu;
  }

  private Command add(String name, String key, BooleanSupplier possible, Runnable work) {
    Command command = new Command(name, key, possible, work);
    all.add(command);
    return command;
  }

  private Command result(String name, Runnable work) {
    return add(name, "", this::hasResult, work);
  }

  private void keeping(CompletableFuture<Boolean> writing, Runnable then) {
    Project written = session.project();
    writing.thenAccept(
        done -> {
          if (done) {
            kept = written;
            SwingUtilities.invokeLater(then);
          }
        });
  }

  private void exportAll() {
    List<String> names = Arrays.stream(ResultFile.values()).map(ResultFile::fileName).toList();
    dialogs.folder(
        "Export all files to", names, folder -> keeping(exports.everything(folder), () -> {}));
  }

  private static List<String> labelNames() {
    return Arrays.stream(LabelFile.values()).map(LabelFile::fileName).toList();
  }

  private void exportAtTempo() {
    dialogs.tempo(
        "The tempo of your project, in quarter notes a minute:",
        bpm ->
            dialogs.save(
                "Save the performance",
                "performance.mid",
                file -> exports.performanceAtTempo(bpm, file)));
  }

  private void exportMix(Audition.Guide guide, String name) {
    dialogs.save("Save the mix", name, file -> exports.mix(guide, file));
  }

  private void clearTake() {
    session.clearTake();
    Host host = workspace.host();
    if (host != null) {
      host.setCaptureOn(true);
    }
  }

  private void typeChords() {
    ScoreFile score = session.project().score();
    dialogs.chart(score == null ? "" : score.chartText(), session::useChart);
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

  private boolean hasScore() {
    return session.project().score() != null;
  }

  private boolean hasStaves() {
    ScoreFile score = session.project().score();
    return score != null && score.hasStaves();
  }

  private boolean hasStaffCorrections() {
    ScoreFile score = session.project().score();
    return score != null && !score.staffSignatures().isEmpty();
  }

  private boolean hasTake() {
    return session.project().take() != null;
  }

  private boolean hasResult() {
    return session.project().result() != null;
  }

  private boolean hasTimeline() {
    return hasTake() || hasResult();
  }

  private boolean hasSelection() {
    return workspace.selected() != null;
  }

  private boolean hasPins() {
    return !session.project().hints().pins().isEmpty();
  }

  private boolean hasDoubt() {
    Result result = session.project().result();
    return result != null && !result.marks().doubtfulBars().isEmpty();
  }
}
