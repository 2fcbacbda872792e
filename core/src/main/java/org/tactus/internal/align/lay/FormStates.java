package org.tactus.internal.align.lay;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.align.grid.Hmm;
import org.tactus.internal.align.lay.WrittenBeats.Beat;
import org.tactus.score.Jump;

/**
 * The states of a score on a grid, and all the ways through them. There is a state for each step of
 * each bar in each key, and for each step of one bar that is not in the score. Costs are in nats; a
 * bar of the right chord earns about six.
 */
final class FormStates {
  private static final double WRITTEN_JUMP_COST = 1;
  private static final double SECTION_JUMP_COST = 9;

  /** Leaving out or playing again one of these numbers of bars, as a tag at the end often is. */
  private static final int[] NEAR_BARS = {1, 2, 4, 8};

  private static final double NEAR_JUMP_COST = 12;
  private static final double TAG_COST = 6;
  private static final double FAR_JUMP_COST = 18;
  private static final double ODD_BAR_COST = 12;
  private static final double NEW_KEY_COST = 14;

  /** Leaving the score or joining it: at its ends, and anywhere else. */
  private static final double EDGE_COST = 3;

  private static final double MIDDLE_COST = 8;

  /**
   * A step of a beat.
   *
   * @param beat null in the bar that is not in the score
   * @param part which step of its beat, from 0
   */
  record State(@Nullable Beat beat, int count, int part, int key) {}

  final List<State> states = new ArrayList<>();
  final int stepsPerBeat;

  /** Stands in for the last step of whichever bar a far jump leaves, and for a pause. */
  final int anywhere;

  final double[] startCosts;
  final double[] endCosts;
  final Hmm.Moves onward;
  final Hmm.Moves intoPause;
  final Hmm.Moves outOfPause;

  private final WrittenBeats written;
  private final int bars;
  private final int keys;

  /** The first state of each key's bars, then of the unwritten bar, and then its end. */
  private final int[] firsts;

  private final List<Hmm.Move> moves = new ArrayList<>();

  /**
   * @param keys semitones above the score; the take starts in the first
   */
  FormStates(WrittenBeats written, int stepsPerBeat, int[] keys) {
    this.written = written;
    this.stepsPerBeat = stepsPerBeat;
    this.keys = keys.length;
    bars = written.bars.size();
    firsts = new int[keys.length * bars + 2];
    for (int bar = 0; bar < keys.length * bars; bar++) {
      for (Beat beat : written.beats.get(bar % bars)) {
        addBeat(beat, beat.count(), keys[bar / bars]);
      }
      firsts[bar + 1] = states.size();
    }
    for (int count = 1; count <= written.metre().beats(); count++) {
      addBeat(null, count, 0);
    }
    anywhere = states.size();
    firsts[firsts.length - 1] = anywhere;
    states.add(new State(null, 0, 1, 0));
    startCosts = new double[states.size()];
    endCosts = new double[states.size()];
    priceEnds();
    for (int bar = 0; bar <= unwritten(); bar++) {
      addMoves(bar);
    }
    onward = new Hmm.Moves(moves);
    intoPause = new Hmm.Moves(movesIntoPause());
    outOfPause = new Hmm.Moves(movesOutOfPause());
  }

  private void addBeat(@Nullable Beat beat, int count, int key) {
    for (int part = 0; part < stepsPerBeat; part++) {
      states.add(new State(beat, count, part, key));
    }
  }

  private int unwritten() {
    return keys * bars;
  }

  private void priceEnds() {
    Arrays.fill(startCosts, EDGE_COST + MIDDLE_COST);
    Arrays.fill(endCosts, MIDDLE_COST - EDGE_COST);
    Arrays.fill(startCosts, firsts[bars], firsts[unwritten()], NEW_KEY_COST + MIDDLE_COST);
    Arrays.fill(startCosts, 1, firsts[1], WRITTEN_JUMP_COST);
    startCosts[0] = 0;
    Arrays.fill(startCosts, firsts[unwritten()], anywhere, 0);
    Arrays.fill(endCosts, firsts[unwritten()], anywhere, 0);
    for (int bar = 0; bar < unwritten(); bar++) {
      if (endsPiece(bar % bars)) {
        Arrays.fill(endCosts, firsts[bar], firsts[bar + 1], 0);
      }
    }
    startCosts[anywhere] = Double.POSITIVE_INFINITY;
  }

  private boolean endsPiece(int bar) {
    return bar == bars - 1
        || written.score.jumps().contains(new Jump(written.bars.get(bar).number(), Jump.END));
  }

  private void addMoves(int bar) {
    int last = firsts[bar + 1] - 1;
    for (int state = firsts[bar]; state < last; state++) {
      moves.add(new Hmm.Move(state, state + 1, 0));
    }
    if (bar == unwritten()) {
      moves.add(new Hmm.Move(last, firsts[bar], 0));
      for (int end = last; end >= firsts[bar]; end -= stepsPerBeat) {
        for (int to = 0; to < unwritten(); to++) {
          double cost = to == 0 ? EDGE_COST : MIDDLE_COST + (to >= bars ? EDGE_COST : 0);
          moves.add(new Hmm.Move(end, firsts[to], cost + (end == last ? 0 : ODD_BAR_COST / 2)));
        }
      }
      return;
    }
    int own = bar % bars;
    moves.add(new Hmm.Move(last, firsts[unwritten()], endsPiece(own) ? EDGE_COST : MIDDLE_COST));
    for (int end = last; end >= firsts[bar] && own + 1 < bars; end -= stepsPerBeat) {
      moves.add(new Hmm.Move(end, firsts[bar + 1], end == last ? 0 : ODD_BAR_COST));
    }
    for (int key = bar / bars + 1; key < keys; key++) {
      moves.add(new Hmm.Move(last, firsts[key * bars + (own + 1) % bars], NEW_KEY_COST));
    }
    if (!written.ordered) {
      addJumps(bar, last);
    }
  }

  private void addJumps(int bar, int last) {
    int own = bar % bars;
    int offset = written.bars.get(0).number();
    for (Jump jump : written.score.jumps()) {
      if (jump.fromBar() == own + offset && jump.toBar() != Jump.END) {
        addJump(bar, jump.toBar() - offset, WRITTEN_JUMP_COST);
      }
    }
    for (int distance : NEAR_BARS) {
      addJump(bar, own + 1 + distance, NEAR_JUMP_COST);
      addJump(bar, own + 1 - distance, own == bars - 1 ? TAG_COST : NEAR_JUMP_COST);
    }
    if (own == bars - 1 || startsSection(own + 1)) {
      IntStream.range(0, bars)
          .filter(this::startsSection)
          .forEach(to -> addJump(bar, to, SECTION_JUMP_COST));
    }
    if (last > firsts[bar]) {
      moves.add(new Hmm.Move(last - 1, anywhere, FAR_JUMP_COST));
    }
    moves.add(new Hmm.Move(anywhere, firsts[bar], bar < bars ? 0 : EDGE_COST));
  }

  private void addJump(int fromBar, int toOwnBar, double cost) {
    if (toOwnBar >= 0 && toOwnBar < bars) {
      moves.add(
          new Hmm.Move(firsts[fromBar + 1] - 1, firsts[fromBar / bars * bars + toOwnBar], cost));
    }
  }

  private boolean startsSection(int bar) {
    double quarters = written.bars.get(bar).startQuarters();
    return bar == 0
        || written.score.markings().markers().stream()
            .anyMatch(mark -> Math.abs(mark.quarters() - quarters) < EPSILON_QUARTERS);
  }

  /** A pause holds the place, or loses it. */
  private List<Hmm.Move> movesIntoPause() {
    List<Hmm.Move> held = new ArrayList<>();
    for (int state = 0; state < anywhere; state++) {
      held.add(new Hmm.Move(state, state, 0));
      held.add(new Hmm.Move(state, anywhere, endCosts[state] + EDGE_COST));
    }
    return held;
  }

  /** The music goes on at the next beat or bar, or starts as a take does. */
  private List<Hmm.Move> movesOutOfPause() {
    List<Hmm.Move> resumed = new ArrayList<>();
    for (int bar = 0; bar <= unwritten(); bar++) {
      for (int state = firsts[bar]; state < firsts[bar + 1]; state++) {
        int nextBeat = state - states.get(state).part() + stepsPerBeat;
        if (bar < unwritten() && (nextBeat < firsts[bar + 1] || bar % bars + 1 < bars)) {
          resumed.add(new Hmm.Move(state, nextBeat, 0));
        }
        if (bar < unwritten() && bar % bars + 1 < bars && nextBeat != firsts[bar + 1]) {
          resumed.add(new Hmm.Move(state, firsts[bar + 1], WRITTEN_JUMP_COST));
        }
        resumed.add(new Hmm.Move(anywhere, state, startCosts[state]));
      }
    }
    return resumed;
  }
}
