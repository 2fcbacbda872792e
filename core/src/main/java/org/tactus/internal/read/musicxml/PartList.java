package org.tactus.internal.read.musicxml;

import java.util.OptionalInt;
import org.tactus.internal.read.DrumNames;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.TextFiles;

/** Reads a part's entry in the list of parts: its name, its MIDI settings and its drums. */
final class PartList {
  private PartList() {}

  static WrittenPart describe(Element entry) {
    WrittenPart part = new WrittenPart();
    part.name = TextFiles.oneLine(entry.child("part-name").text());
    if (part.name.isEmpty()) {
      part.name =
          TextFiles.oneLine(entry.child("score-instrument").child("instrument-name").text());
    }
    Element midi = entry.child("midi-instrument");
    part.channel = fromOne(midi.child("midi-channel").number(0), 16);
    part.program = fromOne(midi.child("midi-program").number(0), 128);
    int port = fromOne(entry.child("midi-device").number("port", 0), 128);
    part.port = port < 0 ? OptionalInt.empty() : OptionalInt.of(port);
    for (Element instrument : entry.all("score-instrument")) {
      OptionalInt named = DrumNames.key(instrument.child("instrument-name").text());
      (named.isPresent() ? named : DrumNames.key(instrument.child("instrument-sound").text()))
          .ifPresent(key -> part.drumKeys.put(instrument.attribute("id"), key));
    }
    for (Element instrument : entry.all("midi-instrument")) {
      int key = fromOne(instrument.child("midi-unpitched").number(0), 128);
      if (key >= 0) {
        part.drumKeys.put(instrument.attribute("id"), key);
      }
    }
    return part;
  }

  /** MusicXML counts MIDI numbers from 1. Returns -1 for one that is missing or out of range. */
  static int fromOne(double value, int count) {
    return value >= 1 && value <= count ? (int) value - 1 : -1;
  }
}
