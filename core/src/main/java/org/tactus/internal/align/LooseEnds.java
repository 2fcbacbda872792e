package org.tactus.internal.align;

import java.util.List;
import org.tactus.internal.expect.Event;

/**
 * Finds steps that the route took in vain where the music starts or stops in mid-score: a cough or
 * applause can pass for one more chord, until the notes are listened for.
 */
final class LooseEnds {
  private static final int MOST_STEPS = 4;

  /** A step counts as heard if one of its notes has this confidence. */
  private static final double HEARD_CONFIDENCE = 0.55;

  private LooseEnds() {}

  /** For each step, whether to leave it out. */
  static boolean[] of(Chain chain, List<Event> events, List<Onset> onsets) {
    boolean[] heard = new boolean[chain.size()];
    for (Onset onset : onsets) {
      heard[onset.step()] |= onset.confidence() >= HEARD_CONFIDENCE;
    }
    boolean[] loose = new boolean[chain.size()];
    for (int step = 0; step < chain.size(); step++) {
      boolean opens = step == 0 || (!chain.timed(step - 1) && !goesOn(chain, step - 1));
      if (opens && !chain.event[step].equals(events.get(0))) {
        mark(chain, heard, step, 1, loose);
      }
      boolean closes = !chain.timed(step) && !goesOn(chain, step);
      if (closes && !chain.event[step].equals(events.get(events.size() - 1))) {
        mark(chain, heard, step, -1, loose);
      }
    }
    return loose;
  }

  /** Whether the next step takes up the score where this one left it. */
  private static boolean goesOn(Chain chain, int step) {
    return step + 1 < chain.size() && chain.event[step + 1].quarters() == chain.toQuarters[step];
  }

  /** Marks the unheard steps from an edge inward, if a heard one comes soon. */
  private static void mark(Chain chain, boolean[] heard, int edge, int inward, boolean[] loose) {
    int step = edge;
    while (!heard[step] && !chain.pinned(step)) {
      int link = Math.min(step, step + inward);
      if (link < 0 || !chain.timed(link) || Math.abs(step - edge) == MOST_STEPS) {
        return;
      }
      step += inward;
    }
    for (int i = edge; i != step; i += inward) {
      loose[i] = true;
    }
  }
}
