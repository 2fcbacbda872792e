package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.audio.PitchPicture;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * An alignment and its tempo map, as files. The two MIDI files lie on the host's timeline; the
 * others count from the take's first sample. Immutable.
 */
public final class Results {
  private final TempoMap map;
  private final @Nullable PitchPicture picture;

  private Results(TempoMap map, @Nullable PitchPicture picture) {
    this.map = map;
    this.picture = picture;
  }

  /** With the default tempo map. */
  public static Results of(Alignment alignment) {
    return of(TempoMap.of(alignment, MapOptions.DEFAULT));
  }

  public static Results of(TempoMap map) {
    return new Results(map, null);
  }

  /** Has the report draw the take behind the notes. */
  public Results withPicture(PitchPicture ofTake) {
    return new Results(map, ofTake);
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
      case REPORT -> Report.page(map, picture).getBytes(UTF_8);
    };
  }

  /** The performance for a project that keeps one tempo of its own and takes no tempo map. */
  public byte[] performanceAtTempo(double bpm) {
    return MidiFiles.performanceAtTempo(map, bpm);
  }

  /** Writes every file into a folder, which is made if need be: all of them, or none. */
  public void writeTo(Path folder) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (ResultFile file : ResultFile.values()) {
      files.put(file.fileName(), bytes(file));
    }
    OutputFolder.write(folder, files);
  }

  /** Writes one file under any name, whole or not at all. */
  public void write(ResultFile file, Path target) {
    Path absolute = target.toAbsolutePath();
    Path folder = absolute.resolveSibling("");
    OutputFolder.write(folder, Map.of(String.valueOf(absolute.getFileName()), bytes(file)));
  }

  /**
   * Fails early if {@link #writeTo} could not write to a folder, or would replace an input.
   *
   * @throws org.tactus.common.TactusException with the cause
   */
  public static void checkFolder(Path folder, Collection<Path> inputs) {
    List<String> names = new ArrayList<>();
    for (ResultFile file : ResultFile.values()) {
      names.add(file.fileName());
    }
    OutputFolder.check(folder, names, inputs);
  }
}
