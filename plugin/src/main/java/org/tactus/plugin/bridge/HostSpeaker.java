package org.tactus.plugin.bridge;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Speaker;
import org.tactus.plugin.model.Threads;

/** Plays through the plugin's output, a little ahead of what the host has taken. */
final class HostSpeaker implements Speaker {
  /** Long enough to outlast a pause of the garbage collector and the host's largest block. */
  private static final double AHEAD_SECONDS = 0.3;

  private static final long POLL_MILLISECONDS = 10;

  /** Far longer than any host's block, so the host has stopped calling the plugin. */
  private static final long PATIENCE_MILLISECONDS = 2000;

  private final ShellWriter shell;
  private final Supplier<Transport> transport;
  private final AtomicLong sentFrames;
  private final long firstFrame;

  /** {@code sentFrames} counts the frames of all auditions, as the shell does. */
  HostSpeaker(ShellWriter shell, Supplier<Transport> transport, AtomicLong sentFrames) {
    this.shell = shell;
    this.transport = transport;
    this.sentFrames = sentFrames;
    firstFrame = sentFrames.get();
  }

  @Override
  public int sampleRate() {
    return transport.get().sampleRate();
  }

  @Override
  public void write(float[] samples, int count) {
    Progress.checkInterrupt();
    for (long waited = 0;
        sentFrames.get() - firstFrame - heardFrames() > AHEAD_SECONDS * sampleRate();
        waited += POLL_MILLISECONDS) {
      if (waited > PATIENCE_MILLISECONDS) {
        throw new TactusException(
            "The host is not running Tactus just now, so nothing can be heard. Check that the"
                + " plugin is not bypassed; some hosts also need the track armed or monitored.");
      }
      Threads.sleep(POLL_MILLISECONDS);
    }
    shell.audition(samples, count);
    sentFrames.addAndGet(count);
  }

  @Override
  public long heardFrames() {
    return Math.max(0, transport.get().auditionFrames() - firstFrame);
  }

  @Override
  public void close() {
    shell.stopAudition();
  }
}
