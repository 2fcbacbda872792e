package org.tactus.internal.papers.mahler;

import java.util.Arrays;

/**
 * The frames in which each state may start. There is one window more than there are states: the
 * first and the last are single frames, where the chain starts and ends. Both edges rise by at
 * least a frame a state, so a path always exists.
 */
final class Windows {
  final int[] first;
  final int[] last;

  /** Takes over the arrays and makes them rise. If the states do not fit, the end moves on. */
  Windows(int[] first, int[] last) {
    this.first = first;
    this.last = last;
    int end = first.length - 1;
    for (int state = end - 1; state > 0; state--) {
      last[state] = Math.min(last[state], last[state + 1] - 1);
      first[state] = Math.min(first[state], last[state]);
    }
    for (int state = 1; state <= end; state++) {
      first[state] = Math.max(first[state], first[state - 1] + 1);
      last[state] = Math.max(Math.max(last[state], first[state]), last[state - 1] + 1);
    }
    first[end] = last[end];
  }

  int states() {
    return first.length - 1;
  }

  int endFrame() {
    return first[states()];
  }

  /** A zero for each state and each frame of its span. */
  double[][] table() {
    double[][] table = new double[states()][];
    Arrays.setAll(table, state -> new double[span(state)]);
    return table;
  }

  int width(int state) {
    return last[state] - first[state] + 1;
  }

  /** How many frames, from its window's first, a state may cover. */
  int span(int state) {
    return last[state + 1] - first[state];
  }

  /** The first state that may cover a frame of the chain. */
  int firstAt(int frame) {
    return countUpTo(last, frame) - 1;
  }

  int lastAt(int frame) {
    return countUpTo(first, frame) - 1;
  }

  private static int countUpTo(int[] rising, int frame) {
    int found = Arrays.binarySearch(rising, frame);
    return found < 0 ? -found - 1 : found + 1;
  }
}
