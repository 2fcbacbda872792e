package org.tactus.plugin.model;

import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * The user's choices for the tempo map.
 *
 * @param host a built-in profile's name; empty for that of the host that Tactus runs in
 */
public record MapShape(
    double toleranceSeconds,
    MapOptions.Resolution resolution,
    String host,
    MapOptions.Markers markers) {
  public static final MapShape DEFAULT =
      new MapShape(
          MapOptions.DEFAULT.toleranceSeconds(),
          MapOptions.DEFAULT.resolution(),
          "",
          MapOptions.DEFAULT.markers());

  public MapShape withToleranceSeconds(double seconds) {
    return new MapShape(seconds, resolution, host, markers);
  }

  public MapShape withResolution(MapOptions.Resolution places) {
    return new MapShape(toleranceSeconds, places, host, markers);
  }

  public MapShape withHost(String name) {
    return new MapShape(toleranceSeconds, resolution, name, markers);
  }

  public MapShape withMarkers(MapOptions.Markers wanted) {
    return new MapShape(toleranceSeconds, resolution, host, wanted);
  }

  private HostProfile profile(String hostName) {
    return host.isEmpty() ? HostProfile.forHost(hostName) : HostProfile.named(host);
  }

  /** The map of a result, on the timeline of the host that introduced itself by a name. */
  public TempoMap mapOf(Result result, String hostName) {
    return TempoMap.of(
        result.alignment(), options(hostName).withOffsetSeconds(result.startSeconds()));
  }

  MapOptions options(String hostName) {
    return MapOptions.DEFAULT
        .withHost(profile(hostName))
        .withResolution(resolution)
        .withMarkers(markers)
        .withToleranceSeconds(toleranceSeconds);
  }
}
