package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.tactus.internal.support.text.Limits;

/** An MP3 file: where its frames lie, and how much of their sound the codec added. */
final class Mp3Sound {
  /** Every layer III decoder lags by this. */
  private static final int DECODER_DELAY_FRAMES = 529;

  /** LAME's delay, which is assumed where no tag states the encoder's own. */
  private static final int USUAL_ENCODER_DELAY_FRAMES = 576;

  /** The longest run of stray bytes before the first frame, such as a tag's padding. */
  private static final int MAX_LEADING_BYTES = 1 << 16;

  /** So many headers, each where the one before points, are no accident. */
  private static final int CONVINCING_FRAMES = 4;

  /** A frame's data may start this far back, in frames that each spend so much on their heads. */
  private static final int RESERVOIR_BYTES = 511;

  private static final int MAX_HEAD_BYTES = 38;

  /** Before a frame sounds right, the filters need this many sound frames. */
  private static final int SETTLING_FRAMES = 2;

  private static final int WINDOW_BYTES = 1 << 16;
  private static final int TAG_FRAME_BYTES = 192;
  private static final int VBRI_OFFSET = 36;
  private static final int[] XING_FIELD_BYTES = {4, 4, 100, 4};
  private static final int LAME_DELAY_OFFSET = 21;

  private final Path path;
  private final Mp3Header format;
  private long[] offsets = new long[1024];
  private int count;
  private int delayFrames = DECODER_DELAY_FRAMES + USUAL_ENCODER_DELAY_FRAMES;
  private int paddingFrames;

  /** Indexes the frames; {@code otherwise} describes a file that turns out to have none. */
  Mp3Sound(Source source, long start, String otherwise) throws ForeignCodecException {
    path = source.path();
    Window window = new Window(source, WINDOW_BYTES);
    long offset = nextRun(window, start, start + MAX_LEADING_BYTES, source.size());
    if (offset < 0) {
      throw new ForeignCodecException(otherwise);
    }
    format = new Mp3Header(window.word(offset));
    long taggedFrames = readTag(source.bytes(offset, TAG_FRAME_BYTES, ByteOrder.BIG_ENDIAN));
    index(source, window, taggedFrames < 0 ? offset : offset + format.frameBytes());
    if (count != taggedFrames && count + 1 != taggedFrames) {
      paddingFrames = 0;
    }
  }

  /** The first offset below {@code limit} at which a run of frames starts, or -1. */
  private static long nextRun(Window window, long from, long limit, long size) {
    for (long offset = from; offset < Math.min(limit, size); offset++) {
      Mp3Header first = new Mp3Header(window.word(offset));
      Mp3Header header = first;
      long next = offset;
      for (int found = 1; header.isValid() && header.hasFormatOf(first); found++) {
        next += header.frameBytes();
        if (found == CONVINCING_FRAMES || next == size) {
          return offset;
        }
        header = new Mp3Header(window.word(next));
      }
    }
    return -1;
  }

  private void index(Source source, Window window, long from) throws ForeignCodecException {
    for (long offset = from; offset >= 0; ) {
      Mp3Header header = new Mp3Header(window.word(offset));
      if (header.isValid() && header.hasFormatOf(format)) {
        if (offset + header.frameBytes() > source.size()) {
          return;
        }
        Limits.checkLength(source.name(), frames(), format.sampleRate());
        offsets = count < offsets.length ? offsets : Arrays.copyOf(offsets, 2 * count);
        offsets[count++] = offset;
        offset += header.frameBytes();
      } else {
        offset = nextRun(window, offset, source.size(), source.size());
        if (offset >= 0 && !new Mp3Header(window.word(offset)).hasFormatOf(format)) {
          throw new ForeignCodecException("an MP3 file whose format changes on the way");
        }
      }
    }
  }

  /** Reads an encoder's silent first frame. Returns the frames that it states; -1 without one. */
  private long readTag(ByteBuffer frame) {
    int at = format.leadBytes();
    String id = Source.id(frame, at);
    if (!id.equals("Xing") && !id.equals("Info")) {
      return Source.id(frame, VBRI_OFFSET).equals("VBRI") ? 0 : -1;
    }
    int fields = frame.getInt(at + 4);
    at += 8;
    long stated = (fields & 1) == 0 ? 0 : Integer.toUnsignedLong(frame.getInt(at));
    for (int field = 0; field < XING_FIELD_BYTES.length; field++) {
      at += (fields >> field & 1) * XING_FIELD_BYTES[field];
    }
    if (Character.isLetter(Source.id(frame, at).charAt(0))) {
      int delays = frame.getInt(at + LAME_DELAY_OFFSET) >>> 8;
      delayFrames = DECODER_DELAY_FRAMES + (delays >> 12);
      paddingFrames = Math.max(0, (delays & 0xFFF) - DECODER_DELAY_FRAMES);
    }
    return stated;
  }

  Sound sound() {
    return new Sound(format.sampleRate(), format.channels(), frames(), this::open);
  }

  private long frames() {
    return (long) count * format.samples() - delayFrames - paddingFrames;
  }

  private Sound.Decoder open(long firstFrame) {
    int first = (int) Math.max(0, (firstFrame + delayFrames) / format.samples() - SETTLING_FRAMES);
    for (long held = 0; first > 0 && held < RESERVOIR_BYTES; first--) {
      held += Math.max(1, offsets[first] - offsets[first - 1] - MAX_HEAD_BYTES);
    }
    Blocks blocks =
        new Mp3Frames(
            new Source(path), format, LongBuffer.wrap(offsets, first, count - first), delayFrames);
    return new GaplessDecoder(blocks, format.channels(), firstFrame);
  }
}
