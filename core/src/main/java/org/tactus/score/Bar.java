package org.tactus.score;

/**
 * One written bar. A score's bars follow each other without gaps, from position 0.
 *
 * @param number position in the file from 1, so a pickup is bar 1
 * @param label the number that the score prints
 * @param page the printed page from 1; 1 where the file has no pages
 * @param lengthQuarters the real length, which is less than the metre's in a pickup
 */
public record Bar(
    int number, String label, int page, double startQuarters, double lengthQuarters, Metre metre) {

  public double endQuarters() {
    return startQuarters + lengthQuarters;
  }
}
