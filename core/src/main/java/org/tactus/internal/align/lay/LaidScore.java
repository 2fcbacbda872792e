package org.tactus.internal.align.lay;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.align.lay.FormStates.State;
import org.tactus.internal.align.lay.TimeSteps.Step;
import org.tactus.internal.align.lay.WrittenBeats.Beat;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer;
import org.tactus.internal.align.notes.PulseGaps;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatGrid;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.CountIn;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.PitchShift;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** A score laid on the take's own grid: its passages, the beats that it lacks, and its notes. */
public final class LaidScore {
  /** The model keeps two numbers for each step and state; a larger pair is not laid. */
  private static final double MOST_BEATS_TIMES_SECONDS = 1.5e6;

  /** A bar that would start this little before the take starts with it. */
  private static final double EARLIEST_SECONDS = -0.08;

  /** Nearer than this, one beat follows another with no pause. */
  private static final double SAME_SECONDS = 1e-6;

  private static final double LEAST_ATTACK = 2; // a z-score

  private final Job job;
  private final Laying laying;
  private final int writtenBarBeats;
  private final List<List<TimePoint>> passages = new ArrayList<>();
  private final List<GridBeat> unwritten = new ArrayList<>();
  private final NavigableMap<Double, Double> confidences = new TreeMap<>();

  private LaidScore(Job job, Laying laying, int writtenBarBeats) {
    this.job = job;
    this.laying = laying;
    this.writtenBarBeats = writtenBarBeats;
    double[] posteriors = laying.posteriors();
    for (int index = 0; index < laying.path.length; index++) {
      Step step = laying.time.steps.get(index);
      State state = laying.form.states.get(laying.path[index]);
      PulseRun run = step.run();
      if (run != null && state.part() == 0) {
        double confidence = posteriors[index] * run.clarity(step.beat());
        confidences.put(step.seconds(), confidence);
        Beat beat = state.beat();
        if (beat == null) {
          unwritten.add(new GridBeat(step.seconds(), state.count(), confidence));
        } else {
          add(beat, step.seconds(), endSeconds(laying, index));
        }
      }
    }
    if (passages.size() > 1 && ringsOut(new Passage(passages.get(passages.size() - 1)))) {
      passages.remove(passages.size() - 1);
    }
    completeBars();
  }

  /** Empty if the take has no pulse, the score's beats are uneven, or a pin cannot be met. */
  public static Optional<LaidScore> of(Mapper mapper, Job job, Progress progress) {
    WrittenBeats written = new WrittenBeats(job);
    if (!written.isEven()
        || written.size() * job.take().seconds() > MOST_BEATS_TIMES_SECONDS
        || job.options().maxShiftSeconds().isPresent()) {
      return Optional.empty();
    }
    GridHints hints = job.options().hints();
    boolean given = !hints.beatSeconds().isEmpty();
    List<PulseRun> runs;
    try {
      runs =
          given ? mapper.runsAt(hints.beatSeconds(), hints) : mapper.runs(hints, false, progress);
    } catch (MismatchException noPulse) {
      return Optional.empty();
    }
    if (runs.isEmpty()) {
      return Optional.empty();
    }
    List<TimePoint> pins = Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    LayingSearch.Candidate best = new LayingSearch(runs, mapper.harmony(), pins, given).best(job);
    return best.laying().unwrittenShare() < 1 && best.laying().missedPins().isEmpty()
        ? Optional.of(new LaidScore(best.job(), best.laying(), written.metre().beats()))
        : Optional.empty();
  }

  /** As it was asked, but that a chart may have been put into the metre of the pulse. */
  public Job job() {
    return job;
  }

  /** How far above the score the take starts, in semitones. */
  public int key() {
    return laying.keys[0];
  }

  public List<Passage> passages() {
    return passages.stream().map(Passage::new).toList();
  }

  public List<GridBeat> unwritten() {
    return List.copyOf(unwritten);
  }

  /** The network counts on through a last chord's ring, in which nothing is struck. */
  private boolean ringsOut(Passage passage) {
    OnsetCurves curves = job.features().onsetCurves();
    return IntStream.range(
            Spectrogram.frameAt(passage.start().seconds() + EARLIEST_SECONDS),
            Spectrogram.frameAt(passage.end().seconds() + EARLIEST_SECONDS))
        .allMatch(frame -> curves.at(OnsetCurves.BROADBAND, frame) < LEAST_ATTACK);
  }

  /** Where the beat that starts on a step ends, which may be past the end of its run. */
  private static double endSeconds(Laying laying, int first) {
    List<Step> steps = laying.time.steps;
    int end = first + 1;
    while (end < Math.min(steps.size(), first + laying.form.stepsPerBeat)
        && !steps.get(end).isPause()) {
      end++;
    }
    Step last = steps.get(end - 1);
    return last.endSeconds()
        + (first + laying.form.stepsPerBeat - end) * (last.endSeconds() - last.seconds());
  }

  private void add(Beat beat, double seconds, double endSeconds) {
    // What a pickup lacks of its first beat has passed already.
    double whole = job.score().barAt(beat.quarters()).metre().quartersAt(1);
    double late = beat.quarters() == 0 ? 1 - beat.endQuarters() / whole : 0;
    TimePoint start = new TimePoint(beat.quarters(), seconds + late * (endSeconds - seconds));
    List<TimePoint> points = passages.isEmpty() ? List.of() : passages.get(passages.size() - 1);
    TimePoint reached = points.isEmpty() ? start : points.get(points.size() - 1);
    if (points.isEmpty()
        || Math.abs(reached.quarters() - start.quarters()) > EPSILON_QUARTERS
        || Math.abs(reached.seconds() - seconds) > SAME_SECONDS) {
      if (reached.seconds() > seconds && !points.isEmpty()) {
        points.set(points.size() - 1, new TimePoint(reached.quarters(), seconds));
      }
      points = new ArrayList<>(List.of(start));
      passages.add(points);
    }
    points.add(new TimePoint(beat.endQuarters(), endSeconds));
  }

  /** How the key moves from the first; empty if it stays. */
  public Optional<PitchShift> modulation() {
    NavigableMap<Integer, Integer> moved = new TreeMap<>(Map.of(0, 0));
    for (int step = 0; step < laying.path.length; step++) {
      State state = laying.form.states.get(laying.path[step]);
      if (state.beat() != null && state.key() - laying.keys[0] != moved.lastEntry().getValue()) {
        moved.put(
            Spectrogram.frameAt(laying.time.steps.get(step).seconds()),
            state.key() - laying.keys[0]);
      }
    }
    return moved.equals(Map.of(0, 0))
        ? Optional.empty()
        : Optional.of(
            new PitchShift(
                frame -> moved.headMap(frame, true).lastEntry().getValue(),
                job.features().spectra().tuningSemitones()));
  }

  /**
   * Places the notes of some parts.
   *
   * @param straight the job with its modulation taken out
   */
  public Alignment alignment(Job straight, Lineup lineup, double fit) {
    List<Passage> timed = passages();
    Job played = lineup.applied(straight);
    List<Start> starts = new ArrayList<>();
    for (Start start : GridPlacer.place(played, guides(played, lineup, timed))) {
      Note note = job.score().notes().get(start.note());
      double own = job.score().parts().get(note.part()).chordSymbols() ? 1 : start.confidence();
      double placed = confidenceAt(timed.get(start.passage()).secondsAt(note.startQuarters()));
      starts.add(new Start(start.note(), start.passage(), start.seconds(), own * placed));
    }
    double cents = 100 * job.features().spectra().tuningSemitones();
    TakeFacts facts =
        new TakeFacts(job.take().name(), job.take().seconds(), lineup.transposition(), cents, fit);
    Alignment alignment = Assembler.assemble(played, facts, new TimedPassages(timed, starts));
    List<Double> steady = new ArrayList<>();
    timed.forEach(
        passage -> steady.addAll(List.of(passage.start().seconds(), passage.end().seconds())));
    List<Double> clicks = countIn(timed.get(0));
    alignment = Series.COUNT_IN.put(Series.STEADY.put(alignment, steady), clicks);
    if (laying.written.metre().beats() != writtenBarBeats) {
      alignment = Series.WRITTEN_BAR_BEATS.put(alignment, List.of(writtenBarBeats));
    }
    double from = clicks.isEmpty() ? 0 : timed.get(0).start().seconds();
    return PulseGaps.recordedIn(
        alignment, unwritten.stream().filter(beat -> beat.seconds() >= from).toList());
  }

  /** Notes are expected on the grid, or as late as they come in bar after bar. */
  private static List<GridPlacer.Guide> guides(Job played, Lineup lineup, List<Passage> timed) {
    Score score = played.score();
    if (lineup.parts().stream().allMatch(part -> score.parts().get(part).chordSymbols())) {
      return timed.stream().map(GridPlacer.Guide::of).toList();
    }
    ScoreBeats beats =
        new ScoreBeats(score, BeatGrid.of(score), lineup.parts(), lineup.transposition());
    List<GridPlacer.Guide> guides = new ArrayList<>();
    for (Passage passage : timed) {
      BeatRun run =
          BeatRun.near(
              played.features(),
              beats,
              passage,
              passage.start().quarters(),
              passage.end().quarters(),
              List.of());
      guides.add(
          SteadyPassage.of(run, score, beats, List.of(), played.take().seconds()).stream()
              .findFirst()
              .map(fitted -> new GridPlacer.Guide(passage, fitted::playedSeconds))
              .orElse(GridPlacer.Guide.of(passage)));
    }
    return guides;
  }

  private double confidenceAt(double seconds) {
    Map.Entry<Double, Double> beat = confidences.floorEntry(seconds + SAME_SECONDS);
    return (beat == null ? confidences.firstEntry() : beat).getValue();
  }

  /**
   * A grid ends where the last chord is struck, and may miss a soft start: their bars are whole.
   */
  private void completeBars() {
    List<TimePoint> first = passages.get(0);
    Passage opening = new Passage(first);
    double start = job.score().barAt(opening.start().quarters()).startQuarters();
    boolean opens = unwritten.isEmpty() || unwritten.get(0).seconds() > opening.start().seconds();
    if (opens
        && start < opening.start().quarters() - EPSILON_QUARTERS
        && opening.secondsAt(start) > EARLIEST_SECONDS) {
      first.add(0, new TimePoint(start, Math.max(0, opening.secondsAt(start))));
    }
    if (!opens && unwritten.size() > 1) {
      completeUnwrittenOpening();
    }
    List<TimePoint> last = passages.get(passages.size() - 1);
    Passage closing = new Passage(last);
    Bar bar = job.score().barAt(closing.end().quarters() - 2 * EPSILON_QUARTERS);
    if (bar.endQuarters() > closing.end().quarters() + EPSILON_QUARTERS
        && unwritten.stream().allMatch(beat -> beat.seconds() < closing.start().seconds())) {
      last.add(new TimePoint(bar.endQuarters(), closing.secondsAt(bar.endQuarters())));
    }
  }

  /** The network cannot hear a beat at the take's very start. */
  private void completeUnwrittenOpening() {
    GridBeat first = unwritten.get(0);
    double before = 2 * first.seconds() - unwritten.get(1).seconds();
    if (first.beat() > 1 && Math.abs(before) < -EARLIEST_SECONDS) {
      unwritten.add(0, new GridBeat(Math.max(0, before), first.beat() - 1, first.confidence()));
    }
  }

  /**
   * The clicks of a count-in, if they are all that comes before the score. They are then no intro.
   */
  private List<Double> countIn(Passage first) {
    double start = first.start().seconds();
    double beatQuarters = job.score().barAt(first.start().quarters()).metre().beatQuarters();
    double beatSeconds = first.secondsAt(first.start().quarters() + beatQuarters) - start;
    List<Double> clicks = CountIn.before(job.features().onsetCurves(), start, beatSeconds);
    if (clicks.isEmpty()
        || (!unwritten.isEmpty() && unwritten.get(0).seconds() < clicks.get(0) - 2 * beatSeconds)) {
      return List.of();
    }
    return clicks;
  }
}
