package org.tactus.internal.read.guitarpro;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.read.form.Signs;
import org.tactus.internal.read.guitarpro.TabBar.Feel;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Note.Kind;
import org.tactus.score.TempoMark;

/**
 * The tables of a GPIF document. A master bar names a bar for each staff, that its voices, those
 * their beats, and those a rhythm and notes. Equal beats and notes are stored once.
 */
final class GpifTables {
  private static final List<String> VALUES =
      List.of(
          "Long",
          "DoubleWhole",
          "Whole",
          "Half",
          "Quarter",
          "Eighth",
          "16th",
          "32nd",
          "64th",
          "128th",
          "256th");
  private static final List<String> DYNAMICS =
      List.of("PPP", "PP", "P", "MP", "MF", "F", "FF", "FFF");

  /** The quarters in the note that a tempo counts, by its number from 1. */
  private static final double[] COUNTED_QUARTERS = {0.5, 1, 1.5, 2, 3};

  /** Some ten times what a long song for a large band has. */
  private static final int MAX_ENTRIES = 400_000;

  private record MasterBar(TabBar bar, List<Integer> metre, List<Integer> bars) {}

  /** {@code copiesBack} is 1 or 2 under a sign that repeats bars, else 0. */
  private record StaffBar(List<Integer> voices, int copiesBack) {}

  private record Beat(
      int rhythm,
      List<Integer> notes,
      int velocity,
      Kind kind,
      String chord,
      List<String> syllables) {}

  private record Tempo(int bar, double shareOfBar, double quartersPerMinute) {}

  private final String fileName;
  private final Tab tab = new Tab();
  private final List<GpifTrack> tracks = new ArrayList<>();
  private final List<MasterBar> masterBars = new ArrayList<>();
  private final List<Tempo> tempi = new ArrayList<>();
  private final Map<Integer, StaffBar> bars = new HashMap<>();
  private final Map<Integer, List<Integer>> voices = new HashMap<>();
  private final Map<Integer, Beat> beats = new HashMap<>();
  private final Map<Integer, GpifNote> notes = new HashMap<>();
  private final Map<Integer, Double> rhythmQuarters = new HashMap<>();
  private int references;
  private int placedBeats;
  private int placedNotes;

  GpifTables(String fileName) {
    this.fileName = fileName;
  }

  /** The whole numbers in a text, parted by spaces or a stroke. */
  static List<Integer> numbers(Element list) {
    return Arrays.stream(list.text().split("[\\s/]+", -1))
        .filter(number -> !number.isEmpty())
        .map(number -> (int) Element.parse(number, -1))
        .toList();
  }

  void add(Element entry) {
    int id = (int) entry.number("id", -1);
    switch (entry.name) {
      case "Score" -> tab.title = TextFiles.oneLine(entry.child("Title").text());
      case "MasterTrack" -> readMasterTrack(entry);
      case "Track" -> tracks.add(new GpifTrack(entry, tab));
      case "MasterBar" -> masterBars.add(masterBar(entry));
      case "Bar" -> {
        String simile = entry.child("SimileMark").text();
        bars.put(
            id,
            new StaffBar(
                references(entry, "Voices"),
                simile.equals("Simple") ? 1 : simile.endsWith("Double") ? 2 : 0));
      }
      case "Voice" -> voices.put(id, references(entry, "Beats"));
      case "Beat" -> beats.put(id, beat(entry));
      case "Note" -> notes.put(id, GpifNote.of(entry));
      case "Rhythm" -> rhythmQuarters.put(id, quarters(entry));
      default -> {}
    }
    Limits.check(fileName, tab.staves.size(), Limits.PARTS, "parts");
    Limits.check(fileName, masterBars.size(), Limits.BARS, "bars");
    Limits.check(fileName, tempi.size(), Limits.TEMPO_MARKS, "tempo changes");
    Limits.check(
        fileName,
        (long) bars.size() + voices.size() + beats.size() + notes.size() + rhythmQuarters.size(),
        MAX_ENTRIES,
        "different bars, beats and notes");
  }

  private List<Integer> references(Element entry, String table) {
    List<Integer> ids = numbers(entry.child(table));
    references += ids.size();
    Limits.check(fileName, references, Tab.MAX_BEATS, "bars, voices, beats and notes");
    return ids;
  }

  private void readMasterTrack(Element master) {
    tab.pickup = master.has("Anacrusis");
    for (Element change : master.child("Automations").all("Automation")) {
      if (change.child("Type").text().equals("Tempo")) {
        String[] value = change.child("Value").text().split(" ", -1);
        int counted = value.length > 1 ? (int) Element.parse(value[1], 2) : 2;
        tempi.add(
            new Tempo(
                change.child("Bar").whole(0, 0, Limits.BARS),
                Math.max(0, Math.min(1, change.child("Position").number(0))),
                Element.parse(value[0], 0)
                    * (counted >= 1 && counted <= COUNTED_QUARTERS.length
                        ? COUNTED_QUARTERS[counted - 1]
                        : 1)));
      }
    }
  }

  private MasterBar masterBar(Element entry) {
    TabBar bar = new TabBar();
    Element repeat = entry.child("Repeat");
    bar.signs.opensRepeat = repeat.attribute("start").equals("true");
    bar.signs.closesRepeat = repeat.attribute("end").equals("true");
    bar.signs.repeatTimes =
        bar.signs.closesRepeat ? (int) Math.min(repeat.number("count", 0), Signs.MAX_PASSES) : 0;
    if (!entry.child("AlternateEndings").text().isEmpty()) {
      bar.signs.endingPasses = Signs.passes(entry.child("AlternateEndings").text());
    }
    entry.child("Directions").children.forEach(sign -> bar.direct(sign.text()));
    bar.closesSection = entry.has("DoubleBar");
    Element section = entry.child("Section");
    bar.section =
        TextFiles.oneLine(
            section.child(section.child("Text").text().isEmpty() ? "Letter" : "Text").text());
    Element key = entry.child("Key");
    if (key.exists()) {
      bar.setKey(
          key.child("AccidentalCount").whole(0, -7, 7),
          key.child("Mode").text().equalsIgnoreCase("Minor"));
    }
    String feel = entry.child("TripletFeel").text();
    bar.feel =
        new Feel(
            feel.endsWith("16th") ? 0.5 : 1,
            feel.startsWith("Triplet")
                ? 2.0 / 3
                : feel.startsWith("Dotted") ? 0.75 : feel.startsWith("Scottish") ? 0.25 : 0.5);
    List<Integer> time = numbers(entry.child("Time"));
    return new MasterBar(bar, time.size() == 2 ? time : List.of(4, 4), references(entry, "Bars"));
  }

  private Beat beat(Element entry) {
    int dynamic = DYNAMICS.indexOf(entry.child("Dynamic").text());
    boolean spread = entry.has("Arpeggio") || GpifNote.property(entry, "Brush").exists();
    return new Beat(
        (int) entry.child("Rhythm").number("ref", -1),
        references(entry, "Notes"),
        TabBeat.velocity(1 + (dynamic < 0 ? DYNAMICS.indexOf("F") : dynamic)),
        entry.has("GraceNotes")
            ? Kind.GRACE
            : entry.has("Tremolo") ? Kind.TREMOLO : spread ? Kind.ARPEGGIATED : Kind.PLAIN,
        entry.child("Chord").text(),
        entry.child("Lyrics").children.stream().map(Element::text).toList());
  }

  private static double quarters(Element rhythm) {
    int value = VALUES.indexOf(rhythm.child("NoteValue").text());
    double quarters = value < 0 ? 1 : Math.pow(2, VALUES.indexOf("Quarter") - value);
    quarters *= 2 - Math.pow(2, -Math.max(0, rhythm.child("AugmentationDot").number("count", 0)));
    for (String level : List.of("PrimaryTuplet", "SecondaryTuplet")) {
      double played = rhythm.child(level).number("num", 1);
      double inPlaceOf = rhythm.child(level).number("den", 1);
      quarters *=
          Math.min(played, inPlaceOf) >= 1 && Math.max(played, inPlaceOf) <= Byte.MAX_VALUE
              ? inPlaceOf / played
              : 1;
    }
    return quarters;
  }

  /** Follows the references. */
  Tab joined() throws IOException {
    for (MasterBar master : masterBars) {
      master.bar.setMetre(master.metre.get(0), master.metre.get(1));
      for (int staff = 0; staff < Math.min(master.bars.size(), tab.staves.size()); staff++) {
        place(master.bar, staff, entry(bars, master.bars.get(staff), "bar"));
      }
      tab.bars.add(master.bar);
    }
    for (Tempo tempo : tempi) {
      if (tempo.bar < tab.bars.size()) {
        TabBar bar = tab.bars.get(tempo.bar);
        bar.tempi.add(
            new TempoMark(tempo.shareOfBar * bar.metre.barQuarters(), tempo.quartersPerMinute));
      }
    }
    tracks.forEach(track -> track.addChangesOfSound(tab.bars));
    return tab;
  }

  private void place(TabBar bar, int staff, StaffBar written) throws IOException {
    List<TabBar.Voice> own = new ArrayList<>();
    if (written.copiesBack > 0 && written.copiesBack <= tab.bars.size()) {
      tab.bars.get(tab.bars.size() - written.copiesBack).voices.stream()
          .filter(voice -> voice.staff() == staff)
          .forEach(own::add);
      own.forEach(voice -> voice.beats().forEach(this::count));
    } else {
      GpifTrack track = tracks.get(tab.staves.get(staff).track());
      for (int voice = 0; voice < written.voices.size(); voice++) {
        if (written.voices.get(voice) >= 0) {
          List<TabBeat> played = new ArrayList<>();
          for (int id : entry(voices, written.voices.get(voice), "voice")) {
            if (id >= 0) {
              played.add(count(played(entry(beats, id, "beat"), track)));
            }
          }
          Limits.check(fileName, ++placedBeats, Tab.MAX_BEATS, "beats");
          own.add(new TabBar.Voice(staff, voice, List.copyOf(played)));
        }
      }
    }
    own.stream().filter(voice -> !voice.beats().isEmpty()).forEach(bar.voices::add);
  }

  private TabBeat count(TabBeat beat) {
    placedNotes += beat.notes().size();
    Limits.check(fileName, placedNotes, Limits.NOTES, "notes");
    Limits.check(fileName, ++placedBeats, Tab.MAX_BEATS, "beats");
    return beat;
  }

  private TabBeat played(Beat beat, GpifTrack track) throws IOException {
    List<TabNote> struck = new ArrayList<>();
    for (int id : beat.notes) {
      if (id >= 0) {
        struck.add(entry(notes, id, "note").played(track, beat.velocity, beat.kind));
      }
    }
    double quarters = beat.kind == Kind.GRACE ? 0 : entry(rhythmQuarters, beat.rhythm, "rhythm");
    return new TabBeat(quarters, List.copyOf(struck), track.chordName(beat.chord), beat.syllables);
  }

  private static <T> T entry(Map<Integer, T> table, int id, String what) throws IOException {
    T entry = table.get(id);
    if (entry == null) {
      throw new IOException("a " + what + " is missing");
    }
    return entry;
  }
}
