package org.tactus.internal.align.lay;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.drift.KeptShift;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.align.lay.FormStates.State;
import org.tactus.internal.align.lay.TimeSteps.Step;
import org.tactus.internal.align.lay.WrittenBeats.Beat;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.parts.Presence;
import org.tactus.internal.align.pulse.BeatGrid;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.CountIn;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.listen.PitchShift;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Turns a laying's path into passages and unwritten beats, and places the notes along them. */
final class LaidScore {
  /** A bar that would start this little before the take starts with it. */
  private static final double EARLIEST_SECONDS = -0.08;

  /** Nearer than this, one beat follows another with no pause. */
  private static final double SAME_SECONDS = 1e-6;

  private final Job job;
  private final List<List<TimePoint>> passages = new ArrayList<>();
  private final List<GridBeat> unwritten = new ArrayList<>();
  private final NavigableMap<Double, Double> confidences = new TreeMap<>();

  private LaidScore(Job job, Laying laying) {
    this.job = job;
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

  /** The alignment, with its score as the job has it. Some of the path must be in the score. */
  static Alignment of(Job job, Laying laying, double fit) {
    NavigableMap<Integer, Integer> moved = new TreeMap<>(Map.of(0, 0));
    for (int step = 0; step < laying.path.length; step++) {
      State state = laying.form.states.get(laying.path[step]);
      if (state.beat() != null && state.key() - laying.keys[0] != moved.lastEntry().getValue()) {
        moved.put(
            Spectrogram.frameAt(laying.time.steps.get(step).seconds()),
            state.key() - laying.keys[0]);
      }
    }
    if (moved.equals(Map.of(0, 0))) {
      return new LaidScore(job, laying).alignment(laying.keys[0], fit);
    }
    PitchShift shift =
        new PitchShift(
            frame -> moved.headMap(frame, true).lastEntry().getValue(),
            job.features().spectra().tuningSemitones());
    Job straight = job.with(shift.undone(job.features()));
    return KeptShift.recordedIn(
        new LaidScore(straight, laying).alignment(laying.keys[0], fit), List.of(shift));
  }

  private Alignment alignment(int key, double fit) {
    completeBars();
    List<Passage> timed = passages.stream().map(Passage::new).toList();
    Lineup written = Lineup.written(job).inKey(key);
    Lineup heard = written.parts().size() > 1 ? Presence.of(job, written, timed) : written;
    Lineup lineup = heard.hasPitches(job.score()) ? heard : written;
    Job played = lineup.applied(job);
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
    alignment =
        Series.COUNT_IN.put(Series.STEADY.put(alignment, steady), takeCountIn(timed.get(0)));
    return lineup.recordedIn(job, withUnwritten(alignment, unwritten));
  }

  static Alignment withUnwritten(Alignment alignment, List<GridBeat> beats) {
    Alignment timed =
        Series.UNWRITTEN_SECONDS.put(alignment, beats.stream().map(GridBeat::seconds).toList());
    Alignment counted =
        Series.UNWRITTEN_COUNTS.put(timed, beats.stream().map(GridBeat::beat).toList());
    return Series.UNWRITTEN_CONFIDENCE.put(
        counted, beats.stream().map(GridBeat::confidence).toList());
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
    List<TimePoint> last = passages.get(passages.size() - 1);
    Passage closing = new Passage(last);
    Bar bar = job.score().barAt(closing.end().quarters() - 2 * EPSILON_QUARTERS);
    if (bar.endQuarters() > closing.end().quarters() + EPSILON_QUARTERS
        && unwritten.stream().allMatch(beat -> beat.seconds() < closing.start().seconds())) {
      last.add(new TimePoint(bar.endQuarters(), closing.secondsAt(bar.endQuarters())));
    }
  }

  /**
   * The clicks of a count-in, if they are all that comes before the score. They are then no intro.
   */
  private List<Double> takeCountIn(Passage first) {
    double start = first.start().seconds();
    double beatQuarters = job.score().barAt(first.start().quarters()).metre().beatQuarters();
    double beatSeconds = first.secondsAt(first.start().quarters() + beatQuarters) - start;
    List<Double> clicks = CountIn.before(job.features().onsetCurves(), start, beatSeconds);
    if (clicks.isEmpty()
        || (!unwritten.isEmpty() && unwritten.get(0).seconds() < clicks.get(0) - 2 * beatSeconds)) {
      return List.of();
    }
    unwritten.removeIf(beat -> beat.seconds() < start);
    return clicks;
  }
}
