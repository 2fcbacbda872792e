package org.tactus.plugin.editor;

import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.tactus.alignment.TimePoint;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.PinRules;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.score.Note;

/** Finds what the mouse is on: a pin before a note, a note before a bar line or beat. */
record Picker(Lanes lanes, Result result, List<TimePoint> pins) {
  private static final int REACH_POINTS = 5;

  Optional<Handle> at(Point2D point) {
    if (!lanes.all().contains(point)
        || point.getY() < lanes.ruler().y
        || point.getY() >= lanes.clock().y) {
      return Optional.empty();
    }
    return nearest(pins.stream().map(pin -> PinRules.handleOf(pin, result)), point)
        .or(() -> note(point))
        .or(() -> line(point));
  }

  private Optional<Handle> note(Point2D point) {
    if (!lanes.roll().contains(point) || !BarRuler.showsBarLines(lanes, result.marks())) {
      return Optional.empty();
    }
    double reach = Math.max(REACH_POINTS - 1, lanes.rowHeight() / 2);
    double earliest = lanes.seconds(point.getX() - 1);
    return result.marks().notes(earliest, lanes.seconds(point.getX() + REACH_POINTS)).stream()
        // A grace note sounds before its place in the score, so it cannot stand for that place.
        .filter(note -> note.written().kind() != Note.Kind.GRACE && note.end() >= earliest)
        .filter(
            note ->
                Math.abs(lanes.y(note.written().pitch()) + lanes.rowHeight() / 2 - point.getY())
                    <= reach)
        .map(ResultMarks.NoteMark::handle)
        .max(Comparator.comparingDouble(Handle::seconds));
  }

  private Optional<Handle> line(Point2D point) {
    ResultMarks marks = result.marks();
    double from = lanes.seconds(point.getX() - REACH_POINTS);
    double to = lanes.seconds(point.getX() + REACH_POINTS);
    Stream<Handle> barLines =
        BarRuler.showsBarLines(lanes, marks)
            ? marks.bars(from, to).stream().flatMap(bar -> Stream.ofNullable(bar.line()))
            : Stream.empty();
    Stream<Handle> beats =
        point.getY() >= lanes.roll().y && BarRuler.showsBeats(lanes, marks)
            ? marks.beats(from, to).stream().map(ResultMarks.BeatMark::handle)
            : Stream.empty();
    return nearest(Stream.concat(barLines, beats), point);
  }

  private Optional<Handle> nearest(Stream<Handle> handles, Point2D point) {
    ToDoubleFunction<Handle> distance =
        handle -> Math.abs(lanes.x(handle.seconds()) - point.getX());
    return handles
        .filter(handle -> distance.applyAsDouble(handle) <= REACH_POINTS)
        .min(Comparator.comparingDouble(distance));
  }
}
