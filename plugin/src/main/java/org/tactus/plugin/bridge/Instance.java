package org.tactus.plugin.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.export.WholeFile;
import org.tactus.plugin.model.Briefing;
import org.tactus.plugin.model.Capturing;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Notice;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Speaker;
import org.tactus.plugin.model.Threads;
import org.tactus.plugin.take.AudioBlock;
import org.tactus.tempo.HostProfile;

/**
 * A session inside a host: it captures, mirrors the host's parameters and answers its scripts. The
 * {@link Host} methods are for any thread, the rest for the thread that reads the shell.
 */
final class Instance implements Host, Session.Listener, AutoCloseable {
  /** A pass has ended when no audio has come for this long. */
  private static final long PASS_END_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  /** How often a long loop's outdated files are deleted. */
  private static final long RECLAIM_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final Session session;
  private final ExecutorService reclaimer = Threads.single("Tactus storage");
  private final ShellWriter shell;
  private final StateSender state;
  private final Capturing recording;
  private final FollowMode following;
  private final AtomicLong auditionFrames = new AtomicLong();
  private volatile Transport transport = new Transport(0, 48_000, false, 0, 0);
  private volatile MidiOutput output = MidiOutput.SCORE;
  private volatile boolean captureOn;
  private volatile boolean capturing;

  /** Set when this side turns capture off, as blocks that were on their way still arrive. */
  private volatile boolean refusingAudio;

  private boolean restarted;
  private boolean readable = true;
  private long lastReclaimNanos = System.nanoTime();
  private long lastAudioNanos = System.nanoTime();
  private boolean bounced;
  private int waitingRequest;
  private Protocol.@Nullable Status status;
  private @Nullable List<?> panelShows;

  Instance(Session session, ShellWriter shell, boolean restarted) {
    this.session = session;
    this.shell = shell;
    this.restarted = restarted;
    recording = new Capturing(session);
    state = new StateSender(session, shell, recording::overwriting);
    session.storage().keptBy(state);
    following = new FollowMode(session, shell);
    session.addListener(this);
  }

  Session session() {
    return session;
  }

  void restore(int generation, byte[] document) {
    readable = state.restore(generation, document);
    panelShows = null;
    if (restarted && session.notice() == null) {
      session.tell(
          new Notice(
              Notice.Kind.DONE, "Tactus stopped unexpectedly, and has come back with your work."));
    }
    restarted = false;
  }

  /** The shell may end an idle Java on the strength of the answer, so the status goes first. */
  void sync() {
    reportStatus();
    state.sendNow();
  }

  StateSender state() {
    return state;
  }

  void parameter(int id, int step) {
    following.parameter(id, step);
    if (id == Protocol.CAPTURE) {
      captureOn = step != 0;
      refusingAudio = refusingAudio && !captureOn;
    } else if (id == Protocol.MIDI_OUTPUT && step >= 0 && step < MidiOutput.values().length) {
      output = List.of(MidiOutput.values()).get(step);
    } else if (id == Protocol.SCRIPT_REQUEST && step > 0) {
      waitingRequest = step;
    }
  }

  void capture(AudioBlock block, boolean offline, long droppedFrames) {
    if (!readable) {
      // Playing the project must not replace a state that another version could read.
      readable = true;
      if (session.project().equals(Project.EMPTY)) {
        setCaptureOn(false);
      }
    }
    if (refusingAudio) {
      return;
    }
    capturing = true;
    bounced = offline;
    try {
      recording.add(block);
      if (droppedFrames > 0) {
        session.tell(
            new Notice(
                Notice.Kind.ERROR,
                "The computer fell behind, and some audio was lost. Play that stretch again, or"
                    + " bounce the track. If that was a bounce, have the host tell plugins so (in REAPER, \"Inform plug-ins of offline rendering state\"), or bounce in real time."));
      }
    } catch (TactusException e) {
      bounced = false;
      setCaptureOn(false);
      session.report(e);
    }
    lastAudioNanos = System.nanoTime();
  }

  /** Comes some 30 times a second, and so serves as the clock. */
  void transport(Transport now) {
    transport = now;
    following.tick();
    if (System.nanoTime() - lastAudioNanos > PASS_END_NANOS) {
      if (capturing) {
        endPass();
      }
      // A bounce holds the whole take, so there is nothing more to wait for.
      if (bounced && !now.playing()) {
        bounced = false;
        if (session.project().canAlign() && waitingRequest == 0) {
          CompletableFuture<Boolean> unused = session.align();
        }
      }
      capturing = false;
      if (waitingRequest != 0 && session.activity() == null) {
        answerScript(waitingRequest);
        waitingRequest = 0;
      }
    } else if (System.nanoTime() - lastReclaimNanos > RECLAIM_NANOS) {
      reclaim();
    }
    reportStatus();
  }

  @Override
  public void changed() {
    state.sendSoon();
  }

  @Override
  public void takeSettled() {
    setCaptureOn(false);
  }

  @Override
  public boolean playing() {
    return transport.playing();
  }

  @Override
  public double bpm() {
    return transport.bpm();
  }

  @Override
  public double playheadSeconds() {
    Transport now = transport;
    return (double) now.timelineFrame() / now.sampleRate();
  }

  @Override
  public boolean captureOn() {
    return captureOn;
  }

  @Override
  public void setCaptureOn(boolean on) {
    captureOn = on;
    refusingAudio = !on;
    shell.parameter(Protocol.CAPTURE, on ? 1 : 0);
  }

  @Override
  public boolean capturing() {
    return capturing;
  }

  @Override
  public MidiOutput midiOutput() {
    return output;
  }

  @Override
  public void setMidiOutput(MidiOutput next) {
    output = next;
    shell.parameter(Protocol.MIDI_OUTPUT, List.of(MidiOutput.values()).indexOf(next));
  }

  @Override
  public FollowMode following() {
    return following;
  }

  @Override
  public Speaker openSpeaker() {
    return new HostSpeaker(shell, () -> transport, auditionFrames);
  }

  @Override
  public void windowClosed() {
    shell.windowClosed();
  }

  /** Ends in good order: the audio that only undo steps hold goes with them. */
  void leave() {
    close();
    session.storage().reclaimAllBut(state.finish());
  }

  @Override
  public void close() {
    session.close();
    reclaimer.shutdownNow();
    state.close();
    recording.close();
  }

  void endPass() {
    try {
      if (bounced) {
        recording.closeBounce();
      } else {
        recording.close();
      }
    } catch (TactusException e) {
      session.report(e);
    }
    reclaim();
  }

  /** Not on the thread that reads the shell, since it waits for the shell's answer. */
  private void reclaim() {
    lastReclaimNanos = System.nanoTime();
    reclaimer.execute(
        () -> {
          try {
            session.storage().reclaim();
          } catch (TactusException | CancellationException nextTime) {
            // Nothing is lost by waiting.
          }
        });
  }

  /** Aligns if that is still to do, and leaves the result, or why there is none, in a file. */
  private void answerScript(int request) {
    CompletableFuture<Void> unused =
        session
            .alignUnlessDone()
            .thenAcceptAsync(done -> handOver(request, done))
            .exceptionally(
                failure -> {
                  session.report(requireNonNull(failure.getCause()));
                  return null;
                });
  }

  private void handOver(int request, boolean aligned) {
    Project project = session.project();
    Result result = project.result();
    Notice notice = session.notice();
    String text =
        aligned && result != null
            ? HandOver.of(result, project.shape(), session.hostName())
                + HandOver.warning(session.takeWarning())
            : HandOver.refusal(notice == null ? "The alignment was cancelled." : notice.text());
    state.sendNow();
    shell.parameter(Protocol.SCRIPT_REQUEST, 0);
    session.data().clearOldHandOvers();
    WholeFile.write(session.data().handOver(request), text.getBytes(UTF_8));
  }

  private void reportStatus() {
    Protocol.Status now = currentStatus();
    if (now != status) {
      status = now;
      // Whoever sees "Aligned" can play or save the result at once.
      state.sendNow();
      shell.parameter(Protocol.STATUS, List.of(Protocol.Status.values()).indexOf(now));
    }
    reportToPanel(now);
  }

  private void reportToPanel(Protocol.Status now) {
    Project project = session.project();
    Notice notice = session.notice();
    List<?> shows =
        Arrays.asList(
            now,
            notice,
            project.result(),
            project.stale(),
            project.canAlign(),
            project.mainStep(),
            project.hasSeveralTakes());
    if (!shows.equals(panelShows)) {
      panelShows = shows;
      boolean inArdour = HostProfile.forHost(session.hostName()).name().equals("ardour");
      shell.panel(
          switch (now) {
            case CAPTURING -> "Next: stop at the end of the take.";
            case ALIGNING -> "The result will appear here.";
            case FOLLOWING -> "The editor's Follow tab shows the bar and the tempo.";
            case PROBLEM -> "Next: read the notice in the editor.";
            default -> Briefing.forPanel(project, inArdour);
          });
    }
  }

  private Protocol.Status currentStatus() {
    Notice notice = session.notice();
    Project project = session.project();
    if (capturing || bounced) {
      return Protocol.Status.CAPTURING;
    } else if (session.activity() != null || session.backlog().activity() != null) {
      return Protocol.Status.ALIGNING;
    } else if (following.running()) {
      return Protocol.Status.FOLLOWING;
    } else if (notice != null && notice.kind() != Notice.Kind.DONE) {
      return Protocol.Status.PROBLEM;
    }
    return project.result() == null || project.stale()
        ? Protocol.Status.READY
        : Protocol.Status.ALIGNED;
  }
}
