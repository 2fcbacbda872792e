package org.tactus.internal.papers.anchors;

import static org.tactus.internal.papers.anchors.NoteEvidence.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;

/** Section 4: places a note at the rise of its constant-Q bin that best meets its expectation. */
final class Refinement {

  /** The search reaches this far from the DTW onset where there is no anchor on one side. */
  private static final double UNANCHORED_SECONDS = 0.15;

  /**
   * Not in the paper: a rise this far from the DTW onset counts half. Without it, a note far from
   * any anchor goes to the loudest repeat of its pitch.
   */
  private static final double HALF_TRUST_SECONDS = 0.1;

  private final NoteEvidence evidence;

  /** The take's seconds by written seconds, at each pin and each chord that has anchors. */
  private final NavigableMap<Double, Double> anchored = new TreeMap<>();

  Refinement(NoteEvidence evidence, Run run, double[] anchorSeconds) {
    this.evidence = evidence;
    int[] firstTone = run.firstTones();
    for (int i = 0; i < run.visits().size(); i++) {
      Run.Visit visit = run.visits().get(i);
      if (visit.pinned()) {
        anchored.put(visit.written(), visit.routeSeconds());
      } else {
        Arrays.stream(anchorSeconds, firstTone[i], firstTone[i + 1])
            .filter(Double::isFinite)
            .average()
            .ifPresent(seconds -> anchored.put(visit.written(), seconds));
      }
    }
  }

  double onsetSeconds(Tone tone, double warpedSeconds) {
    Map.Entry<Double, Double> before = anchored.lowerEntry(tone.writtenStart());
    Map.Entry<Double, Double> after = anchored.higherEntry(tone.writtenStart());
    if (before == null || after == null || after.getValue() <= before.getValue()) {
      double from = warpedSeconds - UNANCHORED_SECONDS;
      return search(tone, from, warpedSeconds + UNANCHORED_SECONDS, 0.5, warpedSeconds);
    }
    double mode = (tone.writtenStart() - before.getKey()) / (after.getKey() - before.getKey());
    return search(tone, before.getValue(), after.getValue(), mode, warpedSeconds);
  }

  private double search(
      Tone tone, double fromSeconds, double toSeconds, double mode, double warpedSeconds) {
    Expectation expectation = Expectation.around(mode);
    double from = fromSeconds * FRAMES_PER_SECOND;
    double span = (toSeconds - fromSeconds) * FRAMES_PER_SECOND;
    int first = (int) from - Rise.REACH_FRAMES;
    float[] level = evidence.level(tone.pitch(), first, (int) span + 2 * Rise.REACH_FRAMES + 2);
    double frame =
        Rise.steepest(
            level,
            t -> {
              double away = ((first + t) / FRAMES_PER_SECOND - warpedSeconds) / HALF_TRUST_SECONDS;
              return expectation.strength((first + t - from) / span) / (1 + away * away);
            });
    return Double.isNaN(frame) ? warpedSeconds : Rise.onsetSeconds(first + frame);
  }
}
