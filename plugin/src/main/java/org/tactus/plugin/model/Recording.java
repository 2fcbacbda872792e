package org.tactus.plugin.model;

import org.tactus.plugin.take.AudioBlock;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Recorder;
import org.tactus.plugin.take.TakeSource;

/**
 * Feeds the host's audio into a session's take. All that is captured between two other changes is
 * one undo step. For one thread.
 */
public final class Recording implements AutoCloseable {
  private final Session session;
  private final Recorder recorder;
  private Object gesture = new Object();

  public Recording(Session session) {
    this.session = session;
    recorder = new Recorder(session.data().captures());
  }

  /**
   * Records a block over whatever the take holds at its place.
   *
   * @throws org.tactus.common.TactusException if it cannot be kept
   */
  public void add(AudioBlock block) {
    TakeSource before = session.project().take();
    Capture base = before instanceof Capture capture ? capture : null;
    if (base == null || !Recorder.fits(base, block) || !session.continues(gesture)) {
      gesture = new Object();
      base = recorder.resume(before);
      if (base != null && !Recorder.fits(base, block)) {
        base = null;
        session.tell(
            new Notice(
                Notice.Kind.DONE,
                "The sample rate or the channels have changed, so this is a new take."));
      }
    }
    Capture grown = recorder.write(base, block);
    if (grown != null) {
      session.captured(before, grown, gesture);
    }
  }

  /** Lets go of the open file, between passes. */
  @Override
  public void close() {
    recorder.close();
  }
}
