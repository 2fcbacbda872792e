package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.align.beats.BeatActivations;

/**
 * One song of a take, in the network's frames. Each has a tempo and a metre of its own. The pieces
 * of a take cover it, and meet in the middle of its long pauses.
 */
record Piece(int firstFrame, int endFrame) {
  /** Longer than a stop within a song. */
  private static final int PAUSE_FRAMES = 5 * FRAMES_PER_SECOND;

  /** Less pulse than this is no song yet, and stays with what follows. */
  private static final int LEAST_PULSE_FRAMES = 20 * FRAMES_PER_SECOND;

  static List<Piece> listOf(BeatActivations heard) {
    List<Piece> pieces = new ArrayList<>();
    int first = 0;
    int pulseFrames = 0;
    int lastPulse = 0;
    for (int frame = 0; frame < heard.frames(); frame++) {
      if (heard.pulse()[frame] > 0) {
        if (frame - lastPulse > PAUSE_FRAMES && pulseFrames >= LEAST_PULSE_FRAMES) {
          pieces.add(new Piece(first, (lastPulse + frame) / 2));
          first = (lastPulse + frame) / 2;
          pulseFrames = 0;
        }
        pulseFrames++;
        lastPulse = frame;
      }
    }
    if (pulseFrames < LEAST_PULSE_FRAMES && !pieces.isEmpty()) {
      first = pieces.remove(pieces.size() - 1).firstFrame;
    }
    pieces.add(new Piece(first, heard.frames()));
    return pieces;
  }

  int frames() {
    return endFrame - firstFrame;
  }

  /** The frame of a time of the take, counted from the piece's first. */
  double frameAt(double seconds) {
    return seconds * FRAMES_PER_SECOND - firstFrame;
  }

  double secondsAt(double frame) {
    return (firstFrame + frame) / FRAMES_PER_SECOND;
  }

  /** The mean of one of the network's outputs as a chance, where there is a pulse. */
  double meanChance(BeatActivations heard, float[] logOdds) {
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int frame = firstFrame; frame < endFrame; frame += FRAMES_PER_SECOND / 2) {
      double weight = Odds.chance(heard.pulse()[frame]);
      sum += weight * Odds.chance(logOdds[frame]);
      weights += weight;
    }
    return sum / weights;
  }
}
