package org.tactus.tempo;

import org.tactus.common.TactusException;

/** How a tempo map is made. Immutable: start from {@link #DEFAULT}. */
public final class MapOptions {
  /** Three times the timing noise of a steady player, so that noise makes no tempo events. */
  private static final double DEFAULT_TOLERANCE_SECONDS = 0.03;

  private static final double LONGEST_OFFSET_SECONDS = 24 * 3600;

  public static final MapOptions DEFAULT =
      new MapOptions(
          HostProfile.generic(), Resolution.NOTE, DEFAULT_TOLERANCE_SECONDS, 0, Markers.AUTO);

  /** Where tempo events may stand. */
  public enum Resolution {
    /** On bar lines. */
    BAR,
    /** On beats. */
    BEAT,
    /** On beats and wherever a note starts. */
    NOTE
  }

  /** What gets a marker on the host's ruler. */
  public enum Markers {
    /**
     * As {@link #SECTIONS}; but in a MIDI file for any host, each bar of a short, unmarked score.
     */
    AUTO,
    NONE,
    /** The score's markers and chord symbols, and each bar at which the playing starts or jumps. */
    SECTIONS,
    /** Every bar too. */
    BARS,
    /** Every bar and every onset too. */
    ONSETS
  }

  private final HostProfile host;
  private final Resolution resolution;
  private final double toleranceSeconds;
  private final double offsetSeconds;
  private final Markers markers;

  private MapOptions(
      HostProfile host,
      Resolution resolution,
      double toleranceSeconds,
      double offsetSeconds,
      Markers markers) {
    this.host = host;
    this.resolution = resolution;
    this.toleranceSeconds = toleranceSeconds;
    this.offsetSeconds = offsetSeconds;
    this.markers = markers;
  }

  public HostProfile host() {
    return host;
  }

  public MapOptions withHost(HostProfile profile) {
    return new MapOptions(profile, resolution, toleranceSeconds, offsetSeconds, markers);
  }

  public Resolution resolution() {
    return resolution;
  }

  public MapOptions withResolution(Resolution places) {
    return new MapOptions(host, places, toleranceSeconds, offsetSeconds, markers);
  }

  public double toleranceSeconds() {
    return toleranceSeconds;
  }

  /** Sets how far the map may put a chord from where it was played: 1 ms to 1 s. */
  public MapOptions withToleranceSeconds(double seconds) {
    if (!(seconds >= 0.001 && seconds <= 1)) {
      throw new TactusException("The tempo map's tolerance must be from 1 to 1000 ms.");
    }
    return new MapOptions(host, resolution, seconds, offsetSeconds, markers);
  }

  public double offsetSeconds() {
    return offsetSeconds;
  }

  /** Says where the take's first sample lies on the host's timeline. The lead-in fills the time. */
  public MapOptions withOffsetSeconds(double seconds) {
    if (!(seconds >= 0 && seconds <= LONGEST_OFFSET_SECONDS)) {
      throw new TactusException("The take must start from 0 s to 24 hours into the timeline.");
    }
    return new MapOptions(host, resolution, toleranceSeconds, seconds, markers);
  }

  public Markers markers() {
    return markers;
  }

  public MapOptions withMarkers(Markers wanted) {
    return new MapOptions(host, resolution, toleranceSeconds, offsetSeconds, wanted);
  }
}
