package org.tactus.internal.align.pins;

import static org.tactus.internal.listen.Spectrogram.frameAt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.drift.KeptShift;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.FreeTiming;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.expect.ScoreEvents;

/**
 * Brings an alignment in line with a changed set of pins. It keeps the route, and times anew only
 * the span around each pin that was added, moved or removed.
 */
public final class Realigner {

  /** A span reaches this far past the pin's old and new time, unless another pin is nearer. */
  private static final double REACH_SECONDS = 5;

  /** It reaches this many times the distance that the pin was moved, on top of that. */
  private static final double REACH_PER_MOVE = 3;

  private final Job job;
  private final List<TimePoint> pins;
  private Alignment alignment;

  private Realigner(Job job, Alignment alignment) {
    this.job = job;
    this.alignment = alignment;
    pins = Pins.checked(job.options().pins(), job.score(), job.take().seconds());
  }

  /** The new alignment; empty where a pin lies off the route, so that all must be aligned anew. */
  public static Optional<Alignment> realign(Job asked, Alignment previous, Progress progress) {
    Lineup lineup = Lineup.recorded(asked, previous);
    Job job = lineup.applied(KeptShift.undone(asked, previous));
    Realigner realigner = new Realigner(job, previous);
    List<TimePoint> held = Pins.recorded(previous);
    List<TimePoint> changed = new ArrayList<>(realigner.pins);
    changed.removeAll(held);
    held.removeAll(realigner.pins);
    changed.addAll(held);
    for (int i = 0; i < changed.size(); i++) {
      progress.step("Realigning", (double) i / changed.size());
      if (!realigner.retime(changed.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(Pins.recordedIn(realigner.alignment, realigner.pins));
  }

  /** Of the passages that hold a pin's position, the one that plays it nearest to the pin. */
  private int passageOf(TimePoint pin) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < alignment.passages().size(); index++) {
      Passage passage = alignment.passages().get(index);
      double miss = Math.abs(passage.secondsAt(pin.quarters()) - pin.seconds());
      if (!Pins.goesBack(pin, passage.end())
          && (pin.quarters() >= passage.start().quarters()
              || ScoreEvents.same(pin.quarters(), passage.start().quarters()))
          && miss < least) {
        least = miss;
        nearest = index;
      }
    }
    return nearest;
  }

  private boolean retime(TimePoint pin) {
    int index = passageOf(pin);
    if (index < 0) {
      return false;
    }
    List<TimePoint> own = pins.stream().filter(other -> passageOf(other) == index).toList();
    for (int i = 1; i < own.size(); i++) {
      if (Pins.goesBack(own.get(i - 1), own.get(i))) {
        throw Pins.outOfOrder(own.get(i - 1), own.get(i));
      }
    }
    PinSpan span = PinSpan.around(pin, own, alignment, index, reachSeconds(pin, index));
    if (!span.hasRoom()) {
      return false;
    }

    Optional<Alignment> part = span.isSteady() ? new PinnedPulse(job, span).time(pin) : time(span);
    part.ifPresent(timed -> splice(span, timed, index));
    return part.isPresent();
  }

  private double reachSeconds(TimePoint pin, int passage) {
    double was = alignment.passages().get(passage).secondsAt(pin.quarters());
    return REACH_SECONDS + REACH_PER_MOVE * Math.abs(pin.seconds() - was);
  }

  private Optional<Alignment> time(PinSpan span) {
    return RoutedTake.between(
            job,
            alignment.take(),
            span.held(),
            events -> RouteGraph.line(events, span::holds),
            frameAt(span.fromSeconds()),
            frameAt(span.toSeconds()) + 1)
        .map(routed -> FreeTiming.withDrums(job, FreeTiming.of(job, routed, false, Progress.NONE)))
        .map(timed -> Assembler.assemble(job, alignment.take(), timed))
        .filter(span::accepts);
  }

  private void splice(PinSpan span, Alignment part, int index) {
    List<Passage> passages = span.spliced(part.passages().get(0));
    Map<Integer, PlayedNote> timed = new HashMap<>();
    part.notes().forEach(note -> timed.put(note.note(), note));
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote old : alignment.notes()) {
      PlayedNote note = old.passage() == index ? timed.get(old.note()) : null;
      double quarters = job.score().notes().get(old.note()).startQuarters();
      // Loudness is relative to the whole take, so the old value stands.
      notes.add(
          note == null || !span.replaces(quarters)
              ? old
              : new PlayedNote(
                  old.note(),
                  index,
                  note.onsetSeconds(),
                  note.offsetSeconds(),
                  old.velocity(),
                  note.confidence()));
    }
    alignment =
        new Alignment(
            alignment.score(),
            alignment.take(),
            alignment.method(),
            passages,
            notes,
            alignment.findings());
  }
}
