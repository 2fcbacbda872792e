package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.BINS;
import static org.tactus.internal.papers.mahler.Observation.BINS_PER_SEMITONE;

import java.util.Arrays;

/**
 * One pitch of one instrument under latent harmonic allocation (equation 4): overtone weights a, a
 * fundamental μ and a precision λ, in semitones. Its spectrum is φ(f) = Σ exp ⟨log a(j) N(f | μ +
 * log j, 1 / λ)⟩.
 */
final class Harmonics {
  static final int PARTIALS = 5; // the paper's J

  private static final double SPREAD_SEMITONES = 0.5; // the paper's quarter tone

  /** The priors of the spread and of the pitch are worth this many counts. */
  private static final double SPREAD_COUNTS = 100;

  private static final double PITCH_COUNTS = 10;

  /** The prior of partial j is worth this many counts, over j. */
  private static final double OVERTONE_COUNTS = 20;

  /** Further from its centre than this, a partial is far below the noise. */
  private static final int REACH_BINS = 5 * BINS_PER_SEMITONE;

  final float[] spectrum = new float[BINS];

  /** For the next update: Σ over the states of counts · weight / κ. Times φ, it is our counts. */
  final float[] claim = new float[BINS];

  private final double notatedPitch;
  private final Gamma precisionPrior =
      Gamma.around(SPREAD_SEMITONES * SPREAD_SEMITONES, SPREAD_COUNTS);
  private final Dirichlet overtones;
  private Gamma precision = precisionPrior;
  private double sharpSemitones;
  private double pitchCounts = PITCH_COUNTS;

  Harmonics(double notatedPitch) {
    this.notatedPitch = notatedPitch;
    double[] prior = new double[PARTIALS];
    Arrays.setAll(prior, j -> OVERTONE_COUNTS / (j + 1));
    overtones = new Dirichlet(prior);
    draw();
  }

  /** Hears one bin of one partial. */
  private interface BinVisitor {
    void visit(int partial, int bin, double semitonesAbove, double density);
  }

  private void visitPartials(BinVisitor visitor) {
    double height =
        Math.exp((precision.meanLog() - 1 / pitchCounts) / 2)
            / Math.sqrt(2 * Math.PI)
            / BINS_PER_SEMITONE;
    for (int partial = 0; partial < PARTIALS; partial++) {
      double notated = pitchOf(partial);
      int centre = (int) Math.round(Observation.binOf(notated));
      for (int bin = Math.max(0, centre - REACH_BINS);
          bin < BINS && bin <= centre + REACH_BINS;
          bin++) {
        double above = Observation.pitchOf(bin) - notated;
        double miss = above - sharpSemitones;
        visitor.visit(
            partial,
            bin,
            above,
            overtones.weight(partial) * height * Math.exp(-precision.mean() * miss * miss / 2));
      }
    }
  }

  private double pitchOf(int partial) {
    return notatedPitch + 12 * Math.log(partial + 1.0) / Math.log(2);
  }

  private void draw() {
    Arrays.fill(spectrum, 0);
    visitPartials((partial, bin, above, density) -> spectrum[bin] += (float) density);
  }

  /** Learns from the claim, and clears it. */
  void update() {
    double[] counts = new double[PARTIALS];
    double[] moments = new double[3];
    visitPartials(
        (partial, bin, above, density) -> {
          double count = claim[bin] * density;
          counts[partial] += count;
          moments[0] += count;
          moments[1] += count * above;
          moments[2] += count * above * above;
        });
    overtones.update(counts);
    pitchCounts = PITCH_COUNTS + moments[0];
    sharpSemitones = moments[1] / pitchCounts;
    precision = precisionPrior.after(moments[0], moments[2] - moments[1] * sharpSemitones);
    Arrays.fill(claim, 0);
    draw();
  }

  /** KL(posterior ‖ prior). */
  double divergence() {
    double ratio = PITCH_COUNTS / pitchCounts;
    double pitch =
        PITCH_COUNTS * precision.mean() * sharpSemitones * sharpSemitones
            + ratio
            - Math.log(ratio)
            - 1;
    return overtones.divergence() + precision.divergence(precisionPrior) + pitch / 2;
  }

  /** The fundamental, as a fractional MIDI number. */
  double pitch() {
    return notatedPitch + sharpSemitones;
  }

  /**
   * The amplitude of a partial, from 0, for each unit of the note's magnitude in the spectrogram.
   */
  double amplitude(int partial) {
    return overtones.mean(partial)
        / Observation.tilt(pitchOf(partial))
        / Observation.lobeBins(pitchOf(partial));
  }
}
