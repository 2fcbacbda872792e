package org.tactus.internal.facade;

import java.nio.file.Path;
import java.util.Optional;
import org.tactus.internal.read.FreePlaying;
import org.tactus.internal.read.MuseScore;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Score;

/** What the command and the editor tell the user, which must agree with what the library does. */
public final class Facts {
  private Facts() {}

  /** A number as the result files give it: rounded to 0 to 6 places, with no trailing zeros. */
  public static String decimal(double value, int places) {
    return Decimals.of(value, places);
  }

  /** False for a MIDI score that was played in without a click, so that its bars mean nothing. */
  public static boolean isOnGrid(Score score) {
    return !FreePlaying.isOffGrid(score);
  }

  /** The MuseScore that would convert a score. */
  public static Optional<Path> museScore() {
    return MuseScore.installed().program();
  }
}
