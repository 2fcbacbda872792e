package org.tactus.internal.read.audio;

import org.tactus.internal.read.audio.FlacSound.StreamInfo;

/** Finds and decodes FLAC's frames, here called blocks (RFC 9639, section 9). */
final class FlacFrames extends Blocks {
  private static final int MAX_HEADER_BYTES = 16;
  private static final int FIXED_SIZE_SYNC = 0xFFF8;
  private static final int LEFT_SIDE = 8;
  private static final int SIDE_RIGHT = 9;
  private static final int MID_SIDE = 10;

  /** Headers that check out in a row, with blocks that do not, before the rest is given up. */
  private static final int MAX_BAD_BLOCKS = 2000;

  private final StreamInfo info;
  private final int maxBlockBytes;
  private final Window window;
  private final FlacBits bits;
  private final FlacSubframe subframe;
  private final long[][] channels;

  private long offset;

  private int frames;
  private int layout;

  FlacFrames(Source source, StreamInfo info) {
    super(source);
    this.info = info;
    int plainBytes = info.maxBlockFrames() * info.channels() * (info.sampleBits() / Byte.SIZE + 1);
    maxBlockBytes = 2 * plainBytes + 1024;
    window = new Window(source, 3 * maxBlockBytes);
    bits = new FlacBits(window.bytes);
    subframe = new FlacSubframe(bits);
    channels = new long[info.channels()][info.maxBlockFrames()];
    samples = new float[info.channels() * info.maxBlockFrames()];
  }

  int maxBlockBytes() {
    return maxBlockBytes;
  }

  /** The next block is the first sound one from this offset on. */
  void moveTo(long fileOffset) {
    offset = fileOffset;
  }

  @Override
  int next() {
    for (int bad = 0; offset < source.size() && bad < MAX_BAD_BLOCKS; offset++) {
      if ((window.word(offset) >>> 16 & ~1) != FIXED_SIZE_SYNC) {
        continue;
      }
      int start = window.show(offset, maxBlockBytes);
      bits.start(start, window.limit());
      if (readHeader(start)) {
        if (readBody(start)) {
          offset += bits.endIndex() - start;
          return frames;
        }
        bad++;
      }
    }
    return 0;
  }

  private boolean readHeader(int start) {
    boolean countsBlocks = bits.small(16) == FIXED_SIZE_SYNC;
    int sizeCode = bits.small(4);
    int rateCode = bits.small(4);
    layout = bits.small(4);
    bits.small(4);
    long number = readNumber();
    frames =
        switch (sizeCode) {
          case 0 -> 0;
          case 1 -> 192;
          case 2, 3, 4, 5 -> 144 << sizeCode;
          case 6 -> bits.small(8) + 1;
          case 7 -> bits.small(16) + 1;
          default -> 1 << sizeCode;
        };
    bits.small(rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0);
    bits.small(8);
    firstFrame = (countsBlocks ? number * info.maxBlockFrames() : number) - info.origin();
    return frames > 0
        && frames <= info.maxBlockFrames()
        && layout <= MID_SIDE
        && (layout < LEFT_SIDE ? layout + 1 : 2) == info.channels()
        && bits.endIndex() <= Math.min(window.limit(), start + MAX_HEADER_BYTES)
        && FlacChecksums.ofHeader(window.bytes, start, bits.endIndex()) == 0;
  }

  /** A number coded as UTF-8 codes a character. */
  private long readNumber() {
    int first = bits.small(8);
    int length = Integer.numberOfLeadingZeros(~first << 24 | 1 << 24);
    long number = first & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      number = number << 6 | (bits.small(8) & 0x3F);
    }
    return number;
  }

  private boolean readBody(int start) {
    int side = layout < LEFT_SIDE ? -1 : layout == SIDE_RIGHT ? 0 : 1;
    for (int channel = 0; channel < channels.length; channel++) {
      if (!subframe.read(
          channels[channel], frames, info.sampleBits() + (channel == side ? 1 : 0))) {
        return false;
      }
    }
    bits.small(16);
    if (bits.endIndex() > window.limit()
        || FlacChecksums.ofFrame(window.bytes, start, bits.endIndex()) != 0) {
      return false;
    }
    float scale = Math.scalb(1f, 1 - info.sampleBits());
    if (side < 0) {
      interleave(scale);
    } else {
      interleavePair(scale);
    }
    return true;
  }

  private void interleave(float scale) {
    for (int channel = 0; channel < channels.length; channel++) {
      long[] values = channels[channel];
      for (int i = 0; i < frames; i++) {
        samples[i * channels.length + channel] = (int) values[i] * scale;
      }
    }
  }

  /** The side channel is left minus right; the mid channel is their sum, less its last bit. */
  private void interleavePair(float scale) {
    long[] base = channels[layout == SIDE_RIGHT ? 1 : 0];
    long[] side = channels[layout == SIDE_RIGHT ? 0 : 1];
    long sideMask = layout == SIDE_RIGHT ? 0 : -1;
    int sideShift = layout == MID_SIDE ? 1 : 0;
    for (int i = 0; i < frames; i++) {
      long right = base[i] - ((side[i] & sideMask) >> sideShift);
      samples[2 * i] = (int) (right + side[i]) * scale;
      samples[2 * i + 1] = (int) right * scale;
    }
  }
}
