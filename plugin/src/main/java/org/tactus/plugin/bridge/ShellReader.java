package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tactus.plugin.take.AudioBlock;

/** Reads the shell's messages and checks them. */
final class ShellReader {
  /** No host's timeline is this long; the bound keeps sums of frames from overflowing. */
  private static final long FARTHEST_FRAME = 1L << 50;

  /** Where the host's transport was at the last block. */
  record Transport(
      long clockFrame, long timelineFrame, int sampleRate, boolean playing, long auditionFrames) {}

  /** Hears each message on the reading thread. */
  interface Listener {
    /** The first message. {@code restarts} counts the Java processes before this one. */
    void hello(String hostName, int restarts);

    void restore(int generation, byte[] document);

    void parameter(int id, int step);

    /** A block. {@code clockFrame} counts all frames before it, and never jumps. */
    void audio(AudioBlock block, long clockFrame, int flags, long droppedFrames);

    void transport(Transport transport);

    void window(boolean visible);

    /** The host is saving, and waits for the state. */
    void sync(int request);

    /** The host has taken a project, and may keep it for ever. */
    void saved(byte[] document);

    /** Answers the oldest census that is open. */
    void census(List<byte[]> otherDocuments);

    /** The instance is gone for good, and the host will save no more of it. */
    void farewell();
  }

  private ShellReader() {}

  /**
   * Reads until the input ends, even in the middle of a message.
   *
   * @throws IOException if a message breaks the protocol
   */
  static void read(InputStream in, Listener listener) throws IOException {
    for (boolean first = true; ; first = false) {
      ByteBuffer header =
          ByteBuffer.wrap(in.readNBytes(Protocol.HEADER_BYTES)).order(LITTLE_ENDIAN);
      if (header.remaining() < Protocol.HEADER_BYTES) {
        return;
      }
      int type = header.getInt();
      int size = header.getInt();
      require(size >= 0 && size <= Protocol.LARGEST_PAYLOAD_BYTES, "a message is too long");
      require(first == (type == Protocol.HELLO), "the greeting is out of place");
      // This allocates as the bytes arrive, whatever the header claims.
      byte[] payload = in.readNBytes(size);
      if (payload.length < size) {
        return;
      }
      try {
        deliver(type, ByteBuffer.wrap(payload).order(LITTLE_ENDIAN), listener);
      } catch (BufferUnderflowException e) {
        throw new IOException("message " + type + " is too short", e);
      }
    }
  }

  private static void deliver(int type, ByteBuffer in, Listener listener) throws IOException {
    switch (type) {
      case Protocol.HELLO -> {
        require(in.getInt() == Protocol.VERSION, "the shell is of another version of Tactus");
        int restarts = in.getInt();
        listener.hello(new String(blob(in), UTF_8), restarts);
      }
      case Protocol.RESTORE -> listener.restore(in.getInt(), blob(in));
      case Protocol.PARAMETER -> listener.parameter(in.getInt(), in.getInt());
      case Protocol.AUDIO -> audio(in, listener);
      case Protocol.TRANSPORT ->
          listener.transport(
              new Transport(
                  in.getLong(),
                  in.getLong(),
                  Math.max(1, in.getInt()),
                  (in.getInt() & Protocol.PLAYING) != 0,
                  in.getLong()));
      case Protocol.WINDOW -> listener.window(in.getInt() != 0);
      case Protocol.SYNC -> listener.sync(in.getInt());
      case Protocol.SAVED -> listener.saved(blob(in));
      case Protocol.CENSUS -> {
        List<byte[]> documents = new ArrayList<>();
        while (in.hasRemaining()) {
          documents.add(blob(in));
        }
        listener.census(documents);
      }
      case Protocol.FAREWELL -> listener.farewell();
      default -> {} // Later versions may add messages.
    }
  }

  private static void audio(ByteBuffer in, Listener listener) throws IOException {
    long clockFrame = in.getLong();
    long timelineFrame = Math.max(-FARTHEST_FRAME, Math.min(FARTHEST_FRAME, in.getLong()));
    int sampleRate = in.getInt();
    int flags = in.getInt();
    int channels = in.getInt();
    int frames = in.getInt();
    long droppedFrames = in.getLong();
    require(channels == 1 || channels == 2, "audio is neither mono nor stereo");
    require(in.remaining() == (long) Float.BYTES * channels * frames, "audio has the wrong length");
    AudioBlock block =
        new AudioBlock(
            timelineFrame, sampleRate, channels, frames, in.slice().order(LITTLE_ENDIAN));
    listener.audio(block, clockFrame, flags, droppedFrames);
  }

  private static byte[] blob(ByteBuffer in) throws IOException {
    int size = in.getInt();
    require(size >= 0 && size <= in.remaining(), "a field is longer than its message");
    byte[] bytes = new byte[size];
    in.get(bytes);
    return bytes;
  }

  private static void require(boolean condition, String otherwise) throws IOException {
    if (!condition) {
      throw new IOException(otherwise);
    }
  }
}
