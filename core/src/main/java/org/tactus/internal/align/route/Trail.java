package org.tactus.internal.align.route;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * A piece of a path's history, linked to the piece before. Paths share their common past, and the
 * garbage collector drops those that lose, so history grows with the take and not with the score.
 *
 * @param node where the path stood at {@code frame}
 * @param moves two bits for each frame of the block that holds {@code frame}: nodes advanced
 * @param kind why the piece ends here
 * @param jump the written jump taken after {@code frame}, if one was
 */
record Trail(
    @Nullable Trail before, int frame, int node, long moves, Kind kind, @Nullable Jump jump) {

  /** The frames whose moves fit in one piece. */
  static final int BLOCK_FRAMES = 20;

  enum Kind {
    /** The block ended, and the path goes on. */
    BLOCK_END,
    /** The path took an edge, or left the score. */
    DEPARTURE,
    /** The path was outside the score up to this frame; node and moves mean nothing. */
    OUTSIDE
  }

  /** The visits of the path that ends with this piece. */
  List<Visit> visits(int[] eventOfNode, IntUnaryOperator takeFrame) {
    List<Visit> visits = new ArrayList<>();
    int endFrame = 0;
    for (Trail piece = this; piece != null; piece = piece.before) {
      Trail earlier = piece.before;
      if (piece.kind == Kind.OUTSIDE || earlier == null) {
        continue;
      }
      if (piece.kind == Kind.DEPARTURE) {
        endFrame = takeFrame.applyAsInt(piece.frame + 1);
      }
      int at = piece.node;
      for (int t = piece.frame; t > earlier.frame; t--) {
        for (long n = (piece.moves >>> (2 * (t % BLOCK_FRAMES))) & 3; n > 0; n--) {
          visits.add(new Visit(eventOfNode[at--], takeFrame.applyAsInt(t), endFrame, null));
          endFrame = takeFrame.applyAsInt(t);
        }
      }
      if (earlier.kind != Kind.BLOCK_END) {
        int entry = takeFrame.applyAsInt(earlier.frame + 1);
        visits.add(new Visit(eventOfNode[at], entry, endFrame, earlier.jump));
      }
    }
    Collections.reverse(visits);
    return visits;
  }
}
