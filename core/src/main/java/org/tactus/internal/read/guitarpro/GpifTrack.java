package org.tactus.internal.read.guitarpro;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Note;

/** A track of a GPIF document. Version 6 keeps on the track what later ones keep on its staves. */
final class GpifTrack {
  private record Change(int bar, double quarters, int program) {}

  private final int index;
  private final Tab.Track track = new Tab.Track();
  private final List<Integer> drumKeys = new ArrayList<>();
  private final Map<String, String> chordNames = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private boolean hasStrings;

  /** Adds the track and its staves to the tab. */
  GpifTrack(Element entry, Tab tab) {
    index = tab.tracks.size();
    tab.tracks.add(track);
    track.name = TextFiles.oneLine(entry.child("Name").text());
    readSounds(entry);
    for (Element line : entry.child("Lyrics").all("Line")) {
      track.verses.add(
          new Tab.Verse(line.child("Offset").whole(0, 0, Limits.BARS), line.child("Text").text()));
    }
    List<Element> staves = entry.child("Staves").all("Staff");
    if (staves.isEmpty()) {
      String instrument = entry.child("Instrument").attribute("ref");
      boolean grand = instrument.endsWith("-gs") || instrument.endsWith("GrandStaff");
      staves = grand ? List.of(entry, entry) : List.of(entry);
    }
    for (Element staff : staves) {
      Element tuned = GpifNote.property(staff, "Tuning").exists() ? staff : entry;
      tab.staves.add(new Tab.Staff(index, openPitches(tuned)));
      for (Element chord : GpifNote.property(staff, "DiagramCollection").child("Items").children) {
        chordNames.put(chord.attribute("id"), TextFiles.oneLine(chord.attribute("name")));
      }
    }
  }

  private void readSounds(Element entry) {
    Element set = entry.child("InstrumentSet");
    track.drums =
        set.child("Type").text().equals("drumKit")
            || entry.child("GeneralMidi").attribute("table").equals("Percussion");
    for (String connection : List.of("GeneralMidi", "MidiConnection", "MIDISettings")) {
      track.drums |= entry.child(connection).child("PrimaryChannel").number(0) == Note.DRUM_CHANNEL;
    }
    for (Element drum : set.child("Elements").children) {
      for (Element stroke : drum.child("Articulations").children) {
        drumKeys.add(stroke.child("OutputMidiNumber").whole(0, 0, Byte.MAX_VALUE));
      }
    }
    Map<String, Integer> programs = new HashMap<>();
    for (Element sound : entry.child("Sounds").children) {
      programs.put(
          String.join(
              ";",
              sound.child("Path").text(),
              sound.child("Name").text(),
              sound.child("Role").text()),
          program(sound.child("MIDI")));
    }
    track.program =
        program(
            programs.isEmpty()
                ? entry.child("GeneralMidi")
                : entry.child("Sounds").child("Sound").child("MIDI"));
    for (Element change : entry.child("Automations").children) {
      Integer program = programs.get(change.child("Value").text());
      if (program != null) {
        changes.add(
            new Change(
                change.child("Bar").whole(0, 0, Limits.BARS),
                Math.max(0, change.child("Position").number(0)),
                program));
      }
    }
  }

  private static int program(Element midi) {
    return midi.child("Program").whole(0, 0, Byte.MAX_VALUE);
  }

  /** From the lowest string up. */
  private List<Integer> openPitches(Element staff) {
    List<Integer> tuning = GpifTables.numbers(GpifNote.property(staff, "Tuning").child("Pitches"));
    int capo = Math.max(0, GpifNote.value(staff, "CapoFret"));
    hasStrings |= !tuning.isEmpty();
    return tuning.stream().limit(Byte.MAX_VALUE).map(pitch -> pitch + capo).toList();
  }

  boolean isDrums() {
    return track.drums;
  }

  boolean hasStrings() {
    return hasStrings;
  }

  int drumKey(int articulation, int otherwise) {
    return articulation >= 0 && articulation < drumKeys.size()
        ? drumKeys.get(articulation)
        : otherwise;
  }

  String chordName(String id) {
    return chordNames.getOrDefault(id, "");
  }

  void addChangesOfSound(List<TabBar> bars) {
    for (Change change : changes) {
      if (change.bar < bars.size()) {
        bars.get(change.bar)
            .programs
            .add(new TabBar.Program(index, change.quarters, change.program));
      }
    }
  }
}
