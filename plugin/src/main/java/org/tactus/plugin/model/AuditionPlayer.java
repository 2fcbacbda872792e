package org.tactus.plugin.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.export.Audition;
import org.tactus.internal.facade.HostAudio;
import org.tactus.plugin.take.TakeSource;

/**
 * Auditions a session's take, alone or with a guide, or another sound made from its takes. For any
 * thread.
 */
public final class AuditionPlayer implements AutoCloseable {
  private static final int BLOCK_FRAMES = 1024;

  /** Silence after the take, which pushes its end through the speaker's queue. */
  private static final double TAIL_SECONDS = 0.4;

  /**
   * A loop turns this long before its bar lines, so that it has its own first attack and not the
   * next.
   */
  private static final double LOOP_LEAD_SECONDS = 0.03;

  /**
   * What is being played. Its seconds count from the sound's start.
   *
   * @param toTimeline null for a sound that has no place there
   */
  private record Playing(
      Future<?> task,
      AtomicReference<DoubleSupplier> seconds,
      @Nullable DoubleUnaryOperator toTimeline) {}

  private final Session session;
  private final Supplier<Speaker> speakers;
  private final ExecutorService worker = Threads.single("Tactus audition");
  private @Nullable Playing playing;
  private Audition.@Nullable Guide guide = Audition.Guide.CLICK;
  private double guideShare = Audition.USUAL_GUIDE_SHARE;
  private Places.@Nullable Extent loop;

  public AuditionPlayer(Session session, Supplier<Speaker> speakers) {
    this.session = session;
    this.speakers = speakers;
  }

  /** Starts at a time of the timeline. The guide sounds only if the take is aligned. */
  public synchronized void play(double fromSeconds) {
    playTake(fromSeconds, guide);
  }

  /** The same with no guide. */
  synchronized void playBare(double fromSeconds) {
    playTake(fromSeconds, null);
  }

  /** Plays a sound made from the take. Times stay the take's own, also where it is warped. */
  synchronized void play(double fromSeconds, Take sound, @Nullable TimeWarp warp) {
    double start = startSeconds();
    DoubleUnaryOperator toSound = warp == null ? seconds -> seconds : warp::targetAt;
    DoubleUnaryOperator toTake = warp == null ? seconds -> seconds : warp::sourceAt;
    start(
        project -> sound,
        toSound.applyAsDouble(fromSeconds - start),
        null,
        seconds -> start + toTake.applyAsDouble(seconds));
  }

  /** Plays the comp as it would be exported, from a time of its own. */
  synchronized void playComp(double fromSeconds) {
    start(new Comping(session)::audio, fromSeconds, null, null);
  }

  public synchronized void stop() {
    if (playing != null) {
      playing.task.cancel(true);
    }
  }

  /** The time of the timeline that is being heard; empty in silence, and in the comp. */
  public synchronized OptionalDouble seconds() {
    return playing == null || playing.task.isDone() || playing.toTimeline == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(playing.toTimeline.applyAsDouble(heardSeconds(playing)));
  }

  /** The time of the comp that is being heard; empty unless it plays. */
  public synchronized OptionalDouble compSeconds() {
    return playing == null || playing.task.isDone() || playing.toTimeline != null
        ? OptionalDouble.empty()
        : OptionalDouble.of(heardSeconds(playing));
  }

  /** Chooses what is heard against the take; null for nothing. */
  public synchronized void setGuide(Audition.@Nullable Guide next) {
    guide = next;
    goOn();
  }

  /** See {@link Audition#withGuideShare}. */
  public synchronized double guideShare() {
    return guideShare;
  }

  public synchronized void setGuideShare(double share) {
    guideShare = share;
    goOn();
  }

  /**
   * The stretch that is played again and again once the audition reaches its end; null for none.
   */
  public synchronized Places.@Nullable Extent loop() {
    return loop;
  }

  /** It holds from the next start. */
  synchronized void setLoop(Places.@Nullable Extent next) {
    loop = next;
  }

  /** If the take plays, it goes on from where it is, with all as it is set now. */
  synchronized void goOn() {
    seconds().ifPresent(this::play);
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private static double heardSeconds(Playing playing) {
    return requireNonNull(playing.seconds.get()).getAsDouble();
  }

  private double startSeconds() {
    TakeSource take = session.project().take();
    return take == null ? 0 : take.startSeconds();
  }

  private void playTake(double fromSeconds, Audition.@Nullable Guide against) {
    double start = startSeconds();
    double share = guideShare;
    double early = start + LOOP_LEAD_SECONDS;
    // A start between the turn and the bar line, as a change of take may give, stays in the loop.
    boolean turning =
        loop != null && fromSeconds >= loop.end() - LOOP_LEAD_SECONDS && fromSeconds < loop.end();
    double from = loop != null && turning ? fromSeconds - (loop.end() - loop.start()) : fromSeconds;
    start(
        project -> {
          Take take = session.open(project.requireTake());
          return against != null && project.aligned()
              ? Audition.of(take, project.requireResult().alignment(), against)
                  .withGuideShare(share)
              : take;
        },
        from - start,
        loop == null ? null : new Places.Extent(loop.start() - early, loop.end() - early),
        seconds -> start + seconds);
  }

  private void start(
      Function<Project, Take> sound,
      double fromSeconds,
      Places.@Nullable Extent turn,
      @Nullable DoubleUnaryOperator toTimeline) {
    stop();
    Project project = session.project();
    AtomicReference<DoubleSupplier> heard = new AtomicReference<>(() -> fromSeconds);
    Runnable task =
        () -> {
          try {
            stream(sound.apply(project), fromSeconds, turn, heard);
          } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
              session.report(e);
            }
          }
        };
    playing = new Playing(worker.submit(task), heard, toTimeline);
  }

  private void stream(
      Take take,
      double fromSeconds,
      Places.@Nullable Extent turn,
      AtomicReference<DoubleSupplier> heard) {
    double into = Math.max(0, Math.min(take.seconds(), fromSeconds));
    double rate = take.sampleRate();
    long first = Math.round(into * rate);
    long loopStart = turn == null ? 0 : Math.max(0, Math.round(turn.start() * rate));
    long loopFrames = turn == null ? 0 : Math.round((turn.end() - turn.start()) * rate);
    long loopEnd = loopStart + loopFrames;
    boolean loops = loopFrames > 0 && first < loopEnd && loopStart < take.frames();
    try (Speaker speaker = speakers.get();
        SampleReader reader =
            HostAudio.resampled(
                loops ? new LoopReader(take, first, loopStart, loopEnd) : take.open(first),
                take.sampleRate(),
                speaker.sampleRate())) {
      heard.set(
          () -> {
            double seconds = into + (double) speaker.heardFrames() / speaker.sampleRate();
            double beyond = seconds * rate - loopEnd;
            return loops && beyond >= 0 ? (loopStart + beyond % loopFrames) / rate : seconds;
          });
      float[] block = new float[BLOCK_FRAMES];
      long left = (long) ((take.seconds() - into + TAIL_SECONDS) * speaker.sampleRate());
      for (; loops || left > 0; left -= block.length) {
        Arrays.fill(block, reader.read(block, 0, block.length), block.length, 0);
        speaker.write(block, block.length);
      }
    }
  }
}
