package org.tactus.cli;

import java.util.Iterator;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Option;

/** The options that shape the tempo map. */
final class MapChoices {
  @Option(
      names = "--host",
      paramLabel = "H",
      completionCandidates = Hosts.class,
      description = "The host to suit: ${COMPLETION-CANDIDATES}, or a JSON file.")
  String host = MapOptions.DEFAULT.host().name();

  @Option(
      names = "--map-resolution",
      paramLabel = "R",
      description = "Where tempo events may stand: bar, beat or note (the default).")
  MapOptions.Resolution resolution = MapOptions.DEFAULT.resolution();

  @Option(
      names = "--map-tolerance",
      paramLabel = "MS",
      description = "How far the map may put a chord from the take (default: ${DEFAULT-VALUE}).")
  double toleranceMillis = 1000 * MapOptions.DEFAULT.toleranceSeconds();

  @Option(
      names = "--offset",
      paramLabel = "SECONDS",
      description = "Where the take starts on the host's timeline (default: 0).")
  double offsetSeconds;

  @Option(
      names = "--markers",
      paramLabel = "M",
      description = "What gets a marker: auto (the default), none, sections, bars or onsets.")
  MapOptions.Markers markers = MapOptions.DEFAULT.markers();

  MapOptions options() {
    return MapOptions.DEFAULT
        .withHost(HostProfile.named(host))
        .withResolution(resolution)
        .withToleranceSeconds(toleranceMillis / 1000)
        .withOffsetSeconds(offsetSeconds)
        .withMarkers(markers);
  }

  static final class Hosts implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return HostProfile.names().iterator();
    }
  }
}
