package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.tactus.export.ProjectFormat;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Option;

/** The options that say which host the results are for. */
final class HostChoices {
  @Option(
      names = "--host",
      paramLabel = "H",
      completionCandidates = Hosts.class,
      description = "The host to suit: ${COMPLETION-CANDIDATES}, or a JSON file.")
  String host = MapOptions.DEFAULT.host().name();

  @Option(
      names = "--project",
      paramLabel = "P",
      description =
          "Also write a project with the untouched audio in it: dawproject (Bitwig, Studio One, Cubase) or reaper. May be repeated.")
  List<ProjectFormat> projects = new ArrayList<>();

  MapOptions options() {
    return MapOptions.DEFAULT.withHost(HostProfile.named(host));
  }

  /** The profile, should it be a file. */
  Path profileFile() {
    return Path.of(host);
  }

  static final class Hosts implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return HostProfile.names().iterator();
    }
  }
}
