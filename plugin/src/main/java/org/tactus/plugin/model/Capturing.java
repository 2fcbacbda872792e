package org.tactus.plugin.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.export.Words;
import org.tactus.plugin.take.AudioBlock;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Recorder;
import org.tactus.plugin.take.Span;
import org.tactus.plugin.take.TakeSource;

/**
 * Feeds the host's audio into a session's take. A pass, from the first block to {@link #close}, is
 * one undo step. For one thread.
 */
public final class Capturing implements AutoCloseable {
  /** Hosts that work out the position from beats are off by this much without having jumped. */
  private static final int JITTER_FRAMES = 4;

  /** A pass that sounds for this share of a whole performance's length is another go at it. */
  private static final double WHOLE_SHARE = 0.9;

  private final Session session;
  private final Storage storage;
  private Object gesture = new Object();
  private @Nullable Pass pass;
  private volatile boolean overwriting;

  private static final class Pass {
    final Project before;
    List<Span> played = List.of();
    long nextFrame;
    long firstSoundFrame = Long.MAX_VALUE;
    long lastSoundFrame = Long.MIN_VALUE;

    Pass(Project before, long firstFrame) {
      this.before = before;
      nextFrame = firstFrame;
    }
  }

  public Capturing(Session session) {
    this.session = session;
    storage = session.storage();
  }

  /**
   * Records a block over whatever the take holds at its place.
   *
   * @throws org.tactus.common.TactusException if it cannot be kept
   */
  public void add(AudioBlock block) {
    Pass now = pass == null ? new Pass(session.project(), block.timelineFrame()) : pass;
    pass = now;
    boolean jitters = Math.abs(block.timelineFrame() - now.nextFrame) <= JITTER_FRAMES;
    AudioBlock placed = jitters ? block.at(now.nextFrame) : block;
    long start = Math.max(0, placed.timelineFrame());
    now.nextFrame = placed.timelineFrame() + placed.frames();
    boolean silent = placed.silent();
    if (now.nextFrame > start && storage.locked(() -> write(placed, silent))) {
      now.played = new Span(start, now.nextFrame).addedTo(now.played);
      if (!silent) {
        now.firstSoundFrame = Math.min(now.firstSoundFrame, start);
        now.lastSoundFrame = Math.max(now.lastSoundFrame, now.nextFrame);
      }
    }
  }

  /**
   * Whether audio is being replaced, so that each snapshot costs the copy of a file. Any thread.
   */
  public boolean overwriting() {
    return overwriting;
  }

  /** Ends a pass that was a bounce, and so holds all that the user means to be the take. */
  public void closeBounce() {
    end(true);
  }

  /** Ends the pass, and lets go of the open file. */
  @Override
  public void close() {
    end(false);
  }

  private void end(boolean bounced) {
    Pass ended = pass;
    pass = null;
    overwriting = false;
    try {
      if (ended != null && !ended.played.isEmpty()) {
        settle(ended, bounced);
      }
    } finally {
      gesture = new Object();
      Capture unused = storage.locked(() -> storage.recorder().resume(null));
    }
  }

  /** False if the block is left out: a take starts with its first sound. */
  private boolean write(AudioBlock block, boolean silent) {
    Recorder recorder = storage.recorder();
    TakeSource before = session.project().take();
    Capture base = before instanceof Capture capture ? capture : null;
    boolean misfit = base != null && !Recorder.fits(base, block);
    if (base == null || misfit || !session.history().continues(gesture)) {
      gesture = new Object();
      base = recorder.resume(misfit ? null : before);
    }
    if (base == null && silent) {
      return false;
    }
    if (misfit) {
      tell("The sample rate or the channels have changed, so this is a new take.");
    }
    long start = Math.max(0, block.timelineFrame());
    overwriting =
        base != null && new Span(start, block.timelineFrame() + block.frames()).meets(base.spans());
    Capture grown = recorder.write(base, block);
    return grown != null && replace(before, grown);
  }

  /** Drops, or points out, what is left of an earlier take. */
  private void settle(Pass ended, boolean bounced) {
    Result result = ended.before.result();
    Project now = session.project();
    if (now.takes().shown() != ended.before.takes().shown()
        || !(now.take() instanceof Capture take)
        || !(ended.before.take() instanceof Capture earlier)
        || earlier.sampleRate() != take.sampleRate()) {
      return;
    }
    if (ended.lastSoundFrame < ended.firstSoundFrame) {
      if (ended.played.stream().anyMatch(span -> span.meets(earlier.spans()))) {
        tell("That pass was silent, and has replaced what it covered. Undo brings the audio back.");
      }
      return;
    }
    List<Span> left = take.spansOutside(ended.played);
    if ((result == null && !bounced) || left.isEmpty()) {
      return;
    }
    double rate = take.sampleRate();
    double soundSeconds = (ended.lastSoundFrame - ended.firstSoundFrame) / rate;
    if (result != null
        && (bounced || result.coversScore())
        && soundSeconds >= WHOLE_SHARE * result.musicSeconds()) {
      if (replace(take, take.within(ended.played))) {
        tell(
            "That pass is as long as the music was, so it replaces the earlier take. Undo brings it back.");
      }
    } else {
      session.warnOf(
          take,
          "The take still has earlier audio between %s and %s. If the audio has moved, press New take and capture it again."
              .formatted(
                  Words.clock(left.get(0).start() / rate),
                  Words.clock(left.get(left.size() - 1).end() / rate)));
    }
  }

  /** Does nothing if the user has replaced the take in the meantime. */
  private boolean replace(@Nullable TakeSource before, Capture next) {
    return session.history().replaceTake("Capture", before, next, gesture);
  }

  private void tell(String news) {
    session.tell(new Notice(Notice.Kind.DONE, news));
  }
}
