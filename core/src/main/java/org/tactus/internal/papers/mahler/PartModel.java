package org.tactus.internal.papers.mahler;

import java.util.Arrays;
import java.util.List;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Tone;

/** One part: what it emits in each state, and where its chain is believed to be. */
final class PartModel {
  /** A state less likely than this adds nothing to a frame. */
  private static final float LEAST_OCCUPANCY = 1e-5f;

  final Mixture[] mixtures;
  SemiMarkov chain;

  PartModel(States states, List<Tone> tones, Instruments instruments, SemiMarkov chain) {
    mixtures = states.priors(tones, instruments).stream().map(Mixture::new).toArray(Mixture[]::new);
    this.chain = chain;
  }

  /** Hears a state that the part may be in at some frame. */
  interface StateVisitor {
    void visit(int state, float occupancy);
  }

  void visitStates(int frame, StateVisitor visitor) {
    for (int state = chain.windows.firstAt(frame), last = chain.windows.lastAt(frame);
        state <= last;
        state++) {
      float occupancy = chain.occupancy(state, frame);
      if (occupancy > LEAST_OCCUPANCY) {
        visitor.visit(state, occupancy);
      }
    }
  }

  /** Fills an array with ⟨log κ⟩ at a frame. */
  void expectedLogSpectrum(int frame, float[] into) {
    Arrays.fill(into, 0);
    visitStates(
        frame,
        (state, occupancy) -> Vectors.addScaled(into, occupancy, mixtures[state].logSpectrum));
  }

  /** Books the part's counts at a frame to its states. */
  void hear(int frame, float[] counts) {
    visitStates(
        frame, (state, occupancy) -> Vectors.addScaled(mixtures[state].heard, occupancy, counts));
  }
}
