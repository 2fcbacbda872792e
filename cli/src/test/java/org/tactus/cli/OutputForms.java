package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;

/** What a script can rely on in a command's output, apart from the values. */
final class OutputForms {
  static final String HEADER = "header ";
  static final String KEYS = "keys ";

  private static final Map<Integer, String> META_KINDS =
      Map.of(
          0x01, "text", 0x03, "name", 0x05, "lyric", 0x06, "marker", 0x21, "port", 0x2F, "end",
          0x51, "tempo", 0x58, "metre", 0x59, "key");
  private static final Map<Integer, String> CHANNEL_KINDS =
      Map.of(0x80, "note-off", 0x90, "note-on", 0xB0, "control", 0xC0, "program", 0xE0, "bend");

  private OutputForms() {}

  /** The form of each file under a folder, by its path there. */
  static Map<String, String> ofFolder(Path folder) throws IOException, InvalidMidiDataException {
    Map<String, String> forms = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        switch (name.substring(name.lastIndexOf('.') + 1)) {
          case "csv", "txt", "json" -> forms.put(name, ofText(Files.readString(file)));
          case "mid" -> addMidi(forms, name, file);
          default -> forms.put(name, "exists");
        }
      }
    }
    return forms;
  }

  /** The keys of a JSON object, or a table's header, or else how its first row is divided. */
  static String ofText(String text) {
    if (text.startsWith("{")) {
      return KEYS + String.join(",", JsonParser.parseString(text).getAsJsonObject().keySet());
    }
    String first = text.lines().filter(line -> !line.startsWith("#")).findFirst().orElse("");
    return first.matches("[A-Za-z_].*")
        ? HEADER + first
        : "row " + first.replaceAll("[^,\t]+", "x");
  }

  private static void addMidi(Map<String, String> forms, String name, Path file)
      throws IOException, InvalidMidiDataException {
    Sequence sequence = MidiSystem.getSequence(file.toFile());
    Track[] tracks = sequence.getTracks();
    forms.put(name, tracks.length + " tracks, " + sequence.getResolution() + " ticks");
    for (int number = 0; number < tracks.length; number++) {
      Set<String> kinds = new TreeSet<>();
      for (int i = 0; i < tracks[number].size(); i++) {
        kinds.add(kindOf(tracks[number].get(i).getMessage()));
      }
      forms.put(name + " track " + number, String.join(" ", kinds));
    }
  }

  private static String kindOf(MidiMessage message) {
    if (message instanceof MetaMessage meta) {
      String kind = META_KINDS.getOrDefault(meta.getType(), "meta-" + meta.getType());
      return kind.equals("name") ? "'" + new String(meta.getData(), UTF_8) + "'" : kind;
    }
    int status = message.getStatus() & 0xF0;
    return CHANNEL_KINDS.getOrDefault(status, "status-" + status);
  }
}
