package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * A MusicXML file made ready for an engraver, with the way back from its ids to the score.
 *
 * @param musicXml partwise and plain, with an id on each note, rest and bar
 * @param symbols the notes and rests, by id
 * @param bars by id
 */
public record PrintedScore(String musicXml, Map<String, Symbol> symbols, Map<String, Bar> bars) {
  /** The {@code note} of a rest, a cue, or the tablature that repeats a staff. */
  public static final int NOT_PLAYED = -1;

  /**
   * A printed note or rest.
   *
   * @param note index into the score's notes, the same for all that are tied together
   */
  public record Symbol(double quarters, boolean grace, int note) {}

  /**
   * Reads a file as {@link MusicXmlReader} does.
   *
   * @param staves the text of a staff signature file; empty for none
   */
  public static PrintedScore of(String fileName, byte[] content, String staves) {
    WrittenScore written = MusicXmlReader.parse(fileName, content);
    if (!staves.isEmpty()) {
      StaffCorrections.apply(written, StaffFile.read("The staff signatures", staves, written));
    }
    // Assembling moves these notes to where they sound, and empties the bars.
    List<List<WrittenNote>> inFile = new ArrayList<>();
    written.bars.forEach(bar -> inFile.add(List.copyOf(bar.notes)));
    Score score = MusicXmlReader.assemble(fileName, written, "");

    int[] sorted = placesByStart(written.sounded);
    LaidBars laid = new LaidBars(score.bars());
    Map<String, Symbol> symbols = new HashMap<>();
    Map<String, Bar> bars = new HashMap<>();
    for (int bar = 0; bar < inFile.size(); bar++) {
      bars.put(EngraversCopy.barId(bar), score.bars().get(bar));
      for (WrittenNote note : inFile.get(bar)) {
        if (note.element >= 0) {
          symbols.putIfAbsent(
              EngraversCopy.noteId(note.element),
              new Symbol(
                  laid.position(bar, note.offsetQuarters),
                  note.kind == Note.Kind.GRACE,
                  note.sounds < 0 ? NOT_PLAYED : sorted[note.sounds]));
        }
      }
    }
    EngraversCopy copy = new EngraversCopy();
    MusicXmlReader.stream(fileName, content, copy);
    return new PrintedScore(copy.text(), symbols, bars);
  }

  /** Where each note goes in a stable sort by start. */
  private static int[] placesByStart(List<Note> notes) {
    List<Integer> order =
        IntStream.range(0, notes.size())
            .boxed()
            .sorted(Comparator.comparingDouble(index -> notes.get(index).startQuarters()))
            .toList();
    int[] places = new int[order.size()];
    for (int place = 0; place < places.length; place++) {
      places[order.get(place)] = place;
    }
    return places;
  }
}
