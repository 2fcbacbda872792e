package org.tactus.internal.papers;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Findings;
import org.tactus.alignment.PlayedNote;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.FreeTiming;
import org.tactus.internal.align.notes.NoteShapes;
import org.tactus.internal.align.notes.Onset;
import org.tactus.internal.align.notes.Playing;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.align.survey.Surveyor;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.Passages;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Jump;
import org.tactus.score.Note;

/**
 * The frame around the papers' methods, which expect a score that is played once from end to end.
 * It unfolds the surveyed route into such runs, and makes an alignment of their timings.
 */
public final class Playthrough {
  /** A run's audio reaches this far past the route, unless another run is nearer. */
  private static final double MARGIN_SECONDS = 1;

  private final Job job;
  private final RoutedTake survey;
  private final Chain chain;
  private final List<Run> runs = new ArrayList<>();

  private Playthrough(Job job, RoutedTake survey) {
    this.job = job;
    this.survey = survey;
    chain = new Chain(job.score(), survey);
    if (chain.size() == 0) {
      throw FreeTiming.tooShort(job);
    }
    for (int first = 0, visit = 0; visit < chain.size(); visit++) {
      if (!chain.timed(visit)) {
        runs.add(run(first, visit));
        first = visit + 1;
      }
    }
  }

  /** Surveys the take, and throws as {@link Surveyor#survey} does. */
  public static Playthrough of(Job job, Progress progress) {
    return new Playthrough(job, new Surveyor(job).survey(progress));
  }

  /** The same take, surveyed again with its bars in this order. */
  public Playthrough inOrder(List<BarRange> order, Progress progress) {
    AlignOptions ordered = job.options().withOrder(order).withForce(true);
    return of(new Job(job.score(), job.take(), job.features(), ordered), progress);
  }

  /**
   * Whether the take goes from the first note to an end of the score, by written jumps alone and
   * without a break, and the user has said nothing about its route.
   */
  public boolean wholeAndUnguided() {
    AlignOptions options = job.options();
    if (runs.size() > 1
        || !options.pins().isEmpty()
        || !options.order().isEmpty()
        || options.bars().isPresent()) {
      return false;
    }
    List<Visit> visits = survey.route().visits();
    for (int i = 1; i < visits.size(); i++) {
      if (visits.get(i).jump() == null && visits.get(i).event() != visits.get(i - 1).event() + 1) {
        return false;
      }
    }
    List<Event> events = survey.events();
    int lastBar = chain.event[chain.size() - 1].bar();
    return chain.event[0].bar() == events.get(0).bar()
        && (lastBar == events.get(events.size() - 1).bar()
            || job.score().jumps().contains(new Jump(lastBar, Jump.END)));
  }

  /** The tones of the whole score as written, on its own clock; a tone's visit is its event. */
  public List<Tone> writtenTones() {
    WrittenClock clock = new WrittenClock(job.score());
    List<Tone> tones = new ArrayList<>();
    for (int i = 0; i < survey.events().size(); i++) {
      for (int index : survey.events().get(i).notes()) {
        Note note = job.score().notes().get(index);
        if (note.kind() != Note.Kind.GRACE) {
          tones.add(
              new Tone(
                  index,
                  i,
                  note.part(),
                  heardPitch(note),
                  clock.seconds(note.startQuarters()),
                  clock.seconds(note.endQuarters())));
        }
      }
    }
    return tones;
  }

  private int heardPitch(Note note) {
    return Math.max(
        0,
        Math.min(Chord.MIDI_PITCHES - 1, note.pitch() + survey.facts().transpositionSemitones()));
  }

  /** How far above A = 440 Hz the take is tuned. */
  public double tuningSemitones() {
    return survey.facts().tuningCents() / 100;
  }

  /** Every pitch that is played, in the take's key. */
  public BitSet pitches() {
    BitSet pitches = new BitSet();
    runs.forEach(run -> run.tones().forEach(tone -> pitches.set(tone.pitch())));
    return pitches;
  }

  public List<Run> runs() {
    return runs;
  }

  /** Times each run, giving each its share of the progress. */
  public List<ToneTimes> time(BiFunction<Run, Progress, ToneTimes> method, Progress progress) {
    List<ToneTimes> timings = new ArrayList<>();
    double seconds = job.take().seconds();
    for (Run run : runs) {
      timings.add(
          run.tones().isEmpty()
              ? new ToneTimes(run)
              : method.apply(
                  run, progress.slice(run.fromSeconds() / seconds, run.toSeconds() / seconds)));
    }
    return timings;
  }

  private Run run(int first, int last) {
    List<Run.Visit> visits = new ArrayList<>();
    List<Tone> tones = new ArrayList<>();
    WrittenClock clock = new WrittenClock(job.score());
    double written = 0;
    for (int visit = first, passageEnd = -1; visit <= last; visit++) {
      while (passageEnd < visit || !chain.last[passageEnd]) {
        passageEnd++;
      }
      double length = chain.writtenFrames[visit] / FRAMES_PER_SECOND;
      visits.add(new Run.Visit(written, routeSeconds(visit), chain.pinned(visit)));
      for (int index : chain.event[visit].notes()) {
        Note note = job.score().notes().get(index);
        double end = Math.min(note.endQuarters(), chain.toQuarters[passageEnd]);
        double held = clock.seconds(end) - chain.event[visit].writtenSeconds();

        tones.add(
            new Tone(
                index,
                visit - first,
                note.part(),
                heardPitch(note),
                written,
                written + (chain.event[visit].grace() ? length : Math.max(0, held))));
      }
      written += length;
    }
    double earliest = first == 0 ? 0 : (endSeconds(first - 1) + routeSeconds(first)) / 2;
    double latest =
        last + 1 == chain.size()
            ? job.take().seconds()
            : (endSeconds(last) + routeSeconds(last + 1)) / 2;
    return new Run(
        Math.max(earliest, routeSeconds(first) - MARGIN_SECONDS),
        Math.min(latest, endSeconds(last) + MARGIN_SECONDS),
        visits,
        tones,
        written);
  }

  private double routeSeconds(int visit) {
    return chain.pinned(visit)
        ? chain.pinSeconds[visit]
        : Math.min(job.take().seconds(), (double) chain.roughFrame[visit] / FRAMES_PER_SECOND);
  }

  private double endSeconds(int visit) {
    return Math.max(routeSeconds(visit), (double) chain.gapFrame[visit] / FRAMES_PER_SECOND);
  }

  /** What a method found for one tone: its onset in the chain, and its row in the run's times. */
  private record TimedTone(Onset onset, ToneTimes times, int row) {}

  /**
   * The alignment, held to the pins and the largest shift.
   *
   * @param timesByRun as {@link #time} gives them
   */
  public Alignment alignment(List<ToneTimes> timesByRun, Map<String, List<Double>> series) {
    List<TimedTone> tones = new ArrayList<>();
    double[] expectedFrames = new double[chain.size()];
    int firstVisit = 0;
    for (int index = 0; index < runs.size(); index++) {
      Run run = runs.get(index);
      ToneTimes times = timesByRun.get(index);
      for (int row = 0; row < run.tones().size(); row++) {
        Tone tone = run.tones().get(row);
        Onset onset =
            new Onset(
                firstVisit + tone.visit(),
                tone.note(),
                times.onsetSeconds[row],
                times.confidence[row]);
        tones.add(new TimedTone(FreeTiming.limited(job, chain, onset), times, row));
      }
      for (int visit = firstVisit; visit < firstVisit + run.visits().size(); visit++) {
        expectedFrames[visit] = chain.writtenFrames[visit] * run.stretch();
      }
      firstVisit += run.visits().size();
    }
    List<Onset> onsets = tones.stream().map(TimedTone::onset).toList();
    Passages passages =
        FreeTiming.passages(
            job, chain, chain.roughFrame, onsets, expectedFrames, new boolean[chain.size()]);
    Alignment plain = Assembler.assemble(job, survey.facts(), FreeTiming.timed(passages, onsets));
    Map<Playing, TimedTone> byPlaying = new HashMap<>();
    for (TimedTone tone : tones) {
      byPlaying.put(new Playing(passages.ofVisit[tone.onset.visit()], tone.onset.note()), tone);
    }
    Set<String> columns = new HashSet<>();
    timesByRun.forEach(times -> columns.addAll(times.columnNames()));
    return Pins.recordedIn(withFindings(plain, byPlaying, columns, series), survey.pins());
  }

  private static Alignment withFindings(
      Alignment plain,
      Map<Playing, TimedTone> tones,
      Set<String> names,
      Map<String, List<Double>> series) {
    Map<String, List<Double>> columns = new HashMap<>();
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote note : plain.notes()) {
      TimedTone own = tones.get(Playing.of(note));
      for (String name : names) {
        columns
            .computeIfAbsent(name, unused -> new ArrayList<>())
            .add(own == null ? Double.NaN : own.times.column(name)[own.row]);
      }
      double offset = own == null ? Double.NaN : own.times.offsetSeconds[own.row];
      notes.add(
          Double.isNaN(offset)
              ? note
              : new PlayedNote(
                  note.note(),
                  note.passage(),
                  note.onsetSeconds(),
                  Math.max(offset, note.onsetSeconds() + NoteShapes.SHORTEST_SECONDS),
                  note.velocity(),
                  note.confidence()));
    }
    return new Alignment(
        plain.score(),
        plain.take(),
        plain.method(),
        plain.passages(),
        notes,
        new Findings(columns, series));
  }
}
