package org.tactus.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tactus.score.KeySignature;
import org.tactus.score.Markings;
import org.tactus.score.Metre;
import org.tactus.tempo.BarMarker;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.MapOptions.Markers;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/**
 * The two MIDI files: a conductor track, then a track for each part. Every label is written; one
 * that is not wanted as a marker becomes a text event, which stays off the host's ruler.
 */
final class MidiFiles {
  /** Up to this many bars, a marker on each is no flood. */
  private static final int FEW_BARS = 32;

  private final TempoMap map;
  private final HostProfile host;
  private final PartTracks parts;
  private final MidiTrack conductor;
  private final List<MidiTrack> tracks = new ArrayList<>();

  private MidiFiles(TempoMap map, PartTracks parts) {
    this.map = map;
    this.parts = parts;
    host = map.options().host();
    conductor = new MidiTrack(map.alignment().score().title());
    tracks.add(conductor);
    for (KeySignature key : parts.keys()) {
      conductor.key(parts.tick(key.quarters()), key);
    }
    parts.addLooseLyrics(conductor);
  }

  private static MidiFiles onMap(TempoMap map) {
    MidiFiles file =
        new MidiFiles(map, PartTracks.onMap(map, map.options().host().ticksPerQuarter()));
    for (MapBar bar : map.metreChanges()) {
      file.conductor.metre(file.parts.tick(bar.quarters()), importable(bar, file.host));
    }
    for (TempoEvent event : map.events()) {
      file.conductor.tempo(file.parts.tick(event.quarters()), event.microsecondsPerQuarter());
    }
    return file;
  }

  /**
   * Ardour 8 moves an imported tempo to a multiple of the metre's unit from the project's start. So
   * 2/2 that begins on an odd quarter is written as 4/4.
   */
  private static Metre importable(MapBar bar, HostProfile host) {
    Metre metre = bar.metre();
    while (host.tempoOnMetre()
        && metre.denominator() < Metre.COMMON_TIME.denominator()
        && bar.quarters() % (4.0 / metre.denominator()) != 0) {
      metre = new Metre(2 * metre.numerator(), 2 * metre.denominator());
    }
    return metre;
  }

  static byte[] tempoMap(TempoMap map) {
    MidiFiles file = onMap(map);
    file.addMarkers(true);
    file.tracks.addAll(file.parts.asWritten());
    if (file.host.tempoNeedsNotes()) {
      MidiTrack span = new MidiTrack("Tempo span");
      span.note(0, file.parts.tick(map.lengthQuarters()), 0, 0, 1);
      file.tracks.add(span);
    }
    return file.bytes(map.lengthQuarters());
  }

  /** Carries the same tempo map, so it sounds right alone and in a project that took that map. */
  static byte[] performance(TempoMap map) {
    MidiFiles file = onMap(map);
    file.addPerformance();
    return file.bytes(map.lengthQuarters());
  }

  static byte[] performanceAtTempo(TempoMap map, double bpm) {
    if (!(bpm >= 4 && bpm <= 10_000)) {
      throw new IllegalArgumentException("not a tempo that MIDI can hold: " + bpm);
    }
    int ticksPerQuarter = map.options().host().ticksPerQuarter();
    MidiFiles file = new MidiFiles(map, PartTracks.atTempo(map, ticksPerQuarter, bpm));
    file.conductor.tempo(0, (int) Math.round(60e6 / bpm));
    file.addPerformance();
    return file.bytes(0);
  }

  private void addPerformance() {
    addMarkers(false);
    tracks.addAll(parts.asPlayed());
    List<PartTracks.Onset> onsets = parts.onsets();
    MidiTrack track = PartTracks.track(onsets);
    for (PartTracks.Onset onset : onsets) {
      track.label(onset.tick(), onset.label(), map.options().markers() == Markers.ONSETS);
    }
    tracks.add(track);
  }

  private void addMarkers(boolean withBars) {
    boolean automatic = map.options().markers() == Markers.AUTO;
    boolean shown = host.markers() || !automatic;
    Set<MapMarker> bars = new HashSet<>();
    map.markers().forEach(bar -> bars.add(new MapMarker(bar.quarters(), bar.text())));
    List<MapMarker> chosen = MapMarker.listOf(map);
    for (MapMarker marker : chosen) {
      if (!bars.contains(marker)) {
        conductor.label(parts.tick(marker.quarters()), marker.text(), shown);
      }
    }
    Markings markings = map.alignment().score().markings();
    boolean every =
        automatic
            && host.name().equals(HostProfile.names().get(0))
            && bars.size() <= FEW_BARS
            && markings.markers().isEmpty()
            && markings.chords().isEmpty();
    bars.retainAll(new HashSet<>(chosen));
    for (BarMarker bar : withBars ? map.markers() : List.<BarMarker>of()) {
      boolean marked = every || bars.contains(new MapMarker(bar.quarters(), bar.text()));
      conductor.label(parts.tick(bar.quarters()), bar.text(), shown && marked);
    }
  }

  private byte[] bytes(double endQuarters) {
    return MidiTrack.file(tracks, parts.tick(endQuarters), host);
  }
}
