package org.tactus.plugin.model;

import java.util.Arrays;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

/** Reads a take up to the end of a loop, and then the loop without end. For one thread. */
final class LoopReader implements SampleReader {
  /** Each side of the join is faded for this long, so that it does not click. */
  private static final double FADE_SECONDS = 0.005;

  private final Take take;
  private final long start;
  private final long end;
  private final float fadeFrames;
  private SampleReader reader;
  private long frame;
  private boolean returned;

  /** All are frames of the take. The loop is not empty, and reading starts before its end. */
  LoopReader(Take take, long firstFrame, long start, long end) {
    this.take = take;
    this.start = start;
    this.end = end;
    fadeFrames = (float) (FADE_SECONDS * take.sampleRate());
    frame = firstFrame;
    reader = take.open(firstFrame);
  }

  @Override
  public int read(float[] mono, int offset, int count) {
    for (int done = 0; done < count; ) {
      if (frame == end) {
        reader.close();
        reader = take.open(start);
        frame = start;
        returned = true;
      }
      int at = offset + done;
      int wanted = (int) Math.min(count - done, end - frame);
      Arrays.fill(mono, at + reader.read(mono, at, wanted), at + wanted, 0);
      for (int i = 0; i < wanted; i++, frame++) {
        long fromJoin = returned ? Math.min(frame - start, end - frame) : end - frame;
        mono[at + i] *= Math.min(1, fromJoin / fadeFrames);
      }
      done += wanted;
    }
    return count;
  }

  @Override
  public void close() {
    reader.close();
  }
}
