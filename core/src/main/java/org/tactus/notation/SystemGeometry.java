package org.tactus.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.internal.read.musicxml.PrintedScore;
import org.tactus.notation.Engraving.Notehead;
import org.tactus.notation.Engraving.PrintedBar;
import org.tactus.notation.Engraving.Stop;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/** Gathers where a system's bars and heads lie, a bar at a time. */
final class SystemGeometry {
  /** A head is drawn from its left edge. */
  private static final int HALF_A_HEAD = Engraving.STAFF_SPACE * 5 / 8;

  final List<PrintedBar> bars = new ArrayList<>();
  final List<Notehead> heads = new ArrayList<>();

  private final NavigableMap<Double, Integer> leftmost = new TreeMap<>();
  private final List<int[]> staffLines = new ArrayList<>();
  private int marginX;
  private int marginY;

  void margins(int x, int y) {
    marginX = x;
    marginY = y;
  }

  void staffLine(int left, int y, int right) {
    staffLines.add(new int[] {marginX + left, marginY + y, marginX + right});
  }

  void symbol(PrintedScore.Symbol symbol, int left, int y) {
    int x = marginX + left + HALF_A_HEAD;
    if (!symbol.grace()) {
      leftmost.merge(symbol.quarters(), x, Math::min);
    }
    if (symbol.note() != PrintedScore.NOT_PLAYED) {
      heads.add(new Notehead(symbol.note(), x, marginY + y));
    }
  }

  void endBar(Bar bar) {
    if (!staffLines.isEmpty()) {
      int left = staffLines.get(0)[0];
      int right = staffLines.get(0)[2];
      int top = staffLines.stream().mapToInt(line -> line[1]).min().orElseThrow();
      int bottom = staffLines.stream().mapToInt(line -> line[1]).max().orElseThrow();
      bars.add(new PrintedBar(left, top, right, bottom, stops(bar, left, right)));
    }
    staffLines.clear();
    leftmost.clear();
  }

  /** A cursor never moves back, though a voice that is displaced or faulty may be printed so. */
  private List<Stop> stops(Bar bar, int left, int right) {
    leftmost.putIfAbsent(bar.startQuarters(), left);
    List<Stop> stops = new ArrayList<>(List.of(new Stop(bar.endQuarters(), right)));
    leftmost
        .subMap(bar.startQuarters(), true, bar.endQuarters() - Score.EPSILON_QUARTERS, false)
        .descendingMap()
        .forEach((quarters, x) -> stops.add(0, new Stop(quarters, Math.min(x, stops.get(0).x()))));
    return stops;
  }
}
