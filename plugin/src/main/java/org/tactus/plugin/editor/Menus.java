package org.tactus.plugin.editor;

import java.util.Arrays;
import java.util.List;
import javax.swing.Action;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import org.jspecify.annotations.Nullable;
import org.tactus.export.Audition;
import org.tactus.export.LabelFile;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.Capture;

/** The menu bar, with the commands that no button has. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Menus {
  /** About the least shift of an onset that can be heard against a click. */
  private static final double NUDGE_SECONDS = 0.01;

  private final Workspace workspace;
  private final Session session;
  private final Exports exports;
  private final Commands commands;
  private final Dialogs dialogs;
  private final UnsavedWork unsaved;

  Menus(Workspace workspace, Commands commands, Dialogs dialogs, UnsavedWork unsaved) {
    this.workspace = workspace;
    this.commands = commands;
    this.dialogs = dialogs;
    this.unsaved = unsaved;
    session = workspace.session();
    exports = new Exports(session);
  }

  JMenuBar bar(Runnable close, Runnable find, JMenuItem... viewOptions) {
    JMenu view = viewMenu();
    Arrays.stream(viewOptions).forEach(view::add);
    JMenuBar bar = new JMenuBar();
    List.of(
            fileMenu(close),
            editMenu(find),
            beatMenu(),
            takesMenu(),
            playMenu(),
            view,
            helpMenu(bar))
        .forEach(bar::add);
    return bar;
  }

  private JMenu fileMenu(Runnable close) {
    JMenu export =
        menu(
            "Export",
            result("Tempo map and score…", () -> commands.saveResult(ResultFile.TEMPO_MAP)),
            result("Performance…", () -> commands.saveResult(ResultFile.PERFORMANCE)),
            result("Performance at a fixed tempo…", this::exportAtTempo),
            null,
            result("DAWproject…", () -> commands.saveHostProject(ProjectFormat.DAWPROJECT)),
            result("REAPER project…", () -> commands.saveHostProject(ProjectFormat.REAPER)),
            null,
            result(
                "Labels for Audacity and Sonic Visualiser…",
                () -> dialogs.folder("Export labels to", labelNames(), exports::labels)),
            result("Take with click…", () -> exportMix(Audition.Guide.CLICK, "click.wav")),
            result("Take with score…", () -> exportMix(Audition.Guide.SCORE, "mix.wav")),
            commands.add(
                "Captured audio…",
                () -> session.project().take() instanceof Capture,
                () -> dialogs.save("Save the captured audio", "take.wav", exports::capturedAudio)));
    return menu(
        "File",
        commands.openTake,
        commands.openScore,
        commands.typeChords,
        commands.removeScore,
        null,
        commands.add(
            "Open project…",
            () -> true,
            () -> dialogs.open("Open a project", Dialogs.PROJECTS, session.opening()::open)),
        commands.add(
            "Save project…",
            "menu S",
            () -> commands.hasScore() || commands.hasTimeline(),
            () -> unsaved.saveThen(() -> {})),
        null,
        commands.exportAll,
        export,
        null,
        commands.add("Close", "menu W", () -> true, close));
  }

  private JMenu editMenu(Runnable find) {
    return menu(
        "Edit",
        commands.undo,
        commands.redo,
        null,
        commands.align,
        commands.add(
            "Find bars", "menu F", () -> commands.hasScore() && commands.hasResult(), find),
        null,
        commands.pin,
        commands.add(
            "Nudge earlier",
            "COMMA",
            commands::hasSelection,
            () -> workspace.nudge(-NUDGE_SECONDS)),
        commands.add(
            "Nudge later", "PERIOD", commands::hasSelection, () -> workspace.nudge(NUDGE_SECONDS)),
        commands.unpin,
        commands.add(
            "Remove all pins",
            commands::hasPins,
            () -> session.edits().changeHints("Remove pins", hints -> hints.withPins(List.of()))),
        commands.add(
            "Load pins…",
            () -> commands.hasScore() && commands.hasTake(),
            () -> dialogs.open("Load pins", Dialogs.TABLES, session.edits()::readPins)),
        commands.add(
            "Save pins…",
            commands::hasPins,
            () -> dialogs.save("Save the pins", "pins.csv", exports::pins)),
        null,
        commands.add(
            "Remove staff corrections",
            commands::hasStaffCorrections,
            () -> session.edits().correctStaves(null)));
  }

  private JMenu beatMenu() {
    MendCommands mend = commands.mend;
    return menu(
        "Beat",
        mend.halfTempo,
        mend.doubleTempo,
        mend.barStart,
        mend.shift,
        menu("Metre", mend.metres.toArray()),
        mend.tap,
        null,
        mend.removeAll);
  }

  private JMenu takesMenu() {
    TakeCommands takes = commands.takes;
    JMenu menu =
        menu(
            "Takes",
            takes.add,
            takes.remove,
            takes.next,
            takes.previous,
            null,
            takes.asStems,
            takes.asTakes,
            null,
            takes.choose,
            takes.leaveOut,
            takes.clear,
            takes.playComp,
            menu("Export the comp", takes.exports.toArray()));
    if (workspace.host() != null) {
      menu.insert(takes.captureAnother, 1).setToolTipText(null);
    }
    return menu;
  }

  private JMenu helpMenu(JMenuBar bar) {
    Help help = new Help(session, dialogs);
    return menu(
        "Help",
        commands.add("Mouse and keys", "F1", () -> true, () -> help.showKeys(bar)),
        commands.add("Open the manual", () -> true, help::openManual),
        commands.add("About Tactus", () -> true, help::showAbout));
  }

  private JMenu playMenu() {
    return menu(
        "Play",
        commands.play,
        commands.loop,
        null,
        commands.add("Go to the start", "HOME", commands::hasTimeline, this::goToStart),
        commands.nextDoubtful,
        commands.add(
            "Previous doubtful place",
            "shift N",
            commands::hasDoubt,
            () -> workspace.goToDoubtful(false)),
        commands.nextSlip,
        commands.add(
            "Previous slip", "shift W", commands::hasSlips, () -> workspace.goToSlip(false)));
  }

  private JMenu viewMenu() {
    return menu("View", commands.zoomIn, commands.zoomOut, commands.fit, null);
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

  private Command result(String name, Runnable work) {
    return commands.add(name, commands::hasResult, work);
  }

  private static List<String> labelNames() {
    return Arrays.stream(LabelFile.values()).map(LabelFile::fileName).toList();
  }

  private void goToStart() {
    double first = workspace.viewport().firstSeconds();
    workspace.goTo(first, first);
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
    dialogs.save(
        "Save the mix", name, file -> exports.mix(guide, workspace.player().guideShare(), file));
  }
}
