package org.tactus.cli;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.tactus.common.TactusException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Open the editor, to see, hear and mend a tempo map.")
final class EditCommand implements Subcommand {
  /** Found by name: the command line is built without the editor unless it is asked for. */
  private static final String EDITOR = "org.tactus.plugin.EditorMain";

  @Parameters(
      paramLabel = "[SCORE] [TAKE...]",
      arity = "0..*",
      hideParamSyntax = true,
      description = "Takes, with a score or none; or a saved project.")
  List<String> files = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    // The editor ends the process itself, and has nothing for an interrupt to tidy.
    Interrupts.finished();
    try {
      Object arguments = files.toArray(new String[0]);
      Class.forName(EDITOR).getMethod("main", String[].class).invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new TactusException("This copy of Tactus has no editor. Install it again.", e);
    }
    return ExitStatus.STILL_RUNNING;
  }
}
