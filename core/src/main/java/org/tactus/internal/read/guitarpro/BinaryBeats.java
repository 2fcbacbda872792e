package org.tactus.internal.read.guitarpro;

import static org.tactus.internal.read.guitarpro.TabBytes.has;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Note.Kind;
import org.tactus.score.TempoMark;

/** Reads the beats of Guitar Pro 3 to 5. In each record, a byte of flags says what follows. */
final class BinaryBeats {
  static final int STRINGS = 7;

  private static final int FORTE = 6;
  private static final int TIED = 2;
  private static final int DEAD = 3;
  private static final int OCTAVE = 12;
  private static final double BEND_UNITS_PER_SEMITONE = 50;
  private static final int BEND_POINT_BYTES = 9;

  /** What a beat's effects do to all its notes. */
  private record Stroke(Kind kind, boolean naturalHarmonic, boolean artificialHarmonic) {
    static final Stroke PLAIN = new Stroke(Kind.PLAIN, false, false);
  }

  private final String fileName;
  private final TabBytes in;
  private final Tab tab;
  private final List<TabNote> graces = new ArrayList<>();
  private int beatCount;
  private int noteCount;

  BinaryBeats(String fileName, TabBytes in, Tab tab) {
    this.fileName = fileName;
    this.in = in;
    this.tab = tab;
  }

  void readVoice(TabBar bar, int track, int voice) throws IOException {
    List<TabBeat> beats = new ArrayList<>();
    double quarters = 0;
    for (int left = in.count(); left > 0; left--) {
      Limits.check(fileName, ++beatCount, Tab.MAX_BEATS, "beats");
      TabBeat beat = readBeat(bar, track, quarters);
      if (!graces.isEmpty()) {
        beats.add(new TabBeat(0, List.copyOf(graces), "", List.of()));
        graces.clear();
      }
      if (beat.lengthQuarters() > 0) {
        beats.add(beat);
      }
      quarters += beat.lengthQuarters();
    }
    if (!beats.isEmpty()) {
      bar.voices.add(new TabBar.Voice(track, voice, List.copyOf(beats)));
    }
  }

  private TabBeat readBeat(TabBar bar, int track, double quarters) throws IOException {
    int flags = in.unsigned();
    boolean placeholder = has(flags, 6) && in.unsigned() == 0;
    double length =
        Math.pow(2, -Math.max(-2, Math.min(5, in.signed()))) * (has(flags, 0) ? 1.5 : 1);
    int tuplet = has(flags, 5) ? in.int32() : 1;
    length *= tuplet > 1 ? Integer.highestOneBit(tuplet) / (double) tuplet : 1;
    String chord = has(flags, 1) ? readChord() : "";
    in.skipNames(has(flags, 2) ? 1 : 0); // text
    Stroke stroke = has(flags, 3) ? readStroke() : Stroke.PLAIN;
    if (has(flags, 4)) {
      readMixChange(bar, track, quarters);
    }
    List<TabNote> notes = new ArrayList<>();
    int played = in.unsigned();
    for (int string = 0; string < tab.staves.get(track).openPitches().size(); string++) {
      if (has(played, STRINGS - 1 - string)) {
        notes.add(readNote(track, string, stroke));
        Limits.check(fileName, ++noteCount, Limits.NOTES, "notes");
      }
    }
    if (in.version >= 500 && has(in.int16(), 11)) {
      in.skip(1); // beams
    }
    return new TabBeat(
        placeholder && notes.isEmpty() ? 0 : length, List.copyOf(notes), chord, List.of());
  }

  private String readChord() throws IOException {
    if (in.unsigned() == 0 && in.version < 500) {
      String name = in.name();
      in.skip(in.int32() > 0 ? 4 * (in.version >= 406 ? 7 : 6) : 0); // frets
      return name;
    }
    boolean old = in.version < 400;
    in.skip(old ? 25 : 16);
    String name = in.field(old ? 34 : 21);
    in.skip(old ? 64 : 68); // frets, barres and fingers
    return name;
  }

  private Stroke readStroke() throws IOException {
    boolean old = in.version < 400;
    int flags = in.unsigned() | (old ? 0 : in.unsigned() << 8);
    in.skip(has(flags, 5) ? old ? 5 : 1 : 0); // tap, slap or pop
    if (has(flags, 10)) {
      readBend(); // of the tremolo arm
    }
    boolean brushed = has(flags, 6) && in.int16() != 0;
    in.skip(has(flags, 9) ? 1 : 0); // pick
    return new Stroke(
        brushed ? Kind.ARPEGGIATED : Kind.PLAIN, old && has(flags, 2), old && has(flags, 3));
  }

  /** Values under 0 do not change. Each that does has a byte for how long the change takes. */
  private void readMixChange(TabBar bar, int track, double quarters) throws IOException {
    int program = in.signed();
    in.skipSince(500, 16); // sound
    int changes = 0;
    for (int knob = 0; knob < 6; knob++) {
      changes += in.signed() >= 0 ? 1 : 0;
    }
    in.skipNames(in.version >= 500 ? 1 : 0);
    int quartersPerMinute = in.int32();
    in.skip(changes);
    if (quartersPerMinute >= 0) {
      in.skip(in.version >= 510 ? 2 : 1);
      bar.tempi.add(new TempoMark(quarters, quartersPerMinute));
    }
    in.skipSince(400, 1);
    in.skipSince(500, 1);
    in.skipNames(in.version >= 510 ? 2 : 0);
    if (program >= 0) {
      bar.programs.add(new TabBar.Program(track, quarters, program));
    }
  }

  private TabNote readNote(int track, int string, Stroke stroke) throws IOException {
    int flags = in.unsigned();
    int type = has(flags, 5) ? in.unsigned() : 0;
    in.skip(has(flags, 0) && in.version < 500 ? 2 : 0); // own length
    int velocity = TabBeat.velocity(has(flags, 4) ? in.signed() : FORTE);
    int fret = has(flags, 5) ? in.signed() : 0;
    in.skip(has(flags, 7) ? 2 : 0); // fingers
    in.skipSince(500, has(flags, 0) ? 9 : 1);
    int effects = has(flags, 3) ? in.unsigned() | (in.version < 400 ? 0 : in.unsigned() << 8) : 0;
    int bent = has(effects, 0) ? readBend() : 0;
    int place = tab.tracks.get(track).drums ? TabNote.NO_STRING : string;
    if (has(effects, 4)) {
      readGrace(place);
    }
    in.skip((has(effects, 10) ? 1 : 0) + (has(effects, 11) ? 1 : 0)); // tremolo's speed, slide
    int semitones = fret;
    if (has(effects, 12)) {
      semitones = readHarmonic(tab.staves.get(track).openPitches().get(string), fret);
    } else if (stroke.naturalHarmonic || stroke.artificialHarmonic) {
      semitones = TabNote.harmonicSemitones(fret) + (stroke.naturalHarmonic ? 0 : fret);
    }
    in.skip(has(effects, 13) ? 2 : 0); // trill's fret and speed
    Kind kind = has(effects, 13) ? Kind.ORNAMENTED : has(effects, 10) ? Kind.TREMOLO : stroke.kind;
    return new TabNote(
        place, semitones, velocity, type == DEAD ? Kind.UNPITCHED : kind, type == TIED, bent);
  }

  /** Returns the semitones at its first point. */
  private int readBend() throws IOException {
    in.skip(5);
    int points = in.count();
    if (points == 0) {
      return 0;
    }
    in.skip(4);
    int semitones = (int) Math.rint(in.int32() / BEND_UNITS_PER_SEMITONE);
    in.skip(1 + (points - 1L) * BEND_POINT_BYTES);
    return semitones;
  }

  private void readGrace(int string) {
    int fret = in.signed();
    int velocity = TabBeat.velocity(in.signed());
    in.skip(2); // transition and length
    boolean dead = (in.version >= 500 && has(in.unsigned(), 0)) || fret < 0;
    graces.add(
        new TabNote(
            string, Math.max(0, fret), velocity, dead ? Kind.UNPITCHED : Kind.GRACE, false, 0));
  }

  /** Returns the semitones above the open string that sound. */
  private int readHarmonic(int openPitch, int fret) {
    int type = in.unsigned();
    if (type == 1) {
      return TabNote.harmonicSemitones(fret);
    }
    int touchedFrets = type == 15 ? 5 : type == 17 ? 7 : OCTAVE;
    if (type == 2 && in.version >= 500) {
      // The pitch class that is touched, its accidental, and octaves.
      int above =
          in.unsigned() + in.signed() + OCTAVE * in.unsigned() - (openPitch + fret) % OCTAVE;
      touchedFrets = above < 0 ? above + OCTAVE : above;
    } else if (type == 3 && in.version >= 500) {
      touchedFrets = in.unsigned() - fret;
    }
    return fret + TabNote.harmonicSemitones(touchedFrets);
  }
}
