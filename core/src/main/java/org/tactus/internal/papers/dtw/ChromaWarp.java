package org.tactus.internal.papers.dtw;

import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.papers.signal.Chroma;

/** DTW between the chroma of a take and of a score (Niedermayer and Widmer 2010, section 3.1). */
public final class ChromaWarp {
  /** As long as the paper's 1024 samples at 44.1 kHz. */
  private static final int HOP_SAMPLES = 256;

  private final Chroma chroma;

  public ChromaWarp(Take take, double tuningSemitones, Progress progress) {
    chroma = Chroma.of(take, HOP_SAMPLES, tuningSemitones, progress);
  }

  public ToneTimes time(Run run, Progress progress) {
    Reference reference = new Reference(run, chroma.framesPerSecond);
    float[][] rendered = reference.render(new int[run.tones().size()], Chroma::ofPitches);
    return reference.warp(rendered, chroma.frames, Distance.EUCLIDEAN, progress);
  }
}
