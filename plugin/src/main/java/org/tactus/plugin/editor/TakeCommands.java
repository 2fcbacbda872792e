package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.tactus.common.TactusException;
import org.tactus.export.ProjectFormat;
import org.tactus.plugin.model.Comping;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.TakeEdits;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.StemFiles;

/**
 * The commands for several takes and their comp, which the Takes menu and the {@link TakesView}
 * share.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class TakeCommands {
  final Command add;
  final Command captureAnother;
  final Command remove;
  final Command next;
  final Command previous;
  final Command asStems;
  final Command asTakes;
  final Command choose;
  final Command leaveOut;
  final Command clear;
  final Command playComp;
  final List<Command> exports = new ArrayList<>();

  private final Workspace workspace;

  TakeCommands(Workspace workspace, Commands commands, Dialogs dialogs) {
    this.workspace = workspace;
    Session session = workspace.session();
    Comping comping = new Comping(session);
    BooleanSupplier several = () -> session.project().hasSeveralTakes();
    BooleanSupplier comped = () -> !session.project().takes().picks().isEmpty();
    add =
        commands.add(
            "Add takes…",
            "menu T",
            () -> true,
            () -> dialogs.openSeveral("Add takes", Dialogs.TAKES, session.opening()::addTakes));
    captureAnother =
        commands.add(
            "Keep this take, and capture another", commands::hasTimeline, this::captureAnother);
    remove =
        commands.add(
            "Remove this take",
            () -> commands.hasTimeline() || several.getAsBoolean(),
            session.takes()::removeShown);
    next = commands.add("Next take", "DOWN", several, () -> workspace.stepTake(1));
    previous = commands.add("Previous take", "UP", several, () -> workspace.stepTake(-1));
    asStems =
        commands.add(
            "Use as stems",
            () -> TakeEdits.canJoin(session.project()),
            () -> commands.searchAfter(session.takes()::joinAsStems));
    asTakes =
        commands.add(
            "Use the stems as takes",
            () -> session.project().take() instanceof StemFiles,
            () -> commands.searchAfter(session.takes()::splitStems));
    choose =
        commands.add(
            "Use this take for the selected bars",
            "C",
            () -> commands.hasScore() && commands.hasResult(),
            this::choose);
    leaveOut =
        commands.add(
            "Leave the selected bars out",
            "shift C",
            () -> comped.getAsBoolean() && !workspace.bars().ranges().isEmpty(),
            () -> workspace.bars().ranges().forEach(comping::leaveOut));
    clear = commands.add("Clear the comp", comped, comping::clear);
    playComp = commands.add("Play comp", "shift SPACE", comped, () -> workspace.auditionComp(0));
    exports.add(
        commands.add(
            "As audio…",
            comped,
            () -> dialogs.save("Save the comp", "comp.wav", comping::saveAudio)));
    for (ProjectFormat format : ProjectFormat.values()) {
      exports.add(
          commands.add(
              format == ProjectFormat.REAPER ? "As a REAPER project…" : "As a DAWproject…",
              comped,
              () ->
                  dialogs.save(
                      "Save the comp",
                      format.fileName().replaceFirst("project", "comp"),
                      file -> comping.saveProject(format, file))));
    }
  }

  private void captureAnother() {
    Host host = workspace.host();
    workspace
        .session()
        .takes()
        .startAnother()
        .thenAccept(
            done -> {
              if (done && host != null) {
                host.setCaptureOn(true);
              }
            });
  }

  private void choose() {
    Session session = workspace.session();
    workspace
        .bars()
        .pick()
        .ifPresentOrElse(
            new Comping(session)::choose,
            () ->
                session.report(
                    new TactusException(
                        "This take does not play those bars. Choose another take.")));
  }
}
