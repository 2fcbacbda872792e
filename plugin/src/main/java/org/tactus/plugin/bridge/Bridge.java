package org.tactus.plugin.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private Bridge() {}

  /**
   * Serves the shell until it has gone.
   *
   * @throws IOException if it breaks the protocol
   */
  public static void serve(InputStream in, OutputStream out, DataFolder data, EditorSwitch editor)
      throws IOException {
    Dispatcher dispatcher = new Dispatcher(new ShellWriter(out), data, editor);
    try {
      ShellReader.read(in, dispatcher);
      if (dispatcher.instance != null) {
        dispatcher.instance.leave();
      }
    } finally {
      if (dispatcher.instance != null) {
        dispatcher.instance.close();
      }
    }
  }

  private static final class Dispatcher implements ShellReader.Listener {
    private final ShellWriter shell;
    private final DataFolder data;
    private final EditorSwitch editor;
    private @Nullable Instance instance;
    private long lastHeartbeatNanos = System.nanoTime();

    Dispatcher(ShellWriter shell, DataFolder data, EditorSwitch editor) {
      this.shell = shell;
      this.data = data;
      this.editor = editor;
    }

    @Override
    public void hello(String hostName, int restarts) {
      instance = new Instance(new Session(data, hostName), shell, restarts > 0);
      shell.hello();
    }

    @Override
    public void restore(int generation, byte[] document) {
      instance().restore(generation, document);
    }

    @Override
    public void parameter(int id, int step) {
      instance().parameter(id, step);
    }

    @Override
    public void audio(AudioBlock block, long clockFrame, int flags, long droppedFrames) {
      instance().following().audio(block, clockFrame, flags);
      if ((flags & Protocol.CAPTURING) != 0) {
        instance().capture(block, (flags & Protocol.OFFLINE) != 0, droppedFrames);
      }
    }

    /** The heartbeat comes from this thread, so that the shell notices if it is stuck. */
    @Override
    public void transport(ShellReader.Transport transport) {
      instance().transport(transport);
      if (System.nanoTime() - lastHeartbeatNanos > HEARTBEAT_NANOS) {
        lastHeartbeatNanos = System.nanoTime();
        shell.heartbeat();
      }
    }

    @Override
    public void window(boolean visible) {
      editor.set(instance().session(), instance(), visible);
    }

    @Override
    public void sync(int request) {
      instance().sync();
      shell.synced(request);
    }

    @Override
    public void saved(byte[] document) {
      instance().session().storage().saved(document);
    }

    @Override
    public void census(List<byte[]> otherDocuments) {
      instance().state().answerCensus(otherDocuments);
    }

    @Override
    public void farewell() {
      instance().state().farewell();
    }

    private Instance instance() {
      return requireNonNull(instance);
    }
  }
}
