package org.tactus.plugin.model;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.BarRange;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.FileSource;
import org.tactus.plugin.take.TakeSource;
import org.tactus.plugin.take.Waveform;
import org.tactus.search.BarSearch;
import org.tactus.search.Match;
import org.tactus.tempo.TempoMap;

/**
 * What only a window needs of a project: the tempo map, the take's looks, search results. For any
 * thread.
 */
public final class DisplayData implements AutoCloseable {
  /** While audio comes in, the waveform is redrawn this often at most. */
  private static final long REDRAW_MILLISECONDS = 200;

  /** And it rests for this many times as long as the last drawing took. */
  private static final int REST_PER_WORK = 4;

  private record MapInput(Result result, MapShape shape) {}

  private record Search(Result result, String bars) {}

  private record Compared(List<KeptTake> takes, List<Pick> picks) {}

  private record Searchable(Result result, BarSearch search) {}

  private final Session session;
  private final Runnable changed;
  private final Derived<TakeSource, PitchPicture> spectrum;
  private final Derived<Search, List<Match>> matches;
  private final Derived<List<Object>, Long> storedBytes;
  private final Derived<MapInput, TempoMap> map;
  private final Derived<TakeSource, Waveform> waveform;
  private final Derived<Compared, Comparison> comparison;
  private long nextDrawingNanos = System.nanoTime();

  /** Kept between searches, as it takes a reading of the take. For the search's thread. */
  private @Nullable Searchable searchable;

  /** Calls {@code changed}, from any thread, when there is something new to show. */
  public DisplayData(Session session, Runnable changed) {
    this.session = session;
    this.changed = changed;
    map = derived("map", input -> input.shape.mapOf(input.result, session.hostName()));
    spectrum = derived("spectrum", session::picture);
    matches = derived("search", this::find);
    storedBytes = derived("disk", any -> session.data().captures().bytes());
    waveform = derived("waveform", this::draw);
    comparison = derived("takes", input -> new Comparison(input.takes, input.picks));
  }

  private <I, V> Derived<I, V> derived(String name, Function<I, V> maker) {
    return new Derived<>("Tactus " + name, maker, changed, session::report);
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

  /** Null unless the take is aligned. Making it also readies a restored take for quick pins. */
  public @Nullable PitchPicture spectrum(Project project) {
    return spectrum.of(project.aligned() ? project.take() : null);
  }

  /** The places where bars such as "33-40" are played, on the timeline, best first. */
  public @Nullable List<Match> matches(Project project, String bars) {
    Result result = project.result();
    return matches.of(result == null || bars.isBlank() ? null : new Search(result, bars));
  }

  /** May be that of an earlier project for a moment. */
  public @Nullable Comparison comparison(Project project) {
    return comparison.of(new Compared(project.allTakes(), project.takes().picks()));
  }

  /** The room that the captured audio of all projects takes, counted anew after any news. */
  public long storedBytes(Project project) {
    Long bytes = storedBytes.of(Arrays.asList(waveform(project), session.notice()));
    return bytes == null ? 0 : bytes;
  }

  /** Drops what would otherwise stand in for a moment, as that is of another take. */
  void forget() {
    List.of(spectrum, matches, map, waveform).forEach(Derived::forget);
  }

  private List<Match> find(Search search) {
    Alignment alignment = search.result.alignment();
    List<BarRange> bars = BarNames.parse(alignment.score(), search.bars);
    double start = search.result.startSeconds();
    if (searchable == null || !searchable.result.equals(search.result)) {
      Take take = session.open(search.result.take());
      searchable = new Searchable(search.result, BarSearch.of(alignment, take, Progress.NONE));
    }
    return searchable.search.find(bars).stream()
        .map(
            at ->
                new Match(
                    start + at.startSeconds(), start + at.endSeconds(), at.cost(), at.played()))
        .toList();
  }

  @Override
  public void close() {
    List.of(spectrum, matches, storedBytes, map, waveform, comparison).forEach(Derived::close);
  }

  private Waveform draw(TakeSource source) {
    if (source instanceof Capture) {
      Threads.sleep(
          Math.max(0, TimeUnit.NANOSECONDS.toMillis(nextDrawingNanos - System.nanoTime())));
    }
    long started = System.nanoTime();
    TakeSource present = source instanceof FileSource file ? file.asItIsNow() : source;
    Waveform drawn = new Waveform(present, session.open(present));
    long now = System.nanoTime();
    nextDrawingNanos =
        now + TimeUnit.MILLISECONDS.toNanos(REDRAW_MILLISECONDS) + REST_PER_WORK * (now - started);
    return drawn;
  }
}
