package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;

/** Answers, each with the confidence that it was shown with, and whether it was right. */
final class Claims {
  private record Claim(double confidence, boolean right) {}

  private final List<Claim> all = new ArrayList<>();

  void add(double confidence, boolean right) {
    all.add(new Claim(confidence, right));
  }

  void addAll(Claims others) {
    all.addAll(others.all);
  }

  /** Those with a confidence from one value up to, but not including, another. */
  Claims within(double from, double to) {
    Claims some = new Claims();
    all.stream()
        .filter(claim -> claim.confidence >= from && claim.confidence < to)
        .forEach(some.all::add);
    return some;
  }

  int count() {
    return all.size();
  }

  double shownPercent() {
    return 100 * all.stream().mapToDouble(Claim::confidence).average().orElse(Double.NaN);
  }

  double rightPercent() {
    return 100.0 * all.stream().filter(Claim::right).count() / all.size();
  }
}
