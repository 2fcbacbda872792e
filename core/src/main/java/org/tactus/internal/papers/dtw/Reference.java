package org.tactus.internal.papers.dtw;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.tactus.common.Progress;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.ToneTimes;

/**
 * A run of the score as frames, stretched to about as many as the take has, with a rest before and
 * after it. Each visit has a frame or more of its own.
 */
public final class Reference {
  private static final int LEAD_IN_FRAMES = 4; // a rest for the take's silence

  /** The confidence of a visit is judged on no more than this much of it. */
  private static final double JUDGED_SECONDS = 0.25;

  private final Run run;
  private final double framesPerSecond;
  private final int[] visitFrame;
  private final int[] endFrame;
  private final int frames;

  public Reference(Run run, double framesPerSecond) {
    this.run = run;
    this.framesPerSecond = framesPerSecond;
    double scale = run.stretch() * framesPerSecond;
    visitFrame = new int[run.visits().size()];
    for (int visit = 0; visit < visitFrame.length; visit++) {
      int frame = LEAD_IN_FRAMES + (int) Math.round(run.visits().get(visit).written() * scale);
      visitFrame[visit] = visit == 0 ? frame : Math.max(frame, visitFrame[visit - 1] + 1);
    }
    endFrame = new int[run.tones().size()];
    for (int tone = 0; tone < endFrame.length; tone++) {
      int frame = LEAD_IN_FRAMES + (int) Math.round(run.tones().get(tone).writtenEnd() * scale);
      endFrame[tone] = Math.max(startFrame(tone) + 1, frame);
    }
    frames =
        Math.max(visitFrame[visitFrame.length - 1], Arrays.stream(endFrame).max().orElse(0))
            + LEAD_IN_FRAMES;
  }

  private int startFrame(int tone) {
    return visitFrame[run.tones().get(tone).visit()];
  }

  /**
   * The features of every frame.
   *
   * @param extraFrames how much longer than written each tone sounds
   * @param sound the features of some pitches, or of none, sounding together
   */
  public float[][] render(int[] extraFrames, Function<BitSet, float[]> sound) {
    BitSet[] sounding = new BitSet[frames];
    Arrays.setAll(sounding, frame -> new BitSet());
    for (int tone = 0; tone < endFrame.length; tone++) {
      int end = Math.min(frames - 1, endFrame[tone] + extraFrames[tone]);
      for (int frame = startFrame(tone); frame < end; frame++) {
        sounding[frame].set(run.tones().get(tone).pitch());
      }
    }
    Map<BitSet, float[]> known = new HashMap<>();
    return Arrays.stream(sounding)
        .map(pitches -> known.computeIfAbsent(pitches, sound))
        .toArray(float[][]::new);
  }

  /**
   * Warps rendered frames onto the take's, through the pins. A tone starts between the first frame
   * of the take that meets its visit and the frame before; its confidence is their cosine.
   */
  public ToneTimes warp(float[][] rendered, float[][] take, Distance distance, Progress progress) {
    int[] column = new int[frames];
    int first = Math.min(take.length - 1, (int) (run.fromSeconds() * framesPerSecond));
    int end =
        Math.max(first + 1, Math.min(take.length, (int) (run.toSeconds() * framesPerSecond) + 1));
    int fromRow = 0;
    int fromColumn = first;
    for (int visit = 0; visit <= visitFrame.length; visit++) {
      boolean closing = visit == visitFrame.length;
      if (closing || run.visits().get(visit).pinned()) {
        int toRow = closing ? frames : visitFrame[visit];
        int toColumn =
            closing
                ? end
                : Math.min(
                    end - 1,
                    (int) Math.round(run.visits().get(visit).routeSeconds() * framesPerSecond));
        float[][] heard = Arrays.copyOfRange(take, fromColumn, Math.max(toColumn, fromColumn + 1));
        Progress share = progress.slice((double) fromRow / frames, (double) toRow / frames);
        Warp path = Dtw.warp(heard, Arrays.copyOfRange(rendered, fromRow, toRow), distance, share);
        for (int t = heard.length - 1; t >= 0; t--) {
          int endRow = fromRow + path.lastColumn[t] + 1;
          Arrays.fill(column, fromRow + path.firstColumn[t], endRow, fromColumn + t);
        }
        fromRow = toRow;
        fromColumn = Math.max(fromColumn, toColumn);
      }
    }
    return timing(column, rendered, take);
  }

  private ToneTimes timing(int[] column, float[][] rendered, float[][] take) {
    ToneTimes timing = new ToneTimes(run);
    for (int tone = 0; tone < endFrame.length; tone++) {
      int start = startFrame(tone);
      Run.Visit visit = run.visits().get(run.tones().get(tone).visit());
      timing.onsetSeconds[tone] =
          visit.pinned()
              ? visit.routeSeconds()
              : Math.max(0, column[start] - 0.5) / framesPerSecond;
      int end = Math.min(endFrame[tone], start + (int) (JUDGED_SECONDS * framesPerSecond));
      for (int frame = start; frame < end; frame++) {
        double cosine = 1 - Distance.COSINE.between(rendered[frame], take[column[frame]]);
        timing.confidence[tone] += Math.max(0, cosine) / (end - start);
      }
      timing.confidence[tone] = Math.min(1, timing.confidence[tone]);
    }
    return timing;
  }
}
