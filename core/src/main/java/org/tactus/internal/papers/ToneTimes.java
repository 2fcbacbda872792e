package org.tactus.internal.papers;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a method finds for the tones of one run, by their index. */
public final class ToneTimes {
  public final double[] onsetSeconds;

  /** NaN leaves a note's end to the engine. */
  public final double[] offsetSeconds;

  public final double[] confidence;
  private final Map<String, double[]> columns = new TreeMap<>();

  public ToneTimes(Run run) {
    onsetSeconds = new double[run.tones().size()];
    confidence = new double[onsetSeconds.length];
    offsetSeconds = unknown();
  }

  /** The values of one of the findings' note columns, to be filled in; NaN at first. */
  public double[] column(String name) {
    return columns.computeIfAbsent(name, unused -> unknown());
  }

  public Set<String> columnNames() {
    return columns.keySet();
  }

  private double[] unknown() {
    double[] values = new double[onsetSeconds.length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
