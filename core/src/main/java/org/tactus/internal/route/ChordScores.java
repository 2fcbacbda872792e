package org.tactus.internal.route;

import static org.tactus.internal.features.Spectrogram.CHUNK_FRAMES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.events.Chord;
import org.tactus.internal.events.Templates;
import org.tactus.internal.features.FeatureMatrix;

/** Scores a list of chords against one frame after another, each distinct chord once. */
final class ChordScores {
  private final FeatureMatrix features;
  private final Templates templates;
  private final int[] pitches;
  private final int[] distinctOf;
  private final int[] firstTerm;
  private final int[] termPitch;
  private final float[] termWeight;
  private final float[] share;
  private final float[][] rows;
  private final float[][] pitchMatch = new float[Chord.MIDI_PITCHES][];
  private final float[] frameMatch = new float[Chord.MIDI_PITCHES];
  private final float[] scores;
  private int loadedChunk = -1;
  private float mean;
  private float best;

  ChordScores(FeatureMatrix features, Templates templates, List<Chord> chords) {
    this.features = features;
    this.templates = templates;
    pitches = templates.pitches();
    Map<Chord, Integer> indexOf = new HashMap<>();
    List<Chord> distinct = new ArrayList<>();
    distinctOf = new int[chords.size()];
    int terms = 0;
    for (int i = 0; i < chords.size(); i++) {
      Integer known = indexOf.putIfAbsent(chords.get(i), distinct.size());
      distinctOf[i] = known == null ? distinct.size() : known;
      if (known == null) {
        distinct.add(chords.get(i));
        terms += chords.get(i).size();
      }
    }
    firstTerm = new int[distinct.size() + 1];
    termPitch = new int[terms];
    termWeight = new float[terms];
    for (int d = 0; d < distinct.size(); d++) {
      Chord chord = distinct.get(d);
      float scale = templates.inverseLength(chord);
      for (int i = 0; i < chord.size(); i++) {
        termPitch[firstTerm[d] + i] = chord.pitch(i);
        termWeight[firstTerm[d] + i] = scale * chord.weight(i);
      }
      firstTerm[d + 1] = firstTerm[d] + chord.size();
    }
    share = new float[distinct.size()];
    for (int d : distinctOf) {
      share[d] += 1f / distinctOf.length;
    }
    scores = new float[distinct.size()];
    rows = new float[features.bands()][CHUNK_FRAMES];
  }

  /** For each chord of the list, where {@link #score} puts its score. */
  int[] slots() {
    return distinctOf;
  }

  /** The cosine of each distinct chord with a frame. The next call reuses the array. */
  float[] score(int frame) {
    if (frame / CHUNK_FRAMES != loadedChunk) {
      loadedChunk = frame / CHUNK_FRAMES;
      features.read(loadedChunk, rows);
      for (int pitch : pitches) {
        pitchMatch[pitch] = templates.project(pitch, rows);
      }
    }
    for (int pitch : pitches) {
      frameMatch[pitch] = pitchMatch[pitch][frame % CHUNK_FRAMES];
    }
    sumTerms();
    return scores;
  }

  private void sumTerms() {
    float sumOfShares = 0;
    float largest = 0;
    for (int d = 0, term = 0; d < scores.length; d++) {
      float sum = 0;
      for (int end = firstTerm[d + 1]; term < end; term++) {
        sum += termWeight[term] * frameMatch[termPitch[term]];
      }
      scores[d] = sum;
      sumOfShares += share[d] * sum;
      largest = sum > largest ? sum : largest;
    }
    mean = sumOfShares;
    best = largest;
  }

  /** The mean over the list, in the frame last scored. */
  float mean() {
    return mean;
  }

  /** The largest score in the frame last scored. */
  float best() {
    return best;
  }
}
