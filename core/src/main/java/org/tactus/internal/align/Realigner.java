package org.tactus.internal.align;

import static org.tactus.internal.listen.Spectrogram.frameAt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Limits;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;

/**
 * Brings an alignment in line with a changed set of pins. It keeps the route, and times anew only
 * the stretch around each pin that was added, moved or removed.
 */
public final class Realigner {
  private static final String PIN_QUARTERS = "pin_quarters";
  private static final String PIN_SECONDS = "pin_seconds";

  /** A stretch reaches this far past the pin's old and new time, unless another pin is nearer. */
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
    Lineup lineup = DefaultMethod.lineupOf(asked, previous);
    Job job = lineup.applied(asked);
    Realigner realigner = new Realigner(job, previous);
    List<TimePoint> held = pinsOf(previous);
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
    return Optional.of(withPins(realigner.alignment, realigner.pins));
  }

  /** Notes in an alignment's findings which pins it holds. */
  static Alignment withPins(Alignment alignment, List<TimePoint> pins) {
    Map<String, List<Double>> series = new HashMap<>(alignment.findings().series());
    series.remove(PIN_QUARTERS);
    series.remove(PIN_SECONDS);
    if (!pins.isEmpty()) {
      series.put(PIN_QUARTERS, pins.stream().map(TimePoint::quarters).toList());
      series.put(PIN_SECONDS, pins.stream().map(TimePoint::seconds).toList());
    }
    Findings findings = new Findings(alignment.findings().noteColumns(), series);
    return changed(alignment, alignment.passages(), alignment.notes(), findings);
  }

  private static List<TimePoint> pinsOf(Alignment alignment) {
    List<Double> quarters = alignment.findings().series().getOrDefault(PIN_QUARTERS, List.of());
    List<Double> seconds = alignment.findings().series().getOrDefault(PIN_SECONDS, List.of());
    List<TimePoint> pins = new ArrayList<>();
    for (int i = 0; i < Math.min(quarters.size(), seconds.size()); i++) {
      pins.add(new TimePoint(quarters.get(i), seconds.get(i)));
    }
    return pins;
  }

  private static Alignment changed(
      Alignment old, List<Passage> passages, List<PlayedNote> notes, Findings findings) {
    return new Alignment(old.score(), old.take(), old.method(), passages, notes, findings);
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
    Stretch stretch = Stretch.around(pin, own, alignment, index, reachSeconds(pin, index));
    if (!stretch.hasRoom()) {
      return false;
    }
    boolean steady =
        new Series(alignment.findings())
            .covers(Series.STEADY, stretch.fromSeconds(), stretch.toSeconds());
    Optional<Alignment> part = steady ? new PinnedPulse(job, stretch).time(pin) : time(stretch);
    part.ifPresent(timed -> splice(stretch, timed, index));
    return part.isPresent();
  }

  private double reachSeconds(TimePoint pin, int passage) {
    double was = alignment.passages().get(passage).secondsAt(pin.quarters());
    return REACH_SECONDS + REACH_PER_MOVE * Math.abs(pin.seconds() - was);
  }

  private Optional<Alignment> time(Stretch stretch) {
    Material material = MaterialChoice.of(job);
    List<Event> events =
        ScoreEvents.of(
            job.score(),
            job.options().mutedParts(),
            material.releaseWeight(),
            stretch.held().stream().map(TimePoint::quarters).toList());
    RouteGraph graph = RouteGraph.line(events, stretch::holds);
    if (graph.size() == 0) {
      return Optional.empty();
    }
    double shift = alignment.take().transpositionSemitones() + alignment.take().tuningCents() / 100;
    Timbre timbre =
        Timbre.harmonic(
            job.features().spectra(),
            Templates.pitchesOf(events),
            shift,
            material.pitchBlurSemitones());
    Limits limits =
        new Limits(
            frameAt(stretch.fromSeconds()),
            frameAt(stretch.toSeconds()) + 1,
            Pins.eventsByFrame(stretch.held(), events),
            Double.POSITIVE_INFINITY);
    Route route = RouteFinder.find(job.features(), graph, events, timbre, limits, Progress.NONE);
    if (route.visits().size() != graph.size()) {
      return Optional.empty();
    }
    Survey survey = new Survey(alignment.take(), material, events, timbre, route, stretch.held());
    Timed timed = FreeTiming.withDrums(job, FreeTiming.of(job, survey, false, Progress.NONE));
    Alignment part = Assembler.assemble(job, survey.facts(), timed, Findings.NONE);
    return Optional.of(part).filter(stretch::accepts);
  }

  private void splice(Stretch stretch, Alignment part, int index) {
    List<Passage> passages = stretch.spliced(part.passages().get(0));
    Map<Integer, PlayedNote> timed = new HashMap<>();
    part.notes().forEach(note -> timed.put(note.note(), note));
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote old : alignment.notes()) {
      PlayedNote note = old.passage() == index ? timed.get(old.note()) : null;
      double quarters = job.score().notes().get(old.note()).startQuarters();
      // Loudness is relative to the whole take, so the old value stands.
      notes.add(
          note == null || !stretch.replaces(quarters)
              ? old
              : new PlayedNote(
                  old.note(),
                  index,
                  note.onsetSeconds(),
                  note.offsetSeconds(),
                  old.velocity(),
                  note.confidence()));
    }
    alignment = changed(alignment, passages, notes, alignment.findings());
  }
}
