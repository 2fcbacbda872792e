package org.tactus.internal.align.timing;

import java.util.stream.IntStream;
import org.tactus.common.Progress;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;

/** Fits the visits' times, the tempo and the timbre to each other. */
public final class TimingFit {
  private static final int FIRST_REACH_FRAMES = 40; // the route may be 0.4 s off
  private static final int REACH_FRAMES = 25; // later passes move less
  private static final int FIRST_NEIGHBOURS = 2; // or it may be two events off
  private static final int NEIGHBOURS = 1;
  private static final double FIRST_TEMPO_REACH_VISITS = 8; // wide: the times are rough
  private static final double TEMPO_REACH_VISITS = 3; // narrow, to follow rubato

  /** The log of a length over the expected length, past which its cost grows slowly. */
  private static final double LENGTH_SCALE = 0.15;

  /**
   * All but one visit in twenty miss their expected log length by less: in strict, and free time.
   */
  private static final double STRICT_MISS = 0.09;

  private static final double FREE_MISS = 0.15;
  private static final double JUDGED_QUANTILE = 0.95;
  private static final int FEWEST_JUDGED_VISITS = 100; // five beyond the quantile

  /** Evidence of where visits start. */
  public interface Evidence {
    /** Fills in the scores of a visit's start at each frame from one on. */
    void score(int visit, int firstFrame, float[] entry);
  }

  private final Features features;
  private final Chain chain;
  private final Route route;
  private final Material material;
  private final boolean[] held;
  private double stiffness;
  private SegmentDecoder decoder;
  public Timbre timbre;
  public int[] start;
  public double[] expectedFrames;
  public FrameBand band;

  /** Decodes with the harmonic prior, and learns the take's timbre and tempo from the result. */
  public TimingFit(Features features, RoutedTake survey, Chain chain, Progress progress) {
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
    expectedFrames = TempoSmoother.expectedFrames(chain, start, FIRST_TEMPO_REACH_VISITS);
    band = FrameBand.around(start, FIRST_REACH_FRAMES, FIRST_NEIGHBOURS, held, features.frames());
    decoder = decodeTemplates();
    start = decoder.starts();
    progress.step("Fitting time and timbre", 0.5);
    timbre = TimbreLearner.learn(features, chain, start, timbre);
    expectedFrames = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_VISITS);
  }

  /**
   * How strictly the take keeps time, from 0 to 1, by how far the visits' lengths stray from what
   * their neighbours' tempo predicts. A soft note in strict playing is better placed by the others
   * than by its own faint sound.
   */
  public double strictness() {
    double[] expected = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_VISITS);
    double[] misses =
        IntStream.range(0, chain.size())
            .filter(visit -> chain.timed(visit) && !chain.event[visit].grace())
            .mapToDouble(
                visit ->
                    Math.abs(
                        TempoSmoother.logRatio(start[visit + 1] - start[visit], expected[visit])))
            .sorted()
            .toArray();
    if (misses.length < FEWEST_JUDGED_VISITS) {
      return 0;
    }
    double miss = misses[(int) (JUDGED_QUANTILE * misses.length)];
    return Math.max(0, Math.min(1, (FREE_MISS - miss) / (FREE_MISS - STRICT_MISS)));
  }

  /** From now on, leaving the tempo costs this many times what the material says. */
  public void stiffen(double factor) {
    stiffness = factor * material.tempoStiffness();
  }

  /** Decodes again, from better evidence in place of the templates. */
  public void refine(Evidence evidence) {
    expectedFrames = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_VISITS);
    band = FrameBand.around(start, REACH_FRAMES, NEIGHBOURS, held, features.frames());
    float[][] entry = new float[chain.size()][];
    for (int i = 0; i < entry.length; i++) {
      entry[i] = new float[band.width(i)];
      evidence.score(i, band.first[i], entry[i]);
    }
    decoder = new SegmentDecoder(band, entry, new float[entry.length][0], this::lengthCost);
    start = decoder.starts();
  }

  /** As {@link SegmentDecoder#maxMarginals}, over {@link #band}. */
  public float[][] maxMarginals() {
    return decoder.maxMarginals();
  }

  private SegmentDecoder decodeTemplates() {
    int size = chain.size();
    TemplateMatches rises = new TemplateMatches(features.rise(), timbre.rise());
    TemplateMatches sustains = new TemplateMatches(features.sustain(), timbre.sustain());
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

  private void weigh(int visit, float[] sustain) {
    for (int k = 0; k < sustain.length; k++) {
      int frame = band.first[visit] + k;
      boolean sounds = chain.timed(visit) || frame < chain.gapFrame[visit];
      sustain[k] = sounds ? material.sustainWeight() * (sustain[k] - route.baseline(frame)) : 0;
    }
  }

  private float lengthCost(int visit, int frames) {
    if (!chain.timed(visit)) {
      return 0;
    }
    double miss = TempoSmoother.logRatio(frames, expectedFrames[visit]) / LENGTH_SCALE;
    return (float) (stiffness * Math.log(1 + miss * miss));
  }
}
