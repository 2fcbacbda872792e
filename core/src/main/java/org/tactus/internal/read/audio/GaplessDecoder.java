package org.tactus.internal.read.audio;

/** Plays blocks from a given frame on. Damage becomes silence, so what follows keeps its time. */
final class GaplessDecoder implements Sound.Decoder {
  private static final int SILENCE_FRAMES = 1024;

  private final Blocks blocks;
  private final int channels;
  private final float[] silence;
  private long frame;
  private int waitingFrames;
  private float[] samples;

  GaplessDecoder(Blocks blocks, int channels, long firstFrame) {
    this.blocks = blocks;
    this.channels = channels;
    frame = firstFrame;
    silence = new float[SILENCE_FRAMES * channels];
    samples = silence;
  }

  @Override
  public int next() {
    while (waitingFrames == 0 || blocks.firstFrame + waitingFrames <= frame) {
      waitingFrames = blocks.next();
      if (waitingFrames == 0) {
        return 0;
      }
    }
    int count;
    if (blocks.firstFrame > frame) {
      count = (int) Math.min(SILENCE_FRAMES, blocks.firstFrame - frame);
      samples = silence;
    } else {
      int early = (int) (frame - blocks.firstFrame);
      count = waitingFrames - early;
      waitingFrames = 0;
      samples = blocks.samples;
      if (early > 0) {
        System.arraycopy(samples, early * channels, samples, 0, count * channels);
      }
    }
    frame += count;
    return count;
  }

  @Override
  public float[] samples() {
    return samples;
  }

  @Override
  public void close() {
    blocks.close();
  }
}
