package org.tactus.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.takes.Comp;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * A project that a host opens as it is: the take, the tempo map, markers, and each part on the grid
 * and as played. Wherever several takes are given, they are stems that start together.
 */
public enum ProjectFormat {
  /** For Bitwig Studio, Studio One and Cubase. The audio is inside it. */
  DAWPROJECT("project.dawproject"),
  /** The audio is a WAV file beside it, such as project.take.wav. */
  REAPER("project.rpp");

  private final String fileName;

  ProjectFormat(String fileName) {
    this.fileName = fileName;
  }

  /** The project's name among the other results. */
  public String fileName() {
    return fileName;
  }

  /**
   * Writes the project under any name, with its audio: all of it, or nothing.
   *
   * @param inputs files that must not be replaced
   * @throws TactusException with the cause
   */
  public void write(TempoMap map, List<Take> takes, Path file, Collection<Path> inputs) {
    write(Arrangement.of(map), takes, file, inputs);
  }

  /**
   * The same for a comp: its clips and fades on the whole takes that it uses, so that each splice
   * can still be moved, and the tempo map of {@link Comp#alignment}.
   *
   * @param takes the recordings, as for {@link Comp#audio}
   * @param gains where each take's fader stands, such as {@link Comp#gains}
   */
  public void write(
      Comp comp,
      List<Take> takes,
      List<Double> gains,
      MapOptions options,
      Path file,
      Collection<Path> inputs) {
    List<Comp.Clip> clips = comp.clips();
    List<Integer> used = clips.stream().map(Comp.Clip::take).distinct().sorted().toList();
    write(
        Arrangement.of(TempoMap.of(comp.alignment(), options))
            .withEdits(AudioTrack.ofComp(clips, used, gains, options.offsetSeconds())),
        used.stream().map(takes::get).toList(),
        file,
        inputs);
  }

  private void write(
      Arrangement arrangement, List<Take> takes, Path file, Collection<Path> inputs) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    String name = String.valueOf(file.getFileName());
    OutputFolder.check(folder, fileNames(name, takes.size()), inputs);
    OutputFolder.stream(folder, files(arrangement, takes, name));
  }

  /**
   * Fails early if {@link Results#writeTo} would replace an input with this project's files, or a
   * project in which the user has gone on working.
   *
   * @throws TactusException with the cause
   */
  public void checkFolder(Path folder, int takes, Collection<Path> inputs) {
    OutputFolder.check(folder, fileNames(fileName, takes), inputs);
    if (this == REAPER && ReaperProject.wasSavedByReaper(folder.resolve(fileName))) {
      throw new TactusException(
          folder.resolve(fileName)
              + " has been saved from REAPER, and may hold your work. Move or delete it, or choose"
              + " another folder.");
    }
  }

  /** The project and its audio files, by name. */
  Map<String, WholeFile.Content> files(TempoMap map, List<Take> takes, String name) {
    return files(Arrangement.of(map), takes, name);
  }

  Map<String, WholeFile.Content> files(Arrangement arrangement, List<Take> takes, String name) {
    if (this == DAWPROJECT) {
      return Map.of(name, DawProject.content(arrangement, takes));
    }
    List<String> audioNames = audioNames(name, takes.size());
    Map<String, WholeFile.Content> files = new LinkedHashMap<>();
    for (int i = 0; i < takes.size(); i++) {
      files.put(audioNames.get(i), TakeWav.of(takes.get(i)));
    }
    files.put(name, out -> out.write(ReaperProject.bytes(arrangement, takes, audioNames)));
    return files;
  }

  List<String> fileNames(String name, int takes) {
    List<String> names = new ArrayList<>(this == REAPER ? audioNames(name, takes) : List.of());
    names.add(name);
    return names;
  }

  /** The project has to spell these names, and cannot spell a backquote among other quotes. */
  private static List<String> audioNames(String projectName, int takes) {
    String stem = projectName.replaceFirst("(?i)\\.rpp$", "").replaceAll("[`\\p{Cntrl}]", "_");
    List<String> names = new ArrayList<>();
    for (int take = 1; take <= takes; take++) {
      names.add(stem + (takes == 1 ? ".take" : ".take-" + take) + ".wav");
    }
    return names;
  }
}
