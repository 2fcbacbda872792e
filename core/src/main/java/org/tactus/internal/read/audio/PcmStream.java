package org.tactus.internal.read.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tactus.audio.LiveAudio;
import org.tactus.audio.LiveAudio.Encoding;
import org.tactus.common.TactusException;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.audio.PcmFormat.Coding;
import org.tactus.internal.support.text.Limits;

/** Uncompressed samples from a pipe: raw, or after a WAV header. */
public final class PcmStream {
  private static final String NAME = "The audio stream";

  private static final int RIFF_HEAD_BYTES = 12;
  private static final int CHUNK_HEAD_BYTES = 8;
  private static final int FORMAT_BYTES = 40;
  private static final int MAX_CHUNK_BYTES = 1 << 24;

  private PcmStream() {}

  /** Reads raw samples in the format given, or a WAV stream in its own. */
  public static LiveAudio open(
      InputStream stream, int sampleRate, int channels, Encoding encoding) {
    InputStream in = new BufferedInputStream(stream);
    PcmFormat format = raw(sampleRate, channels, encoding);
    try {
      in.mark(RIFF_HEAD_BYTES);
      switch (FileKind.of(in.readNBytes(RIFF_HEAD_BYTES))) {
        case WAV -> format = wavFormat(in);
        case FLAC, OGG, TAGGED_AUDIO, AIFF, CAF -> throw new ForeignCodecException("a file");
        default -> in.reset();
      }
    } catch (ForeignCodecException e) {
      throw new TactusException(NAME + " must be raw samples or WAV. Name other files by path.", e);
    } catch (IOException e) {
      throw fault(e);
    }
    Limits.checkSound(NAME, format.sampleRate(), format.channels());
    if (!format.isValid()) {
      throw new TactusException(NAME + " has a damaged WAV header. Send raw samples.");
    }
    // The stream is its owner's to close.
    Sound.Decoder decoder =
        new PcmDecoder(format, (into, offset, length) -> read(in, into, offset, length), () -> {});
    return MonoReader.live(decoder, format.sampleRate(), format.channels(), Long.MAX_VALUE);
  }

  private static PcmFormat raw(int sampleRate, int channels, Encoding encoding) {
    int sampleBytes =
        switch (encoding) {
          case S16LE -> 2;
          case S24LE -> 3;
          case S32LE, F32LE -> 4;
        };
    Coding coding = encoding == Encoding.F32LE ? Coding.FLOAT : Coding.SIGNED;
    return new PcmFormat(coding, sampleBytes, ByteOrder.LITTLE_ENDIAN, channels, sampleRate);
  }

  /** Reads the chunks of a WAV stream up to its first sample. */
  static PcmFormat wavFormat(InputStream in) throws IOException, ForeignCodecException {
    PcmFormat format = null;
    for (ByteBuffer head = next(in, CHUNK_HEAD_BYTES);
        !Source.id(head, 0).equals("data");
        head = next(in, CHUNK_HEAD_BYTES)) {
      int size = head.getInt(4);
      ByteBuffer body = next(in, size + (size & 1));
      format = Source.id(head, 0).equals("fmt ") ? WavHeader.format(body) : format;
    }
    if (format == null) {
      throw new IOException("its WAV header gives no format");
    }
    return format;
  }

  private static ByteBuffer next(InputStream in, int length) throws IOException {
    byte[] bytes = length < 0 || length > MAX_CHUNK_BYTES ? new byte[0] : in.readNBytes(length);
    if (bytes.length != length) {
      throw new IOException("its WAV header is cut off or damaged");
    }
    return ByteBuffer.wrap(Arrays.copyOf(bytes, Math.max(length, FORMAT_BYTES)))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int read(InputStream in, byte[] into, int offset, int length) {
    try {
      return in.read(into, offset, length);
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private static TactusException fault(IOException cause) {
    return new TactusException(NAME + " cannot be read: " + cause.getMessage() + ".", cause);
  }
}
