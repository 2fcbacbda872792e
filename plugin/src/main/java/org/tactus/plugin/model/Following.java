package org.tactus.plugin.model;

/** Follow mode: the plugin follows its input, and plays the muted parts along. For any thread. */
public interface Following {
  /**
   * What the mode is doing.
   *
   * @param bar the printed number; empty until the music has started
   * @param quarters the position in the score; NaN until then
   * @param problem why it cannot follow; empty if it can
   */
  record Readout(
      String bar, double quarters, int beat, int quartersPerMinute, boolean sure, String problem) {
    public static final Readout WAITING = new Readout("", Double.NaN, 0, 0, false, "");
  }

  boolean on();

  void setOn(boolean on);

  /** By position in the file, from 1. */
  int startBar();

  void setStartBar(int bar);

  /** Goes back to the start bar, and plays what comes before the player's first note. */
  void startAgain();

  Readout readout();
}
