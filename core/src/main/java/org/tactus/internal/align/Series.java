package org.tactus.internal.align;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.alignment.Findings;

/** The series that the default method adds to an alignment's findings; see docs/files.md. */
final class Series {
  /** Pairs of times between which the passages' points are a pulse. */
  static final String STEADY = "steady_s";

  /** Pairs of times between which nothing is heard to count by. */
  static final String GUESSED = "guessed_s";

  static final String COUNT_IN = "count_in_s";

  /** The parts that the take holds, and how far above the take's key each sounds. */
  static final String PARTS = "parts_heard";

  static final String PART_SHIFTS = "part_transpositions";

  /** The parts that were listened for, and are not in the take. */
  static final String ABSENT = "parts_absent";

  private final Map<String, List<Double>> byName = new HashMap<>();

  Series() {}

  Series(Findings findings) {
    byName.putAll(findings.series());
  }

  Series with(String name, List<? extends Number> values) {
    if (values.isEmpty()) {
      byName.remove(name);
    } else {
      byName.put(name, values.stream().map(Number::doubleValue).toList());
    }
    return this;
  }

  List<Double> get(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** Whether any pair of times in a series overlaps a stretch. */
  boolean covers(String name, double fromSeconds, double toSeconds) {
    List<Double> times = get(name);
    for (int i = 0; i + 1 < times.size(); i += 2) {
      if (times.get(i) < toSeconds && times.get(i + 1) > fromSeconds) {
        return true;
      }
    }
    return false;
  }

  Findings findings() {
    return new Findings(Map.of(), byName);
  }
}
