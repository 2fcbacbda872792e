package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;
import org.tactus.export.WholeFile.Content;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;
import org.tactus.warp.Stretcher;
import org.tactus.warp.WarpPlan;

/**
 * A warp as files: warp.csv, each track warped, the MIDI files of the new timing if the plan has an
 * alignment, and any projects. Immutable.
 */
public final class WarpResults {
  private static final String TABLE_FILE = "warp.csv";
  private static final int PLACES = 6;

  /** A steady tempo is met so closely that the map cannot round it to another. */
  private static final double EXACT_SECONDS = 0.001;

  /** Of the progress bar. */
  private static final double RENDERING_SHARE = 0.9;

  private final List<Take> tracks;
  private final MapOptions options;
  private final List<ProjectFormat> projects;

  private WarpResults(List<Take> tracks, MapOptions options, List<ProjectFormat> projects) {
    this.tracks = List.copyOf(tracks);
    this.options = options;
    this.projects = List.copyOf(projects);
  }

  /**
   * For the tracks of one performance, which start together.
   *
   * @throws org.tactus.common.TactusException if they cannot be warped
   */
  public static WarpResults of(List<Take> tracks) {
    Stretcher.check(tracks);
    return new WarpResults(tracks, MapOptions.DEFAULT, List.of());
  }

  /** Shapes the tempo map of the MIDI files and the projects. */
  public WarpResults withMapOptions(MapOptions shape) {
    return new WarpResults(tracks, shape, projects);
  }

  /** Adds a project that holds the untouched tracks, and has the host stretch them. */
  public WarpResults withProject(ProjectFormat format) {
    List<ProjectFormat> more = new ArrayList<>(projects);
    more.remove(format);
    more.add(format);
    return new WarpResults(tracks, options, more);
  }

  /** Every file that {@link #writeTo} may write, starting with each track's audio. */
  public List<String> fileNames() {
    List<String> names = new ArrayList<>(audioNames());
    names.add(TABLE_FILE);
    names.add(ResultFile.TEMPO_MAP.fileName());
    names.add(ResultFile.PERFORMANCE.fileName());
    projects.forEach(format -> names.addAll(format.fileNames(format.fileName(), tracks.size())));
    return List.copyOf(names);
  }

  /** Each track's name as a WAV file, with a number where two files would have one name. */
  private List<String> audioNames() {
    Set<String> taken = new HashSet<>();
    projects.forEach(format -> taken.addAll(format.fileNames(format.fileName(), tracks.size())));
    List<String> names = new ArrayList<>();
    for (Take track : tracks) {
      String stem =
          track.name().replaceFirst("(?<=.)\\.\\w{1,5}$", "").replaceAll("[/\\\\:\\p{Cntrl}]", "_");
      String name = stem + ".wav";
      for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
        name = stem + "-" + number + ".wav";
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  /**
   * Fails early if {@link #writeTo} could not write to a folder, or would replace an input.
   *
   * @throws org.tactus.common.TactusException with the cause
   */
  public void checkFolder(Path folder, Collection<Path> inputs) {
    OutputFolder.check(folder, fileNames(), inputs);
    projects.forEach(format -> format.checkFolder(folder, tracks.size(), inputs));
  }

  /**
   * Renders the tracks and writes every file into a folder: all of them, or none.
   *
   * @param inputs files that must not be replaced
   * @return the names of the files
   */
  public List<String> writeTo(
      WarpPlan plan, Path folder, Collection<Path> inputs, Progress progress) {
    checkFolder(folder, inputs);
    TimeWarp warp = plan.warp();
    List<Take> warped = Stretcher.render(tracks, warp, progress.slice(0, RENDERING_SHARE));
    progress.step("Writing the results", RENDERING_SHARE);
    Map<String, Content> files = new LinkedHashMap<>();
    List<String> names = audioNames();
    for (int i = 0; i < names.size(); i++) {
      files.put(names.get(i), TakeWav.of(warped.get(i)));
    }
    files.put(TABLE_FILE, out -> out.write(table(warp).getBytes(UTF_8)));
    Optional<TempoMap> map = tempoMap(plan, options);
    if (map.isPresent()) {
      for (ResultFile file : List.of(ResultFile.TEMPO_MAP, ResultFile.PERFORMANCE)) {
        files.put(file.fileName(), out -> out.write(Results.of(map.get()).bytes(file)));
      }
    }
    for (ProjectFormat format : projects) {
      Arrangement arrangement =
          map.map(Arrangement::of).orElseGet(() -> Arrangement.bare(tracks.get(0).name()));
      files.putAll(format.files(arrangement.withWarp(warp), tracks, format.fileName()));
    }
    OutputFolder.stream(folder, files);
    return List.copyOf(files.keySet());
  }

  /** The tempo map of the new timing; empty if the plan has no {@link WarpPlan#warpedAlignment}. */
  public static Optional<TempoMap> tempoMap(WarpPlan plan, MapOptions shape) {
    boolean steady = plan.bpm().isPresent() && plan.strength() == 1;
    MapOptions fitting = steady ? shape.withToleranceSeconds(EXACT_SECONDS) : shape;
    return plan.warpedAlignment().map(after -> TempoMap.of(after, fitting));
  }

  private static String table(TimeWarp warp) {
    Csv csv = new Csv(List.of("source_s", "target_s"));
    for (TimeWarp.Point point : warp.points()) {
      csv.number(point.sourceSeconds(), PLACES).number(point.targetSeconds(), PLACES).endRow();
    }
    return csv.toString();
  }
}
