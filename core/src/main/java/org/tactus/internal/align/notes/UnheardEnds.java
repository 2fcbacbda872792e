package org.tactus.internal.align.notes;

import java.util.List;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.Passages;
import org.tactus.internal.expect.Event;

/**
 * Finds visits that the route took in vain where the music starts or stops in mid-score: a cough or
 * applause can pass for one more chord, until the notes are listened for.
 */
final class UnheardEnds {
  private static final int MOST_VISITS = 4; // more than that is soft playing

  /** A visit counts as heard if one of its notes has this confidence. */
  private static final double HEARD_CONFIDENCE = 0.55;

  private UnheardEnds() {}

  /** For each visit, whether to leave it out. */
  static boolean[] of(Chain chain, List<Event> events, List<Onset> onsets, double[] visitSeconds) {
    boolean[] heard = new boolean[chain.size()];
    for (Onset onset : onsets) {
      heard[onset.visit()] |= onset.confidence() >= HEARD_CONFIDENCE;
    }
    for (int visit = 0; visit + 1 < chain.size(); visit++) {
      // What was heard of such a chord is the notes that it shares with the next.
      heard[visit] &= !Passages.isSqueezed(chain, visitSeconds, visit);
    }
    boolean[] unheard = new boolean[chain.size()];
    for (int visit = 0; visit < chain.size(); visit++) {
      boolean opens = visit == 0 || (!chain.timed(visit - 1) && !goesOn(chain, visit - 1));
      if (opens && !chain.event[visit].equals(events.get(0))) {
        mark(chain, heard, visit, 1, unheard);
      }
      boolean closes = !chain.timed(visit) && !goesOn(chain, visit);
      if (closes && !chain.event[visit].equals(events.get(events.size() - 1))) {
        mark(chain, heard, visit, -1, unheard);
      }
    }
    return unheard;
  }

  /** Whether the next visit takes up the score where this one left it. */
  private static boolean goesOn(Chain chain, int visit) {
    return visit + 1 < chain.size() && chain.event[visit + 1].quarters() == chain.toQuarters[visit];
  }

  /** Marks the unheard visits from an edge inward, if a heard one comes soon. */
  private static void mark(Chain chain, boolean[] heard, int edge, int inward, boolean[] unheard) {
    int visit = edge;
    while (!heard[visit] && !chain.pinned(visit)) {
      int link = Math.min(visit, visit + inward);
      if (link < 0 || !chain.timed(link) || Math.abs(visit - edge) == MOST_VISITS) {
        return;
      }
      visit += inward;
    }
    for (int i = edge; i != visit; i += inward) {
      unheard[i] = true;
    }
  }
}
