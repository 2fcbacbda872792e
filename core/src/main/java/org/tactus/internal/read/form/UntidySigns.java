package org.tactus.internal.read.form;

import java.util.BitSet;
import java.util.List;

/** Puts signs where a musician would take them to stand. Bars are indices from 0. */
record UntidySigns(List<SignedBar> bars) {
  /** "Da capo" is set to end at its bar line, so a long one starts up to this many bars before. */
  private static final int EARLY_BARS = 2;

  static void mend(List<SignedBar> bars) {
    UntidySigns untidy = new UntidySigns(bars);
    untidy.moveOverBarLines();
    untidy.startEndings();
    untidy.moveEarlyJumps();
  }

  private Signs signs(int bar) {
    return bars.get(bar).signs();
  }

  private void moveOverBarLines() {
    for (int bar = 1; bar < bars.size(); bar++) {
      Signs before = signs(bar - 1);
      Signs signs = signs(bar);
      signs.opensRepeat |= before.opensRepeatAfter;
      before.closesRepeat |= signs.closesRepeatBefore;
      if (before.segnoAfter && before.segno == null && !before.jumpsBack() && signs.segno == null) {
        signs.segno = "";
      }
    }
  }

  /** An ending of which only the end is there, or only the ending after it, gets its start. */
  private void startEndings() {
    int sectionStart = 0;
    boolean open = false;
    boolean afterEnding = false;
    for (int bar = 0; bar < bars.size(); bar++) {
      Signs signs = signs(bar);
      if (signs.opensRepeat) {
        sectionStart = bar;
        open = false;
        afterEnding = false;
      }
      open |= signs.endingPasses != null;
      BitSet next = bar + 1 < bars.size() ? signs(bar + 1).endingPasses : null;
      boolean beforeSecond = signs.closesRepeat && next != null && next.nextSetBit(0) > 1;
      if (!open && afterEnding && signs.closedPasses.nextSetBit(0) > 1) {
        signs(sectionStart).endingPasses = signs.closedPasses;
        open = true;
      } else if (!open
          && bar > sectionStart
          && signs.closesRepeat
          && (signs.closesEnding || beforeSecond)) {
        BitSet passes = signs.closedPasses;
        if (passes.isEmpty()) {
          passes.set(1, beforeSecond && next != null ? next.nextSetBit(0) : 2);
        }
        int first = beforeSecond ? bar + 1 - barsOfEnding(bar + 1) : bar;
        signs(first > sectionStart ? first : bar).endingPasses = passes;
        open = true;
      }
      if (signs.closesRepeat) {
        afterEnding = open;
        sectionStart = bar + 1;
        open = false;
      }
    }
  }

  /** The length of a closed bracket, which its fellow is taken to share; else 1. */
  private int barsOfEnding(int first) {
    for (int bar = first;
        bar < bars.size() && (bar == first || signs(bar).endingPasses == null);
        bar++) {
      if (signs(bar).closesEnding) {
        return bar - first + 1;
      }
    }
    return 1;
  }

  /** A jump back that stands only in words, just before the end of a section, is at that end. */
  private void moveEarlyJumps() {
    for (int bar = bars.size() - 2; bar >= 0; bar--) {
      if (!signs(bar).jumpsBack() || signs(bar).jumpIsPlayed || endsSection(bar)) {
        continue;
      }
      for (int later = bar + 1; later <= bar + EARLY_BARS && later < bars.size(); later++) {
        Signs signs = signs(later);
        if (signs.coda != null
            || signs.codaMarkAtStart
            || signs.codaMarkLater
            || signs.jumpsBack()
            || signs.opensRepeat
            || signs.endingPasses != null) {
          break;
        }
        if (endsSection(later)) {
          // With no coda marked, what follows an "al coda" is the coda.
          if (!signs(bar).alCoda || later + 1 < bars.size()) {
            signs(bar).moveJumpTo(signs);
          }
          break;
        }
      }
    }
  }

  private boolean endsSection(int bar) {
    return bar == bars.size() - 1 || bars.get(bar).closesSection() || signs(bar).closesRepeat;
  }
}
