package org.tactus.cli;

/** One of the program's commands, with its arguments filled in by picocli. */
interface Subcommand {
  /**
   * Does the work and returns an {@link ExitStatus}, or throws a fault for {@link Main} to show.
   */
  int run(Terminal terminal);
}
