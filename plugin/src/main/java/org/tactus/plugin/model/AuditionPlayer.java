package org.tactus.plugin.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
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
import org.tactus.internal.door.HostAudio;
import org.tactus.plugin.take.TakeSource;

/** Auditions a session's take, alone or with a guide. For any thread. */
public final class AuditionPlayer implements AutoCloseable {
  private static final int BLOCK_FRAMES = 1024;

  /** Silence after the take, which pushes its end through the speaker's queue. */
  private static final double TAIL_SECONDS = 0.4;

  private final Session session;
  private final Supplier<Speaker> speakers;
  private final ExecutorService worker = Threads.single("Tactus audition");
  private Future<?> playing = CompletableFuture.completedFuture(null);
  private AtomicReference<DoubleSupplier> position = new AtomicReference<>(() -> 0);

  public AuditionPlayer(Session session, Supplier<Speaker> speakers) {
    this.session = session;
    this.speakers = speakers;
  }

  /** Starts at a time of the timeline. The guide sounds only if the take is aligned. */
  public void play(double fromSeconds, Audition.@Nullable Guide guide) {
    play(fromSeconds, project -> withGuide(project, guide), null);
  }

  /** Plays a sound made from the take. Times stay the take's own, also where it is warped. */
  synchronized void play(
      double fromSeconds, Function<Project, Take> sound, @Nullable TimeWarp warp) {
    stop();
    Project project = session.project();
    AtomicReference<DoubleSupplier> own = new AtomicReference<>(() -> fromSeconds);
    position = own;
    playing =
        worker.submit(
            () -> {
              try {
                stream(project.requireTake(), sound.apply(project), warp, fromSeconds, own);
              } catch (RuntimeException e) {
                if (!Thread.currentThread().isInterrupted()) {
                  session.report(e);
                }
              }
            });
  }

  public synchronized void stop() {
    playing.cancel(true);
  }

  /** The time that is being heard; empty in silence. */
  public synchronized OptionalDouble seconds() {
    return playing.isDone()
        ? OptionalDouble.empty()
        : OptionalDouble.of(requireNonNull(position.get()).getAsDouble());
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private Take withGuide(Project project, Audition.@Nullable Guide guide) {
    Take take = session.open(project.requireTake());
    return guide != null && project.aligned()
        ? Audition.of(take, project.requireResult().alignment(), guide)
        : take;
  }

  private void stream(
      TakeSource source,
      Take take,
      @Nullable TimeWarp warp,
      double fromSeconds,
      AtomicReference<DoubleSupplier> heard) {
    DoubleUnaryOperator toSound = warp == null ? seconds -> seconds : warp::targetAt;
    DoubleUnaryOperator toTake = warp == null ? seconds -> seconds : warp::sourceAt;
    double wanted = toSound.applyAsDouble(fromSeconds - source.startSeconds());
    double into = Math.max(0, Math.min(take.seconds(), wanted));
    try (Speaker speaker = speakers.get();
        SampleReader reader =
            HostAudio.resampled(
                take.open(Math.round(into * take.sampleRate())),
                take.sampleRate(),
                speaker.sampleRate())) {
      int rate = speaker.sampleRate();
      heard.set(
          () ->
              source.startSeconds()
                  + toTake.applyAsDouble(into + (double) speaker.heardFrames() / rate));
      float[] block = new float[BLOCK_FRAMES];
      for (long left = (long) ((take.seconds() - into + TAIL_SECONDS) * rate); left > 0; ) {
        Arrays.fill(block, reader.read(block, 0, block.length), block.length, 0);
        speaker.write(block, block.length);
        left -= block.length;
      }
    }
  }
}
