package org.tactus.alignment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a method infers beyond timing, by name. Exports write it out without knowing its meaning.
 *
 * @param noteColumns one value for each of the alignment's notes, in their order; NaN for none
 * @param series any other lists of numbers; {@link Series} reads those of the default engine
 */
public record Findings(Map<String, List<Double>> noteColumns, Map<String, List<Double>> series) {
  public static final Findings NONE = new Findings(Map.of(), Map.of());

  public Findings {
    noteColumns = sortedCopy(noteColumns);
    series = sortedCopy(series);
  }

  Findings withNoteColumns(Map<String, List<Double>> others) {
    return new Findings(others, series);
  }

  private static Map<String, List<Double>> sortedCopy(Map<String, List<Double>> lists) {
    SortedMap<String, List<Double>> copy = new TreeMap<>();
    lists.forEach((name, values) -> copy.put(name, List.copyOf(values)));
    return Collections.unmodifiableSortedMap(copy);
  }
}
