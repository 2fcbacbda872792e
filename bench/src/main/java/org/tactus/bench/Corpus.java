package org.tactus.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.TextFiles;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The cases that an experiment runs on, as a picocli mixin. A case is a folder SET/CASE. */
final class Corpus {
  @Parameters(paramLabel = "SET", description = "Sets, or single cases as SET/CASE.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--corpus",
      paramLabel = "DIR",
      defaultValue = "${env:TACTUS_CORPUS}",
      description = "The corpus folder (default: TACTUS_CORPUS).")
  @Nullable Path folder;

  @Option(
      names = "--takes",
      paramLabel = "FILE",
      defaultValue = "${env:TACTUS_TAKES}",
      description =
          "Audio to use in place of rendering: lines of SET/CASE, a tab and, last, a path"
              + " (default: TACTUS_TAKES).")
  @Nullable Path takeList;

  @Option(names = "--cases", description = "A row for each case, not each set.")
  boolean byCase;

  /** The cases named by the user; else those of the experiment's own sets; else all. */
  List<Case> cases(String... usualSets) {
    List<String> wanted = names.isEmpty() ? List.of(usualSets) : names;
    List<Case> all = all();
    for (String name : wanted) {
      if (all.stream().noneMatch(one -> one.isIn(name))) {
        throw new TactusException("There is no set or case " + name + " in " + folder + ".");
      }
    }
    return all.stream()
        .filter(one -> wanted.isEmpty() || wanted.stream().anyMatch(one::isIn))
        .toList();
  }

  /** The same cases by the name of their row in a table: their set, or with --cases their own. */
  Map<String, List<Case>> rows(String... usualSets) {
    Map<String, List<Case>> rows = new LinkedHashMap<>();
    for (Case one : cases(usualSets)) {
      rows.computeIfAbsent(byCase ? one.name() : one.set(), name -> new ArrayList<>()).add(one);
    }
    return rows;
  }

  private List<Case> all() {
    if (folder == null || !Files.isDirectory(folder)) {
      throw new TactusException(
          "Name a corpus folder with --corpus or TACTUS_CORPUS. bench/README.md gives its layout.");
    }
    Map<String, Path> takes = listedTakes();
    try (Stream<Path> paths = Files.walk(folder.toRealPath(), 2)) {
      return paths
          .filter(path -> Files.exists(path.resolve(Case.FACTS_FILE)))
          .sorted()
          .map(path -> new Case(path, takes))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, Path> listedTakes() {
    Map<String, Path> takes = new HashMap<>();
    if (takeList != null) {
      for (String line : TextFiles.read(takeList).lines().toList()) {
        String[] cells = line.split("\t", -1);
        if (cells.length > 1) {
          takes.put(cells[0], takeList.resolveSibling(cells[cells.length - 1]));
        }
      }
    }
    return takes;
  }
}
