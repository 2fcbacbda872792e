package org.tactus.internal.align.pulse;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Vectors;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * What each beat of a score should sound like: what starts, and what is held, in each of its slots.
 * Notes snap to the nearest slot, so a strum is one chord however it is spread.
 */
public final class ScoreBeats {
  public static final int SLOTS = 6; // sixteenths and triplets

  /** The slot of the off-beat, which swing delays. */
  static final int HALF = 3;

  private static final double[] SIMPLE_FRACTIONS = {0, 1 / 4., 1 / 3., 1 / 2., 2 / 3., 3 / 4., 1};
  private static final double[] COMPOUND_FRACTIONS = {0, 1 / 6., 1 / 3., 1 / 2., 2 / 3., 5 / 6., 1};

  /** Against 1 for the rise at the written pitches. */
  private static final float ONSET_BROADBAND_WEIGHT = 0.6f;

  private static final float DRUM_WEIGHT = 1.5f; // its attack is the sharper

  /** Every beat listens for any attack, written or not: that carries a chart or a bare tune. */
  static final float BEAT_BROADBAND_WEIGHT = 0.4f;

  /** A chart does not say that its chords are struck where they stand. */
  private static final float SYMBOL_ONSET_WEIGHT = 0.5f;

  /** A beat's harmony then weighs about as much as its onsets. */
  static final float HARMONY_WEIGHT_PER_TICK = 0.14f;

  /** The share of the harmony that is heard in any octave. */
  private static final float CLASS_SHARE = 0.5f;

  private final BeatGrid grid;
  private final double[] fractions;

  /** By beat · {@link #SLOTS} + slot. */
  private final Blend[] onsets;

  private final Blend[] harmonies;
  private final double[] onsetFractions;
  private final BitSet struck = new BitSet();
  private final Blend meanHarmony;

  /** The notes that start or sound in one slot, as sounding pitches. */
  private static final class Slot {
    final BitSet starting = new BitSet();
    final BitSet startingSymbols = new BitSet();
    final BitSet held = new BitSet();
    final BitSet heldSymbols = new BitSet();
    final Set<DrumRange> drums = EnumSet.noneOf(DrumRange.class);
    double fractionSum;
    int notes;
  }

  /**
   * Listens for some parts.
   *
   * @param transposition semitones to add to every pitch
   */
  public ScoreBeats(Score score, BeatGrid grid, Set<Integer> parts, int transposition) {
    this.grid = grid;
    fractions = grid.compound() ? COMPOUND_FRACTIONS : SIMPLE_FRACTIONS;
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < grid.beats() * SLOTS; i++) {
      slots.add(new Slot());
    }
    for (Note note : score.notes()) {
      if (parts.contains(note.part()) && note.kind() != Note.Kind.GRACE) {
        enter(note, score.parts().get(note.part()).chordSymbols(), transposition, slots);
      }
    }
    onsets = new Blend[slots.size()];
    harmonies = new Blend[slots.size()];
    onsetFractions = new double[slots.size()];
    float[] harmonySum = new float[PulseCurves.COUNT];
    double soundingBeats = 0;
    for (int i = 0; i < onsets.length; i++) {
      Slot slot = slots.get(i);
      onsets[i] = onset(slot, i % SLOTS == 0);
      struck.set(i, slot.notes > 0);
      onsetFractions[i] = slot.notes > 0 ? slot.fractionSum / slot.notes : fractions[i % SLOTS];
      boolean asBefore =
          i > 0
              && slot.held.equals(slots.get(i - 1).held)
              && slot.heldSymbols.equals(slots.get(i - 1).heldSymbols);
      harmonies[i] = asBefore ? harmonies[i - 1] : harmony(slot);
      double length = fractions[i % SLOTS + 1] - fractions[i % SLOTS];
      soundingBeats += harmonies[i].isEmpty() ? 0 : length;
      for (int k = 0; k < harmonies[i].curves.length; k++) {
        harmonySum[harmonies[i].curves[k]] += (float) length * harmonies[i].weights[k];
      }
    }
    Blend.Builder mean = new Blend.Builder();
    for (int curve = 0; curve < harmonySum.length && soundingBeats > 0; curve++) {
      mean.add(curve, (float) (harmonySum[curve] / soundingBeats));
    }
    meanHarmony = mean.build();
  }

  private void enter(Note note, boolean symbol, int transposition, List<Slot> slots) {
    boolean pitched = note.kind() != Note.Kind.UNPITCHED;
    if (!pitched && !note.isDrum()) {
      return;
    }
    int first = Math.min(slotAt(note.startQuarters()), slots.size() - 1);
    Slot start = slots.get(first);
    start.notes++;
    start.fractionSum += grid.beatAt(note.startQuarters()) - Math.floorDiv(first, SLOTS);
    if (!pitched) {
      start.drums.add(DrumRange.ofKey(note.soundingPitch()));
      return;
    }
    int pitch = OnsetCurves.ofPitch(note.soundingPitch() + transposition);
    (symbol ? start.startingSymbols : start.starting).set(pitch);
    int end = Math.min(slots.size(), Math.max(first + 1, slotAt(note.endQuarters())));
    for (Slot slot : slots.subList(first, end)) {
      (symbol ? slot.heldSymbols : slot.held).set(pitch);
    }
  }

  /** The slot nearest to a position, counted from the first beat's first. */
  public int slotAt(double quarters) {
    double at = grid.beatAt(quarters);
    int beat = (int) Math.floor(at + EPSILON_QUARTERS);
    int slot = 0;
    while (slot < SLOTS && at - beat > (fractions[slot] + fractions[slot + 1]) / 2) {
      slot++;
    }
    return beat * SLOTS + slot;
  }

  private static Blend onset(Slot slot, boolean onBeat) {
    if (slot.notes == 0 && !onBeat) {
      return Blend.NONE;
    }
    Blend.Builder blend = new Blend.Builder();
    boolean symbolic = slot.starting.isEmpty();
    BitSet pitches = symbolic ? slot.startingSymbols : slot.starting;
    float weight = (symbolic ? SYMBOL_ONSET_WEIGHT : 1) / pitches.cardinality();
    pitches.stream().forEach(pitch -> blend.add(OnsetCurves.ofPitch(pitch), weight));
    for (DrumRange drum : slot.drums) {
      blend.add(OnsetCurves.ofDrum(drum), DRUM_WEIGHT / (float) Math.sqrt(slot.drums.size()));
    }
    boolean written = !slot.starting.isEmpty() || !slot.drums.isEmpty();
    float broadband = (written ? ONSET_BROADBAND_WEIGHT : 0) + (onBeat ? BEAT_BROADBAND_WEIGHT : 0);
    return blend.add(OnsetCurves.BROADBAND, broadband).build();
  }

  /** Scaled so that its variance over a take is about the same for any chord. */
  private static Blend harmony(Slot slot) {
    float[] classWeights = new float[PitchCurves.OCTAVE];
    slot.heldSymbols.stream().forEach(pitch -> classWeights[pitch % PitchCurves.OCTAVE] = 1);
    slot.held.stream().forEach(pitch -> classWeights[pitch % PitchCurves.OCTAVE] = 1);
    float classes = (float) Math.sqrt(Vectors.dot(classWeights, classWeights));
    float classShare = slot.held.isEmpty() ? 1 : CLASS_SHARE;
    Blend.Builder blend = new Blend.Builder();
    for (int pitchClass = 0; pitchClass < classWeights.length; pitchClass++) {
      if (classWeights[pitchClass] > 0) {
        blend.add(PulseCurves.ofClass(pitchClass), HARMONY_WEIGHT_PER_TICK * classShare / classes);
      }
    }
    float weight =
        HARMONY_WEIGHT_PER_TICK * (1 - classShare) / (float) Math.sqrt(slot.held.cardinality());
    slot.held.stream().forEach(pitch -> blend.add(PulseCurves.ofPitch(pitch), weight));
    return blend.build();
  }

  public BeatGrid grid() {
    return grid;
  }

  /** How far into its beat a slot starts; 1 for {@link #SLOTS}. */
  double fraction(int slot) {
    return fractions[slot];
  }

  /** The onset curves that should peak in a slot. */
  Blend onset(int beat, int slot) {
    return onsets[beat * SLOTS + slot];
  }

  /** Whether a note starts in a slot. */
  boolean struck(int beat, int slot) {
    return struck.get(beat * SLOTS + slot);
  }

  /** Whether nothing starts or sounds in a beat. */
  boolean rests(int beat) {
    return harmony(beat, 0).isEmpty() && nextStruckBeat(beat) != beat;
  }

  /** Where in the beat a slot's notes are written, on average. */
  double onsetFraction(int beat, int slot) {
    return onsetFractions[beat * SLOTS + slot];
  }

  /** The running sums that should grow through a slot. */
  Blend harmony(int beat, int slot) {
    return harmonies[beat * SLOTS + slot];
  }

  /** The mean of the harmonies: any part of the piece earns this, so it proves nothing. */
  Blend meanHarmony() {
    return meanHarmony;
  }

  /** The first beat from one on in which a note starts; -1 for none. */
  public int nextStruckBeat(int beat) {
    return Math.floorDiv(struck.nextSetBit(beat * SLOTS), SLOTS);
  }

  /** The last beat up to one in which a note starts; -1 for none. */
  public int previousStruckBeat(int beat) {
    return Math.floorDiv(struck.previousSetBit(Math.max(0, beat + 1) * SLOTS - 1), SLOTS);
  }
}
