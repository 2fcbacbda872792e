package org.tactus.search;

import java.util.Arrays;
import org.tactus.audio.PitchPicture;

/** How strong each pitch class is in each frame of a take, in the score's key, at unit length. */
final class TakeChroma {
  static final int CLASSES = 12;
  static final int FRAMES_PER_SECOND = 10;

  /** Below this pitch, the spectrum does not tell semitones apart. */
  private static final int LOWEST_PITCH = 43;

  private static final int HIGHEST_PITCH = 100;

  /** Added to each class, so that silence is flat, as a rest is. */
  private static final float FLOOR = 0.02f;

  /** By class, then by frame. */
  private final float[][] rows;

  TakeChroma(PitchPicture picture, int transpositionSemitones) {
    double stride = picture.framesPerSecond() / FRAMES_PER_SECOND;
    rows = new float[CLASSES][Math.max(1, (int) (picture.frames() / stride))];
    for (int frame = 0; frame < frames(); frame++) {
      float[] chroma = new float[CLASSES];
      int first = (int) (frame * stride);
      int end = Math.min(picture.frames(), (int) Math.ceil((frame + 1) * stride));
      for (int pitch = LOWEST_PITCH; pitch <= HIGHEST_PITCH; pitch++) {
        for (int column = first; column < end; column++) {
          float level = (float) picture.level(pitch, column) / PitchPicture.TOP_LEVEL;
          chroma[Math.floorMod(pitch - transpositionSemitones, CLASSES)] +=
              level * level / (end - first);
        }
      }
      unit(chroma);
      for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
        rows[pitchClass][frame] = chroma[pitchClass];
      }
    }
  }

  /** Adds the floor to a chroma vector and scales it to length 1, in place. */
  static float[] unit(float[] chroma) {
    double square = 0;
    for (int i = 0; i < CLASSES; i++) {
      chroma[i] += FLOOR;
      square += chroma[i] * chroma[i];
    }
    for (int i = 0; i < CLASSES; i++) {
      chroma[i] /= (float) Math.sqrt(square);
    }
    return chroma;
  }

  int frames() {
    return rows[0].length;
  }

  /** One minus the inner product with one frame. */
  float cost(float[] chroma, int frame) {
    float cost = 1;
    for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
      cost -= chroma[pitchClass] * rows[pitchClass][frame];
    }
    return cost;
  }

  /** The {@link #cost} with every frame. */
  void costs(float[] chroma, float[] costs) {
    Arrays.fill(costs, 1);
    for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
      float weight = chroma[pitchClass];
      float[] row = rows[pitchClass];
      for (int frame = 0; frame < costs.length; frame++) {
        costs[frame] -= weight * row[frame];
      }
    }
  }
}
