package org.tactus.internal.read.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tactus.internal.read.form.Repeats.Ending;
import org.tactus.internal.read.form.Repeats.Repeat;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Jump;

/**
 * Plays through the signs as a musician would. Every repeat is taken, except on the way through
 * after a da capo or dal segno, where the last ending is played; a coda's own repeats are taken.
 */
public final class PlayingOrder {
  private final List<SignedBar> bars;
  private final Repeats repeats;
  private final JumpSigns jumpSigns;
  private final List<Integer> order = new ArrayList<>();
  private final Set<Jump> jumps =
      new TreeSet<>(Comparator.comparingInt(Jump::fromBar).thenComparingInt(Jump::toBar));

  private final IdentityHashMap<Repeat, Integer> passes = new IdentityHashMap<>();
  private final BitSet jumpsTaken = new BitSet();

  /** How often each bar has been played. */
  private final int[] playings;

  /** The bar of the jump back that is being played out, or nowhere. */
  private int jumpedFrom = JumpSigns.NOWHERE;

  /** Mends the signs of the bars, and plays through them. */
  public PlayingOrder(String fileName, List<SignedBar> bars) {
    this.bars = bars;
    UntidySigns.mend(bars);
    playings = new int[bars.size()];
    repeats = new Repeats(bars);
    jumpSigns = new JumpSigns(bars);
    addWrittenJumps();
    for (int bar = 0; bar < bars.size(); ) {
      order.add(bar + 1);
      playings[bar]++;
      Limits.check(fileName, order.size(), Limits.PLAYED_BARS, "bars with its repeats played");
      int next = throughEndings(after(bar));
      addJump(bar, next);
      bar = next;
    }
  }

  /** Bar numbers from 1. */
  public List<Integer> order() {
    return order;
  }

  public List<Jump> jumps() {
    return List.copyOf(jumps);
  }

  private Signs signs(int bar) {
    return bars.get(bar).signs();
  }

  private void addWrittenJumps() {
    for (int bar = 0; bar < bars.size(); bar++) {
      Repeat closing = repeats.closingAt(bar);
      if (closing != null) {
        addJump(bar, closing.start);
        addJump(bar, closing.otherStart);
      }
      Repeat branching = repeats.withEndingsFrom(bar + 1);
      if (branching != null) {
        for (Ending ending : branching.endings) {
          addJump(bar, ending.first());
        }
        addJump(bar, lastWayOn(branching));
      }
      addJump(bar, jumpSigns.backFrom(bar));
      addJump(bar, jumpSigns.codaFrom(bar));
      if (signs(bar).fine) {
        addJump(bar, bars.size());
      }
    }
  }

  private void addJump(int from, int to) {
    if (to != JumpSigns.NOWHERE && to != from + 1) {
      jumps.add(new Jump(from + 1, to >= bars.size() ? Jump.END : to + 1));
    }
  }

  /** The bar that the signs at the end of a bar lead to; the count of bars at the end. */
  private int after(int bar) {
    if (bar > jumpedFrom) {
      jumpedFrom = JumpSigns.NOWHERE;
    }
    Repeat repeat = repeats.closingAt(bar);
    if (repeat != null && isTaken(repeat) && pass(repeat) < repeat.times) {
      passes.put(repeat, pass(repeat) + 1);
      return repeat.start;
    }
    if (repeat != null) {
      passes.remove(repeat);
    }
    BitSet leaving = signs(bar).leavingPasses;
    if (leaving.get(playings[bar])) {
      return jumpSigns.codaFrom(bar) == JumpSigns.NOWHERE ? bars.size() : jumpSigns.codaFrom(bar);
    }
    if (jumpedFrom != JumpSigns.NOWHERE && leaving.isEmpty()) {
      Signs jump = signs(jumpedFrom);
      int coda = jumpSigns.codaFrom(bar);
      boolean sought = jump.codaSought == null || jump.codaSought.equals(signs(bar).toCoda);
      if (coda != JumpSigns.NOWHERE && sought && (jump.alCoda || !jump.alFine)) {
        return coda;
      }
      if (signs(bar).fine && (jump.alFine || !jump.alCoda)) {
        boolean goesOn = jump.alCoda || startsNewMusic(jumpedFrom + 1);
        return goesOn ? jumpedFrom + 1 : bars.size();
      }
    }
    BitSet back = signs(bar).backPasses;
    boolean due = back.isEmpty() ? !jumpsTaken.get(bar) : back.get(playings[bar]);
    if (jumpSigns.backFrom(bar) != JumpSigns.NOWHERE && due) {
      jumpsTaken.set(bar);
      jumpedFrom = bar;
      return jumpSigns.backFrom(bar);
    }
    return bar + 1;
  }

  /** What follows a da capo is played after the fine if it is a coda or the next movement. */
  private boolean startsNewMusic(int bar) {
    return bar < bars.size()
        && (Repeats.startsMovement(bars, bar)
            || bars.get(bar - 1).closesSection()
            || signs(bar).coda != null);
  }

  /** The bar itself, unless endings start there: then the ending for this pass. */
  private int throughEndings(int bar) {
    Repeat repeat = repeats.withEndingsFrom(bar);
    if (repeat == null) {
      return bar;
    }
    if (repeat.hasSign && !isTaken(repeat)) {
      return endingAfterJump(repeat);
    }
    int pass = pass(repeat);
    if (!repeat.hasSign) {
      // Without a repeat sign, endings count the times that a jump has led here.
      if (jumpedFrom == JumpSigns.NOWHERE && pass == 1) {
        passes.put(repeat, 2);
        return bar;
      }
      passes.put(repeat, pass + 1);
    }
    int next = lastWayOn(repeat);
    for (Ending ending : repeat.endings) {
      next = ending.passes().get(pass) ? ending.first() : next;
    }
    if (repeat.hasSign && next == lastWayOn(repeat)) {
      passes.remove(repeat);
    }
    return next;
  }

  private int endingAfterJump(Repeat repeat) {
    int next = lastWayOn(repeat);
    for (Ending ending : repeat.endings) {
      if (signs(ending.last()).fine || signs(ending.last()).toCoda != null) {
        next = ending.first();
      }
    }
    return next;
  }

  /** The last ending, or the bar after it if that ending only leads back. */
  private int lastWayOn(Repeat repeat) {
    Ending last = repeat.endings.get(repeat.endings.size() - 1);
    return signs(last.last()).closesRepeat ? last.last() + 1 : last.first();
  }

  private boolean isTaken(Repeat repeat) {
    return jumpedFrom == JumpSigns.NOWHERE
        || repeat.start > jumpedFrom
        || repeat.playedAfterJump
        || signs(jumpedFrom).repeatsAfterJump;
  }

  private int pass(Repeat repeat) {
    return passes.getOrDefault(repeat, 1);
  }
}
