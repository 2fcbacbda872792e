package org.tactus.internal.align.pins;

import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer;
import org.tactus.internal.align.notes.GridPlacer.Guide;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatGrid;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.score.Note;

/**
 * Fits the pulse anew in the span around a pin. A pin that is far off its beat says that the beats
 * were miscounted, which no span can mend.
 */
final class PinnedPulse {
  private static final double FARTHEST_BEATS = 0.35; // more than any groove

  private final Job job;
  private final PinSpan span;
  private final Passage passage;

  PinnedPulse(Job job, PinSpan span) {
    this.job = job;
    this.span = span;
    passage = span.alignment().passages().get(span.index());
  }

  /** The span as one passage; empty if all must be aligned anew. */
  Optional<Alignment> time(TimePoint pin) {
    BeatGrid grid = BeatGrid.of(job.score());
    if (Math.abs(passage.quartersAt(pin.seconds()) - pin.quarters())
        > FARTHEST_BEATS * grid.beatQuartersAt(pin.quarters())) {
      return Optional.empty();
    }
    TimePoint from = span.left() == null ? passage.start() : span.left();
    TimePoint to = span.right() == null ? passage.end() : span.right();
    Lineup lineup = Lineup.written(job);
    ScoreBeats beats =
        new ScoreBeats(job.score(), grid, Lineup.everyPart(job), lineup.transposition());
    BeatRun run =
        BeatRun.near(job.features(), beats, passage, from.quarters(), to.quarters(), span.held());
    List<SteadyPassage> fitted =
        SteadyPassage.of(run, job.score(), beats, span.held(), job.take().seconds());
    if (fitted.size() != 1) {
      return Optional.empty();
    }
    SteadyPassage steady = fitted.get(0);
    List<Guide> guides = List.of(new Guide(steady.passage(), steady::playedSeconds));
    List<Start> starts = GridPlacer.place(job, guides);
    starts.replaceAll(this::held);
    TimedPassages timed = new TimedPassages(List.of(steady.passage()), starts);
    return Optional.of(Assembler.assemble(job, span.alignment().take(), timed))
        .filter(span::accepts);
  }

  private Start held(Start start) {
    Note note = job.score().notes().get(start.note());
    for (TimePoint pin : span.held()) {
      if (note.kind() != Note.Kind.GRACE
          && ScoreEvents.same(pin.quarters(), note.startQuarters())) {
        return new Start(start.note(), start.passage(), pin.seconds(), 1);
      }
    }
    return start;
  }
}
