package org.tactus.cli;

import java.nio.file.Path;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape the tempo map. */
final class MapChoices {
  @Mixin HostChoices hostChoices = new HostChoices();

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
      names = "--time-stamp",
      description = "Take the offset from a Broadcast WAV's time stamp. --offset is added to it.")
  boolean timeStamp;

  @Option(
      names = "--markers",
      paramLabel = "M",
      description = "What gets a marker: auto (the default), none, sections, bars or onsets.")
  MapOptions.Markers markers = MapOptions.DEFAULT.markers();

  MapOptions options() {
    return hostChoices
        .options()
        .withResolution(resolution)
        .withToleranceSeconds(toleranceMillis / 1000)
        .withOffsetSeconds(timeStamp ? 0 : offsetSeconds)
        .withMarkers(markers);
  }

  /** The options for one take, which its time stamp may place. */
  MapOptions placing(Path takeFile, MapOptions options) {
    if (!timeStamp) {
      return options;
    }
    Take take = Tactus.readTake(takeFile);
    if (take.timeStampSeconds().isEmpty()) {
      throw new TactusException(
          take.name() + " has no time stamp; only a Broadcast WAV has one. Give --offset alone.");
    }
    return options.withOffsetSeconds(take.timeStampSeconds().getAsDouble() + offsetSeconds);
  }
}
