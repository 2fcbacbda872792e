package org.tactus.internal.align.route;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.listen.FeatureMatrix;
import org.tactus.internal.listen.Vectors;

/** Scores a list of chords against one frame after another, each distinct chord once. */
final class ChordScores {
  /** A frame's mean and best score are taken over this many chords, spread over the list. */
  private static final int MOST_SAMPLED_CHORDS = 400;

  private final FeatureMatrix features;
  private final Templates templates;
  private final int[] pitches;
  private final int[] distinctOf;
  private final int[] firstTerm;
  private final int[] termPitch;
  private final float[] termWeight;
  private final float[] sampledShare;
  private final float[][] rows;
  private final float[] frameMatch = new float[Chord.MIDI_PITCHES];
  private final float[] scores;
  private int[] wanted = {};

  /** Two chunks are kept, since the search may go back a little. */
  private final Matches[] loaded = {new Matches(), new Matches()};

  private static final class Matches {
    int chunk = -1;
    final float[][] byPitch = new float[Chord.MIDI_PITCHES][];
    final float[] mean = new float[CHUNK_FRAMES];
    final float[] best = new float[CHUNK_FRAMES];
  }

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
    sampledShare = new float[distinct.size()];
    int sampled = Math.min(chords.size(), MOST_SAMPLED_CHORDS);
    for (long i = 0; i < sampled; i++) {
      sampledShare[distinctOf[(int) (i * chords.size() / sampled)]] += 1f / sampled;
    }
    scores = new float[distinct.size()];
    rows = new float[features.bands()][CHUNK_FRAMES];
  }

  /** For each chord of the list, where {@link #score} puts its score. */
  int[] slots() {
    return distinctOf;
  }

  /** From now on, only these chords of the list are scored. */
  void select(int[] chords) {
    BitSet slots = new BitSet();
    for (int chord : chords) {
      slots.set(distinctOf[chord]);
    }
    wanted = RouteSearch.indices(slots);
  }

  /** weight · (cosine with a frame − zero) for each slot. The next call reuses the array. */
  float[] score(int frame, float zero, float weight) {
    float[][] byPitch = matches(frame).byPitch;
    for (int pitch : pitches) {
      frameMatch[pitch] = byPitch[pitch][frame % CHUNK_FRAMES];
    }
    for (int slot : wanted) {
      float sum = -zero;
      for (int term = firstTerm[slot]; term < firstTerm[slot + 1]; term++) {
        sum += termWeight[term] * frameMatch[termPitch[term]];
      }
      scores[slot] = weight * sum;
    }
    return scores;
  }

  /** A cosine between the mean chord's, at a share of 0, and the best chord's, at 1. */
  float between(int frame, float share) {
    Matches matches = matches(frame);
    float mean = matches.mean[frame % CHUNK_FRAMES];
    return mean + share * (matches.best[frame % CHUNK_FRAMES] - mean);
  }

  private Matches matches(int frame) {
    Matches matches = loaded[frame / CHUNK_FRAMES % loaded.length];
    if (matches.chunk != frame / CHUNK_FRAMES) {
      load(frame / CHUNK_FRAMES, matches);
    }
    return matches;
  }

  private void load(int chunk, Matches matches) {
    matches.chunk = chunk;
    features.read(chunk, rows);
    for (int pitch : pitches) {
      matches.byPitch[pitch] = templates.project(pitch, rows);
    }
    Arrays.fill(matches.mean, 0);
    Arrays.fill(matches.best, 0);
    float[] sum = new float[CHUNK_FRAMES];
    for (int slot = 0; slot < scores.length; slot++) {
      if (sampledShare[slot] > 0) {
        Arrays.fill(sum, 0);
        for (int term = firstTerm[slot]; term < firstTerm[slot + 1]; term++) {
          Vectors.addScaled(sum, termWeight[term], matches.byPitch[termPitch[term]]);
        }
        Vectors.addScaled(matches.mean, sampledShare[slot], sum);
        raise(matches.best, sum);
      }
    }
  }

  private static void raise(float[] best, float[] values) {
    for (int i = 0; i < best.length; i++) {
      best[i] = 0.5f * (best[i] + values[i] + Math.abs(best[i] - values[i]));
    }
  }
}
