package org.tactus.internal.match;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Features;
import org.tactus.internal.match.MatchSearch.Lane;
import org.tactus.internal.match.MatchSearch.Outcome;

/**
 * Finds the key in long frames, then the whole match in shorter ones, and then refines each run
 * near its path, down to the frames of the features. Memory grows with the takes' length alone.
 */
public final class TakeMatcher {
  private static final String STAGE = "Matching the takes";

  /**
   * One search of everything against everything.
   *
   * @param leastPool its shortest frames, in those of the features
   * @param mostPairs long takes get longer frames, to stay within this many pairs
   */
  private record Scale(int leastPool, double mostPairs) {
    int poolFor(Sketch own, Sketch guide) {
      double pairs = (double) own.frames() * guide.frames();
      return Math.max(leastPool, (int) Math.ceil(Math.sqrt(pairs / mostPairs)));
    }
  }

  private static final Scale FOR_KEY = new Scale(16, 2e5);
  private static final Scale FOR_RUNS = new Scale(4, 8e6);

  /** A refinement looks this many of the longer frames to each side. */
  private static final int RADIUS_FRAMES = 8;

  /** Its frames are up to this many times as short. */
  private static final int REFINEMENT = 4;

  /**
   * A pair of frames breaks even at this share of the distance by chance. The best path through
   * other music comes to about that, and so earns next to nothing.
   */
  private static final double EVEN_SHARE = 0.8;

  /** The features' own frames are noisier, and by then the runs are known. */
  private static final double FINEST_EVEN_SHARE = 0.9;

  /** The price of a break, in seconds of a perfect match. */
  private static final double BREAK_SECONDS = 0.7;

  /** Another piece is made of the guide by putting blocks of this length in reverse order. */
  private static final int SCRAMBLED_FRAMES = FRAMES_PER_SECOND;

  /** The guide must earn more than that piece by this share of the shorter take, and a break. */
  private static final double LEAST_MARGIN_SHARE = 0.06;

  /**
   * What two takes share.
   *
   * @param runs the stretches of the take that have a counterpart, in order
   * @param samePiece whether they are more than chance would find
   */
  public record Pairing(List<TimeWarp> runs, boolean samePiece) {}

  private TakeMatcher() {}

  public static Pairing match(Features take, Features guideTake, Progress progress) {
    progress.step(STAGE, 0);
    Sketch untransposed = Sketch.of(take);
    Sketch guide = Sketch.of(guideTake);
    int keyPool = FOR_KEY.poolFor(untransposed, guide);
    Keyed key = inBestKey(untransposed.pooled(keyPool), guide.pooled(keyPool), keyPool, progress);
    Sketch own = untransposed.transposed(key.steps);

    int pool = FOR_RUNS.poolFor(own, guide);
    Sketch pooled = own.pooled(pool);
    double slope = slope(key.outcome.runs());
    progress.step(STAGE, 0.5);
    Outcome found = searchAll(pooled, guide.pooled(pool), slope, pool);
    progress.step(STAGE, 0.7);
    Outcome chance = searchAll(pooled, guide.scrambled(SCRAMBLED_FRAMES).pooled(pool), slope, pool);
    double marginSeconds = (found.earned() - chance.earned()) * pool / FRAMES_PER_SECOND;
    double shorterSeconds = (double) Math.min(own.frames(), guide.frames()) / FRAMES_PER_SECOND;
    progress.step(STAGE, 0.9);
    List<MatchRun> runs = refined(found.runs(), own, guide, pool);
    return new Pairing(
        new Landmarks(own, guide).along(runs),
        marginSeconds > LEAST_MARGIN_SHARE * shorterSeconds + BREAK_SECONDS);
  }

  private record Keyed(int steps, Outcome outcome) {}

  private static Keyed inBestKey(Sketch own, Sketch guide, int pool, Progress progress) {
    Keyed best = new Keyed(0, new Outcome(List.of(), 0));
    for (int steps = 0; steps < Sketch.CLASSES; steps++) {
      progress.step(STAGE, 0.5 * steps / Sketch.CLASSES);
      Outcome outcome = searchAll(own.transposed(steps), guide, 1, pool);
      best = outcome.earned() > best.outcome.earned() ? new Keyed(steps, outcome) : best;
    }
    return best;
  }

  private static Outcome searchAll(Sketch own, Sketch guide, double slope, int pool) {
    return search(own, guide, slope, pool).within(Lane.whole(own, guide));
  }

  private static MatchSearch search(Sketch own, Sketch guide, double slope, int pool) {
    double evenShare = pool == 1 ? FINEST_EVEN_SHARE : EVEN_SHARE;
    return new MatchSearch(own, guide, slope, evenShare, BREAK_SECONDS * FRAMES_PER_SECOND / pool);
  }

  private static double slope(List<MatchRun> runs) {
    return (1.0 + runs.stream().mapToInt(MatchRun::guideFrames).sum())
        / (1 + runs.stream().mapToInt(run -> run.lastFrame() - run.firstFrame() + 1).sum());
  }

  private static List<MatchRun> refined(List<MatchRun> runs, Sketch own, Sketch guide, int pool) {
    if (pool == 1) {
      return runs;
    }
    int finerPool = (pool + REFINEMENT - 1) / REFINEMENT;
    Sketch finerOwn = own.pooled(finerPool);
    Sketch finerGuide = guide.pooled(finerPool);
    MatchSearch search = search(finerOwn, finerGuide, slope(runs), finerPool);
    List<MatchRun> finer = new ArrayList<>();
    for (MatchRun run : runs) {
      double factor = (double) pool / finerPool;
      Lane lane = Lane.around(run, factor, RADIUS_FRAMES, finerOwn, finerGuide);
      finer.addAll(search.within(lane).runs());
    }
    return refined(finer, own, guide, finerPool);
  }
}
