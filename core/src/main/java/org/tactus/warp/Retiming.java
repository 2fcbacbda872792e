package org.tactus.warp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.TimeWarp;
import org.tactus.score.Score;

/** Carries an alignment through a warp. */
final class Retiming {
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
    Alignment after =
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
            before.findings());
    for (Series series : Series.values()) {
      if (series.holdsTimes()) {
        after = series.put(after, series.of(before).stream().map(ofPoints::targetAt).toList());
      }
    }
    if (toGrid != null) {
      // The map would bend to meet a count-in, whose clicks are not made even.
      after = Series.COUNT_IN.put(after, List.of());
      after = Series.STEADY.put(after, List.of(passages.get(0).start().seconds(), seconds));
    }
    return Optional.of(after);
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
