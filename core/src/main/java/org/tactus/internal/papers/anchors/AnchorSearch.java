package org.tactus.internal.papers.anchors;

import static org.tactus.internal.papers.anchors.NoteEvidence.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.common.Progress;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;

/**
 * Section 3.2. A note is an anchor if its pitch is struck once in the window around its DTW onset,
 * and its activation rises most near that onset.
 */
final class AnchorSearch {
  private static final double HALF_WINDOW_SECONDS = 1; // the paper's
  private static final int MOST_DISAGREEMENT_FRAMES = 20; // the paper's

  private final NoteEvidence evidence;
  private final List<Tone> tones;
  private final double[] warped;
  private final double[] warpedEnd;
  private final double[] anchors;

  /** Every tone before this one ended before the last window. */
  private int oldest;

  private AnchorSearch(NoteEvidence evidence, Run run, double[] warped) {
    this.evidence = evidence;
    this.warped = warped;
    tones = run.tones();
    warpedEnd = run.endSeconds(warped);
    anchors = new double[warped.length];
    Arrays.fill(anchors, Double.NaN);
  }

  /** Each anchor's onset, and NaN for the other tones. */
  static double[] anchorSeconds(
      NoteEvidence evidence, Run run, double[] warpedSeconds, Progress progress) {
    AnchorSearch search = new AnchorSearch(evidence, run, warpedSeconds);
    int[] firstTone = run.firstTones();
    for (int visit = 0; visit < run.visits().size(); visit++) {
      progress.step("Finding anchor notes", (double) visit / run.visits().size());
      if (firstTone[visit] < firstTone[visit + 1]) {
        search.chord(firstTone[visit], firstTone[visit + 1]);
      }
    }
    return search.anchors;
  }

  private void chord(int first, int end) {
    double centre = warped[first];
    BitSet expected = new BitSet();
    BitSet struckElsewhere = new BitSet();
    while (warpedEnd[oldest] < centre - HALF_WINDOW_SECONDS) {
      oldest++;
    }
    for (int i = oldest; i < warped.length && warped[i] <= centre + HALF_WINDOW_SECONDS; i++) {
      if (warpedEnd[i] >= centre - HALF_WINDOW_SECONDS) {
        expected.set(tones.get(i).pitch());
        if (warped[i] >= centre - HALF_WINDOW_SECONDS && (i < first || i >= end)) {
          struckElsewhere.set(tones.get(i).pitch());
        }
      }
    }
    int[] candidates =
        IntStream.range(first, end)
            .filter(i -> !struckElsewhere.get(tones.get(i).pitch()))
            .toArray();
    if (candidates.length == 0) {
      return;
    }
    int reach = (int) (HALF_WINDOW_SECONDS * FRAMES_PER_SECOND);
    int firstFrame = (int) Math.round(centre * FRAMES_PER_SECOND) - reach;
    float[][] activations = evidence.activations(expected, firstFrame, 2 * reach + 1);
    for (int i : candidates) {
      float[] own = activations[expected.get(0, tones.get(i).pitch()).cardinality()];
      double frame = Rise.steepest(own, unused -> 1);
      if (Math.abs(frame - reach) < MOST_DISAGREEMENT_FRAMES) {
        anchors[i] = Rise.onsetSeconds(firstFrame + frame);
      }
    }
  }
}
