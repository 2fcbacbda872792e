package org.tactus.tempo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.internal.read.FreePlaying;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Score;

/**
 * The fewest tempo events that keep the score within a tolerance of the take, with the bars and
 * markers of the host's ruler. Position 0 is time 0 of the host's timeline. Immutable.
 */
public final class TempoMap {
  /** What rounding to ticks and microseconds may add to an error. */
  private static final double ROUNDING_SECONDS = 0.0005;

  /** Most takes have a few chords, such as those of an ornament, that no sane tempo reaches. */
  private static final double UNREMARKABLE_SHARE = 0.01;

  /** Halfway from an even chance that this is the piece to certainty. */
  private static final double DOUBTFUL_FIT = 0.75;

  private final Alignment alignment;
  private final MapOptions options;
  private final Layout layout;
  private final List<TempoEvent> events;
  private final double[] barQuarters;
  private final double[] eventQuarters;
  private final double[] eventSeconds;
  private final double worstErrorSeconds;
  private final int missedChords;

  private TempoMap(Alignment alignment, MapOptions options) {
    this.alignment = alignment;
    this.options = options;
    layout = new Layout(alignment, options);
    barQuarters = layout.bars.stream().mapToDouble(MapBar::quarters).toArray();
    Corridor corridor = new Corridor(layout, options);
    events = TempoFit.events(corridor);
    eventQuarters = events.stream().mapToDouble(TempoEvent::quarters).toArray();
    eventSeconds = events.stream().mapToDouble(TempoEvent::seconds).toArray();
    double worst = 0;
    int missed = 0;
    for (int i = layout.leadInBeats.size(); i < corridor.chordQuarters.length; i++) {
      double error = Math.abs(secondsAt(corridor.chordQuarters[i]) - corridor.chordSeconds[i]);
      worst = Math.max(worst, error);
      missed += error > options.toleranceSeconds() + ROUNDING_SECONDS ? 1 : 0;
    }
    worstErrorSeconds = worst;
    missedChords = missed;
  }

  public static TempoMap of(Alignment alignment, MapOptions options) {
    return new TempoMap(alignment, options);
  }

  public Alignment alignment() {
    return alignment;
  }

  public MapOptions options() {
    return options;
  }

  /** One or more, the first at position 0. */
  public List<TempoEvent> events() {
    return events;
  }

  /** Every bar of the ruler from position 0, empty ones too. */
  public List<MapBar> bars() {
    return layout.bars;
  }

  /** The bars at which the metre changes, the first included. */
  public List<MapBar> metreChanges() {
    List<MapBar> changes = new ArrayList<>();
    MapBar last = null;
    for (MapBar bar : bars()) {
      if (last == null
          || last.metre().numerator() != bar.metre().numerator()
          || last.metre().denominator() != bar.metre().denominator()) {
        changes.add(bar);
      }
      last = bar;
    }
    return List.copyOf(changes);
  }

  /** One for each playing of a written bar. */
  public List<BarMarker> markers() {
    return List.copyOf(layout.markers);
  }

  /** Where the last bar ends. */
  public double lengthQuarters() {
    MapBar last = bars().get(bars().size() - 1);
    return last.quarters() + last.metre().barQuarters();
  }

  /** The index into {@link #bars} of the bar that a position lies in. */
  public int barIndexAt(double quarters) {
    return lastAtOrBefore(barQuarters, quarters + Score.EPSILON_QUARTERS);
  }

  /** False for a score position that a passage reaches before the host's timeline begins. */
  public boolean holds(int passage, double scoreQuarters) {
    return layout.holds(passage, scoreQuarters);
  }

  /** Where something that starts at a score position in one of the passages lies on the map. */
  public double startOnMap(int passage, double scoreQuarters) {
    return layout.mapQuarters(passage, scoreQuarters, false);
  }

  /** As {@link #startOnMap} for something that ends there, and so comes before a pause. */
  public double endOnMap(int passage, double scoreQuarters) {
    return layout.mapQuarters(passage, scoreQuarters, true);
  }

  /** When a position of the map sounds, on the host's timeline. */
  public double secondsAt(double quarters) {
    TempoEvent event = events.get(lastAtOrBefore(eventQuarters, quarters));
    return event.seconds() + (quarters - event.quarters()) * event.microsecondsPerQuarter() / 1e6;
  }

  /** The inverse of {@link #secondsAt}. */
  public double quartersAt(double seconds) {
    TempoEvent event = events.get(lastAtOrBefore(eventSeconds, seconds));
    return event.quarters() + (seconds - event.seconds()) * 1e6 / event.microsecondsPerQuarter();
  }

  /** The farthest that the map puts a chord from the centre of its played notes. */
  public double worstErrorSeconds() {
    return worstErrorSeconds;
  }

  /** What the map could not do, in words for the user; usually nothing. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (FreePlaying.isOffGrid(alignment().score())) {
      warnings.add(FreePlaying.WARNING);
    }
    if (!Series.WRITTEN_BAR_BEATS.of(alignment).isEmpty()) {
      warnings.add(
          "The map follows the pulse, which is not in the chart's metre. Correct the chart, or give the metre.");
    }
    HostProfile host = options.host();
    if (missedChords > UNREMARKABLE_SHARE * layout.chords.size()) {
      String limit =
          "they come too unevenly for any tempo, as spread, swung or misplaced chords do. If the music"
              + " keeps a pulse, choose the steady timing; else listen there, and pin what is wrong.";
      if (host.tempoGridQuarters() > 0) {
        limit = host.title() + " takes tempo changes only on its grid. performance.mid is exact.";
      } else if (options.resolution() != MapOptions.Resolution.NOTE) {
        limit = "a finer map resolution would follow them.";
      }
      warnings.add(
          "The map misses %s of %s chords by more than the tolerance: %s"
              .formatted(missedChords, layout.chords.size(), limit));
    }
    if (alignment.fromTakeAlone() && alignment.take().fit() < PlayedBar.DOUBTFUL_BELOW) {
      warnings.add("Most of the beats are in doubt. Listen to the map before you rely on it.");
    } else if (!alignment.fromTakeAlone() && alignment.take().fit() < DOUBTFUL_FIT) {
      warnings.add(
          "The take fits the score only loosely. Listen to the map before you rely on it.");
    }
    for (TempoEvent event : events) {
      if (event.bpm() > host.maxBpm() + 0.01 || event.bpm() < host.minBpm() - 0.01) {
        warnings.add(
            "The music stays outside the host's tempo range, so the map does too ("
                + Decimals.of(event.bpm(), 0)
                + " BPM). If the host refuses it, write the score in other note values.");
        break;
      }
    }
    return List.copyOf(warnings);
  }

  private static int lastAtOrBefore(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
