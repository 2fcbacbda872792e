package org.tactus.internal.align.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer.Guide;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatConfidence;
import org.tactus.internal.align.pulse.BeatPath;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.CountIn;
import org.tactus.internal.align.pulse.FittedBeat;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Note;

/**
 * Times the notes along found beats. Where the pulse gives out, as in a free intro or a closing
 * fermata, the route search takes over if it can.
 */
public final class SteadyTiming {
  /** A shorter run is no proof of a pulse. */
  public static final int FEWEST_STEADY_BEATS = 12;

  /** A rest is counted surely if its beats have this many attacks each, from other players. */
  private static final double FEWEST_ATTACKS_PER_BEAT = 0.03;

  private final Job job;
  private final BeatPath path;
  private final List<BeatRun> runs;
  private final List<TimePoint> pins;
  private final List<SteadyPassage> steady = new ArrayList<>();
  private final List<TimedPassages> free = new ArrayList<>();

  public SteadyTiming(Job job, BeatPath path, List<BeatRun> runs, List<TimePoint> pins) {
    this.job = job;
    this.path = path;
    this.runs = runs;
    this.pins = pins;
  }

  public Alignment alignment(double fit, Progress progress) {
    TakeFacts facts =
        new TakeFacts(
            job.take().name(),
            job.take().seconds(),
            job.options().transpositionSemitones().orElse(0),
            Lineup.written(job).hasPitches(job.score())
                ? 100 * job.features().spectra().tuningSemitones()
                : 0,
            fit);
    divide(facts);
    if (steady.isEmpty()) {
      throw FreeTiming.tooShort(job);
    }
    progress.step("Placing the notes", 0.5);
    List<TimedPassages> pieces = new ArrayList<>(free);
    pieces.add(placed());
    TimedPassages timed = Margins.added(job, TimedPassages.joined(pieces), true);
    Alignment alignment = Series.STEADY.put(Assembler.assemble(job, facts, timed), steadySeconds());
    alignment = Series.GUESSED.put(alignment, guessed(Margins.longRests(job, timed)));
    return Series.COUNT_IN.put(alignment, countIn(timed.passages().get(0)));
  }

  /**
   * Keeps the long runs, and offers the time before, between and after them to the route search.
   */
  private void divide(TakeFacts facts) {
    FreeSpans spans = new FreeSpans(job, facts, pins);
    List<SteadyPassage> brief = new ArrayList<>();
    Passage before = null;
    for (BeatRun run : runs) {
      List<SteadyPassage> passages =
          SteadyPassage.of(run, job.score(), path.beats(), pins, job.take().seconds());
      if (run.beats().size() < FEWEST_STEADY_BEATS || passages.isEmpty()) {
        brief.addAll(passages);
      } else {
        bridge(spans, before, passages.get(0).passage(), brief);
        steady.addAll(passages);
        before = passages.get(passages.size() - 1).passage();
      }
    }
    bridge(spans, before, null, brief);
  }

  private void bridge(
      FreeSpans spans,
      @Nullable Passage before,
      @Nullable Passage after,
      List<SteadyPassage> brief) {
    boolean allowed =
        job.options().timing() == TimingMode.AUTO && (before != null || after != null);
    Optional<TimedPassages> timed =
        allowed ? spans.between(before, after, brief.isEmpty()) : Optional.empty();
    timed.ifPresentOrElse(free::add, () -> steady.addAll(brief));
    brief.clear();
  }

  private TimedPassages placed() {
    List<Guide> guides =
        steady.stream().map(one -> new Guide(one.passage(), one::playedSeconds)).toList();
    List<Start> starts = GridPlacer.place(job, guides);
    BeatConfidence confidence = path.confidence();
    WrittenClock clock = new WrittenClock(job.score());
    starts.replaceAll(start -> limited(start, confidence.at(start.seconds()), clock));
    return new TimedPassages(guides.stream().map(Guide::passage).toList(), starts);
  }

  /** Holds an onset to its pin and to the largest shift. */
  private Start limited(Start start, double placeConfidence, WrittenClock clock) {
    Note note = job.score().notes().get(start.note());
    for (TimePoint pin : pins) {
      if (note.kind() != Note.Kind.GRACE
          && ScoreEvents.same(pin.quarters(), note.startQuarters())
          && steady.get(start.passage()).passage().points().contains(pin)) {
        return new Start(start.note(), start.passage(), pin.seconds(), 1);
      }
    }
    double shift = job.options().maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    double written = clock.seconds(note.startQuarters());
    double seconds = Math.max(written - shift, Math.min(written + shift, start.seconds()));
    return new Start(start.note(), start.passage(), seconds, start.confidence() * placeConfidence);
  }

  private List<Double> steadySeconds() {
    List<Double> seconds = new ArrayList<>();
    for (SteadyPassage one : steady) {
      seconds.add(one.passage().start().seconds());
      seconds.add(one.passage().end().seconds());
    }
    return seconds;
  }

  /** Of the long rests, those through which nobody else keeps the pulse. */
  private List<Double> guessed(List<Double> rests) {
    List<Double> guessed = new ArrayList<>();
    for (int i = 0; i < rests.size(); i += 2) {
      double from = rests.get(i);
      double to = rests.get(i + 1);
      List<FittedBeat> beats =
          steady.stream()
              .flatMap(one -> one.beats().stream())
              .filter(beat -> beat.secondsAt(0.5) > from && beat.secondsAt(0.5) < to)
              .toList();
      double heardSeconds =
          beats.stream()
              .filter(beat -> beat.attacks() >= FEWEST_ATTACKS_PER_BEAT)
              .mapToDouble(FittedBeat::seconds)
              .sum();
      if (heardSeconds < (to - from) / 2) {
        guessed.addAll(List.of(from, to));
      }
    }
    return guessed;
  }

  private List<Double> countIn(Passage first) {
    double beatQuarters = job.score().barAt(first.start().quarters()).metre().beatQuarters();
    double start = first.start().quarters();
    double beat = Math.floor(PlayedBeat.beatAt(job.score(), start) + 1e-6);
    double onBeat = start - (PlayedBeat.beatAt(job.score(), start) - beat) * beatQuarters;
    double beatSeconds = first.secondsAt(start + beatQuarters) - first.start().seconds();
    return CountIn.before(job.features().onsetCurves(), first.secondsAt(onBeat), beatSeconds);
  }
}
