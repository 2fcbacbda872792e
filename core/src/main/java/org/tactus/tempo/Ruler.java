package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Metre;

/** The host's bars, built from left to right. The last bar is open until it is closed. */
final class Ruler {
  /** A 32nd note: the finest unit of a time signature that hosts commonly take. */
  private static final int FINEST_DENOMINATOR = 32;

  private static final int LARGEST_NUMERATOR = 64;

  private final List<MapBar> bars = new ArrayList<>();
  private Metre metre;
  private double barStart;
  private double position;

  Ruler(Metre first) {
    metre = first;
  }

  /** Whether some time signature gives a bar of this length. */
  static boolean writable(double quarters) {
    return isMultiple(quarters, 4.0 / FINEST_DENOMINATOR);
  }

  static boolean isMultiple(double quarters, double unit) {
    return Math.abs(quarters - Math.rint(quarters / unit) * unit) < EPSILON_QUARTERS;
  }

  static double roundedUp(double quarters, double unit) {
    return Math.ceil((quarters - EPSILON_QUARTERS) / unit) * unit;
  }

  double position() {
    return position;
  }

  /** How much the open bar holds. */
  double filled() {
    return position - barStart;
  }

  /** The written metre of the open bar. */
  Metre metre() {
    return metre;
  }

  void advance(double quarters) {
    position += quarters;
  }

  /** Ends the open bar here, with a metre that fits its length, and opens one in {@code next}. */
  void closeBar(Metre next) {
    double length = filled();
    int denominator = Math.min(FINEST_DENOMINATOR, Integer.highestOneBit(metre.denominator()));
    while (denominator < FINEST_DENOMINATOR && !isMultiple(length, 4.0 / denominator)) {
      denominator *= 2;
    }
    long units = Math.round(length * denominator / 4);
    while (units > 0) {
      int numerator = (int) Math.min(units, LARGEST_NUMERATOR);
      boolean asWritten = numerator == metre.numerator() && denominator == metre.denominator();
      Metre fitted = asWritten ? metre : new Metre(numerator, denominator);
      bars.add(new MapBar(barStart, fitted));
      barStart += fitted.barQuarters();
      units -= numerator;
    }
    position = barStart;
    metre = next;
  }

  /** What the open bar lacks to be whole; nothing if it is empty. */
  double toBarLine() {
    if (filled() < EPSILON_QUARTERS) {
      return 0;
    }
    double whole = Math.max(filled(), metre.barQuarters());
    return (writable(whole) ? whole : roundedUp(whole, 1)) - filled();
  }

  /** Fills up the last bar. */
  List<MapBar> finish() {
    advance(toBarLine());
    closeBar(metre);
    return List.copyOf(bars);
  }
}
