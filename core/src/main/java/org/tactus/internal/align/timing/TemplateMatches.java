package org.tactus.internal.align.timing;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.listen.FeatureMatrix;
import org.tactus.internal.support.work.Parallel;

/** Collects requests for stretches of template matches, and fills them in one pass. */
public final class TemplateMatches {
  private final FeatureMatrix features;
  private final Templates templates;
  private final List<List<Term>> termsByChunk = new ArrayList<>();

  private static final class Term {
    final int pitch;
    final float weight;
    final int firstFrame;
    final float[] sum;

    Term(int pitch, float weight, int firstFrame, float[] sum) {
      this.pitch = pitch;
      this.weight = weight;
      this.firstFrame = firstFrame;
      this.sum = sum;
    }
  }

  public TemplateMatches(FeatureMatrix features, Templates templates) {
    this.features = features;
    this.templates = templates;
    for (int chunk = 0; chunk < features.chunks(); chunk++) {
      termsByChunk.add(new ArrayList<>());
    }
  }

  /** The array that {@link #fill} fills with a chord's cosine; zero outside the take. */
  public float[] request(Chord chord, int firstFrame, int frames) {
    float[] sum = new float[frames];
    float scale = templates.inverseLength(chord);
    for (int i = 0; i < chord.size(); i++) {
      add(new Term(chord.pitch(i), scale * chord.weight(i), firstFrame, sum));
    }
    return sum;
  }

  /** The same for one pitch. */
  public float[] request(int pitch, int firstFrame, int frames) {
    float[] sum = new float[frames];
    add(new Term(pitch, 1, firstFrame, sum));
    return sum;
  }

  private void add(Term term) {
    int lastFrame = Math.min(term.firstFrame + term.sum.length, features.frames()) - 1;
    for (int chunk = Math.max(0, term.firstFrame) / CHUNK_FRAMES;
        chunk * CHUNK_FRAMES <= lastFrame;
        chunk++) {
      termsByChunk.get(chunk).add(term);
    }
  }

  /** Fills the requests since the last call. */
  public void fill() {
    Parallel.forEach(
        features.chunks(),
        () -> new float[features.bands()][CHUNK_FRAMES],
        (rows, chunk) -> fill(chunk, rows));
    termsByChunk.forEach(List::clear);
  }

  private void fill(int chunk, float[][] rows) {
    if (termsByChunk.get(chunk).isEmpty()) {
      return;
    }
    features.read(chunk, rows);
    float[][] matches = new float[Chord.MIDI_PITCHES][];
    for (Term term : termsByChunk.get(chunk)) {
      if (matches[term.pitch] == null) {
        matches[term.pitch] = templates.project(term.pitch, rows);
      }
      float[] match = matches[term.pitch];
      int offset = term.firstFrame - chunk * CHUNK_FRAMES;
      int end = Math.min(term.sum.length, CHUNK_FRAMES - offset);
      for (int i = Math.max(0, -offset); i < end; i++) {
        term.sum[i] += term.weight * match[offset + i];
      }
    }
  }
}
