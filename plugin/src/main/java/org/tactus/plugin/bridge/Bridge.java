package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.take.AudioBlock;

/** One plugin instance's conversation with its shell, from the greeting to the end of input. */
public final class Bridge {
  /** Shows or hides the editor, without waiting for it. */
  @FunctionalInterface
  public interface EditorSwitch {
    void set(Session session, Host host, boolean visible);
  }

  /** A twentieth of the silence after which the shell gives Java up. */
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** No host's timeline is this long; the bound keeps sums of frames from overflowing. */
  private static final long FARTHEST_FRAME = 1L << 50;

  private final ShellWriter shell;
  private final DataFolder data;
  private final EditorSwitch editor;
  private @Nullable Instance greeted;
  private long lastHeartbeatNanos = System.nanoTime();

  private Bridge(ShellWriter shell, DataFolder data, EditorSwitch editor) {
    this.shell = shell;
    this.data = data;
    this.editor = editor;
  }

  /**
   * Serves the shell until its input ends, even in the middle of a message.
   *
   * @throws IOException if it breaks the protocol
   */
  public static void serve(InputStream in, OutputStream out, DataFolder data, EditorSwitch editor)
      throws IOException {
    Bridge bridge = new Bridge(new ShellWriter(out), data, editor);
    try {
      bridge.read(in);
      if (bridge.greeted != null) {
        bridge.greeted.leave();
      }
    } finally {
      if (bridge.greeted != null) {
        bridge.greeted.close();
      }
    }
  }

  private void read(InputStream in) throws IOException {
    while (true) {
      ByteBuffer header =
          ByteBuffer.wrap(in.readNBytes(Protocol.HEADER_BYTES)).order(LITTLE_ENDIAN);
      if (header.remaining() < Protocol.HEADER_BYTES) {
        return;
      }
      int type = header.getInt();
      int size = header.getInt();
      require(size >= 0 && size <= Protocol.LARGEST_PAYLOAD_BYTES, "a message is too long");
      require((greeted == null) == (type == Protocol.HELLO), "the greeting is out of place");
      // This allocates as the bytes arrive, whatever the header claims.
      byte[] payload = in.readNBytes(size);
      if (payload.length < size) {
        return;
      }
      ByteBuffer message = ByteBuffer.wrap(payload).order(LITTLE_ENDIAN);
      try {
        if (greeted == null) {
          greet(message);
        } else {
          deliver(type, message, greeted);
        }
      } catch (BufferUnderflowException e) {
        throw new IOException("message " + type + " is too short", e);
      }
    }
  }

  private void greet(ByteBuffer in) throws IOException {
    require(in.getInt() == Protocol.VERSION, "the shell is of another version of Tactus");
    boolean restarted = in.getInt() > 0;
    greeted = new Instance(new Session(data, new String(blob(in), UTF_8)), shell, restarted);
    shell.hello();
  }

  private void deliver(int type, ByteBuffer in, Instance instance) throws IOException {
    switch (type) {
      case Protocol.RESTORE -> instance.restore(in.getInt(), blob(in));
      case Protocol.PARAMETER -> instance.parameter(in.getInt(), in.getInt());
      case Protocol.AUDIO -> audio(in, instance);
      case Protocol.TRANSPORT -> transport(in, instance);
      case Protocol.WINDOW -> editor.set(instance.session(), instance, in.getInt() != 0);
      case Protocol.SYNC -> {
        int request = in.getInt();
        instance.sync();
        shell.synced(request);
      }
      case Protocol.SAVED -> instance.session().storage().saved(blob(in));
      case Protocol.CENSUS -> {
        List<byte[]> documents = new ArrayList<>();
        while (in.hasRemaining()) {
          documents.add(blob(in));
        }
        instance.state().answerCensus(documents);
      }
      case Protocol.FAREWELL -> instance.state().farewell();
      default -> {} // Later versions may add messages.
    }
  }

  /** The heartbeat comes from this thread, so that the shell notices if it is stuck. */
  private void transport(ByteBuffer in, Instance instance) {
    in.getLong(); // The clock frame, which matters only where it comes with audio.
    instance.transport(
        new Transport(
            in.getLong(),
            Math.max(1, in.getInt()),
            (in.getInt() & Protocol.PLAYING) != 0,
            in.getLong(),
            in.remaining() >= Double.BYTES ? in.getDouble() : 0));
    if (System.nanoTime() - lastHeartbeatNanos > HEARTBEAT_NANOS) {
      lastHeartbeatNanos = System.nanoTime();
      shell.heartbeat();
    }
  }

  private static void audio(ByteBuffer in, Instance instance) throws IOException {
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
    instance.following().audio(block, clockFrame, flags);
    if ((flags & Protocol.CAPTURING) != 0) {
      instance.capture(block, (flags & Protocol.OFFLINE) != 0, droppedFrames);
    }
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
