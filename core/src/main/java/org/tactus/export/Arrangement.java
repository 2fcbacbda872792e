package org.tactus.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.export.AudioTrack.Region;
import org.tactus.score.Bar;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;
import org.tactus.score.Score;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * What a project holds beside its audio, in whichever format. Each lane has one clip.
 *
 * @param keys at their positions on the map
 * @param warp how the host is to stretch the takes; null for not at all
 * @param edits the tracks of a comp; with none, each take lies whole on its own
 * @param startTick where the clips start: on the last bar line before the take and every event
 */
record Arrangement(
    TempoMap map,
    List<Lane> lanes,
    List<MapMarker> markers,
    List<KeySignature> keys,
    @Nullable TimeWarp warp,
    List<AudioTrack> edits,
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
    return new Arrangement(map, lanes, markers, parts.keys(), null, List.of(), start, last);
  }

  /** For takes of which no beat is known: a host's usual 4/4 at 120 BPM, and nothing on it. */
  static Arrangement bare(String title) {
    Bar bar = new Bar(1, "1", 1, 0, 4, Metre.COMMON_TIME);
    Score score =
        new Score(
            title, List.of(), List.of(bar), List.of(), List.of(), List.of(), List.of(), List.of(1));
    Passage beats =
        new Passage(IntStream.rangeClosed(0, 4).mapToObj(i -> new TimePoint(i, i / 2.0)).toList());
    TakeFacts take = new TakeFacts(title, beats.end().seconds(), 0, 0, 1);
    Alignment none = new Alignment(score, take, "", List.of(beats), List.of(), Findings.NONE);
    TempoMap map = TempoMap.of(none, MapOptions.DEFAULT);
    return new Arrangement(map, List.of(), List.of(), List.of(), null, List.of(), 0, 0);
  }

  Arrangement withWarp(TimeWarp ofTakes) {
    return new Arrangement(map, lanes, markers, keys, ofTakes, edits, startTick, endTick);
  }

  Arrangement withEdits(List<AudioTrack> ofComp) {
    return new Arrangement(map, lanes, markers, keys, warp, ofComp, startTick, endTick);
  }

  static double quarters(long ticks) {
    return (double) ticks / TICKS_PER_QUARTER;
  }

  String title() {
    return map.alignment().score().title();
  }

  List<AudioTrack> audioTracks(List<Take> takes) {
    return edits.isEmpty()
        ? IntStream.range(0, takes.size())
            .mapToObj(take -> new AudioTrack(take, 1, regionsOf(takes.get(take))))
            .toList()
        : edits;
  }

  /** A take's clips, each from the take's times to the timeline's. */
  private List<Region> regionsOf(Take take) {
    List<Point> points = new ArrayList<>(warp == null ? List.of(new Point(0, 0)) : warp.points());
    points.removeIf(point -> point.sourceSeconds() > take.seconds() - TimeWarp.SPLICE_SECONDS / 2);
    double end = warp == null ? take.seconds() : warp.targetAt(take.seconds());
    points.add(new Point(take.seconds(), end));
    double offset = map.options().offsetSeconds();
    points.replaceAll(point -> new Point(point.sourceSeconds(), point.targetSeconds() + offset));
    return points.size() < 2
        ? List.of()
        : new TimeWarp(points).pieces().stream().map(piece -> new Region(piece, 0, 0)).toList();
  }
}
