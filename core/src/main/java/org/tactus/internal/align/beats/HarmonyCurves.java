package org.tactus.internal.align.beats;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import java.util.List;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.work.Parallel;

/**
 * What the pitches say about the start of each pooled frame, in any key: how much the harmony
 * changes there, whether it is at home, and whether notes start there that last.
 */
final class HarmonyCurves {
  /** From 0.12 to 1.2 s: a note, a beat, half a bar. */
  private static final int[] SPAN_FRAMES = {3, 7, 15, 30};

  private static final int[] HELD_FRAMES = {3, 9};
  private static final int[] REGISTER_EDGES = {28, 52, 88};
  private static final int REGISTERS = 3;

  /** A note's own attack shows this many frames early, in the long window. */
  private static final int ATTACK_FRAMES = 2;

  /** Added to a chroma's length, so that noise is not blown up. */
  private static final float CHROMA_FLOOR = 0.03f;

  private static final int PER_REGISTER = SPAN_FRAMES.length + 2;

  static final int COUNT =
      REGISTERS * PER_REGISTER + HELD_FRAMES.length * (REGISTER_EDGES.length - 1);

  private HarmonyCurves() {}

  static float[][] of(Features features) {
    List<Chromagram> registers =
        List.of(
            Chromagram.bass(features), Chromagram.chords(features), Chromagram.treble(features));
    float[][] curves = new float[COUNT][registers.get(0).frames()];
    Parallel.forEach(
        REGISTERS, i -> changes(registers.get(i), registers.get(1), curves, i * PER_REGISTER));
    int row = REGISTERS * PER_REGISTER;
    for (int held : HELD_FRAMES) {
      for (int register = 0; register + 1 < REGISTER_EDGES.length; register++, row++) {
        PitchCurves pitches = features.pitchCurves();
        for (int pitch = REGISTER_EDGES[register]; pitch < REGISTER_EDGES[register + 1]; pitch++) {
          addLastingStarts(pitches.ofPitch(pitch), held, curves[row]);
        }
        Vectors.squareRoot(curves[row]);
      }
    }
    return curves;
  }

  private static void changes(Chromagram own, Chromagram chords, float[][] curves, int firstRow) {
    float[] home = new float[OCTAVE];
    float[] before = new float[OCTAVE];
    float[] after = new float[OCTAVE];
    own.centred(0, own.frames(), home);
    Vectors.normalise(home);
    int row = firstRow;
    for (int span : SPAN_FRAMES) {
      for (int frame = 0; frame < own.frames(); frame++) {
        curves[row][frame] =
            distance(unit(own, frame - span, span, before), unit(own, frame, span, after));
      }
      row++;
    }
    float[] note = new float[OCTAVE];
    int span = SPAN_FRAMES[2];
    for (int frame = 0; frame < own.frames(); frame++) {
      unit(own, frame, SPAN_FRAMES[1], note);
      curves[row][frame] = Vectors.dot(note, home);
      curves[row + 1][frame] =
          Vectors.dot(note, unit(chords, frame + SPAN_FRAMES[1], span, after))
              - Vectors.dot(note, unit(chords, frame - span, span, before));
    }
  }

  private static float[] unit(Chromagram register, int firstFrame, int frames, float[] chroma) {
    register.centred(firstFrame, firstFrame + frames, chroma);
    Vectors.scale(chroma, 1 / ((float) Math.sqrt(Vectors.dot(chroma, chroma)) + CHROMA_FLOOR));
    return chroma;
  }

  private static float distance(float[] a, float[] b) {
    float squares = 0;
    for (int k = 0; k < a.length; k++) {
      squares += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return (float) Math.sqrt(squares);
  }

  /** Adds the square of what a pitch has gained and still holds some frames later. */
  private static void addLastingStarts(float[] level, int heldFrames, float[] sum) {
    for (int frame = ATTACK_FRAMES; frame + heldFrames < level.length; frame++) {
      float held = Math.min(level[frame + 1], level[frame + heldFrames]);
      float gain = Math.max(0, held - Math.max(0, level[frame - ATTACK_FRAMES]));
      sum[frame] += gain * gain;
    }
  }
}
