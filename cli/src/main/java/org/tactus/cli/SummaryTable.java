package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tactus.export.Csv;
import org.tactus.export.OutputFolder;
import org.tactus.export.Words;

/** A row for each take of a batch: as summary.csv, and in columns for the terminal. */
record SummaryTable(List<String> folders, List<Batch.Outcome<Summary>> outcomes) {
  private static final String FILE_NAME = "summary.csv";
  private static final List<String> COLUMNS =
      List.of(
          "take",
          "folder",
          "status",
          "bars",
          "length_s",
          "notes",
          "median_bpm",
          "tempo_events",
          "doubtful_bars",
          "fit",
          "problem");

  /** Each take's name without its ending, numbered where another or a reserved name has it. */
  static List<String> folderNames(List<Path> takes, List<String> reserved) {
    Set<String> used = new HashSet<>(Set.of(FILE_NAME, "", ".", ".."));
    used.addAll(reserved);
    List<String> names = new ArrayList<>();
    for (Path take : takes) {
      String file = String.valueOf(take.getFileName());
      String stem = file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
      String name = stem;
      for (int number = 2; !used.add(name.toLowerCase(Locale.ROOT)); number++) {
        name = stem + "-" + number;
      }
      names.add(name);
    }
    return names;
  }

  static void checkFolder(Path folder, List<Path> inputs) {
    OutputFolder.check(folder, List.of(FILE_NAME), inputs);
  }

  void writeTo(Path folder) {
    Csv csv = new Csv(COLUMNS);
    for (int i = 0; i < outcomes.size(); i++) {
      Batch.Outcome<Summary> outcome = outcomes.get(i);
      Summary summary = outcome.result();
      csv.text(outcome.take().toString());
      csv.text(summary == null ? "" : folders.get(i)).text(status(outcome));
      if (summary == null) {
        for (int column = COLUMNS.indexOf("bars"); column < COLUMNS.size() - 1; column++) {
          csv.text("");
        }
      } else {
        csv.text(summary.sequence())
            .number(summary.take().seconds(), 3)
            .integer(summary.notes())
            .number(summary.medianBpm(), 1)
            .integer(summary.tempoEvents())
            .integer(summary.doubtfulBars())
            .number(summary.take().fit(), 3);
      }
      csv.text(outcome.problem()).endRow();
    }
    OutputFolder.write(folder, Map.of(FILE_NAME, csv.toString().getBytes(UTF_8)));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Batch.Outcome<Summary> outcome : outcomes) {
      if (outcome.result() != null) {
        outcome.result().warnings().forEach(text -> warnings.add(outcome.take() + ": " + text));
      }
    }
    return warnings;
  }

  String text() {
    int width = Math.max(4, folders.stream().mapToInt(String::length).max().orElse(0));
    String layout = "%-" + width + "s  %-7s  %8s  %4s  %8s  %s";
    StringBuilder text = new StringBuilder();
    addRow(text, layout, "Take", "Status", "Length", "BPM", "In doubt", "Bars played");
    for (int i = 0; i < outcomes.size(); i++) {
      Summary summary = outcomes.get(i).result();
      if (summary == null) {
        addRow(text, layout, folders.get(i), status(outcomes.get(i)), "", "", "", "");
      } else {
        addRow(
            text,
            layout,
            folders.get(i),
            status(outcomes.get(i)),
            Words.clock(summary.take().seconds()),
            Math.round(summary.medianBpm()),
            summary.doubtfulBars(),
            summary.sequence());
      }
    }
    return text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The layout is made at run time, to fit the names.
  private static void addRow(StringBuilder text, String layout, Object... cells) {
    text.append(Terminal.printable(String.format(Locale.ROOT, layout, cells)).stripTrailing());
    text.append('\n');
  }

  private static String status(Batch.Outcome<Summary> outcome) {
    return switch (outcome.status()) {
      case ExitStatus.DONE -> "aligned";
      case ExitStatus.NO_FIT -> "no fit";
      default -> "failed";
    };
  }
}
