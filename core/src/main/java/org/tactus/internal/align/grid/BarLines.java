package org.tactus.internal.align.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Counts a run's beats. The states are the places in a bar of each metre, and one more for a bar
 * that is a beat too long. A bar may also break off early, and the metre may change at a bar line.
 */
final class BarLines {
  /** The votes of neighbouring beats rest on the same sound, so each counts for less. */
  private static final double VOTE_WEIGHT = 0.5;

  private static final double ODD_BAR_COST = 12;
  private static final double NEW_METRE_COST = 14;

  /** What each beat of a rare metre costs. Two plain beats are mostly half a bar of four. */
  private static final double TWO_COST = 0.6;

  private static final double COMPOUND_TWO_COST = 0.1;
  private static final double FIVE_COST = 0.3;
  private static final double TRIPLE_WEIGHT = 0.05;

  /** A bar line that the user has marked outweighs any odd bars that it takes to get there. */
  private static final double MARK_VOTE = 200;

  private static final double CLEAR_VOTE = 3;

  private record Place(int barBeats, int count, double cost) {}

  private final List<Place> places = new ArrayList<>();
  private final Hmm.Moves moves;

  /** The result: each beat's count from 1, the beats in its metre, and how sure the place is. */
  static final class Counted {
    final int[] counts;
    final int[] barBeats;
    final double[] posteriors;
    final double score;

    private Counted(int beats, double score) {
      counts = new int[beats];
      barBeats = new int[beats];
      posteriors = new double[beats];
      this.score = score;
    }
  }

  private BarLines(Map<Integer, Double> costsByBarBeats) {
    new TreeMap<>(costsByBarBeats)
        .forEach(
            (barBeats, cost) -> {
              for (int count = 1; count <= barBeats + 1; count++) {
                places.add(new Place(barBeats, count, cost));
              }
            });
    List<Hmm.Move> all = new ArrayList<>();
    for (int from = 0; from < places.size(); from++) {
      Place place = places.get(from);
      if (place.count <= place.barBeats) {
        all.add(new Hmm.Move(from, from + 1, place.count < place.barBeats ? 0 : ODD_BAR_COST + 1));
      }
      for (int to = 0; to < places.size(); to++) {
        Place next = places.get(to);
        if (next.count == 1 && next.barBeats == place.barBeats) {
          // Half a bar is the commonest odd one.
          boolean half = 2 * place.count == place.barBeats;
          all.add(
              new Hmm.Move(
                  from, to, place.count >= place.barBeats ? 0 : ODD_BAR_COST + (half ? 0 : 1)));
        } else if (next.count == 1 && place.count == place.barBeats) {
          all.add(new Hmm.Move(from, to, NEW_METRE_COST));
        }
      }
    }
    moves = new Hmm.Moves(all);
  }

  static BarLines inMetre(int barBeats) {
    return new BarLines(Map.of(barBeats, 0.0));
  }

  static BarLines inAnyMetre(boolean compound, double tripleChance) {
    double three = -TRIPLE_WEIGHT * Odds.logit(tripleChance);
    return new BarLines(
        Map.of(2, compound ? COMPOUND_TWO_COST : TWO_COST, 3, three, 4, 0.0, 5, FIVE_COST));
  }

  /**
   * Counts the beats, with a bar line on each that is marked. The sound would pull the count back a
   * bar later, so a mark moves all the bar lines of the regular stretch that it lies in.
   *
   * @param marked beats of the run, rising
   */
  Counted count(double[] votes, List<Integer> marked) {
    Counted heard = count(votes);
    if (marked.isEmpty()) {
      return heard;
    }
    double[] moved = votes.clone();
    for (int i = 0; i < marked.size(); i++) {
      int mark = marked.get(i);
      int first = mark;
      int end = mark + 1;
      while (first > 0 && follows(heard, first)) {
        first--;
      }
      while (end < votes.length && follows(heard, end)) {
        end++;
      }
      first = i > 0 && marked.get(i - 1) >= first ? mark : first;
      for (int beat = first; beat < end; beat++) {
        moved[beat] =
            Math.floorMod(beat - mark, heard.barBeats[mark]) == 0 ? CLEAR_VOTE : -CLEAR_VOTE;
      }
    }
    marked.forEach(mark -> moved[mark] = MARK_VOTE);
    System.arraycopy(moved, 0, votes, 0, votes.length);
    return count(moved);
  }

  private static boolean follows(Counted counted, int beat) {
    return counted.barBeats[beat] == counted.barBeats[beat - 1]
        && counted.counts[beat] == counted.counts[beat - 1] % counted.barBeats[beat] + 1
        && counted.counts[beat - 1] <= counted.barBeats[beat];
  }

  private Counted count(double[] votes) {
    double[][] evidence = new double[votes.length][places.size()];
    for (int beat = 0; beat < votes.length; beat++) {
      for (int state = 0; state < places.size(); state++) {
        Place place = places.get(state);
        boolean startsLong = beat == 0 && place.count > place.barBeats;
        evidence[beat][state] =
            (place.count == 1 ? VOTE_WEIGHT * votes[beat] : 0)
                - place.cost
                - (startsLong ? MARK_VOTE : 0);
      }
    }
    Hmm model = new Hmm(evidence, beat -> moves);
    Hmm.Path path = model.best();
    double[][] chances = model.posteriors();
    Counted counted = new Counted(votes.length, path.score);
    Arrays.setAll(counted.counts, beat -> places.get(path.states[beat]).count);
    Arrays.setAll(counted.barBeats, beat -> places.get(path.states[beat]).barBeats);
    for (int beat = 0; beat < votes.length; beat++) {
      for (int state = 0; state < places.size(); state++) {
        counted.posteriors[beat] +=
            places.get(state).count == counted.counts[beat] ? chances[beat][state] : 0;
      }
    }
    return counted;
  }
}
