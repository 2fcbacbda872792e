package org.tactus.audio;

/** Sound that is read once, as it comes. How its channels are mixed depends only on its past. */
public interface LiveAudio extends SampleReader {
  /** How the samples of a raw stream are stored; all are little-endian. */
  enum Encoding {
    S16LE,
    S24LE,
    S32LE,
    F32LE
  }

  /** Frames a second. */
  int sampleRate();
}
