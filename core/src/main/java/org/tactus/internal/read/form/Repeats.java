package org.tactus.internal.read.form;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs repeat signs and groups endings. Bars are indices from 0. */
final class Repeats {
  /** One ending, from its first bar to its last. */
  record Ending(int first, int last, BitSet passes) {}

  /** A passage that is played more than once, or a set of endings that only jumps lead through. */
  static final class Repeat {
    /** Where each pass starts. */
    int start;

    /** Where else a missing opening sign may have been meant; else the same as {@code start}. */
    int otherStart;

    /** The last bar that belongs to it. */
    int last;

    int times = 2;
    boolean hasSign;
    boolean playedAfterJump;
    final List<Ending> endings = new ArrayList<>();
  }

  private final List<SignedBar> bars;
  private final Map<Integer, Repeat> byClosingBar = new HashMap<>();
  private final Map<Integer, Repeat> byFirstEnding = new HashMap<>();

  Repeats(List<SignedBar> bars) {
    this.bars = bars;
    groupEndings();
    pairSigns();
  }

  @Nullable Repeat closingAt(int bar) {
    return byClosingBar.get(bar);
  }

  @Nullable Repeat withEndingsFrom(int bar) {
    return byFirstEnding.get(bar);
  }

  /** Whether a bar starts a new movement: the bar numbers start again after a double bar. */
  static boolean startsMovement(List<SignedBar> bars, int bar) {
    String label = bars.get(bar).label();
    return bar == 0
        || (bars.get(bar - 1).closesSection()
            && (label.equals("0") || label.equals("1"))
            && bars.get(bar - 1).label().matches("[2-9]|[1-9]\\d+"));
  }

  private Signs signs(int bar) {
    return bars.get(bar).signs();
  }

  private void groupEndings() {
    Repeat group = null;
    BitSet used = new BitSet();
    for (int bar = 0; bar < bars.size(); bar++) {
      BitSet passes = signs(bar).endingPasses;
      if (passes == null) {
        continue;
      }
      // A bracket that runs on over a line break is sometimes started again.
      if (group != null && group.last == bar - 1 && continuesBracket(group, passes)) {
        Ending before = group.endings.remove(group.endings.size() - 1);
        group.last = lastOfEnding(bar, passes);
        group.endings.add(new Ending(before.first(), group.last, passes));
        continue;
      }
      if (group == null || group.last != bar - 1 || passes.intersects(used)) {
        group = new Repeat();
        used.clear();
        byFirstEnding.put(bar, group);
      }
      if (passes.isEmpty()) {
        passes.set(used.nextClearBit(1));
      }
      used.or(passes);
      group.last = lastOfEnding(bar, passes);
      group.endings.add(new Ending(bar, group.last, passes));
      group.times = Math.max(group.times, used.length() - 1);
      if (signs(group.last).closesRepeat) {
        byClosingBar.put(group.last, group);
        group.times = Math.max(group.times, passes.length());
      }
    }
  }

  private boolean continuesBracket(Repeat group, BitSet passes) {
    return !signs(group.last).closesRepeat
        && group.endings.get(group.endings.size() - 1).passes().equals(passes);
  }

  /** An ending that goes back reaches to its repeat sign, however short its bracket is drawn. */
  private int lastOfEnding(int first, BitSet passes) {
    int bracketEnd = -1;
    int bar = first;
    while (!signs(bar).closesRepeat && bar + 1 < bars.size() && !startsAnother(bar + 1)) {
      bracketEnd = bracketEnd < 0 && signs(bar).closesEnding ? bar : bracketEnd;
      bar++;
    }
    BitSet next = bar + 1 < bars.size() ? signs(bar + 1).endingPasses : null;
    boolean laterEndingFollows = next != null && !next.get(1);
    if (laterEndingFollows || (passes.get(1) && signs(bar).closesRepeat)) {
      return bar;
    }
    boolean opensOwnRepeat = signs(first).opensRepeat && bar > first;
    return bracketEnd >= 0 ? bracketEnd : signs(bar).closesEnding && !opensOwnRepeat ? bar : first;
  }

  private boolean startsAnother(int bar) {
    return signs(bar).endingPasses != null || signs(bar).opensRepeat;
  }

  private void pairSigns() {
    Deque<Integer> opened = new ArrayDeque<>();
    int afterLastRepeat = 0;
    int unrepeatedStart = -1;
    int movementStart = 0;
    for (int bar = 0; bar < bars.size(); bar++) {
      if (startsMovement(bars, bar)) {
        opened.clear();
        movementStart = bar;
        afterLastRepeat = bar;
        unrepeatedStart = -1;
      }
      if (signs(bar).opensRepeat) {
        opened.push(bar);
      }
      if (!signs(bar).closesRepeat) {
        continue;
      }
      Repeat repeat = byClosingBar.get(bar);
      if (repeat == null) {
        repeat = new Repeat();
        repeat.last = bar;
        repeat.times = signs(bar).repeatTimes > 0 ? signs(bar).repeatTimes : 2;
        byClosingBar.put(bar, repeat);
      } else if (repeat.endings.size() == 1) {
        repeat.times = Math.max(repeat.times, signs(bar).repeatTimes);
      }
      repeat.playedAfterJump |= signs(bar).repeatsAfterJump && !signs(bar).jumpsBack();
      if (repeat.hasSign) {
        continue;
      }
      repeat.hasSign = true;
      if (opened.isEmpty()) {
        // With no opening sign, a repeat goes back to the one before it. But where that one had
        // its own opening sign well into the piece, it is nested in this one.
        int afterLast = Math.min(afterLastRepeat, bar);
        repeat.start = unrepeatedStart >= 0 ? unrepeatedStart : afterLast;
        repeat.otherStart = unrepeatedStart >= 0 ? afterLast : movementStart;
        unrepeatedStart = -1;
      } else {
        repeat.start = opened.pop();
        repeat.otherStart = repeat.start;
        boolean first = afterLastRepeat == movementStart;
        unrepeatedStart = first && hasFullBar(movementStart, repeat.start) ? movementStart : -1;
      }
      afterLastRepeat = repeat.last + 1;
    }
  }

  private boolean hasFullBar(int from, int to) {
    return to - from > 1 || (to > from && bars.get(from).full());
  }
}
