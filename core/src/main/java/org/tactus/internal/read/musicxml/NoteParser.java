package org.tactus.internal.read.musicxml;

import java.util.Set;
import org.tactus.internal.read.xml.Element;
import org.tactus.score.Note.Kind;

/** Reads what a note element says of pitch, ties and the manner of playing. */
final class NoteParser {

  private static final int MAX_ALTER_SEMITONES = 12;
  private static final Set<String> NOT_ORNAMENTS = Set.of("tremolo", "accidental-mark");

  private NoteParser() {}

  static void read(Element element, WrittenNote note) {
    Element pitch = element.child("pitch");
    String step = pitch.child("step").text();
    boolean pitched = isStep(step);
    note.silent = element.has("cue") || !(pitched || element.has("unpitched"));
    if (pitched) {
      double alter = pitch.child("alter").number(0);
      note.degree = degree(step, pitch.child("octave"));
      note.alterSemitones = Math.abs(alter) > MAX_ALTER_SEMITONES ? 0 : (int) Math.rint(alter);
      note.printsAccidental = element.has("accidental");
    } else if (element.has("unpitched")) {
      Element place = element.child("unpitched");
      String shown = place.child("display-step").text();
      note.unpitched = true;
      note.degree =
          isStep(shown) ? degree(shown, place.child("display-octave")) : WrittenNote.NO_PLACE;
    }
    note.instrument = element.child("instrument").attribute("id").intern();
    note.head = element.child("notehead").text().intern();
    note.stem = element.child("stem").text().intern();
    note.rest = element.has("rest");
    note.muted = element.number("dynamics", 1) == 0;
    note.hidden = element.attribute("print-object").equals("no");
    note.passes = SignReader.timeOnly(element);
    note.velocity = Directions.velocity(element.number("dynamics", 0));
    note.xTenths = element.number("default-x", Double.NaN);
    readTies(element, "tie", note);
    for (Element notations : element.all("notations")) {
      readTies(notations, "tied", note);
      readManner(notations, note);
    }
    if (element.has("grace")) {
      note.kind = Kind.GRACE;
    }
  }

  static boolean isStep(String step) {
    return step.length() == 1 && WrittenNote.STEPS.contains(step);
  }

  private static int degree(String step, Element octave) {
    return 7 * octave.whole(4, -1, 10) + WrittenNote.STEPS.indexOf(step);
  }

  private static void readTies(Element parent, String name, WrittenNote note) {
    for (Element tie : parent.all(name)) {
      String type = tie.attribute("type");
      note.mayRingOn |= type.equals("stop") && note.startsTie && !note.endsTie;
      note.startsTie |= type.equals("start");
      note.endsTie |= type.equals("stop");
    }
  }

  private static void readManner(Element notations, WrittenNote note) {
    Element technical = notations.child("technical");
    note.open |= technical.has("open") || technical.has("open-string");
    note.fret = (int) technical.child("fret").number(note.fret);
    if (technical.child("harmonic").has("touching-pitch")) {
      note.harmonic = WrittenNote.Harmonic.TOUCHED;
    } else if (technical.child("harmonic").has("sounding-pitch")) {
      note.harmonic = WrittenNote.Harmonic.SOUNDING;
    }
    if (notations.has("arpeggiate") && note.kind == Kind.PLAIN) {
      note.kind = Kind.ARPEGGIATED;
    }
    for (Element ornaments : notations.all("ornaments")) {
      for (Element ornament : ornaments.children) {
        if (ornament.name.equals("tremolo")) {
          note.kind = Kind.TREMOLO;
          note.startsTremolo |= ornament.attribute("type").equals("start");
        } else if (!NOT_ORNAMENTS.contains(ornament.name)
            && !ornament.attribute("type").equals("stop")) {
          note.kind = Kind.ORNAMENTED;
        }
      }
    }
  }
}
