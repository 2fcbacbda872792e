package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.Assembler.Start;
import org.tactus.internal.align.GridPlacer.Guide;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatGrid;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.score.Note;

/**
 * Fits the pulse anew in the stretch around a pin. A pin that is far off its beat says that the
 * beats were miscounted, which no stretch can mend.
 */
final class PinnedPulse {
  private static final double FARTHEST_BEATS = 0.35;

  private final Job job;
  private final Stretch stretch;
  private final Passage passage;

  PinnedPulse(Job job, Stretch stretch) {
    this.job = job;
    this.stretch = stretch;
    passage = stretch.alignment().passages().get(stretch.index());
  }

  /** The stretch as one passage; empty if all must be aligned anew. */
  Optional<Alignment> time(TimePoint pin) {
    BeatGrid grid = BeatGrid.of(job.score());
    if (Math.abs(passage.quartersAt(pin.seconds()) - pin.quarters())
        > FARTHEST_BEATS * grid.beatQuarters()) {
      return Optional.empty();
    }
    TimePoint from = stretch.left() == null ? passage.start() : stretch.left();
    TimePoint to = stretch.right() == null ? passage.end() : stretch.right();
    Lineup lineup = Lineup.written(job);
    ScoreBeats beats =
        new ScoreBeats(job.score(), grid, Lineup.everyPart(job), lineup.transposition());
    BeatRun run =
        BeatRun.near(
            job.features(), beats, passage, from.quarters(), to.quarters(), stretch.held());
    List<SteadyPassage> fitted =
        SteadyPassage.of(run, job.score(), beats, stretch.held(), job.take().seconds());
    if (fitted.size() != 1) {
      return Optional.empty();
    }
    SteadyPassage steady = fitted.get(0);
    List<Guide> guides = List.of(new Guide(steady.passage(), steady::playedSeconds));
    List<Start> starts = new ArrayList<>(GridPlacer.place(job, guides));
    starts.addAll(DrumPlacer.place(job, guides));
    starts.replaceAll(this::held);
    Timed timed = new Timed(List.of(steady.passage()), starts);
    return Optional.of(Assembler.assemble(job, stretch.alignment().take(), timed, Findings.NONE))
        .filter(stretch::accepts);
  }

  private Start held(Start start) {
    Note note = job.score().notes().get(start.note());
    for (TimePoint pin : stretch.held()) {
      if (note.kind() != Note.Kind.GRACE
          && ScoreEvents.same(pin.quarters(), note.startQuarters())) {
        return new Start(start.note(), start.passage(), pin.seconds(), 1);
      }
    }
    return start;
  }
}
