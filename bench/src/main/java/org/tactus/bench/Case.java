package org.tactus.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tactus.Tactus;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/** A score, a take of it, and the truth about that take. */
record Case(Path folder, Map<String, Path> listedTakes) {
  static final String FACTS_FILE = "case.json";

  /** When a written note was really played. */
  record TrueNote(double quarters, int pitch, int part, double onsetSeconds) {}

  /** When a playing of a written bar really began. */
  record TrueBar(int bar, double startSeconds) {}

  String set() {
    return folder.getName(folder.getNameCount() - 2).toString();
  }

  String name() {
    return set() + "/" + folder.getFileName();
  }

  boolean isIn(String setOrCase) {
    return setOrCase.equals(set()) || setOrCase.equals(name());
  }

  Path scoreFile() {
    return firstOf("score.mid", "score.musicxml", "score.mxl", "chart.txt", "sheet.txt");
  }

  Score score() {
    return Tactus.readScore(scoreFile());
  }

  /** The recording. That of a logged performance is rendered on first use, and kept. */
  Path takeFile() {
    Path listed = listedTakes.get(name());
    if (listed != null) {
      return listed;
    }
    JsonElement owner = facts().get("take_of");
    if (owner != null) {
      return new Case(folder.resolve("../..").resolve(owner.getAsString()).normalize(), listedTakes)
          .takeFile();
    }
    return recipe()
        .map(recipe -> Renderer.cached(folder.resolve("performance.mid"), recipe))
        .orElseGet(() -> firstOf("take.wav", "take.flac", "take.mp3", "take.ogg", "take.aiff"));
  }

  Take take() {
    return Tactus.readTake(takeFile());
  }

  /** How the take is rendered; empty for a real recording. */
  Optional<Renderer.Recipe> recipe() {
    return Optional.ofNullable(facts().getAsJsonObject("render")).map(Renderer.Recipe::of);
  }

  private JsonObject facts() {
    return JsonParser.parseString(TextFiles.read(folder.resolve(FACTS_FILE))).getAsJsonObject();
  }

  /** Empty for a case whose truth is bars alone. */
  List<TrueNote> trueNotes() {
    return trueNotes("truth-notes.csv");
  }

  /** Another table of onsets in the case's folder; empty if there is none. */
  List<TrueNote> trueNotes(String fileName) {
    return columns(fileName, "score_quarters", "pitch", "part", "onset_s").stream()
        .map(row -> new TrueNote(row[0], (int) row[1], (int) row[2], row[3]))
        .toList();
  }

  /** In playing order; empty for a case whose truth is notes alone. */
  List<TrueBar> trueBars() {
    return columns("truth-bars.csv", "bar", "start_s").stream()
        .map(row -> new TrueBar((int) row[0], row[1]))
        .toList();
  }

  /** In playing order; empty if the beats are not known. */
  List<TimePoint> trueBeats() {
    return columns("truth-beats.csv", "score_quarters", "time_s").stream()
        .map(row -> new TimePoint(row[0], row[1]))
        .toList();
  }

  /** Every beat of the music with its count; empty if the bar lines are not known. */
  List<GridBeat> trueGrid() {
    return columns("truth-grid.csv", "time_s", "beat").stream()
        .map(row -> new GridBeat(row[0], (int) row[1], 1))
        .toList();
  }

  private List<double[]> columns(String fileName, String... names) {
    Path file = folder.resolve(fileName);
    List<double[]> rows = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    String text = Files.exists(file) ? TextFiles.read(file) : "";
    for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
      String[] cells = line.split(",", -1);
      if (places.isEmpty()) {
        for (int i = 0; i < cells.length; i++) {
          places.put(cells[i].strip(), i);
        }
        continue;
      }
      try {
        rows.add(
            Stream.of(names)
                .mapToDouble(name -> Double.parseDouble(cells[places.getOrDefault(name, -1)]))
                .toArray());
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw new TactusException(
            file + " needs numbers under " + String.join(", ", names) + ": " + line, e);
      }
    }
    return rows;
  }

  private Path firstOf(String... names) {
    return Stream.of(names)
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () -> new TactusException(name() + " has none of " + String.join(", ", names) + "."));
  }
}
