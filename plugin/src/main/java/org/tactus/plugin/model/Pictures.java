package org.tactus.plugin.model;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.TakeSource;
import org.tactus.plugin.take.Waveform;
import org.tactus.tempo.TempoMap;

/** What only a window needs of a project: the tempo map and the waveform. For any thread. */
public final class Pictures implements AutoCloseable {
  /** While audio comes in, the waveform is redrawn this often at most. */
  private static final long REDRAW_MILLISECONDS = 200;

  /** And it rests for this many times as long as the last drawing took. */
  private static final int REST_PER_WORK = 4;

  private record MapInput(Result result, MapShape shape) {}

  private final Session session;
  private final Derived<MapInput, TempoMap> map;
  private final Derived<TakeSource, Waveform> waveform;
  private long nextDrawingNanos = System.nanoTime();

  /** Calls {@code changed}, from any thread, when there is something new to show. */
  public Pictures(Session session, Runnable changed) {
    this.session = session;
    map =
        new Derived<>(
            "Tactus map",
            input -> input.shape.mapOf(input.result, session.hostName()),
            changed,
            session::report);
    waveform = new Derived<>("Tactus waveform", this::draw, changed, session::report);
  }

  /** May be that of an earlier project for a moment. */
  public @Nullable TempoMap map(Project project) {
    Result result = project.result();
    return map.of(result == null ? null : new MapInput(result, project.shape()));
  }

  /** May be that of an earlier project for a moment; null too if the audio cannot be read. */
  public @Nullable Waveform waveform(Project project) {
    return waveform.of(project.take());
  }

  @Override
  public void close() {
    map.close();
    waveform.close();
  }

  private Waveform draw(TakeSource source) {
    if (source instanceof Capture) {
      Threads.sleep(
          Math.max(0, TimeUnit.NANOSECONDS.toMillis(nextDrawingNanos - System.nanoTime())));
    }
    long started = System.nanoTime();
    Waveform drawn = new Waveform(source, session.open(source));
    long now = System.nanoTime();
    nextDrawingNanos =
        now + TimeUnit.MILLISECONDS.toNanos(REDRAW_MILLISECONDS) + REST_PER_WORK * (now - started);
    return drawn;
  }
}
