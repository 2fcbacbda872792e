package org.tactus.internal.align;

import java.util.stream.IntStream;
import org.tactus.common.Progress;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;

/** Fits the steps' times, the tempo and the timbre to each other. */
final class TimingFit {
  private static final int FIRST_REACH_FRAMES = 40;
  private static final int REACH_FRAMES = 25;
  private static final int FIRST_NEIGHBOURS = 2;
  private static final int NEIGHBOURS = 1;
  private static final double FIRST_TEMPO_REACH_STEPS = 8;
  private static final double TEMPO_REACH_STEPS = 3;

  /** The log of a length over the expected length, past which its cost grows slowly. */
  private static final double LENGTH_SCALE = 0.15;

  /**
   * All but one step in twenty miss their expected log length by less: in strict, and free time.
   */
  private static final double STRICT_MISS = 0.09;

  private static final double FREE_MISS = 0.15;
  private static final double JUDGED_QUANTILE = 0.95;
  private static final int FEWEST_JUDGED_STEPS = 100;

  /** Evidence of where steps start. */
  interface Evidence {
    /** Fills in the scores of a step's start at each frame from one on. */
    void score(int step, int firstFrame, float[] entry);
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

  /** Decodes with the harmonic prior, and learns the take's timbre and tempo from the result. */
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
    progress.step("Fitting time and timbre", 0);
    start = chain.roughFrame;
    expectedFrames = TempoSmoother.expectedFrames(chain, start, FIRST_TEMPO_REACH_STEPS);
    band = Band.around(start, FIRST_REACH_FRAMES, FIRST_NEIGHBOURS, held, features.frames());
    decoder = decodeTemplates();
    start = decoder.starts();
    progress.step("Fitting time and timbre", 0.5);
    timbre = TimbreLearner.learn(features, chain, start, timbre);
    expectedFrames = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_STEPS);
  }

  /**
   * How strictly the take keeps time, from 0 to 1, by how far the steps' lengths stray from what
   * their neighbours' tempo predicts. A soft note in strict playing is better placed by the others
   * than by its own faint sound.
   */
  double strictness() {
    double[] expected = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_STEPS);
    double[] misses =
        IntStream.range(0, chain.size())
            .filter(step -> chain.timed(step) && !chain.event[step].grace())
            .mapToDouble(
                step ->
                    Math.abs(TempoSmoother.logRatio(start[step + 1] - start[step], expected[step])))
            .sorted()
            .toArray();
    if (misses.length < FEWEST_JUDGED_STEPS) {
      return 0;
    }
    double miss = misses[(int) (JUDGED_QUANTILE * misses.length)];
    return Math.max(0, Math.min(1, (FREE_MISS - miss) / (FREE_MISS - STRICT_MISS)));
  }

  /** From now on, leaving the tempo costs this many times what the material says. */
  void stiffen(double factor) {
    stiffness = factor * material.tempoStiffness();
  }

  /** Decodes again, from better evidence in place of the templates. */
  void refine(Evidence evidence) {
    expectedFrames = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_STEPS);
    band = Band.around(start, REACH_FRAMES, NEIGHBOURS, held, features.frames());
    float[][] entry = new float[chain.size()][];
    for (int i = 0; i < entry.length; i++) {
      entry[i] = new float[band.width(i)];
      evidence.score(i, band.first[i], entry[i]);
    }
    decoder = new SegmentDecoder(band, entry, new float[entry.length][0], this::lengthCost);
    start = decoder.starts();
  }

  /** As {@link SegmentDecoder#regrets}, over {@link #band}. */
  float[][] regrets() {
    return decoder.regrets();
  }

  private SegmentDecoder decodeTemplates() {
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
      weigh(i, sustain[i]);
    }
    return new SegmentDecoder(band, entry, sustain, this::lengthCost);
  }

  private void weigh(int step, float[] sustain) {
    for (int k = 0; k < sustain.length; k++) {
      int frame = band.first[step] + k;
      boolean sounds = chain.timed(step) || frame < chain.gapFrame[step];
      sustain[k] = sounds ? material.sustainWeight() * (sustain[k] - route.baseline(frame)) : 0;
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
