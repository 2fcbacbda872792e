package org.tactus.internal.read;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The public test files in ../shared/formats. Tests that need them are skipped without them. */
public final class FormatSuite {
  private FormatSuite() {}

  /** The files of one folder, by name. */
  public static List<Path> files(String folder) throws IOException {
    Path path = Path.of(System.getProperty("tactus.root"), "..", "shared", "formats", folder);
    assumeTrue(Files.isDirectory(path), "needs ../shared/formats");
    try (Stream<Path> files = Files.list(path)) {
      return files.sorted().toList();
    }
  }

  /** The rows of a CSV resource, by their first cell. */
  public static Map<String, List<String>> expected(Class<?> owner, String name) throws IOException {
    Map<String, List<String>> rows = new TreeMap<>();
    try (var in = owner.getResourceAsStream(name)) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> List.of(line.split(",", -1)))
          .forEach(cells -> rows.put(cells.get(0), cells.subList(1, cells.size())));
    }
    return rows;
  }
}
