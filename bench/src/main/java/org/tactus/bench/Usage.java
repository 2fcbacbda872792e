package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a whole process took, start-up included, as GNU time counts it. */
record Usage(double wallSeconds, double cpuSeconds, double peakMegabytes) {
  /** Runs a command some times, and returns the run with the median wall time. */
  static Usage of(int runs, Object... command) {
    List<Usage> usages =
        IntStream.range(0, runs)
            .mapToObj(run -> once(command))
            .sorted(Comparator.comparingDouble(Usage::wallSeconds))
            .toList();
    return usages.get((runs - 1) / 2);
  }

  private static Usage once(Object[] command) {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "--format=\\n%e %U %S %M"));
    Stream.of(command).map(String::valueOf).forEach(timed::add);
    String output = Programs.run(timed).strip();
    double[] figures =
        Stream.of(output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Usage(figures[0], figures[1] + figures[2], figures[3] / 1024);
  }
}
