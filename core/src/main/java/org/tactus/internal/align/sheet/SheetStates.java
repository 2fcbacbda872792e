package org.tactus.internal.align.sheet;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tactus.internal.align.grid.Hmm;

/**
 * A sheet as the states and moves of an {@link Hmm} over beats. Each chord has a state for each
 * count of bar lines that it has been held over, and one for unwritten music before it. One more
 * state is unwritten music that may lead anywhere. Costs are in natural logarithms.
 */
final class SheetStates {
  /** Where in its bar a beat is. */
  enum Place {
    BAR_LINE(0),
    MID_BAR(1.2),
    OTHER(3.3);

    private final double changeCost;

    Place(double changeCost) {
      this.changeCost = changeCost;
    }
  }

  /** For the first, second and any later bar line. They rise, so that equal chords share evenly. */
  private static final double[] HOLD_COSTS = {0.5, 1, 1.2};

  private static final int UNWRITTEN = HOLD_COSTS.length;
  private static final int PER_CHORD = UNWRITTEN + 1;

  /** For a written bar that is too long, or that starts off a bar line. */
  private static final double OFF_THE_PAGE_COST = 3;

  private static final double SKIP_COST = 5;
  private static final double UNWRITTEN_COST = 6;
  private static final double SECTION_JUMP_COST = 6;

  /** To lose the place, and again to find it anywhere but at the start of a section. */
  private static final double LOST_COST = 8;

  /** Beyond this many, jumps between sections go by the state that leads anywhere. */
  private static final int MOST_LINKED_SECTIONS = 48;

  private final List<SheetChord> chords;
  private final int lost;
  private final Map<Place, Hmm.Moves> moves = new EnumMap<>(Place.class);

  SheetStates(List<SheetChord> chords) {
    this.chords = chords;
    lost = chords.size() * PER_CHORD;
    for (Place place : Place.values()) {
      moves.put(place, new Hmm.Moves(list(place)));
    }
  }

  static long count(int chords) {
    return (long) chords * PER_CHORD + 1;
  }

  int count() {
    return lost + 1;
  }

  Hmm.Moves into(Place place) {
    return Objects.requireNonNull(moves.get(place));
  }

  /** The index of a state's chord; -1 for unwritten music. */
  int chord(int state) {
    return state == lost || state % PER_CHORD == UNWRITTEN ? -1 : state / PER_CHORD;
  }

  /** Whether a chord starts with this move, also where it is the same as the one before. */
  boolean starts(int from, int to) {
    return chord(to) >= 0 && (chord(from) != chord(to) || to < from);
  }

  /** What it costs for a take to start in a state. */
  double startCost(int state) {
    return state < PER_CHORD ? 0 : LOST_COST;
  }

  private List<Hmm.Move> list(Place place) {
    boolean barLine = place == Place.BAR_LINE;
    List<Integer> sections =
        IntStream.range(0, chords.size())
            .filter(this::startsSection)
            .limit(MOST_LINKED_SECTIONS)
            .boxed()
            .toList();
    List<Hmm.Move> all = new ArrayList<>(List.of(new Hmm.Move(lost, lost, 0)));
    for (int chord = 0; chord < chords.size(); chord++) {
      int first = chord * PER_CHORD;
      int next = (chord + 1) % chords.size();
      for (int held = 0; held < UNWRITTEN; held++) {
        int from = first + held;
        double holdCost = chords.get(chord).measured() ? OFF_THE_PAGE_COST : HOLD_COSTS[held];
        all.add(
            barLine
                ? new Hmm.Move(from, first + Math.min(held + 1, UNWRITTEN - 1), holdCost)
                : new Hmm.Move(from, from, 0));
        if (next > 0) {
          all.add(entry(from, next, place, 0));
        }
        if (chord + 2 < chords.size()) {
          all.add(entry(from, chord + 2, place, SKIP_COST));
        }
        if (barLine) {
          all.add(
              new Hmm.Move(
                  from,
                  next * PER_CHORD + UNWRITTEN,
                  startsSection(next) ? UNWRITTEN_COST / 2 : UNWRITTEN_COST));
          all.add(new Hmm.Move(from, lost, LOST_COST));
          for (int section : startsSection(next) ? sections : List.<Integer>of()) {
            all.add(entry(from, section, place, SECTION_JUMP_COST));
          }
        }
      }
      all.add(new Hmm.Move(first + UNWRITTEN, first + UNWRITTEN, 0));
      // To start the sheet again after its end is a jump.
      all.add(entry(first + UNWRITTEN, chord, place, chord == 0 ? SECTION_JUMP_COST / 2 : 0));
      all.add(entry(lost, chord, place, startsSection(chord) ? 0 : LOST_COST));
    }
    return all;
  }

  private boolean startsSection(int chord) {
    return chord == 0 || !chords.get(chord).section().isEmpty();
  }

  private Hmm.Move entry(int from, int chord, Place place, double cost) {
    boolean misplaced = chords.get(chord).startsBar() && place != Place.BAR_LINE;
    return new Hmm.Move(
        from, chord * PER_CHORD, cost + place.changeCost + (misplaced ? OFF_THE_PAGE_COST : 0));
  }
}
