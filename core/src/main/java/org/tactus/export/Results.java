package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.export.WholeFile.Content;
import org.tactus.notation.Engraving;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * An alignment and its tempo map, as files. The two MIDI files lie on the host's timeline; the
 * others count from the take's first sample. Immutable.
 */
public final class Results {
  private static final String GRID_FILE = "grid.csv";
  private static final String CLICK_FILE = "click.wav";
  private static final String FIXED_TEMPO_FILE = "performance-fixed.mid";

  private final TempoMap map;
  private final @Nullable PitchPicture picture;
  private final @Nullable Engraving engraving;

  /** What is written beside the usual files. Each entry is asked for its files only then. */
  private final Map<Object, Supplier<Map<String, Content>>> extras;

  private Results(
      TempoMap map,
      @Nullable PitchPicture picture,
      @Nullable Engraving engraving,
      Map<Object, Supplier<Map<String, Content>>> extras) {
    this.map = map;
    this.picture = picture;
    this.engraving = engraving;
    this.extras = extras;
  }

  /** With the default tempo map. */
  public static Results of(Alignment alignment) {
    return of(TempoMap.of(alignment, MapOptions.DEFAULT));
  }

  public static Results of(TempoMap map) {
    return new Results(map, null, null, Map.of());
  }

  /** Has the report draw the take behind the notes. */
  public Results withPicture(PitchPicture ofTake) {
    return new Results(map, ofTake, engraving, extras);
  }

  /** Has the report show the printed score. It must be engraved from the file that was aligned. */
  public Results withNotation(Engraving ofScore) {
    return new Results(map, picture, ofScore, extras);
  }

  /** Has {@link #writeTo} write each {@link LabelFile} too. */
  public Results withLabels() {
    return with(LabelFile.class, () -> LabelFile.files(map.alignment()));
  }

  /** Has {@link #writeTo} write click.wav too: this take with a click on each beat. */
  public Results withClick(Take take) {
    Audition clicked = Audition.of(take, map.alignment(), Audition.Guide.CLICK);
    return with(CLICK_FILE, () -> Map.of(CLICK_FILE, clicked.wav()));
  }

  /** Has {@link #writeTo} write a project too, which holds this take or these stems. */
  public Results withProject(ProjectFormat format, List<Take> takes) {
    List<Take> tracks = List.copyOf(takes);
    return with(format, () -> format.files(map, tracks, format.fileName()));
  }

  /** Has {@link #writeTo} write {@link #performanceAtTempo} too, as performance-fixed.mid. */
  public Results withFixedTempo(double bpm) {
    Content performance = out -> out.write(performanceAtTempo(bpm));
    return with(FIXED_TEMPO_FILE, () -> Map.of(FIXED_TEMPO_FILE, performance));
  }

  private Results with(Object kind, Supplier<Map<String, Content>> files) {
    Map<Object, Supplier<Map<String, Content>>> more = new LinkedHashMap<>(extras);
    more.put(kind, files);
    return new Results(map, picture, engraving, more);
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
      case REPORT -> HtmlReport.page(map, picture, engraving).getBytes(UTF_8);
    };
  }

  /** The score's chord symbols as a chart in plain text: from a take alone, what was heard. */
  public String chart() {
    return ChartText.of(map.alignment().score());
  }

  /** The names of the files that {@link #writeTo} writes. */
  public List<String> fileNames() {
    List<String> names = new ArrayList<>();
    for (ResultFile file : ResultFile.values()) {
      names.add(file.fileName());
    }
    names.addAll(others().keySet());
    return List.copyOf(names);
  }

  private Map<String, Content> others() {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(GRID_FILE, out -> out.write(Tables.grid(map.alignment()).getBytes(UTF_8)));
    if (map.alignment().fromTakeAlone() || map.alignment().method().equals("sheet")) {
      files.put(ChartText.FILE_NAME, out -> out.write(chart().getBytes(UTF_8)));
    }
    extras.values().forEach(extra -> files.putAll(extra.get()));
    return files;
  }

  /** The performance for a project that keeps one tempo of its own and takes no tempo map. */
  public byte[] performanceAtTempo(double bpm) {
    return MidiFiles.performanceAtTempo(map, bpm);
  }

  /**
   * Writes every file into a folder, which is made if need be: all of them, or none. It never
   * replaces a chart.txt that the user has edited.
   */
  public void writeTo(Path folder) {
    Map<String, Content> files = new LinkedHashMap<>();
    List<ResultFile> all = List.of(ResultFile.values());
    List<byte[]> contents = all.parallelStream().map(this::bytes).toList();
    for (int i = 0; i < all.size(); i++) {
      byte[] content = contents.get(i);
      files.put(all.get(i).fileName(), out -> out.write(content));
    }
    files.putAll(others());
    if (files.containsKey(ChartText.FILE_NAME)) {
      ChartText.checkFolder(folder);
    }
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

  /** The same for the chart of a take alone, which must not replace one that was edited. */
  public static void checkFolderForChart(Path folder, Collection<Path> inputs) {
    OutputFolder.check(folder, List.of(ChartText.FILE_NAME), inputs);
    ChartText.checkFolder(folder);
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
    names.add(GRID_FILE);
    OutputFolder.check(folder, names, inputs);
  }
}
