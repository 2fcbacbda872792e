package org.tactus.warp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.TimeWarp;
import org.tactus.score.Score;

/** Carries an alignment through a warp. */
final class Retiming {
  /** How the findings name a series of times, and the spans in which the map follows the beats. */
  private static final String TIMES = "_s";

  private static final String STEADY = "steady_s";

  /** The map would bend to meet a count-in, whose clicks are not made even. */
  private static final String COUNT_IN = "count_in_s";

  private Retiming() {}

  /**
   * Returns nothing if the warp is spliced, or leaves a note out.
   *
   * @param toGrid where the beats go, if the warp is to a tempo; they then make the tempo map
   */
  static Optional<Alignment> of(Alignment before, TimeWarp warp, @Nullable TimeWarp toGrid) {
    TimeWarp ofPoints = toGrid == null ? warp : toGrid;
    boolean losesNotes =
        before.notes().stream().anyMatch(note -> warp.targetAt(note.offsetSeconds()) <= 0);
    if (warp.pieces().size() != 1 || losesNotes) {
      return Optional.empty();
    }
    List<PlayedBeat> beats = PlayedBeat.listOf(before);
    List<Passage> passages = new ArrayList<>();
    for (Passage passage : before.passages()) {
      List<TimePoint> points =
          toGrid != null ? beatsOf(passage, passages.size(), beats) : passage.points();
      passages.add(
          new Passage(
              points.stream()
                  .map(point -> new TimePoint(point.quarters(), ofPoints.targetAt(point.seconds())))
                  .toList()));
    }
    TakeFacts take = before.take();
    double seconds = warp.targetAt(take.seconds());
    Map<String, List<Double>> series = new HashMap<>(before.findings().series());
    series.replaceAll(
        (name, all) -> name.endsWith(TIMES) ? all.stream().map(ofPoints::targetAt).toList() : all);
    if (toGrid != null) {
      series.remove(COUNT_IN);
      series.put(STEADY, List.of(passages.get(0).start().seconds(), seconds));
    }
    return Optional.of(
        new Alignment(
            before.score(),
            new TakeFacts(
                take.name(),
                seconds,
                take.transpositionSemitones(),
                take.tuningCents(),
                take.fit()),
            before.method(),
            passages,
            before.notes().stream().map(note -> moved(note, warp)).toList(),
            new Findings(before.findings().noteColumns(), series)));
  }

  private static List<TimePoint> beatsOf(Passage passage, int index, List<PlayedBeat> beats) {
    List<TimePoint> points = new ArrayList<>(List.of(passage.start()));
    for (PlayedBeat beat : beats) {
      if (beat.passage() == index
          && beat.quarters() > passage.start().quarters() + Score.EPSILON_QUARTERS) {
        points.add(new TimePoint(beat.quarters(), passage.secondsAt(beat.quarters())));
      }
    }
    points.add(passage.end());
    return points;
  }

  private static PlayedNote moved(PlayedNote note, TimeWarp warp) {
    return new PlayedNote(
        note.note(),
        note.passage(),
        Math.max(0, warp.targetAt(note.onsetSeconds())),
        warp.targetAt(note.offsetSeconds()),
        note.velocity(),
        note.confidence());
  }
}
