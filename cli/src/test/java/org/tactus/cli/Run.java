package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One call of the program, within this process. */
record Run(int status, String out, String err) {
  static final Path EXAMPLES = Path.of(System.getProperty("tactus.root"), "examples");
  static final Path SCORE = EXAMPLES.resolve("score.musicxml");
  static final Path TAKE = EXAMPLES.resolve("take.wav");

  static Run of(Object... arguments) {
    return of(false, arguments);
  }

  /** Aligns a take into a folder. */
  static Run align(Object score, Object take, Path out, Object... options) {
    return of(
        Stream.concat(Stream.of("align", score, take, "-o", out), Stream.of(options)).toArray());
  }

  static Run onTerminal(Object... arguments) {
    return of(true, arguments);
  }

  private static Run of(boolean interactive, Object[] arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(out, new PrintStream(err, true, UTF_8), interactive),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The rows of a table that has no quoted cell. */
  static List<Map<String, String>> rows(String csv) {
    String[] header = csv.lines().findFirst().orElseThrow().split(",", -1);
    return csv.lines()
        .skip(1)
        .map(
            line -> {
              Map<String, String> row = new LinkedHashMap<>();
              String[] cells = line.split(",", -1);
              for (int i = 0; i < header.length; i++) {
                row.put(header[i], cells[i]);
              }
              return row;
            })
        .toList();
  }
}
