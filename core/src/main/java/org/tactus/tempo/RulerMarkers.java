package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Marker;
import org.tactus.score.Score;

/** Chooses the markers for the host's ruler, and puts the score's own in playing order. */
final class RulerMarkers {
  /** In a score with no markers of its own, bars this far apart stand in for them. */
  private static final int PHRASE_BARS = 8;

  private final TempoMap map;
  private final Score score;
  private final List<MapMarker> markers = new ArrayList<>();

  private RulerMarkers(TempoMap map) {
    this.map = map;
    score = map.alignment().score();
  }

  static List<MapMarker> of(TempoMap map) {
    if (map.options().markers() == MapOptions.Markers.NONE) {
      return List.of();
    }
    RulerMarkers chosen = new RulerMarkers(map);
    for (int passage = 0; passage < map.alignment().passages().size(); passage++) {
      chosen.addSections(passage);
      chosen.addChords(passage);
    }
    chosen.addBars();
    chosen.markers.sort(Comparator.comparingDouble(MapMarker::quarters));
    return List.copyOf(chosen.markers);
  }

  private void addSections(int index) {
    List<Passage> passages = map.alignment().passages();
    double from = passages.get(index).start().quarters();
    double to = passages.get(index).end().quarters();
    double reached = index == 0 ? -1 : passages.get(index - 1).end().quarters();
    boolean resumes = Math.abs(reached - from) < EPSILON_QUARTERS;
    boolean endsScore =
        index == passages.size() - 1 && to > score.lengthQuarters() - EPSILON_QUARTERS;
    for (Marker marker : score.markings().markers()) {
      double at = marker.quarters();
      boolean started = at > from - EPSILON_QUARTERS || (!resumes && onlyRests(at, from));
      if (started && (at < to - EPSILON_QUARTERS || endsScore)) {
        markers.add(new MapMarker(place(index, Math.min(at, to)), marker.text()));
      }
    }
  }

  /** A passage starts at a note, so the marker of a section that opens with a rest precedes it. */
  private boolean onlyRests(double from, double to) {
    return score.notes().stream()
        .noneMatch(
            note ->
                note.startQuarters() < to - EPSILON_QUARTERS
                    && note.startQuarters() > from - EPSILON_QUARTERS);
  }

  private void addChords(int index) {
    Passage passage = map.alignment().passages().get(index);
    double from = passage.start().quarters();
    List<ChordSymbol> chords = score.markings().chords();
    for (int i = 0; i < chords.size(); i++) {
      double at = chords.get(i).quarters();
      double until = i + 1 < chords.size() ? chords.get(i + 1).quarters() : Double.MAX_VALUE;
      if (until > from + EPSILON_QUARTERS && at < passage.end().quarters() - EPSILON_QUARTERS) {
        markers.add(new MapMarker(map.startOnMap(index, Math.max(at, from)), chords.get(i).text()));
      }
    }
  }

  /** A place before the map takes up the passage goes to the bar line, if its bar has one there. */
  private double place(int passage, double scoreQuarters) {
    double quarters = map.startOnMap(passage, scoreQuarters);
    if (map.holds(passage, scoreQuarters)) {
      return quarters;
    }
    double barLine = map.bars().get(map.barIndexAt(quarters)).quarters();
    boolean free =
        passage == 0
            || barLine
                > map.endOnMap(
                        passage - 1, map.alignment().passages().get(passage - 1).end().quarters())
                    - EPSILON_QUARTERS;
    return free ? barLine : quarters;
  }

  /** Every bar if asked; else those that a reader of the ruler could not find by counting. */
  private void addBars() {
    MapOptions.Markers wanted = map.options().markers();
    boolean every = wanted == MapOptions.Markers.BARS || wanted == MapOptions.Markers.ONSETS;
    boolean unmarked = markers.isEmpty();
    // A marker of the score's on its first bar would only be hidden by "Bar 1".
    double opening = map.markers().get(0).quarters();
    boolean opensMarked = !unmarked && markers.get(0).quarters() <= opening;
    int lastBar = opensMarked ? 0 : -1;
    int lastIndex = map.barIndexAt(opening);
    int sinceMarked = 0;
    for (BarMarker bar : map.markers()) {
      int index = map.barIndexAt(bar.quarters());
      boolean follows = bar.bar() == lastBar + 1 && index <= lastIndex + 1;
      if (every || !follows || (unmarked && sinceMarked >= PHRASE_BARS)) {
        markers.add(new MapMarker(bar.quarters(), bar.text()));
        sinceMarked = 0;
      }
      boolean upbeat = PlayedBeat.beatAt(score, score.bar(bar.bar()).startQuarters()) > 1;
      sinceMarked += upbeat ? 0 : 1;
      lastBar = bar.bar();
      lastIndex = index;
    }
  }
}
