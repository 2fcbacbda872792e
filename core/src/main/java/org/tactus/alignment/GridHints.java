package org.tactus.alignment;

import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.score.Metre;

/**
 * What the user says about a take's beats and bars. Hints speak of times in the take and never of a
 * score, so they hold with any score or none. Immutable: start from {@link #NONE}.
 */
public final class GridHints {
  public static final GridHints NONE = new GridHints(0, null, List.of(), List.of());

  private static final double SLOWEST_BPM = 30;
  private static final double FASTEST_BPM = 320;
  private static final int MOST_BEATS_IN_A_BAR = 16;

  /** Two marks within the shortest beat cannot both be beats, so the later word counts. */
  private static final double SAME_BEAT_SECONDS = 60 / FASTEST_BPM;

  private final double beatsPerMinute;
  private final @Nullable Metre metre;
  private final List<Double> downbeatSeconds;
  private final List<Double> beatSeconds;

  private GridHints(
      double bpm, @Nullable Metre metre, Collection<Double> downbeats, Collection<Double> beats) {
    beatsPerMinute = bpm;
    this.metre = metre;
    downbeatSeconds = downbeats.stream().sorted().toList();
    beatSeconds = beats.stream().sorted().toList();
  }

  public OptionalDouble beatsPerMinute() {
    return beatsPerMinute == 0 ? OptionalDouble.empty() : OptionalDouble.of(beatsPerMinute);
  }

  /**
   * Says roughly how fast the counted beats go, dotted quarters in 6/8; null has that found.
   *
   * @throws TactusException outside 30 to 320
   */
  public GridHints withBeatsPerMinute(@Nullable Double bpm) {
    if (bpm != null && !(bpm >= SLOWEST_BPM && bpm <= FASTEST_BPM)) {
      throw new TactusException(
          "The tempo must be from 30 to 320 BPM, and not " + Math.round(bpm) + ".");
    }
    return new GridHints(bpm == null ? 0 : bpm, metre, downbeatSeconds, beatSeconds);
  }

  public Optional<Metre> metre() {
    return Optional.ofNullable(metre);
  }

  /**
   * Gives the metre; null has it found, or read from the score.
   *
   * @throws TactusException if its beats are uneven, or fewer than 2 or more than 16
   */
  public GridHints withMetre(@Nullable Metre given) {
    if (given != null
        && (!given.groups().isEmpty()
            || given.beats() < 2
            || given.beats() > MOST_BEATS_IN_A_BAR
            || !List.of(2, 4, 8, 16).contains(given.denominator()))) {
      throw new TactusException(
          "The metre must have 2 to 16 even beats, such as 3/4, 2/2, 6/8 or 7/8.");
    }
    return new GridHints(beatsPerMinute, given, downbeatSeconds, beatSeconds);
  }

  /** The times near which a bar starts, rising. */
  public List<Double> downbeatSeconds() {
    return downbeatSeconds;
  }

  /** Says that a bar starts near a time. It replaces another such mark on that beat. */
  public GridHints withDownbeat(double seconds) {
    NavigableSet<Double> downbeats = apart(downbeatSeconds, checked(seconds));
    downbeats.add(seconds);
    return new GridHints(beatsPerMinute, metre, downbeats, beatSeconds);
  }

  /** The times of beats, rising. */
  public List<Double> beatSeconds() {
    return beatSeconds;
  }

  /**
   * Says that beats fall at these times. A lone one, as from a drag, is held exactly. Three in an
   * even row give the tempo too. Four or more are taps, whose exact times come from the sound.
   */
  public GridHints withBeats(Collection<Double> seconds) {
    NavigableSet<Double> beats = new TreeSet<>(beatSeconds);
    NavigableSet<Double> downbeats = new TreeSet<>(downbeatSeconds);
    for (double time : seconds) {
      onBeat(beats, checked(time)).clear();
      beats.add(time);
      if (!onBeat(downbeats, time).isEmpty()) {
        onBeat(downbeats, time).clear();
        downbeats.add(time);
      }
    }
    return new GridHints(beatsPerMinute, metre, downbeats, beats);
  }

  /** Without the marks on the beat at a time. */
  public GridHints without(double seconds) {
    return new GridHints(
        beatsPerMinute, metre, apart(downbeatSeconds, seconds), apart(beatSeconds, seconds));
  }

  /**
   * The hints that make a result's beats go faster or slower: 2 for double tempo, 0.5 for half.
   * Earlier beats and taps are dropped, since they counted the old beat.
   *
   * @throws TactusException if that tempo is out of range
   */
  public GridHints withTempoScaled(Alignment result, double factor) {
    double[] tempi =
        PlayedBeat.listOf(result).stream()
            .mapToDouble(PlayedBeat::beatsPerMinute)
            .sorted()
            .toArray();
    return new GridHints(0, metre, downbeatSeconds, List.of())
        .withBeatsPerMinute(tempi.length == 0 ? 0 : factor * tempi[tempi.length / 2]);
  }

  /**
   * The hints that move all of a result's beats onto its off-beats. Earlier marks are dropped,
   * since they lay on the old beats.
   */
  public GridHints withHalfBeatShift(Alignment result) {
    return new GridHints(beatsPerMinute, metre, List.of(), OffBeats.tapsFor(result));
  }

  private static double checked(double seconds) {
    if (!(seconds >= 0 && Double.isFinite(seconds))) {
      throw new TactusException("A beat or a bar cannot start at " + seconds + " seconds.");
    }
    return seconds;
  }

  private static NavigableSet<Double> apart(List<Double> times, double seconds) {
    NavigableSet<Double> others = new TreeSet<>(times);
    onBeat(others, seconds).clear();
    return others;
  }

  /** A view of the marks on the beat at a time. */
  private static NavigableSet<Double> onBeat(NavigableSet<Double> times, double seconds) {
    return times.subSet(seconds - SAME_BEAT_SECONDS, false, seconds + SAME_BEAT_SECONDS, false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GridHints hints && values().equals(hints.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "GridHints" + values();
  }

  private List<?> values() {
    return List.of(beatsPerMinute, metre(), downbeatSeconds, beatSeconds);
  }
}
