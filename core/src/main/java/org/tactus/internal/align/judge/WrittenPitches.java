package org.tactus.internal.align.judge;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;
import static org.tactus.internal.listen.PitchCurves.PITCHES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** What sounds at each place of a score, as weights on the pitches and then the pitch classes. */
final class WrittenPitches {
  static final int CURVES = PITCHES + OCTAVE;

  private static final int STEPS_PER_QUARTER = 12; // sixteenths and triplets

  /** Half its weight is on its pitches and half on their classes; a chord symbol has only those. */
  static final class Sonority {
    private final int[] curves;
    private final float[] weights;

    private Sonority(BitSet sounding) {
      curves = sounding.stream().toArray();
      weights = new float[curves.length];
      int pitches = sounding.get(0, PITCHES).cardinality();
      for (int i = 0; i < curves.length; i++) {
        int alike = i < pitches ? pitches : curves.length - pitches;
        weights[i] = (pitches == 0 ? 1 : 0.5f) / (float) Math.sqrt(alike);
      }
    }

    boolean isRest() {
      return curves.length == 0;
    }

    float match(float[] heard) {
      float sum = 0;
      for (int i = 0; i < curves.length; i++) {
        sum += weights[i] * heard[curves[i]];
      }
      return sum;
    }
  }

  private final Sonority[] byStep;
  private final BitSet barsWithNotes = new BitSet();
  private final Score score;

  /** Of the job's unmuted parts, in its key. */
  WrittenPitches(Job job) {
    score = job.score();
    BitSet[] sounding = new BitSet[(int) Math.ceil(score.lengthQuarters() * STEPS_PER_QUARTER) + 1];
    Arrays.setAll(sounding, step -> new BitSet());
    int key = job.options().transpositionSemitones().orElse(0);
    for (Note note : score.notes()) {
      if (Lineup.isPitched(note)
          && note.kind() != Note.Kind.GRACE
          && !job.options().mutedParts().contains(note.part())) {
        int pitch = OnsetCurves.ofPitch(note.soundingPitch() + key);
        boolean symbol = score.parts().get(note.part()).chordSymbols();
        barsWithNotes.set(score.barAt(note.startQuarters()).number());
        int first = (int) Math.round(note.startQuarters() * STEPS_PER_QUARTER);
        int end = Math.max(first + 1, (int) Math.round(note.endQuarters() * STEPS_PER_QUARTER));
        for (int step = first; step < Math.min(end, sounding.length - 1); step++) {
          sounding[step].set(PITCHES + pitch % OCTAVE);
          sounding[step].set(symbol ? PITCHES + pitch % OCTAVE : pitch);
        }
      }
    }
    Map<BitSet, Sonority> known = new HashMap<>();
    byStep = new Sonority[sounding.length];
    Arrays.setAll(byStep, step -> known.computeIfAbsent(sounding[step], Sonority::new));
  }

  /** Where some bars with notes start, spread evenly over the score. */
  double[] barStarts(int most) {
    int[] bars = barsWithNotes.stream().toArray();
    double[] starts = new double[Math.min(most, bars.length)];
    Arrays.setAll(
        starts,
        i -> score.bar(bars[(2 * i + 1) * bars.length / (2 * starts.length)]).startQuarters());
    return starts;
  }

  /** A rest past the end. */
  Sonority at(double quarters) {
    return byStep[Math.max(0, Math.min(byStep.length - 1, (int) (quarters * STEPS_PER_QUARTER)))];
  }
}
