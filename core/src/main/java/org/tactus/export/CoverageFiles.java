package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.score.Score;
import org.tactus.takes.Coverage;

/** Several takes of one score against its bars: coverage.csv, and a report.html of them all. */
public final class CoverageFiles {
  private static final String TABLE = "coverage.csv";

  /** The names of the files that {@link #write} writes. */
  public static final List<String> NAMES = List.of(TABLE, ResultFile.REPORT.fileName());

  /**
   * One of the takes.
   *
   * @param name what the table calls it
   * @param folder the folder beside these files that holds its own results
   * @param problem why it has no alignment, if it has none
   */
  public record Entry(String name, String folder, Optional<Alignment> alignment, String problem) {}

  private CoverageFiles() {}

  /** Writes both files into a folder, which is made if need be, or neither. */
  public static void write(Path folder, Score score, List<Entry> takes) {
    List<Entry> aligned = takes.stream().filter(take -> take.alignment.isPresent()).toList();
    Coverage coverage =
        Coverage.of(aligned.stream().map(take -> take.alignment.orElseThrow()).toList());
    String table = Tables.coverage(coverage, aligned.stream().map(Entry::name).toList());
    OutputFolder.write(
        folder,
        Map.of(
            TABLE,
            table.getBytes(UTF_8),
            ResultFile.REPORT.fileName(),
            CoveragePage.of(score, takes, coverage).getBytes(UTF_8)));
  }
}
