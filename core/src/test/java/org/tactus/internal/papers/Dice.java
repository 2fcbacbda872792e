package org.tactus.internal.papers;

import java.util.Random;

/** Random inputs for the tests of the mathematics. */
public final class Dice {
  private Dice() {}

  /** Values from 0 to 1. */
  public static float[][] matrix(Random dice, int rows, int columns) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = dice.nextFloat();
      }
    }
    return matrix;
  }
}
