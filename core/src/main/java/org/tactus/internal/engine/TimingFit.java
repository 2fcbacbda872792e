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

  /** The log of a length over the expected length, at which its cost is half grown. */
  private static final double LENGTH_SCALE = 0.15;

  /** What the templates' scores still count for beside better evidence. */
  private static final float REFINED_RISE_SHARE = 0.5f;

  private static final float REFINED_SUSTAIN_SHARE = 0.7f;
  private static final float REFINED_STIFFNESS = 1.0f;

  /** More evidence of where steps start. */
  interface Evidence {
    /** Adds to the scores of a step's start at each frame from one on. */
    void add(int step, int firstFrame, float[] entry);
  }

  private final Features features;
  private final Chain chain;
  private final Route route;
  private final Material material;
  private final boolean[] held;
  private double stiffness;
  private SegmentDecoder decoder;
  Timbre timbre;
  int[] start;
  double[] expectedFrames;
  Band band;

  TimingFit(Features features, Survey survey, Chain chain, Progress progress) {
    this.features = features;
    this.chain = chain;
    route = survey.route();
    material = survey.material();
    stiffness = material.tempoStiffness();
    timbre = survey.timbre();
    held = new boolean[chain.size()];
    for (int i = 0; i < held.length; i++) {
      held[i] = chain.pinned(i);
    }
    start = chain.roughFrame;
    expectedFrames = TempoSmoother.expectedFrames(chain, start, FIRST_TEMPO_REACH_STEPS);
    band = Band.around(start, FIRST_REACH_FRAMES, FIRST_NEIGHBOURS, held, features.frames());
    decoder = decode(1, 1, (step, first, entry) -> {});
    for (int round = 1; round < ROUNDS; round++) {
      progress.step("Fitting time and timbre", (double) round / ROUNDS);
      timbre = TimbreLearner.learn(features, chain, start, timbre, survey.timbre());
      narrow();
      decoder = decode(1, 1, (step, first, entry) -> {});
    }
  }

  /** One more round, with the timbre as it is. */
  void refine(Evidence evidence) {
    stiffness = REFINED_STIFFNESS * material.tempoStiffness();
    narrow();
    decoder = decode(REFINED_RISE_SHARE, REFINED_SUSTAIN_SHARE, evidence);
  }

  /** As {@link SegmentDecoder#regrets}, over {@link #band}. */
  float[][] regrets() {
    return decoder.regrets();
  }

  private void narrow() {
    expectedFrames = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_STEPS);
    band = Band.around(start, REACH_FRAMES, NEIGHBOURS, held, features.frames());
  }

  private SegmentDecoder decode(float riseShare, float sustainShare, Evidence evidence) {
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
      for (int k = 0; k < entry[i].length; k++) {
        entry[i][k] *= riseShare;
      }
      evidence.add(i, band.first[i], entry[i]);
      weigh(i, sustain[i], sustainShare * material.sustainWeight());
    }
    SegmentDecoder decoded = new SegmentDecoder(band, entry, sustain, this::lengthCost);
    start = decoded.starts();
    return decoded;
  }

  private void weigh(int step, float[] sustain, float weight) {
    for (int k = 0; k < sustain.length; k++) {
      int frame = band.first[step] + k;
      boolean sounds = chain.timed(step) || frame < chain.gapFrame[step];
      sustain[k] = sounds ? weight * (sustain[k] - route.baseline(frame)) : 0;
    }
  }

  private float lengthCost(int step, int frames) {
    if (!chain.timed(step)) {
      return 0;
    }
    double miss = TempoSmoother.logRatio(frames, expectedFrames[step]) / LENGTH_SCALE;
    return (float) (stiffness * Math.log(1 + miss * miss));
  }
}
