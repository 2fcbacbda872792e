package org.tactus.internal.align.route;

import static org.tactus.internal.align.route.Trail.BLOCK_FRAMES;

import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * What the best path to a node carries besides its score: its history and its tempo. Each node has
 * one token, which a better path overwrites, so the search's inner loop allocates nothing.
 */
final class Token {
  /**
   * The cost of an event that takes no time at all, and of one that is held for ever: players wait
   * more often than they rush.
   */
  static final float SHORT_COST = 2.0f;

  static final float LONG_COST = 0.5f;

  /** Added to both lengths before they are compared, for the coarse frames. */
  static final float SLACK_FRAMES = 1.5f;

  /** The tempo follows about this many events: a bar or two, so that it can follow rubato. */
  static final int MOST_EVENTS = 8;

  /**
   * An event counts as at most this over the events heard too long, lest a fermata set the tempo.
   */
  static final float MOST_MISS = 3;

  /** The history up to the last block's end or the last jump; null before the music. */
  @Nullable Trail trail;

  /** The moves since then, as in {@link Trail#moves}. */
  private long moves;

  /** Played time over written time, and how many events that rests on. */
  private float stretch = 1;

  private int events;
  private int entryFrame;

  /** What it costs to leave the node now: k · ((played − expected) / (played + expected))². */
  float lengthCost(float writtenFrames, int frame) {
    float expected = stretch * writtenFrames;
    float played = frame - entryFrame;
    float miss = (played - expected) / (played + expected + 2 * SLACK_FRAMES);
    return (miss < 0 ? SHORT_COST : LONG_COST) * miss * miss * events / MOST_EVENTS;
  }

  /** Takes over a path from some nodes before this one. The time that they took moves its tempo. */
  void advanceFrom(Token from, int nodes, float writtenFrames, int frame) {
    float expected = from.stretch * writtenFrames;
    float miss = (frame - from.entryFrame - expected) / (expected + SLACK_FRAMES);
    miss = miss * from.events > MOST_MISS ? MOST_MISS / from.events : miss;
    trail = from.trail;
    moves = from.moves + ((long) nodes << (2 * (frame % BLOCK_FRAMES)));
    stretch = from.stretch * (1 + miss / (from.events + 1));
    events = Math.min(from.events + 1, MOST_EVENTS);
    entryFrame = frame;
  }

  /** Takes over a path that comes by a jump or from outside the score, in the tempo that it had. */
  void enterFrom(Token from, int frame) {
    trail = from.trail;
    moves = from.moves;
    stretch = from.stretch;
    events = from.events;
    entryFrame = frame;
  }

  Token copy() {
    Token copy = new Token();
    copy.enterFrom(this, entryFrame);
    return copy;
  }

  /** Ends a piece of the history with the path at a node in a frame. Returns this token. */
  Token file(int node, int frame, Trail.Kind kind, @Nullable Jump jump) {
    trail = new Trail(trail, frame, node, moves, kind, jump);
    moves = 0;
    return this;
  }
}
