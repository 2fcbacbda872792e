package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.GridHints;

/** The beats and bar lines that the user has marked in a piece, as rows of taps and lone marks. */
final class Marks {
  private static final int FEWEST_FOR_TEMPO = 3;
  private static final int FEWEST_TAPS = 4;
  private static final double LONGEST_BEAT_FRAMES = 2.0 * FRAMES_PER_SECOND;

  /** Taps are a row while each comes within this ratio of the time that those before it take. */
  private static final double EVEN_RATIO = 1.3;

  /** Nearer than this, two marks mean one beat. */
  private static final double SAME_BEAT_FRAMES = 9;

  /**
   * Marks in an even row, or one alone.
   *
   * @param exact whether the beats must fall right on them; taps and bar lines are rough
   */
  record Row(List<Double> frames, boolean exact) {
    double first() {
      return frames.get(0);
    }

    double last() {
      return frames.get(frames.size() - 1);
    }

    boolean givesTempo() {
      return frames.size() >= FEWEST_FOR_TEMPO;
    }

    /** The slope of the line that fits the marks best. */
    double periodFrames() {
      double moment = 0;
      double spread = 0;
      for (int i = 0; i < frames.size(); i++) {
        double away = i - (frames.size() - 1) / 2.0;
        moment += away * frames.get(i);
        spread += away * away;
      }
      return moment / spread;
    }
  }

  /** In the order of their times. */
  final List<Row> rows = new ArrayList<>();

  Marks(GridHints hints, Piece piece) {
    List<Double> beats = within(hints.beatSeconds(), piece);
    int first = 0;
    while (first < beats.size()) {
      int end = first + 1;
      while (end < beats.size() && continues(beats.subList(first, end), beats.get(end))) {
        end++;
      }
      end = end - first < FEWEST_FOR_TEMPO ? first + 1 : end;
      rows.add(new Row(beats.subList(first, end), end - first < FEWEST_TAPS));
      first = end;
    }
    for (double line : within(hints.downbeatSeconds(), piece)) {
      if (!vouchFor(line)) {
        rows.add(new Row(List.of(line), false));
      }
    }
    rows.sort(Comparator.comparingDouble(Row::first));
  }

  private static List<Double> within(List<Double> seconds, Piece piece) {
    return seconds.stream()
        .map(piece::frameAt)
        .filter(at -> at >= 0 && at < piece.frames())
        .toList();
  }

  private static boolean continues(List<Double> row, double frame) {
    double length = frame - row.get(row.size() - 1);
    double ratio = row.size() < 2 ? 1 : length / new Row(row, false).periodFrames();
    return length <= LONGEST_BEAT_FRAMES && ratio < EVEN_RATIO && ratio > 1 / EVEN_RATIO;
  }

  /** The frames at which a beat must fall exactly. */
  List<Double> exactFrames() {
    return rows.stream().filter(Row::exact).flatMap(row -> row.frames.stream()).toList();
  }

  /** Whether the user has put a beat near a frame. */
  boolean vouchFor(double frame) {
    return rows.stream()
        .flatMap(row -> row.frames.stream())
        .anyMatch(at -> Math.abs(at - frame) < SAME_BEAT_FRAMES);
  }
}
