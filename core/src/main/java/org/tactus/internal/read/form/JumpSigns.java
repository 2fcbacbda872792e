package org.tactus.internal.read.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out where each da capo, dal segno and to coda leads. Bars are indices from 0. */
final class JumpSigns {
  static final int NOWHERE = -1;

  private final List<SignedBar> bars;
  private final int[] backTargets;
  private final int[] codaTargets;

  JumpSigns(List<SignedBar> bars) {
    this.bars = bars;
    backTargets = new int[bars.size()];
    codaTargets = new int[bars.size()];
    Arrays.fill(backTargets, NOWHERE);
    Arrays.fill(codaTargets, NOWHERE);
    findBackTargets();
    readCodaMarks();
    findCodaTargets();
  }

  /** Where a da capo or dal segno at the end of a bar leads, or {@link #NOWHERE}. */
  int backFrom(int bar) {
    return backTargets[bar];
  }

  /** Where "to coda" at the end of a bar leads, or {@link #NOWHERE}. */
  int codaFrom(int bar) {
    return codaTargets[bar];
  }

  private Signs signs(int bar) {
    return bars.get(bar).signs();
  }

  private void findBackTargets() {
    Map<String, Integer> segnos = new HashMap<>();
    int lastSegno = NOWHERE;
    int movementStart = 0;
    // A trio may be numbered anew; its da capo still leads to the movement with the fine.
    int startBeforeFine = NOWHERE;
    for (int bar = 0; bar < bars.size(); bar++) {
      Signs signs = signs(bar);
      movementStart = Repeats.startsMovement(bars, bar) ? bar : movementStart;
      startBeforeFine = signs.fine ? movementStart : startBeforeFine;
      int capo = startBeforeFine == NOWHERE ? movementStart : startBeforeFine;
      // The symbol beside "D.S." only quotes the sign that it leads to.
      if (signs.segno != null && !(signs.dalSegno != null && lastSegno != NOWHERE)) {
        segnos.put(signs.segno, bar);
        lastSegno = bar;
      }
      if (signs.dalSegno != null) {
        int unnamed = lastSegno == NOWHERE && signs.daCapo ? capo : lastSegno;
        backTargets[bar] = segnos.getOrDefault(signs.dalSegno, unnamed);
      } else if (signs.daCapo) {
        backTargets[bar] = capo;
      }
      startBeforeFine = signs.jumpsBack() ? NOWHERE : startBeforeFine;
    }
  }

  /** A bare coda mark before a jump back means "to coda"; the first one after it is the coda. */
  private void readCodaMarks() {
    List<Integer> unexplained = new ArrayList<>();
    for (int bar = 0; bar < bars.size(); bar++) {
      Signs signs = signs(bar);
      boolean marked = signs.codaMarkAtStart || signs.codaMarkLater;
      if (marked && signs.coda == null && signs.toCoda == null && !signs.jumpsBack()) {
        if (bar > 0 && backTargets[bar - 1] != NOWHERE) {
          signs.coda = "";
        } else {
          unexplained.add(bar);
        }
      }
      if (backTargets[bar] != NOWHERE) {
        for (int mark : unexplained) {
          int from = signs(mark).codaMarkLater ? mark : mark - 1;
          if (from >= backTargets[bar] && signs(from).toCoda == null) {
            signs(from).toCoda = "";
          }
        }
        unexplained.clear();
      }
    }
    for (int mark : unexplained) {
      signs(mark).coda = "";
    }
  }

  private void findCodaTargets() {
    Map<String, Integer> codas = new HashMap<>();
    int nextCoda = NOWHERE;
    int afterNextJump = NOWHERE;
    for (int bar = bars.size() - 1; bar >= 0; bar--) {
      Signs signs = signs(bar);
      if (signs.toCoda != null) {
        codaTargets[bar] =
            codas.getOrDefault(signs.toCoda, nextCoda == NOWHERE ? afterNextJump : nextCoda);
      }
      if (signs.coda != null) {
        codas.put(signs.coda, bar);
        nextCoda = bar;
      }
      if (backTargets[bar] != NOWHERE && bar + 1 < bars.size()) {
        afterNextJump = bar + 1;
      }
    }
  }
}
