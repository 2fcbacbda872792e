package org.tactus.internal.papers.dtw;

/** A warping path. It starts at (0, 0), and holds a stretch of columns in each row. */
final class Warp {
  final int[] firstColumn;
  final int[] lastColumn;

  Warp(int rows) {
    firstColumn = new int[rows];
    lastColumn = new int[rows];
  }
}
