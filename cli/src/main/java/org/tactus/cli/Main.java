package org.tactus.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the arguments, runs one command, and turns its end into an exit status. */
@Command(
    name = "tactus",
    description = "Makes a tempo map of a recorded take, with a score or with none.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "'tactus COMMAND --help' lists a command's options.",
      "Exit status: 0 done, 2 bad usage or unreadable input, 3 no fit or no pulse."
    })
public final class Main {
  private static final Map<String, Class<? extends Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("map", MapCommand.class);
    COMMANDS.put("align", AlignCommand.class);
    COMMANDS.put("warp", WarpCommand.class);
    COMMANDS.put("find", FindCommand.class);
    COMMANDS.put("follow", FollowCommand.class);
    COMMANDS.put("edit", EditCommand.class);
    COMMANDS.put("inspect", InspectCommand.class);
    COMMANDS.put("doctor", DoctorCommand.class);
    COMMANDS.put("staves", StavesCommand.class);
    COMMANDS.put("tones", TonesCommand.class);
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    Interrupts.watch(Thread.currentThread());
    int status = run(Terminal.ofProcess(), fromLauncher(arguments));
    Interrupts.finished();
    if (status != ExitStatus.STILL_RUNNING) {
      System.exit(status);
    }
  }

  /** tactus.exe passes the arguments as variables, which alone carry any character on Windows. */
  private static String[] fromLauncher(String[] arguments) {
    int count = Integer.getInteger("tactus.arguments", 0);
    String[] all = Arrays.copyOf(arguments, arguments.length + count);
    for (int i = 1; i <= count; i++) {
      all[arguments.length + i - 1] =
          Objects.requireNonNullElse(System.getenv("TACTUS_ARGUMENT_" + i), "");
    }
    return all;
  }

  static int run(Terminal terminal, String... arguments) {
    Main main = new Main();
    CommandLine line = parser(main, arguments);
    try {
      ParseResult parsed = line.parseArgs(arguments);
      ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      int status = ExitStatus.DONE;
      if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
        terminal.data(chosen.commandSpec().commandLine().getUsageMessage());
      } else if (main.version) {
        terminal.data("Tactus " + version() + "\n");
      } else if (chosen.commandSpec().userObject() instanceof Subcommand command) {
        status = command.run(terminal);
      } else {
        line.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::say);
        status = ExitStatus.BAD_INPUT;
      }
      terminal.flush();
      return status;
    } catch (ParameterException e) {
      terminal.say("tactus: " + e.getMessage());
      if (e instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()) {
        terminal.say("Did you mean " + unknown.getSuggestions().get(0) + "?");
      }
      terminal.say("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitStatus.BAD_INPUT;
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.say("tactus: " + ExitStatus.message(e));
      return ExitStatus.of(e);
    }
  }

  static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }

  /** Reading a command's annotations takes time, so only the one that is named is added. */
  private static CommandLine parser(Main main, String[] arguments) {
    CommandLine line = new CommandLine(main);
    boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    COMMANDS.forEach(
        (name, type) -> {
          if (!named || name.equals(arguments[0])) {
            line.addSubcommand(name, type);
          }
        });
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }
}
