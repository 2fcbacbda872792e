package org.tactus.plugin.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.tactus.Follower;
import org.tactus.common.TactusException;
import org.tactus.follow.Accompanist;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.internal.facade.HostAudio;
import org.tactus.plugin.bridge.ShellWriter.Scheduled;
import org.tactus.plugin.model.Following;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.take.AudioBlock;
import org.tactus.score.Score;

/**
 * Feeds the host's audio to a follower, and schedules its accompaniment on the shell's clock. The
 * {@link Following} methods are for any thread, the rest for the thread that reads the shell.
 */
final class FollowMode implements Following {
  /** Beyond one block, for a hop that is not yet whole and for the way to the shell and back. */
  private static final double MARGIN_SECONDS = 0.025;

  /** Only for the readout: a little better than even odds. */
  private static final double SURE_CONFIDENCE = 0.6;

  /** The parameter that holds the start bar has this many steps. */
  private static final int LAST_START_BAR = 9999;

  private final Session session;
  private final ShellWriter shell;
  private final AtomicBoolean askedToStart = new AtomicBoolean();
  private volatile boolean on;
  private volatile int startBar = 1;
  private volatile Readout readout = Readout.WAITING;

  private boolean live;
  private boolean wasPlaying;
  private @Nullable Setting setting;
  private @Nullable Run run;

  /** What a run was made for; any change starts a new one. */
  private record Setting(@Nullable ScoreFile score, Set<Integer> parts, int bar, int sampleRate) {}

  FollowMode(Session session, ShellWriter shell) {
    this.session = session;
    this.shell = shell;
  }

  void parameter(int id, int step) {
    if (id == Protocol.FOLLOW) {
      on = step != 0;
    } else if (id == Protocol.FOLLOW_FROM_BAR) {
      startBar = Math.max(1, step);
    }
  }

  /** Call often: it tells the shell when the mode has been switched. */
  void tick() {
    if (live != on) {
      live = on;
      shell.live(live);
      setting = null;
      end();
    }
  }

  /** Whether audio has come and is being followed. */
  boolean running() {
    return run != null;
  }

  void audio(AudioBlock block, long clockFrame, int flags) {
    // A bounce does not wait for the answers, so nothing could be played in time.
    if (!live || (flags & Protocol.OFFLINE) != 0) {
      return;
    }
    boolean playing = (flags & Protocol.PLAYING) != 0;
    boolean introduce = askedToStart.getAndSet(false) || (playing && !wasPlaying);
    Project project = session.project();
    Setting wanted =
        new Setting(project.score(), project.accompaniment(), startBar, block.sampleRate());
    if (introduce || playing != wasPlaying || !wanted.equals(setting)) {
      setting = wanted;
      wasPlaying = playing;
      begin(wanted, introduce);
    }
    if (run != null) {
      run.hear(block, clockFrame);
    }
  }

  private void begin(Setting wanted, boolean introduce) {
    end();
    try {
      if (wanted.score == null) {
        throw new TactusException("Load a score to follow.");
      }
      run = new Run(wanted.score.score(), wanted, introduce);
    } catch (TactusException e) {
      readout = new Readout("", Double.NaN, 0, 0, false, String.valueOf(e.getMessage()));
    }
  }

  private void end() {
    if (run != null) {
      shell.schedule(List.of(Scheduled.CANCEL));
    }
    run = null;
    readout = Readout.WAITING;
  }

  @Override
  public boolean on() {
    return on;
  }

  @Override
  public void setOn(boolean next) {
    on = next;
    shell.parameter(Protocol.FOLLOW, next ? 1 : 0);
  }

  @Override
  public int startBar() {
    return startBar;
  }

  @Override
  public void setStartBar(int bar) {
    startBar = Math.max(1, Math.min(LAST_START_BAR, bar));
    shell.parameter(Protocol.FOLLOW_FROM_BAR, startBar);
  }

  @Override
  public void startAgain() {
    askedToStart.set(true);
  }

  @Override
  public Readout readout() {
    return readout;
  }

  /** One go through the score. */
  private final class Run {
    /** Leaves time to prepare, so that an introduction's first chord is not late. */
    private static final double INTRODUCTION_SECONDS = 0.3;

    private final Score score;
    private final int sampleRate;
    private final Follower follower;
    private final Accompanist accompanist;
    private final List<Scheduled> due = new ArrayList<>();
    private final HostAudio.Mixer mixer = HostAudio.liveMixer(2);
    private float[] stereo = new float[0];
    private float[] mono = new float[0];
    private long framesHeard;

    /** The clock frame of the follower's time 0. It moves if audio is lost. */
    private long originFrame;

    private double aheadSeconds;

    Run(Score score, Setting setting, boolean introduce) {
      this.score = score;
      sampleRate = setting.sampleRate;
      FollowOptions options =
          FollowOptions.DEFAULT.withMutedParts(setting.parts).withStartBar(setting.bar);
      follower = new Follower(score, sampleRate, options);
      accompanist = new Accompanist(score, options, this::schedule);
      if (introduce) {
        accompanist.introduce(INTRODUCTION_SECONDS);
      }
    }

    void hear(AudioBlock block, long clockFrame) {
      if (mono.length < block.frames()) {
        mono = new float[block.frames()];
        stereo = new float[2 * block.frames()];
      }
      for (int frame = 0; frame < block.frames(); frame++) {
        stereo[2 * frame] = block.sample(0, frame);
        stereo[2 * frame + 1] = block.sample(block.channels() - 1, frame);
      }
      mixer.mix(stereo, mono, block.frames());
      originFrame = clockFrame - framesHeard;
      framesHeard += block.frames();
      aheadSeconds = (double) block.frames() / sampleRate + MARGIN_SECONDS;
      follower.hear(mono, 0, block.frames(), this::report);
      if (!due.isEmpty()) {
        shell.schedule(due);
        due.clear();
      }
    }

    private void report(Position player) {
      accompanist.follow(player, aheadSeconds);
      readout =
          player.started()
              ? new Readout(
                  score.barAt(player.quarters()).label(),
                  player.quarters(),
                  player.beat(),
                  (int) Math.round(player.quartersPerMinute()),
                  player.confidence() > SURE_CONFIDENCE,
                  "")
              : Readout.WAITING;
    }

    private void schedule(double seconds, int status, int data1, int data2) {
      due.add(new Scheduled(originFrame + Math.round(seconds * sampleRate), status, data1, data2));
    }
  }
}
