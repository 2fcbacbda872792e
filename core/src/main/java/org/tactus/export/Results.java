package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * An alignment and its tempo map, as files. The two MIDI files lie on the host's timeline; the
 * others count from the take's first sample. Immutable.
 */
public final class Results {
  private static final String CLICK_FILE = "click.wav";
  private static final String FIXED_TEMPO_FILE = "performance-fixed.mid";

  private final TempoMap map;
  private final @Nullable PitchPicture picture;
  private final boolean labels;
  private final @Nullable Take clicked;
  private final Map<ProjectFormat, List<Take>> projects;

  /** The tempo of a further performance, or 0 for none. */
  private final double fixedBpm;

  private Results(
      TempoMap map,
      @Nullable PitchPicture picture,
      boolean labels,
      @Nullable Take clicked,
      Map<ProjectFormat, List<Take>> projects,
      double fixedBpm) {
    this.map = map;
    this.picture = picture;
    this.labels = labels;
    this.clicked = clicked;
    this.projects = projects;
    this.fixedBpm = fixedBpm;
  }

  /** With the default tempo map. */
  public static Results of(Alignment alignment) {
    return of(TempoMap.of(alignment, MapOptions.DEFAULT));
  }

  public static Results of(TempoMap map) {
    return new Results(map, null, false, null, Map.of(), 0);
  }

  /** Has the report draw the take behind the notes. */
  public Results withPicture(PitchPicture ofTake) {
    return new Results(map, ofTake, labels, clicked, projects, fixedBpm);
  }

  /** Has {@link #writeTo} write each {@link LabelFile} too. */
  public Results withLabels() {
    return new Results(map, picture, true, clicked, projects, fixedBpm);
  }

  /** Has {@link #writeTo} write click.wav too: this take with a click on each beat. */
  public Results withClick(Take take) {
    return new Results(map, picture, labels, take, projects, fixedBpm);
  }

  /** Has {@link #writeTo} write a project too, which holds this take or these stems. */
  public Results withProject(ProjectFormat format, List<Take> takes) {
    Map<ProjectFormat, List<Take>> more = new TreeMap<>(projects);
    more.put(format, List.copyOf(takes));
    return new Results(map, picture, labels, clicked, more, fixedBpm);
  }

  /** Has {@link #writeTo} write {@link #performanceAtTempo} too, as performance-fixed.mid. */
  public Results withFixedTempo(double bpm) {
    return new Results(map, picture, labels, clicked, projects, bpm);
  }

  public TempoMap tempoMap() {
    return map;
  }

  /** The content of one file. */
  public byte[] bytes(ResultFile file) {
    Alignment alignment = map.alignment();
    return switch (file) {
      case NOTES -> Tables.notes(alignment).getBytes(UTF_8);
      case BEATS -> Tables.beats(alignment).getBytes(UTF_8);
      case BARS -> Tables.bars(alignment).getBytes(UTF_8);
      case TEMPO_MAP -> MidiFiles.tempoMap(map);
      case PERFORMANCE -> MidiFiles.performance(map);
      case ALIGNMENT -> AlignmentJson.write(map).getBytes(UTF_8);
      case REPORT -> HtmlReport.page(map, picture).getBytes(UTF_8);
    };
  }

  /** The performance for a project that keeps one tempo of its own and takes no tempo map. */
  public byte[] performanceAtTempo(double bpm) {
    return MidiFiles.performanceAtTempo(map, bpm);
  }

  /** Writes every file into a folder, which is made if need be: all of them, or none. */
  public void writeTo(Path folder) {
    Map<String, WholeFile.Content> files = new LinkedHashMap<>();
    List<ResultFile> all = List.of(ResultFile.values());
    List<byte[]> contents = all.parallelStream().map(this::bytes).toList();
    for (int i = 0; i < all.size(); i++) {
      byte[] content = contents.get(i);
      files.put(all.get(i).fileName(), out -> out.write(content));
    }
    if (labels) {
      for (LabelFile file : LabelFile.values()) {
        files.put(file.fileName(), out -> out.write(file.bytes(map.alignment())));
      }
    }
    if (clicked != null) {
      files.put(CLICK_FILE, Audition.of(clicked, map.alignment(), Audition.Guide.CLICK).wav());
    }
    if (fixedBpm != 0) {
      files.put(FIXED_TEMPO_FILE, out -> out.write(performanceAtTempo(fixedBpm)));
    }
    projects.forEach((format, takes) -> files.putAll(format.files(map, takes, format.fileName())));
    OutputFolder.stream(folder, files);
  }

  /** Writes one file under any name, whole or not at all. */
  public void write(ResultFile file, Path target) {
    WholeFile.write(target, bytes(file));
  }

  /**
   * Fails early if {@link #writeTo} could not write to a folder, or would replace an input.
   *
   * @throws org.tactus.common.TactusException with the cause
   */
  public static void checkFolder(Path folder, Collection<Path> inputs) {
    checkFolder(folder, inputs, false, false);
  }

  /** The same for the file that {@link #withFixedTempo} adds. */
  public static void checkFolderForFixedTempo(Path folder, Collection<Path> inputs) {
    OutputFolder.check(folder, List.of(FIXED_TEMPO_FILE), inputs);
  }

  /** The same for results {@link #withLabels} or {@link #withClick}. */
  public static void checkFolder(
      Path folder, Collection<Path> inputs, boolean withLabels, boolean withClick) {
    List<String> names = new ArrayList<>(withClick ? List.of(CLICK_FILE) : List.of());
    if (withLabels) {
      for (LabelFile file : LabelFile.values()) {
        names.add(file.fileName());
      }
    }
    for (ResultFile file : ResultFile.values()) {
      names.add(file.fileName());
    }
    OutputFolder.check(folder, names, inputs);
  }
}
