package org.tactus.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.score.KeySignature;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * What a project holds beside its audio, in whichever format. Each lane has one clip.
 *
 * @param keys at their positions on the map
 * @param startTick where the clips start: on the last bar line before the take and every event
 */
record Arrangement(
    TempoMap map,
    List<Lane> lanes,
    List<MapMarker> markers,
    List<KeySignature> keys,
    long startTick,
    long endTick) {

  /** Half a tick is under a millisecond at the slowest tempo that a map can have. */
  static final int TICKS_PER_QUARTER = 9600;

  /** A track of the project. */
  record Lane(String name, MidiTrack track, boolean muted) {}

  static Arrangement of(TempoMap map) {
    PartTracks parts = PartTracks.onMap(map, TICKS_PER_QUARTER);
    List<MidiTrack> written = parts.asWritten();
    List<MidiTrack> played = parts.asPlayed();
    List<Lane> lanes = new ArrayList<>();
    for (int part = 0; part < written.size(); part++) {
      String name = written.get(part).name();
      lanes.add(new Lane(name + " (score)", written.get(part), true));
      lanes.add(new Lane(name + " (played)", played.get(part), false));
    }
    List<PartTracks.Onset> onsets = parts.onsets();
    MidiTrack onsetTrack = PartTracks.track(onsets);
    lanes.add(new Lane(onsetTrack.name(), onsetTrack, true));
    if (!written.isEmpty()) {
      parts.addLooseLyrics(written.get(0));
      parts.addLooseLyrics(played.get(0));
    }

    List<MapMarker> markers = new ArrayList<>(MapMarker.listOf(map));
    if (map.options().markers() == MapOptions.Markers.ONSETS) {
      onsets.forEach(onset -> markers.add(new MapMarker(quarters(onset.tick()), onset.label())));
      markers.sort(Comparator.comparingDouble(MapMarker::quarters));
    }

    long first = parts.tick(map.quartersAt(map.options().offsetSeconds()));
    long last = parts.tick(map.lengthQuarters());
    for (Lane lane : lanes) {
      for (MidiTrack.Event event : lane.track.events()) {
        first = Math.min(first, event.tick());
        last = Math.max(last, event.tick());
      }
    }
    long start = parts.tick(map.bars().get(map.barIndexAt(quarters(first))).quarters());
    return new Arrangement(map, lanes, markers, parts.keys(), start, last);
  }

  static double quarters(long ticks) {
    return (double) ticks / TICKS_PER_QUARTER;
  }

  String title() {
    return map.alignment().score().title();
  }

  /** Where the takes start on the timeline. */
  double takeSeconds() {
    return map.options().offsetSeconds();
  }
}
