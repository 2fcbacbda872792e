package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.Activations.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.GridHints;

/**
 * The beats that the user has marked in a piece, as constraints on the search. A mark that merely
 * won its own beat would be outvoted by the sound a bar later. So where it says that the search has
 * the wrong tempo or the off-beat, that holds for all the steady stretch around it.
 */
final class Marks {
  /** How far a tap or a bar line's rough time may be from its beat. */
  private static final double LOOSE_FRAMES = 4;

  private static final int FEWEST_FOR_TEMPO = 3;
  private static final int FEWEST_TAPS = 4;
  private static final double LONGEST_BEAT_FRAMES = 2.0 * FRAMES_PER_SECOND;

  /** Beats are even while each is within this ratio of another: by hand, and as found. */
  private static final double TAPPED_EVENNESS = 1.3;

  private static final double FOUND_EVENNESS = 1.13;

  /** A mark this far into a found beat, or from its end, is on an off-beat. */
  private static final double OFF_BEAT_SHARE = 0.3;

  /** Marks in an even row, or one alone. */
  private record Row(List<Double> frames, boolean onlyRough) {
    double middle() {
      return frames.get(frames.size() / 2);
    }

    double periodFrames() {
      return (frames.get(frames.size() - 1) - frames.get(0)) / (frames.size() - 1);
    }

    boolean exact() {
      return !onlyRough && frames.size() < FEWEST_TAPS;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  Marks(GridHints hints, Piece piece) {
    List<Double> beats = within(hints.beatSeconds(), piece);
    for (int first = 0, end = 1; first < beats.size(); first = end++) {
      while (end < beats.size() && continues(beats.subList(first, end), beats.get(end))) {
        end++;
      }
      end = end - first < FEWEST_FOR_TEMPO ? first + 1 : end;
      rows.add(new Row(beats.subList(first, end), false));
    }
    for (double line : within(hints.downbeatSeconds(), piece)) {
      if (beats.stream().noneMatch(beat -> Math.abs(beat - line) < 2 * LOOSE_FRAMES)) {
        rows.add(new Row(List.of(line), true));
      }
    }
    rows.sort(Comparator.comparingDouble(Row::middle));
  }

  private static List<Double> within(List<Double> seconds, Piece piece) {
    return seconds.stream()
        .map(piece::frameAt)
        .filter(at -> at >= 0 && at < piece.frames())
        .toList();
  }

  private static boolean continues(List<Double> row, double frame) {
    double length = frame - row.get(row.size() - 1);
    return length <= LONGEST_BEAT_FRAMES
        && (row.size() < 2 || isNear(length, new Row(row, false).periodFrames(), TAPPED_EVENNESS));
  }

  private static boolean isNear(double a, double b, double ratio) {
    return a < b * ratio && b < a * ratio;
  }

  /** The frames at which a beat must fall exactly. */
  List<Double> exactFrames() {
    return rows.stream().filter(Row::exact).flatMap(row -> row.frames.stream()).toList();
  }

  /** Whether the user has put a beat near a frame. */
  boolean vouchFor(double frame) {
    return rows.stream()
        .flatMap(row -> row.frames.stream())
        .anyMatch(at -> Math.abs(at - frame) <= 2 * LOOSE_FRAMES);
  }

  /** The runs of beats that meet the marks. */
  List<int[]> track(BeatEvidence heard, float[][] heardGains, HeardTempo tempo) {
    List<int[]> free = BeatTracker.runs(heard, heardGains);
    if (rows.isEmpty()) {
      return free;
    }
    float[][] gains = heardGains.clone();
    for (int i = 0; i < rows.size(); i++) {
      setTempo(i, free, gains, tempo);
    }
    List<int[]> paced = Arrays.equals(gains, heardGains) ? free : BeatTracker.runs(heard, gains);
    BeatEvidence evidence = heard.copy();
    for (int i = 0; i < rows.size(); i++) {
      setPhase(i, paced, evidence);
    }
    for (Row row : rows) {
      // A bar line's rough time says nothing new of a beat that is found near it.
      if (!row.onlyRough || !(offBeatShare(row, paced) < OFF_BEAT_SHARE)) {
        row.frames.forEach(frame -> evidence.mark(frame, row.exact() ? 0 : LOOSE_FRAMES));
      }
    }
    return BeatTracker.runs(evidence, gains);
  }

  private void setTempo(int index, List<int[]> found, float[][] gains, HeardTempo tempo) {
    Row row = rows.get(index);
    if (row.frames.size() < FEWEST_FOR_TEMPO) {
      return;
    }
    int[] run = runAt(found, row.middle());
    int first = (int) Math.round(row.frames.get(0)) / FRAMES_PER_SECOND;
    int last = (int) Math.round(row.frames.get(row.frames.size() - 1)) / FRAMES_PER_SECOND;
    if (run.length > 0) {
      int beat = beatAt(run, row.middle());
      double period = usualLength(run, beat);
      if (isNear(period, row.periodFrames(), FOUND_EVENNESS)) {
        return;
      }
      int from = beat;
      int to = beat;
      while (from > 0 && isNear(usualLength(run, from - 1), period, TAPPED_EVENNESS)) {
        from--;
      }
      while (to + 2 < run.length && isNear(usualLength(run, to + 1), period, TAPPED_EVENNESS)) {
        to++;
      }
      boolean whole = from == 0 && to + 2 == run.length && found.size() == 1;
      boolean tappedBefore =
          rows.subList(0, index).stream().anyMatch(other -> other.frames.size() > 1);
      first = tappedBefore ? first : whole ? 0 : Math.min(first, run[from] / FRAMES_PER_SECOND);
      last = whole ? gains.length - 1 : Math.max(last, run[to + 1] / FRAMES_PER_SECOND);
    }
    float[] tapped = tempo.gainsAround(60 * FRAMES_PER_SECOND / row.periodFrames());
    Arrays.fill(gains, first, Math.min(last + 1, gains.length), tapped);
  }

  private void setPhase(int index, List<int[]> found, BeatEvidence evidence) {
    Row row = rows.get(index);
    if (!(offBeatShare(row, found) >= OFF_BEAT_SHARE)) {
      return;
    }
    int[] run = runAt(found, row.middle());
    int marked = beatAt(run, row.middle());
    int from = marked;
    int to = marked;
    double earlier = index > 0 ? rows.get(index - 1).middle() : -1;
    double later = index + 1 < rows.size() ? rows.get(index + 1).frames.get(0) : Double.MAX_VALUE;
    while (from > 0 && isEven(run, from - 1)) {
      from--;
    }
    while (to + 2 < run.length && run[to + 2] <= later && isEven(run, to + 1)) {
      to++;
    }
    // What an earlier mark has settled stays.
    from = earlier >= run[from] ? beatAt(run, Math.max(run[0], row.frames.get(0))) : from;
    double share = row.frames.stream().mapToDouble(at -> shareAt(run, at)).average().orElseThrow();
    // An off-beat is a half or, in swing, a third of the way: a hand is less exact than that.
    share = Math.abs(share - 0.5) < 1.0 / 8 ? 0.5 : share < 0.5 ? 1.0 / 3 : 2.0 / 3;
    for (int beat = from; beat <= to; beat++) {
      evidence.shift(run[beat], run[beat + 1], share);
    }
  }

  /** How far a row's marks lie from the nearest found beats, in beats; NaN outside the runs. */
  private static double offBeatShare(Row row, List<int[]> found) {
    int[] run = runAt(found, row.middle());
    return row.frames.stream()
        .filter(at -> run.length > 0)
        .mapToDouble(at -> shareAt(run, at))
        .map(share -> Math.abs(share - Math.rint(share)))
        .average()
        .orElse(Double.NaN);
  }

  /** The run that holds a frame, or has a beat close to it; empty if none does. */
  private static int[] runAt(List<int[]> runs, double frame) {
    return runs.stream()
        .filter(run -> run.length > 1)
        .filter(
            run -> frame >= run[0] - LOOSE_FRAMES && frame <= run[run.length - 1] + LOOSE_FRAMES)
        .findFirst()
        .orElse(new int[0]);
  }

  private static int beatAt(int[] run, double frame) {
    int at = Arrays.binarySearch(run, (int) frame);
    return Math.max(0, Math.min(at < 0 ? -at - 2 : at, run.length - 2));
  }

  private static double shareAt(int[] run, double frame) {
    int beat = beatAt(run, frame);
    return (frame - run[beat]) / (run[beat + 1] - run[beat]);
  }

  private static boolean isEven(int[] run, int beat) {
    return isNear(run[beat + 1] - run[beat], usualLength(run, beat), FOUND_EVENNESS);
  }

  /** The mean length of the beats within a bar or two of one. */
  private static double usualLength(int[] run, int beat) {
    int first = Math.max(0, beat - 2 * FEWEST_TAPS);
    int last = Math.min(run.length - 1, beat + 1 + 2 * FEWEST_TAPS);
    return (double) (run[last] - run[first]) / (last - first);
  }
}
