package org.tactus.internal.read.audio;

/** A codec's output: blocks that say where they lie, and may start early or leave gaps. */
abstract class Blocks implements AutoCloseable {
  final Source source;

  /** The block's place in the take; negative for what the codec puts before the start. */
  long firstFrame;

  /** The block's samples, interleaved from index 0. The caller may change them. */
  float[] samples = new float[0];

  /** Takes over the source. */
  Blocks(Source source) {
    this.source = source;
  }

  /** Decodes the next block and returns its frames: 0 only at the end. */
  abstract int next();

  @Override
  public final void close() {
    source.close();
  }
}
