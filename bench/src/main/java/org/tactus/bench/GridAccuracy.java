package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.GridBeat;

/** How right the beats and bar lines of some takes are, whatever their place in a score. */
final class GridAccuracy {
  /** As in the literature on beat tracking, which also leaves out the first seconds. */
  private static final double BEAT_SECONDS = 0.07;

  private static final double SKIPPED_SECONDS = 5;
  static final double LINE_SECONDS = 0.1;

  private record Claim(double confidence, boolean right) {}

  private final DoubleSummaryStatistics beats = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics bars = new DoubleSummaryStatistics();
  private final List<Claim> trueLines = new ArrayList<>();
  private final Claims foundBeats = new Claims();

  void add(List<GridBeat> truth, List<GridBeat> found) {
    beats.accept(fMeasure(truth, found));
    bars.accept(fMeasure(lines(truth), lines(found)));
    for (GridBeat line : lines(truth)) {
      double confidence = nearest(found, line).map(GridBeat::confidence).orElse(0.0);
      trueLines.add(new Claim(confidence, hasNear(lines(found), line, LINE_SECONDS)));
    }
    for (GridBeat beat : within(found, 0, truth)) {
      List<GridBeat> sameCount = truth.stream().filter(one -> one.beat() == beat.beat()).toList();
      foundBeats.add(beat.confidence(), hasNear(sameCount, beat, BEAT_SECONDS));
    }
  }

  private static List<GridBeat> lines(List<GridBeat> grid) {
    return grid.stream().filter(beat -> beat.beat() == 1).toList();
  }

  static List<Double> lineSeconds(List<GridBeat> grid) {
    return lines(grid).stream().map(GridBeat::seconds).toList();
  }

  private static List<GridBeat> within(
      List<GridBeat> grid, double fromSeconds, List<GridBeat> truth) {
    double end = truth.isEmpty() ? 0 : truth.get(truth.size() - 1).seconds() + BEAT_SECONDS;
    return grid.stream()
        .filter(beat -> beat.seconds() >= fromSeconds && beat.seconds() <= end)
        .toList();
  }

  private static Optional<GridBeat> nearest(List<GridBeat> grid, GridBeat beat) {
    return grid.stream()
        .min(Comparator.comparingDouble(one -> Math.abs(one.seconds() - beat.seconds())));
  }

  private static boolean hasNear(List<GridBeat> grid, GridBeat beat, double seconds) {
    return grid.stream().anyMatch(one -> Math.abs(one.seconds() - beat.seconds()) <= seconds);
  }

  private static double fMeasure(List<GridBeat> truth, List<GridBeat> found) {
    List<GridBeat> wanted = within(truth, SKIPPED_SECONDS, truth);
    List<GridBeat> given = within(found, SKIPPED_SECONDS, truth);
    long hits =
        Math.min(
            wanted.stream().filter(beat -> hasNear(given, beat, BEAT_SECONDS)).count(),
            given.stream().filter(beat -> hasNear(wanted, beat, BEAT_SECONDS)).count());
    return 200.0 * hits / Math.max(1, wanted.size() + given.size());
  }

  long takes() {
    return beats.getCount();
  }

  double beatF() {
    return beats.getAverage();
  }

  double barF() {
    return bars.getAverage();
  }

  double linesPercent() {
    return 100.0 * trueLines.stream().filter(Claim::right).count() / trueLines.size();
  }

  /** The true bar lines that are missed with no doubt shown. */
  double misledPercent() {
    return 100.0
        * trueLines.stream().filter(line -> !line.right && !isDoubt(line)).count()
        / trueLines.size();
  }

  double doubtedPercent() {
    return 100.0 * trueLines.stream().filter(GridAccuracy::isDoubt).count() / trueLines.size();
  }

  private static boolean isDoubt(Claim claim) {
    return new GridBeat(0, 1, claim.confidence).doubtful();
  }

  /**
   * Of the found beats with a confidence in a range: their number, its mean, and the share right.
   */
  List<Object> calibration(double from, double to) {
    Claims claims = foundBeats.within(from, to);
    return List.of(claims.count(), claims.shownPercent(), claims.rightPercent());
  }
}
