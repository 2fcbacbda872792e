package org.tactus.internal.papers.violin;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;

/** Section 2.4: holds the lengths of repeated notes near their written ratios. */
final class RepeatedNotes {
  /** θ: a length may be this far from its share. */
  private static final double TOLERANCE_SECONDS = 0.06;

  private RepeatedNotes() {}

  /**
   * Refines each sequence of visits that strike the same pitches, with no rest or pin inside it.
   */
  static void refine(Run run, double[] onsetSeconds, Silences silences) {
    int[] firstTone = run.firstTones();
    double[] ends = run.endSeconds(onsetSeconds);
    for (int first = 0, end = 1; first < run.visits().size(); first = end++) {
      while (end < run.visits().size()
          && repeats(run, firstTone, end)
          && silences.next(onsetSeconds[firstTone[end - 1]]) > onsetSeconds[firstTone[end]]) {
        end++;
      }
      if (end - first > 1) {
        double[] written = new double[end - first + 1];
        double[] played = new double[written.length];
        for (int visit = first; visit < end; visit++) {
          written[visit - first] = run.visits().get(visit).written();
          played[visit - first] = onsetSeconds[firstTone[visit]];
        }
        written[end - first] = run.tones().get(firstTone[end - 1]).writtenEnd();
        played[end - first] = ends[firstTone[end - 1]];
        refine(written, played);
        for (int visit = first; visit < end; visit++) {
          Arrays.fill(onsetSeconds, firstTone[visit], firstTone[visit + 1], played[visit - first]);
        }
      }
    }
  }

  private static boolean repeats(Run run, int[] firstTone, int visit) {
    List<Tone> before = run.tones().subList(firstTone[visit - 1], firstTone[visit]);
    List<Tone> now = run.tones().subList(firstTone[visit], firstTone[visit + 1]);
    return !now.isEmpty()
        && !run.visits().get(visit).pinned()
        && now.get(0).writtenStart() > run.visits().get(visit - 1).written()
        && pitches(before).equals(pitches(now));
  }

  private static Set<Integer> pitches(List<Tone> tones) {
    return tones.stream().map(Tone::pitch).collect(Collectors.toSet());
  }

  /**
   * Moves the inner onsets of one sequence.
   *
   * @param written each note's start, and then the last one's end, rising
   * @param played the same in the take; changed in place
   */
  static void refine(double[] written, double[] played) {
    int last = written.length - 1;
    double stretch = (played[last] - played[0]) / (written[last] - written[0]);
    for (int k = 1; k < last; k++) {
      double excess = played[k] - played[k - 1] - stretch * (written[k] - written[k - 1]);
      played[k] -= Math.signum(excess) * Math.max(0, Math.abs(excess) - TOLERANCE_SECONDS);
      played[k] = Math.max(played[k - 1], Math.min(played[last], played[k]));
    }
  }
}
