package org.tactus.internal.align.onsets;

import java.util.Arrays;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.listen.Bands;

/** What the score says around a note, as numbers near -1 to 1: which partials are its own. */
public final class Context {
  private static final int PARTIALS = 10;
  private static final int LATER_PARTIALS = 4;
  private static final int FACTS = 12;

  static final int SIZE = 2 * PARTIALS + LATER_PARTIALS + FACTS;

  /** Partials this close are half merged: a fixed part, and a share of their frequency. */
  private static final double MERGED_HZ = 20;

  private static final double MERGED_SHARE = 0.02;
  private static final double TYPICAL_FRAMES = 25;
  private static final double[] HERTZ = new double[Chord.MIDI_PITCHES];

  static {
    Arrays.setAll(HERTZ, Bands::hertz);
  }

  /**
   * The chords around a note, at written pitch.
   *
   * @param before what sounds up to it
   * @param starts what starts with it, itself included
   * @param after what starts next
   */
  public record Chords(Chord before, Chord starts, Chord after) {}

  /**
   * The times around a note at the take's tempo.
   *
   * @param restBefore whether the note that it follows is written to end before it
   */
  public record Times(
      double framesBefore, double framesAfter, double lengthFrames, boolean restBefore) {}

  final float[] values = new float[SIZE];
  private int filled;

  /**
   * Describes a note.
   *
   * @param formerPitch the written pitch of the note that it follows; NaN for none
   * @param shiftSemitones how far above the score the take sounds
   */
  public Context(int pitch, double formerPitch, double shiftSemitones, Chords chords, Times times) {
    double ratio = Bands.hertz(pitch + shiftSemitones) / HERTZ[pitch];
    addSharing(pitch, chords.before(), -1, PARTIALS, ratio);
    addSharing(pitch, chords.starts(), pitch, PARTIALS, ratio);
    addSharing(pitch, chords.after(), -1, LATER_PARTIALS, ratio);
    double leap = pitch - formerPitch;
    add((pitch + shiftSemitones - 64) / 24);
    add(Double.isNaN(leap) ? 0 : leap / (Math.abs(leap) + 3));
    add(Double.isNaN(leap) ? 0 : 1 / (1 + leap * leap / 2));
    add(Double.isNaN(leap) || times.restBefore() ? 1 : 0);
    add(crowding(chords.starts().size()));
    add(crowding(chords.before().size()));
    add(chords.starts().pitch(0) == pitch ? 1 : 0);
    add(chords.starts().pitch(chords.starts().size() - 1) == pitch ? 1 : 0);
    add(chords.before().weightOf(pitch));
    add(slowness(times.framesBefore()));
    add(slowness(times.framesAfter()));
    add(slowness(times.lengthFrames()));
  }

  /** For each partial, how strong the nearest partial of another note is likely to be. */
  private void addSharing(int pitch, Chord chord, int leftOut, int partials, double ratio) {
    for (int partial = 1; partial <= partials; partial++) {
      double hertz = partial * HERTZ[pitch];
      double mergedHz = MERGED_HZ / ratio + MERGED_SHARE * hertz;
      double most = 0;
      for (int i = 0; i < chord.size(); i++) {
        if (chord.pitch(i) != leftOut) {
          double order = Math.max(1, Math.rint(hertz / HERTZ[chord.pitch(i)]));
          double apart = (hertz - order * HERTZ[chord.pitch(i)]) / mergedHz;
          most = Math.max(most, chord.weight(i) / (Math.sqrt(order) * (1 + apart * apart)));
        }
      }
      add(most);
    }
  }

  private static double crowding(int notes) {
    return (notes - 2.0) / (notes + 2.0);
  }

  private static double slowness(double frames) {
    return (frames - TYPICAL_FRAMES) / (frames + TYPICAL_FRAMES);
  }

  private void add(double value) {
    values[filled++] = (float) value;
  }

  public float[] values() {
    return values.clone();
  }
}
