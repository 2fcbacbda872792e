package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.tactus.plugin.model.Correcting;
import org.tactus.plugin.model.Corrections;
import org.tactus.plugin.model.Workspace;
import org.tactus.score.Metre;

/** The commands that correct the beat, which the Beat menu and the {@link MendBar} share. */
@SuppressWarnings("FutureReturnValueIgnored")
final class MendCommands {
  /** The first has the metre found. */
  static final List<Optional<Metre>> METRES =
      Stream.concat(
              Stream.of(Optional.<Metre>empty()),
              Stream.of(
                      Stream.of(2, 3, 4, 5, 6, 7).map(beats -> new Metre(beats, 4)),
                      Stream.of(new Metre(2, 2)),
                      Stream.of(5, 6, 7, 9, 12).map(eighths -> new Metre(eighths, 8)))
                  .flatMap(metres -> metres.map(Optional::of)))
          .toList();

  private static final Map<String, String> METRE_KEYS =
      Map.of("Auto", "0", "2/4", "2", "3/4", "3", "4/4", "4", "5/4", "5", "6/8", "6", "7/8", "7");

  final Command halfTempo;
  final Command doubleTempo;
  final Command barStart;
  final Command shift;
  final Command tap;
  final Command removeAll;
  final List<Command> metres = new ArrayList<>();

  private final Correcting correcting;

  MendCommands(Workspace workspace, Commands commands) {
    correcting = new Correcting(workspace.session());
    BooleanSupplier aligned = () -> workspace.project().aligned();
    halfTempo = commands.add("Half tempo", "H", aligned, () -> correcting.scaleTempo(0.5));
    doubleTempo = commands.add("Double tempo", "D", aligned, () -> correcting.scaleTempo(2));
    barStart =
        commands.add(
            "A bar starts here",
            "B",
            commands::hasTake,
            () -> correcting.startBarAt(workspace.hereSeconds()));
    shift = commands.add("Shift by half a beat", "S", aligned, correcting::shiftByHalfABeat);
    tap = commands.add("Tap the beat", "T", commands::hasTake, workspace::tap);
    removeAll =
        commands.add(
            "Remove all corrections",
            () -> !workspace.project().corrections().isEmpty(),
            correcting::removeAll);
    for (Optional<Metre> metre : METRES) {
      String name = nameOf(metre);
      String key = METRE_KEYS.getOrDefault(name, "");
      metres.add(commands.add(name, key, commands::hasTake, () -> setMetre(metre)));
    }
  }

  static String nameOf(Optional<Metre> metre) {
    return metre.map(Corrections::nameOf).orElse("Auto");
  }

  void setMetre(Optional<Metre> metre) {
    correcting.setMetre(metre.orElse(null));
  }

  void remove(Corrections.Item item) {
    correcting.remove(item);
  }
}
