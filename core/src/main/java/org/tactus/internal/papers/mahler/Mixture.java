package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.BINS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tactus.internal.listen.Vectors;

/**
 * What one part emits in one state: κ(f) = Σ exp ⟨log e(i)⟩ φ(i, f), over its notes and flat noise.
 */
final class Mixture {
  private static final double NOISE_PRIOR = 1; // as for a struck note

  final float[] spectrum = new float[BINS];
  final float[] logSpectrum = new float[BINS];

  /** For the next update: the counts of the frames in which the part is in this state. */
  final float[] heard = new float[BINS];

  private final List<Harmonics> notes;
  private final Dirichlet volumes;

  /** The map gives each note's prior e₀. */
  Mixture(Map<Harmonics, Double> priors) {
    notes = List.copyOf(priors.keySet());
    double[] prior = new double[notes.size() + 1];
    Arrays.setAll(
        prior, i -> i < notes.size() ? priors.getOrDefault(notes.get(i), 0.0) : NOISE_PRIOR);
    volumes = new Dirichlet(prior);
    draw();
  }

  /** Call after the volumes or the notes' harmonics change. */
  void draw() {
    Arrays.fill(spectrum, (float) (volumes.weight(notes.size()) / BINS));
    for (int i = 0; i < notes.size(); i++) {
      Vectors.addScaled(spectrum, (float) volumes.weight(i), notes.get(i).spectrum);
    }
    for (int bin = 0; bin < BINS; bin++) {
      logSpectrum[bin] =
          bin > 0 && spectrum[bin] == spectrum[bin - 1]
              ? logSpectrum[bin - 1]
              : (float) Math.log(spectrum[bin]);
    }
  }

  /** Shares out what was heard among the notes, learns their volumes, and clears it. */
  void update() {
    double[] counts = new double[notes.size() + 1];
    for (int bin = 0; bin < BINS; bin++) {
      heard[bin] /= spectrum[bin];
      counts[notes.size()] += heard[bin];
    }
    counts[notes.size()] *= volumes.weight(notes.size()) / BINS;
    for (int i = 0; i < notes.size(); i++) {
      counts[i] = volumes.weight(i) * Vectors.dot(heard, notes.get(i).spectrum);
      Vectors.addScaled(notes.get(i).claim, (float) volumes.weight(i), heard);
    }
    volumes.update(counts);
    Arrays.fill(heard, 0);
  }

  /** The counts that the last update gave to one of the notes. */
  double count(Harmonics note) {
    return volumes.count(notes.indexOf(note));
  }

  /** The counts that the last update shared out. */
  double count() {
    double sum = 0;
    for (int i = 0; i <= notes.size(); i++) {
      sum += volumes.count(i);
    }
    return sum;
  }

  double divergence() {
    return volumes.divergence();
  }
}
