package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Metre;

/** The host's bars, built from left to right. The last bar is open until it is closed. */
final class Ruler {
  private static final int QUARTER = 4;

  private final HostProfile host;
  private final List<MapBar> bars = new ArrayList<>();
  private Metre metre;
  private double barStart;
  private double position;

  Ruler(Metre first, HostProfile host) {
    this.host = host;
    metre = first;
  }

  /** Whether the host has time signatures for a bar of this length. */
  boolean writable(double quarters) {
    return isMultiple(quarters, 4.0 / host.metres().maxDenominator());
  }

  /** The positions that tempo changes keep to, as their spacing; 0 for anywhere. */
  double tempoGridQuarters() {
    double unit = host.tempoOnMetre() ? 4.0 / Integer.highestOneBit(metre.denominator()) : 0;
    return unit > 1 ? Math.max(unit, host.tempoGridQuarters()) : host.tempoGridQuarters();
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

  /**
   * Ends the open bar here, in a metre of the host's that fits its length, or as several bars if it
   * is too long for one. Opens a bar in {@code next}.
   */
  void closeBar(Metre next) {
    double length = filled();
    HostProfile.Metres limits = host.metres();
    int denominator = Integer.highestOneBit(metre.denominator());
    denominator = Math.max(limits.minDenominator(), Math.min(limits.maxDenominator(), denominator));
    while (denominator < limits.maxDenominator()
        && !(isMultiple(length, 4.0 / denominator) && meetsTempoGrid(4.0 / denominator))) {
      denominator *= 2;
    }
    long units = Math.round(length * denominator / 4);
    while (units > limits.maxNumerator() && units % 2 == 0 && denominator > QUARTER) {
      units /= 2;
      denominator /= 2;
    }
    while (units > 0) {
      int numerator = (int) Math.min(units, limits.maxNumerator());
      boolean asWritten = numerator == metre.numerator() && denominator == metre.denominator();
      Metre fitted = asWritten ? metre : new Metre(numerator, denominator);
      bars.add(new MapBar(barStart, fitted));
      barStart += fitted.barQuarters();
      units -= numerator;
    }
    position = barStart;
    metre = next;
  }

  /** After a bar of 7/8, no beat of 4/4 is on a whole quarter, but every other one of 8/8 is. */
  private boolean meetsTempoGrid(double unitQuarters) {
    double grid = host.tempoGridQuarters();
    return !host.tempoOnMetre() || grid == 0 || isMultiple(barStart, Math.min(unitQuarters, grid));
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
