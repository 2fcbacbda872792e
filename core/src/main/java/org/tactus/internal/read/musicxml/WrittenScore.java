package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Note;

/** A MusicXML file as written, before anything is worked out from it. */
final class WrittenScore {
  private final String fileName;
  private long addedNotes;

  String title = "";

  /** The programs that wrote the file, in lower case. */
  String software = "";

  final List<WrittenPart> parts = new ArrayList<>();

  /** What the parts share in each bar. */
  final List<WrittenBar> bars = new ArrayList<>();

  final WrittenMarkings markings = new WrittenMarkings();

  /** How many note elements have been read. */
  int noteElements;

  /** The score's notes as they were assembled, before they were sorted by start. */
  List<Note> sounded = List.of();

  WrittenScore(String fileName) {
    this.fileName = fileName;
  }

  /** Counts notes that signs stand for, which the size of the file does not bound. */
  void countAdded(int notes) {
    addedNotes += notes;
    Limits.check(fileName, addedNotes, Limits.NOTES, "notes");
  }

  /** The bar at an index from 0, which is added if it is the next. */
  WrittenBar bar(int index) {
    if (index == bars.size()) {
      bars.add(new WrittenBar());
    }
    return bars.get(index);
  }
}
