package org.tactus.internal.read.musicxml;

import java.util.List;
import org.tactus.internal.read.xml.Element;

/** The lengths of printed note values. */
final class NoteValues {
  private static final List<String> TYPES =
      List.of(
          "maxima", "long", "breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th",
          "128th", "256th", "512th", "1024th");

  private NoteValues() {}

  /** The quarters in a value such as "half" with its dots; 0 for an unknown name. */
  static double quarters(String type, int dots) {
    int index = TYPES.indexOf(type);
    return index < 0 ? 0 : Math.scalb(2 - Math.scalb(1.0, -dots), TYPES.indexOf("quarter") - index);
  }

  /** A note's length from how it is printed, for a file that gives no duration. */
  static double quarters(Element note) {
    Element tuplet = note.child("time-modification");
    return quarters(note.child("type").text(), note.all("dot").size())
        * Math.max(1, tuplet.child("normal-notes").number(1))
        / Math.max(1, tuplet.child("actual-notes").number(1));
  }
}
