package org.tactus.bench;

import org.tactus.common.TactusException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Runs one experiment. An experiment is a {@link Runnable} picocli command, listed here. */
@Command(
    name = "bench/run",
    description = "Measures Tactus. Tables go to standard output, in Markdown.",
    subcommands = {
      AccuracyBench.class,
      MapBench.class,
      MapPeerBench.class,
      JudgeBench.class,
      WrongSongsBench.class,
      SlipsBench.class,
      SpliceBench.class,
      CalibrationBench.class,
      AnchorsBench.class,
      ViolinBench.class,
      MahlerBench.class,
      RepeatsBench.class,
      AsynchronyBench.class,
      ScannedBench.class,
      FollowBench.class,
      FollowJumpsBench.class,
      FollowSigns.class,
      AccompanyBench.class,
      HuangBench.class,
      FindBench.class,
      SpeedBench.class,
      ScaleBench.class,
      TempoMapBench.class,
      StretchBench.class,
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    return new CommandLine(new Bench())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (fault, line, parsed) -> {
              if (!(fault instanceof TactusException)) {
                throw fault;
              }
              line.getErr().println("bench: " + fault.getMessage());
              return CommandLine.ExitCode.USAGE;
            })
        .execute(arguments);
  }
}
