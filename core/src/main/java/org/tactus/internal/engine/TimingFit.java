package org.tactus.internal.engine;

import org.tactus.common.Progress;
import org.tactus.internal.events.Timbre;
import org.tactus.internal.features.Features;
import org.tactus.internal.route.Route;

/** Fits the steps' times, the tempo and the timbre to each other, in a few rounds. */
final class TimingFit {
  private static final int ROUNDS = 3;
  private static final int FIRST_REACH_FRAMES = 40;
  private static final int REACH_FRAMES = 25;
  private static final int FIRST_NEIGHBOURS = 2;
  private static final int NEIGHBOURS = 1;
  private static final double FIRST_TEMPO_REACH_STEPS = 8;
  private static final double TEMPO_REACH_STEPS = 3;
  private static final double LENGTH_SCALE = 0.15;
  private static final double LONG_SHARE = 1.0;

  private final Features features;
  private final Chain chain;
  private final Route route;
  private final Material material;
  Timbre timbre;
  int[] start;
  double[] expectedFrames;
  Band band;
  float[][] regrets;

  TimingFit(Features features, Survey survey, Chain chain, Progress progress) {
    this.features = features;
    this.chain = chain;
    route = survey.route();
    material = survey.material();
    Timbre prior = survey.timbre();
    timbre = prior;
    start = chain.roughFrame.clone();
    boolean[] held = new boolean[chain.size()];
    for (int i = 0; i < held.length; i++) {
      held[i] = chain.pinned(i);
    }
    for (int round = 0; ; round++) {
      progress.step("Fitting time and timbre", (double) round / ROUNDS);
      boolean first = round == 0;
      expectedFrames =
          TempoSmoother.expectedFrames(
              chain, start, first ? FIRST_TEMPO_REACH_STEPS : TEMPO_REACH_STEPS);
      band =
          Band.around(
              start,
              first ? FIRST_REACH_FRAMES : REACH_FRAMES,
              first ? FIRST_NEIGHBOURS : NEIGHBOURS,
              held,
              features.frames());
      SegmentDecoder decoder = decode();
      start = decoder.starts();
      if (round == ROUNDS - 1) {
        regrets = decoder.regrets();
        break;
      }
      timbre = TimbreLearner.learn(features, chain, start, timbre, prior);
    }
  }

  private SegmentDecoder decode() {
    int size = chain.size();
    Curves rises = new Curves(features.rise(), timbre.rise());
    Curves sustains = new Curves(features.sustain(), timbre.sustain());
    float[][] entry = new float[size][];
    float[][] sustain = new float[size][];
    for (int i = 0; i < size; i++) {
      int end = band.last[Math.min(i + 1, size - 1)] + 1;
      entry[i] = rises.request(chain.event[i].starts(), band.first[i], band.width(i));
      sustain[i] = sustains.request(chain.event[i].sounds(), band.first[i], end - band.first[i]);
    }
    rises.fill();
    sustains.fill();
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < sustain[i].length; k++) {
        int frame = band.first[i] + k;
        float heard = material.sustainWeight() * (sustain[i][k] - route.baseline(frame));
        sustain[i][k] = chain.timed(i) || frame < chain.gapFrame[i] ? heard : 0;
      }
    }
    return new SegmentDecoder(band, entry, sustain, this::lengthCost);
  }

  private float lengthCost(int step, int frames) {
    if (!chain.timed(step)) {
      return 0;
    }
    double miss = TempoSmoother.logRatio(frames, expectedFrames[step]) / LENGTH_SCALE;
    return (float)
        (material.tempoStiffness() * (miss > 0 ? LONG_SHARE : 1) * Math.log(1 + miss * miss));
  }
}
