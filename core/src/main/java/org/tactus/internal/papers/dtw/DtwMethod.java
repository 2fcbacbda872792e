package org.tactus.internal.papers.dtw;

import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.papers.Playthrough;

/** The baseline: plain multiscale chroma DTW. The notes of a chord share one onset. */
public final class DtwMethod {

  private DtwMethod() {}

  public static Alignment align(Job job, Progress progress) {
    Playthrough playthrough = Playthrough.of(job, progress.slice(0, 0.4));
    double tuning = playthrough.tuningSemitones();
    ChromaWarp warp = new ChromaWarp(job.take(), tuning, progress.slice(0.4, 0.8));
    return playthrough.alignment(playthrough.time(warp::time, progress.slice(0.8, 1)), Map.of());
  }
}
