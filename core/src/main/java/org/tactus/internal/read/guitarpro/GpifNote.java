package org.tactus.internal.read.guitarpro;

import org.tactus.internal.read.xml.Element;
import org.tactus.score.Note.Kind;

/**
 * A note of a GPIF document, which names its pitch in several ways. What it leaves out is -1.
 *
 * @param semitones above the open string, harmonics included
 * @param key its MIDI key
 * @param articulation for a drum, an index into its track's sounds
 * @param kind plain, unless the note's own effects say otherwise
 */
record GpifNote(
    int string,
    int semitones,
    int key,
    int articulation,
    Kind kind,
    boolean tied,
    int bentSemitones) {
  /** The General MIDI keys of version 6's drum kit, by element and variation. */
  private static final int[][] KIT = {
    {35},
    {38, 38, 37},
    {56},
    {56},
    {56},
    {43},
    {45},
    {47},
    {48},
    {50},
    {42, 46, 46},
    {44},
    {57},
    {49},
    {55},
    {51, 51, 53},
    {52}
  };

  private static final double BEND_UNITS_PER_SEMITONE = 50;

  static GpifNote of(Element note) {
    int fret = value(note, "Fret");
    String harmonic = property(note, "HarmonicType").child("HType").text();
    int semitones = fret;
    if (!harmonic.isEmpty() && !harmonic.equalsIgnoreCase("NoHarmonic")) {
      double touched = property(note, "HarmonicFret").child("HFret").number(fret);
      semitones =
          TabNote.harmonicSemitones(touched) + (harmonic.equalsIgnoreCase("Natural") ? 0 : fret);
    }
    int key = value(note, "Midi");
    int element = value(note, "Element");
    if (element >= 0 && element < KIT.length) {
      key = KIT[element][Math.max(0, Math.min(value(note, "Variation"), KIT[element].length - 1))];
    } else if (key < 0 && value(note, "Octave") >= 0) {
      key = 12 * value(note, "Octave") + Math.max(0, value(note, "Tone"));
    }
    return new GpifNote(
        fret < 0 ? -1 : value(note, "String"),
        semitones,
        key,
        note.child("InstrumentArticulation").whole(-1, -1, Short.MAX_VALUE),
        property(note, "Muted").has("Enable")
            ? Kind.UNPITCHED
            : note.has("Trill") || note.has("Ornament") ? Kind.ORNAMENTED : Kind.PLAIN,
        note.child("Tie").attribute("destination").equals("true"),
        (int)
            Math.rint(
                property(note, "BendOriginValue").child("Float").number(0)
                    / BEND_UNITS_PER_SEMITONE));
  }

  /**
   * The named property of a track, staff, beat or note, which may not {@link Element#exists exist}.
   */
  static Element property(Element owner, String name) {
    for (Element property : owner.child("Properties").children) {
      if (property.attribute("name").equals(name)) {
        return property;
      }
    }
    return owner.child("");
  }

  /** The whole number that a property holds, or -1. */
  static int value(Element owner, String name) {
    Element property = property(owner, name);
    return property.children.isEmpty()
        ? -1
        : property.children.get(0).whole(-1, -1, Byte.MAX_VALUE);
  }

  TabNote played(GpifTrack track, int velocity, Kind beatKind) {
    Kind played =
        kind == Kind.PLAIN || (beatKind == Kind.GRACE && kind != Kind.UNPITCHED) ? beatKind : kind;
    if (track.isDrums()) {
      return new TabNote(
          TabNote.NO_STRING,
          track.drumKey(articulation, key < 0 ? semitones : key),
          velocity,
          played,
          tied,
          0);
    }
    return string >= 0 && track.hasStrings()
        ? new TabNote(string, semitones, velocity, played, tied, bentSemitones)
        : new TabNote(TabNote.NO_STRING, key, velocity, played, tied, bentSemitones);
  }
}
