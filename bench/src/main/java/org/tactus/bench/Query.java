package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.BarRange;
import org.tactus.bench.Case.TrueBar;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.search.Match;

/**
 * Some bars to search for, with the truth about them (Fremerey et al. 2009, section 7).
 *
 * @param hits where they are played
 * @param sameNotesElsewhere whether other bars of the take hold the same notes, or nearly
 */
record Query(BarRange bars, List<Hit> hits, boolean sameNotesElsewhere) {
  /** A match's length and end may be off by this share of the hit's length. */
  private static final double SLACK = 0.2;

  /** Passages count as the same if this share of their bars have the same pitches in order. */
  private static final double SAME_BARS_SHARE = 0.75;

  record Hit(double startSeconds, double endSeconds) {
    boolean isFoundBy(Match match) {
      double length = endSeconds - startSeconds;
      return Math.abs(match.endSeconds() - match.startSeconds() - length) < SLACK * length
          && Math.abs(match.endSeconds() - endSeconds) < SLACK * length;
    }
  }

  /** Every {@code hop}th run of {@code length} bars that the take plays in a row. */
  static List<Query> grid(Score score, List<TrueBar> truth, int length, int hop) {
    List<List<Integer>> pitches = pitchesByBar(score);
    List<Query> queries = new ArrayList<>();
    for (int first = 1; first + length < score.bars().size(); first += hop) {
      List<Hit> hits = new ArrayList<>();
      List<Integer> hitPlaces = new ArrayList<>();
      List<Integer> alikePlaces = new ArrayList<>();
      for (int at = 0; at + length < truth.size(); at++) {
        int sameBars = 0;
        int sameNotes = 0;
        for (int i = 0; i < length; i++) {
          int bar = truth.get(at + i).bar();
          sameBars += bar == first + i ? 1 : 0;
          sameNotes += pitches.get(bar - 1).equals(pitches.get(first + i - 1)) ? 1 : 0;
        }
        if (sameBars == length) {
          hits.add(new Hit(truth.get(at).startSeconds(), truth.get(at + length).startSeconds()));
          hitPlaces.add(at);
        } else if (sameNotes >= SAME_BARS_SHARE * length) {
          alikePlaces.add(at);
        }
      }
      alikePlaces.removeIf(
          at -> hitPlaces.stream().anyMatch(hit -> 2 * Math.abs(hit - at) < length));
      if (!hits.isEmpty()) {
        queries.add(
            new Query(new BarRange(first, first + length - 1), hits, !alikePlaces.isEmpty()));
      }
    }
    return queries;
  }

  /** The paper's Γ: a hit has no match, or a wrong match ranks above a right one. */
  boolean isConfusedBy(List<Match> bestFirst) {
    List<Match> top = bestFirst.subList(0, Math.min(hits.size(), bestFirst.size()));
    return !hits.stream().allMatch(hit -> top.stream().anyMatch(hit::isFoundBy));
  }

  private static List<List<Integer>> pitchesByBar(Score score) {
    List<List<Integer>> pitches =
        IntStream.range(0, score.bars().size())
            .<List<Integer>>mapToObj(i -> new ArrayList<>())
            .toList();
    score.notes().stream()
        .sorted(Comparator.comparingDouble(Note::startQuarters).thenComparingInt(Note::pitch))
        .forEach(
            note -> pitches.get(score.barAt(note.startQuarters()).number() - 1).add(note.pitch()));
    return pitches;
  }
}
