package org.tactus.internal.align.route;

import static org.tactus.internal.align.parts.KeyPrior.FARTHEST_SEMITONES;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.HarmonicPrior;
import org.tactus.internal.listen.Vectors;

/** Ranks transpositions by how well the score's mean spectrum matches the take's. */
public final class KeySearch {

  private static final int MOST_SAMPLED_FRAMES = 2000; // enough for a mean
  private static final double BLUR_SEMITONES = 0.2; // allows for intonation

  private KeySearch() {}

  /** Every transposition in semitones, the likeliest first. */
  public static List<Integer> ranked(Features features, List<Event> events) {
    float[] heard = new float[features.sustain().bands()];
    int stride = features.frames() / MOST_SAMPLED_FRAMES + 1;
    for (int frame = 0; frame < features.frames(); frame += stride) {
      features.sustain().addFrame(frame, heard);
    }
    float[] uses = new float[Chord.MIDI_PITCHES];
    for (Event event : events) {
      for (int i = 0; i < event.sounds().size(); i++) {
        uses[event.sounds().pitch(i)] += event.sounds().weight(i);
      }
    }
    float[][] tones = new float[uses.length + 2 * FARTHEST_SEMITONES][];
    for (int i = 0; i < tones.length; i++) {
      double pitch = i - FARTHEST_SEMITONES + features.spectra().tuningSemitones();
      tones[i] = HarmonicPrior.template(features.spectra().fine().bands(), pitch, BLUR_SEMITONES);
    }
    float[] match = new float[2 * FARTHEST_SEMITONES + 1];
    for (int shift = 0; shift < match.length; shift++) {
      float[] written = new float[heard.length];
      Vectors.addWeightedRows(written, uses, tones, shift);
      match[shift] = Vectors.dot(Vectors.normalise(written), heard);
    }
    return IntStream.rangeClosed(-FARTHEST_SEMITONES, FARTHEST_SEMITONES)
        .boxed()
        .sorted(Comparator.comparingDouble(shift -> -match[shift + FARTHEST_SEMITONES]))
        .toList();
  }
}
