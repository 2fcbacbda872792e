package org.tactus.internal.align.survey;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.FreeTiming;
import org.tactus.internal.align.notes.Margins;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.Passages;
import org.tactus.internal.align.timing.RouteFit;
import org.tactus.internal.listen.Spectrogram;

/** A take read by the route search, in free time. */
final class RouteReading implements Reading {
  private final Job job;
  private final Lineup lineup;
  private final Surveyor surveyor;
  private final RoutedTake survey;
  private @Nullable List<Passage> passages;

  /** Takes over a survey of the job as the lineup plays it. */
  RouteReading(Job job, Lineup lineup, Surveyor surveyor, RoutedTake survey) {
    this.lineup = lineup.inKey(survey.facts().transpositionSemitones());
    this.job = this.lineup.applied(job);
    this.surveyor = surveyor;
    this.survey = survey;
  }

  /** Reads the take in the lineup's key. */
  static RouteReading of(Job job, Lineup lineup, Progress progress) {
    Surveyor surveyor = new Surveyor(lineup.applied(job));
    return new RouteReading(
        job, lineup, surveyor, surveyor.inKey(lineup.transposition(), progress));
  }

  @Override
  public Lineup lineup() {
    return lineup;
  }

  @Override
  public double fit() {
    return survey.facts().fit();
  }

  @Override
  public List<Passage> passages() {
    if (passages == null) {
      passages = roughPassages();
    }
    return passages;
  }

  private List<Passage> roughPassages() {
    Chain chain = new Chain(job.score(), survey);
    double[] seconds =
        Arrays.stream(chain.roughFrame)
            .mapToDouble(frame -> (double) frame / Spectrogram.FRAMES_PER_SECOND)
            .toArray();
    return new Passages(
            chain,
            seconds,
            RouteFit.expectedFrames(chain),
            job.take().seconds(),
            new boolean[chain.size()])
        .list;
  }

  @Override
  public Alignment complete(Progress progress) {
    RoutedTake pinned = surveyor.pinned(survey, progress.slice(0, 0));

    TimedPassages timed =
        Margins.added(job, FreeTiming.of(job, pinned, job.mayJump(), progress), false);
    Alignment alignment = Assembler.assemble(job, survey.facts(), FreeTiming.withDrums(job, timed));
    return Pins.recordedIn(
        Series.GUESSED.put(alignment, Margins.longRests(job, timed)), pinned.pins());
  }
}
