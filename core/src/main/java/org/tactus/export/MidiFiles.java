package org.tactus.export;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Control;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.tempo.BarMarker;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/** The two MIDI files: a conductor track, then a track for each part. */
final class MidiFiles {
  /** A grace note has no written length; on the grid it gets a 32nd. */
  private static final double GRACE_QUARTERS = 0.125;

  /** Onset markers sound as General MIDI's side stick. */
  private static final int MARKER_CHANNEL = 9;

  private static final int MARKER_PITCH = 37;
  private static final double MARKER_SECONDS = 0.02;

  private final TempoMap map;
  private final Alignment alignment;
  private final Score score;
  private final HostProfile host;
  private final MidiTrack conductor;
  private final List<MidiTrack> tracks = new ArrayList<>();

  private MidiFiles(TempoMap map) {
    this.map = map;
    alignment = map.alignment();
    score = alignment.score();
    host = map.options().host();
    conductor = new MidiTrack(score.title());
    tracks.add(conductor);
    for (Part part : score.parts()) {
      tracks.add(new MidiTrack(part.name()));
    }
  }

  static byte[] tempoMap(TempoMap map) {
    MidiFiles file = new MidiFiles(map);
    file.addRuler();
    for (BarMarker marker : file.host.markers() ? map.markers() : List.<BarMarker>of()) {
      file.conductor.marker(file.tick(marker.quarters()), marker.text());
    }
    for (int passage = 0; passage < file.alignment.passages().size(); passage++) {
      file.addAsWritten(passage);
    }
    return file.bytes(map.lengthQuarters());
  }

  /** Carries the same tempo map, so it sounds right alone and in a project that took that map. */
  static byte[] performance(TempoMap map) {
    MidiFiles file = new MidiFiles(map);
    file.addRuler();
    file.addAsPlayed(seconds -> map.quartersAt(seconds + map.options().offsetSeconds()));
    return file.bytes(map.lengthQuarters());
  }

  static byte[] performanceAtTempo(TempoMap map, double bpm) {
    if (!(bpm >= 4 && bpm <= 10_000)) {
      throw new IllegalArgumentException("not a tempo that MIDI can hold: " + bpm);
    }
    MidiFiles file = new MidiFiles(map);
    file.conductor.tempo(0, (int) Math.round(60e6 / bpm));
    file.addAsPlayed(seconds -> (seconds + map.options().offsetSeconds()) * bpm / 60);
    return file.bytes(0);
  }

  private void addRuler() {
    for (MapBar bar : map.metreChanges()) {
      conductor.metre(tick(bar.quarters()), bar.metre());
    }
    for (TempoEvent event : map.events()) {
      conductor.tempo(tick(event.quarters()), event.microsecondsPerQuarter());
    }
  }

  private void addAsWritten(int index) {
    Passage passage = alignment.passages().get(index);
    double from = passage.start().quarters() - EPSILON_QUARTERS;
    double to = passage.end().quarters();
    boolean last = index == alignment.passages().size() - 1;
    for (Note note : score.notes()) {
      if (note.startQuarters() >= from && note.startQuarters() < to - EPSILON_QUARTERS) {
        double end =
            note.kind() == Note.Kind.GRACE
                ? note.startQuarters() + GRACE_QUARTERS
                : note.endQuarters();
        long on = tick(map.startOnMap(index, note.startQuarters()));
        long off = tick(map.endOnMap(index, last ? end : Math.min(end, to)));
        partTrack(note.part()).note(on, off, note.channel(), note.pitch(), note.velocity());
      }
    }
    for (Control control : PlayedControls.of(score, passage)) {
      add(control, map.startOnMap(index, control.quarters()));
    }
  }

  private void addAsPlayed(DoubleUnaryOperator quartersAtTakeSeconds) {
    double[] firstOnsets = new double[alignment.passages().size()];
    for (int i = 0; i < firstOnsets.length; i++) {
      firstOnsets[i] = alignment.passages().get(i).start().seconds();
    }
    Map<Long, List<PlayedNote>> onsets = new TreeMap<>();
    for (PlayedNote played : alignment.notes()) {
      Note note = score.notes().get(played.note());
      long on = tick(quartersAtTakeSeconds.applyAsDouble(played.onsetSeconds()));
      long off = tick(quartersAtTakeSeconds.applyAsDouble(played.offsetSeconds()));
      partTrack(note.part()).note(on, off, note.channel(), note.pitch(), played.velocity());
      onsets.computeIfAbsent(on, unused -> new ArrayList<>()).add(played);
      firstOnsets[played.passage()] =
          Math.min(firstOnsets[played.passage()], played.onsetSeconds());
    }
    for (int i = 0; i < firstOnsets.length; i++) {
      Passage passage = alignment.passages().get(i);
      for (Control control : PlayedControls.of(score, passage)) {
        // A program must be set before a note that was played ahead of its chord.
        boolean opening = control.quarters() <= passage.start().quarters();
        double seconds = opening ? firstOnsets[i] : passage.secondsAt(control.quarters());
        add(control, quartersAtTakeSeconds.applyAsDouble(seconds));
      }
    }
    MidiTrack markers = new MidiTrack("Onset markers");
    tracks.add(markers);
    for (Map.Entry<Long, List<PlayedNote>> onset : onsets.entrySet()) {
      List<PlayedNote> notes = onset.getValue();
      double end =
          quartersAtTakeSeconds.applyAsDouble(notes.get(0).onsetSeconds() + MARKER_SECONDS);
      markers.note(
          onset.getKey(), tick(end), MARKER_CHANNEL, MARKER_PITCH, notes.get(0).velocity());
      if (host.markers()) {
        markers.marker(onset.getKey(), describe(notes));
      }
    }
  }

  /** Such as "12: C4 E4", by the printed bar number. */
  private String describe(List<PlayedNote> notes) {
    double quarters = score.notes().get(notes.get(0).note()).startQuarters();
    StringBuilder text = new StringBuilder(score.barAt(quarters).label()).append(':');
    for (PlayedNote played : notes) {
      int pitch = score.notes().get(played.note()).pitch();
      text.append(' ').append(LabelFile.pitchName(pitch));
    }
    return text.toString();
  }

  private void add(Control control, double quarters) {
    partTrack(control.part())
        .control(tick(quarters), control.status(), control.data1(), control.data2());
  }

  private MidiTrack partTrack(int part) {
    return tracks.get(1 + part);
  }

  private long tick(double quarters) {
    return Math.max(0, Math.round(quarters * host.ticksPerQuarter()));
  }

  private byte[] bytes(double endQuarters) {
    return MidiTrack.file(tracks, tick(endQuarters), host);
  }
}
