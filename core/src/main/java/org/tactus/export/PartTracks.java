package org.tactus.export;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.internal.read.Playings;
import org.tactus.score.Control;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Passes;
import org.tactus.score.Score;
import org.tactus.tempo.TempoMap;

/** The score in playing order as tracks, for a MIDI file or a project. */
final class PartTracks {
  /** A grace note has no written length; on the grid it gets a 32nd. */
  private static final double GRACE_QUARTERS = 0.125;

  /** Onset markers sound as General MIDI's side stick. */
  static final int MARKER_PITCH = 37;

  /** Shorter than the time between two notes of a fast run. */
  static final double MARKER_SECONDS = 0.02;

  /** The notes that start on one tick, with a label such as "12: C4 E4". */
  record Onset(long tick, long endTick, int velocity, String label) {}

  private final TempoMap map;
  private final Alignment alignment;
  private final Score score;
  private final Playings playings;
  private final int ticksPerQuarter;

  /** Turns a position on the map into a position in the tracks. */
  private final DoubleUnaryOperator fromMap;

  private PartTracks(TempoMap map, int ticksPerQuarter, DoubleUnaryOperator fromMap) {
    this.map = map;
    this.ticksPerQuarter = ticksPerQuarter;
    this.fromMap = fromMap;
    alignment = map.alignment();
    score = alignment.score();
    playings = new Playings(alignment);
  }

  /** Tracks that sound right under the map's own tempo. */
  static PartTracks onMap(TempoMap map, int ticksPerQuarter) {
    return new PartTracks(map, ticksPerQuarter, DoubleUnaryOperator.identity());
  }

  /** Tracks that sound right under one fixed tempo. */
  static PartTracks atTempo(TempoMap map, int ticksPerQuarter, double bpm) {
    return new PartTracks(map, ticksPerQuarter, quarters -> map.secondsAt(quarters) * bpm / 60);
  }

  /**
   * The parts whose notes have times of their own: those that the take holds, but for a chart's.
   */
  static BitSet timedParts(Alignment alignment) {
    BitSet parts = new BitSet();
    for (PlayedNote played : alignment.notes()) {
      int part = alignment.score().notes().get(played.note()).part();
      parts.set(part, !alignment.score().parts().get(part).chordSymbols());
    }
    return parts;
  }

  static double endOnGrid(Note note) {
    return note.kind() == Note.Kind.GRACE
        ? note.startQuarters() + GRACE_QUARTERS
        : note.endQuarters();
  }

  long tick(double mapQuarters) {
    return Math.max(0, Math.round(fromMap.applyAsDouble(mapQuarters) * ticksPerQuarter));
  }

  /** A track for each part, on the grid. */
  List<MidiTrack> asWritten() {
    return tracks(new BitSet());
  }

  /** A track for each part, with each note at its own time. The other parts follow the map. */
  List<MidiTrack> asPlayed() {
    return tracks(timedParts(alignment));
  }

  List<Onset> onsets() {
    Map<Long, List<PlayedNote>> together = new TreeMap<>();
    for (PlayedNote played : alignment.notes()) {
      together
          .computeIfAbsent(tickAt(played.onsetSeconds()), unused -> new ArrayList<>())
          .add(played);
    }
    List<Onset> onsets = new ArrayList<>();
    together.forEach(
        (tick, notes) -> {
          long end = tickAt(notes.get(0).onsetSeconds() + MARKER_SECONDS);
          onsets.add(new Onset(tick, end, notes.get(0).velocity(), label(notes)));
        });
    return onsets;
  }

  /** A track with a short note at each of the {@link #onsets}. */
  static MidiTrack track(List<Onset> onsets) {
    MidiTrack track = new MidiTrack("Onset markers");
    for (Onset onset : onsets) {
      track.note(onset.tick, onset.endTick, Note.DRUM_CHANNEL, MARKER_PITCH, onset.velocity);
    }
    return track;
  }

  /** Each change of key, at its position on the map. The first holds from the map's start. */
  List<KeySignature> keys() {
    List<KeySignature> written = score.markings().keys();
    List<KeySignature> changes = new ArrayList<>();
    for (int index = 0; index < alignment.passages().size(); index++) {
      double from = alignment.passages().get(index).start().quarters();
      double to = alignment.passages().get(index).end().quarters();
      for (int i = 0; i < written.size(); i++) {
        KeySignature key = written.get(i);
        double until = i + 1 < written.size() ? written.get(i + 1).quarters() : Double.MAX_VALUE;
        KeySignature last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
        boolean same = last != null && last.fifths() == key.fifths() && last.minor() == key.minor();
        if (!same && until > from + EPSILON_QUARTERS && key.quarters() < to - EPSILON_QUARTERS) {
          boolean opening = index == 0 && key.quarters() < from + EPSILON_QUARTERS;
          double at = opening ? 0 : map.startOnMap(index, Math.max(from, key.quarters()));
          changes.add(new KeySignature(at, key.fifths(), key.minor()));
        }
      }
    }
    return changes;
  }

  /** Adds the lyrics that belong to no part. */
  void addLooseLyrics(MidiTrack track) {
    for (int index = 0; index < alignment.passages().size(); index++) {
      for (Lyric lyric : score.markings().lyrics()) {
        if (lyric.part() == Lyric.NO_PART && isSung(index, lyric)) {
          track.lyric(tick(map.startOnMap(index, lyric.quarters())), lyric.text());
        }
      }
    }
  }

  private List<MidiTrack> tracks(BitSet timed) {
    List<MidiTrack> tracks = new ArrayList<>();
    for (Part part : score.parts()) {
      tracks.add(new MidiTrack(part.name(), part.port()));
    }
    List<List<PlayedNote>> played = new ArrayList<>();
    alignment.passages().forEach(passage -> played.add(new ArrayList<>()));
    alignment.notes().forEach(note -> played.get(note.passage()).add(note));
    for (int index = 0; index < played.size(); index++) {
      addOnGrid(tracks, timed, index, played.get(index));
      if (!timed.isEmpty()) {
        addTimed(tracks, timed, index, played.get(index));
      }
    }
    return tracks;
  }

  private void addOnGrid(List<MidiTrack> tracks, BitSet timed, int index, List<PlayedNote> played) {
    Passage passage = alignment.passages().get(index);
    boolean last = index == alignment.passages().size() - 1;
    BitSet heard = new BitSet();
    played.forEach(note -> heard.set(note.note()));
    for (int i = 0; i < score.notes().size(); i++) {
      Note note = score.notes().get(i);
      double start = note.startQuarters();
      if (!timed.get(note.part())
          && playings.plays(index, start, heard.get(i) ? Passes.ALL : note.passes())
          && (heard.get(i) || map.holds(index, start))) {
        double end = endOnGrid(note);
        long on = tick(map.startOnMap(index, start));
        long off = tick(map.endOnMap(index, last ? end : Math.min(end, passage.end().quarters())));
        tracks.get(note.part()).note(on, off, note.channel(), note.pitch(), note.velocity());
      }
    }
    for (Control control : PlayedControls.of(score, passage)) {
      if (!timed.get(control.part())) {
        tracks
            .get(control.part())
            .control(tick(map.startOnMap(index, control.quarters())), control);
      }
    }
    for (Lyric lyric : score.markings().lyrics()) {
      if (lyric.part() != Lyric.NO_PART && !timed.get(lyric.part()) && isSung(index, lyric)) {
        tracks.get(lyric.part()).lyric(tick(map.startOnMap(index, lyric.quarters())), lyric.text());
      }
    }
  }

  private void addTimed(List<MidiTrack> tracks, BitSet timed, int index, List<PlayedNote> notes) {
    record Place(int part, double quarters) {}
    Passage passage = alignment.passages().get(index);
    Map<Place, Double> onsets = new HashMap<>();
    double firstOnset = passage.start().seconds();
    for (PlayedNote played : notes) {
      Note note = score.notes().get(played.note());
      if (timed.get(note.part())) {
        long on = tickAt(played.onsetSeconds());
        long off = tickAt(played.offsetSeconds());
        tracks.get(note.part()).note(on, off, note.channel(), note.pitch(), played.velocity());
        onsets.merge(
            new Place(note.part(), note.startQuarters()), played.onsetSeconds(), Math::min);
        firstOnset = Math.min(firstOnset, played.onsetSeconds());
      }
    }
    for (Control control : PlayedControls.of(score, passage)) {
      if (timed.get(control.part())) {
        // A program must be set before a note that was played ahead of its chord.
        boolean opening = control.quarters() <= passage.start().quarters();
        double seconds = opening ? firstOnset : passage.secondsAt(control.quarters());
        tracks.get(control.part()).control(tickAt(seconds), control);
      }
    }
    for (Lyric lyric : score.markings().lyrics()) {
      if (lyric.part() != Lyric.NO_PART && timed.get(lyric.part()) && isSung(index, lyric)) {
        Place place = new Place(lyric.part(), lyric.quarters());
        double seconds = onsets.getOrDefault(place, passage.secondsAt(lyric.quarters()));
        tracks.get(lyric.part()).lyric(tickAt(seconds), lyric.text());
      }
    }
  }

  /** Words before the first note, such as a karaoke file's heading, go with the score's opening. */
  private boolean isSung(int passage, Lyric lyric) {
    double start = alignment.passages().get(passage).start().quarters();
    boolean opening =
        passage == 0
            && lyric.quarters() < start
            && start < score.notes().get(0).startQuarters() + EPSILON_QUARTERS;
    return opening || playings.plays(passage, lyric.quarters(), lyric.passes());
  }

  private long tickAt(double takeSeconds) {
    return tick(map.quartersAt(takeSeconds + map.options().offsetSeconds()));
  }

  private String label(List<PlayedNote> notes) {
    double quarters = score.notes().get(notes.get(0).note()).startQuarters();
    StringBuilder text = new StringBuilder(score.barAt(quarters).label()).append(':');
    for (PlayedNote played : notes) {
      text.append(' ').append(LabelFile.pitchName(score.notes().get(played.note()).pitch()));
    }
    return text.toString();
  }
}
