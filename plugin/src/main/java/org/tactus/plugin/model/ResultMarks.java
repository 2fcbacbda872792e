package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.export.Words;
import org.tactus.notation.MarkedNote;
import org.tactus.score.Jump;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** A result's bars, beats and notes on the timeline, sorted for drawing and picking. Immutable. */
public final class ResultMarks {
  /**
   * A playing of a bar, or sound that is not in the score.
   *
   * @param line the bar line; null where the playing starts after it
   * @param arrival how the music got here
   */
  public record BarMark(
      PlayedBar played, double start, double end, @Nullable Handle line, Arrival arrival) {}

  /** How a bar follows the one before. */
  public enum Arrival {
    ONWARD,
    /** Back, as written. */
    REPEAT,
    /** Back, where the score does not say so. */
    RESTART,
    /** Forward, as written: a later ending or a coda. */
    JUMP,
    /** Forward, where the score does not say so. */
    CUT
  }

  /**
   * A beat, with the tempo from it to the next.
   *
   * @param number its place in the bar from 1
   * @param seconds its length
   */
  public record BeatMark(
      Handle handle, int number, double seconds, double quartersPerMinute, double confidence) {}

  /** A bar, or in a map a beat or a run of them, with how sure it is. */
  public record Stretch(double start, double end, double confidence) {
    public boolean doubtful() {
      return confidence < PlayedBar.DOUBTFUL_BELOW;
    }
  }

  /**
   * A played note.
   *
   * @param slip such as "F♯4 for G4"; empty unless it is wrong or missed
   */
  public record NoteMark(Handle handle, Note written, double end, Heard heard, String slip) {}

  /** A playing of a chord symbol or of a named section, from a time to the next. */
  public record NameMark(String text, double start, double end) {}

  private static final int MIDDLE_C = 60;

  /** A map has no notes to show, so it shows the spectrum this far on either side of middle C. */
  private static final int MAP_SEMITONES = 26;

  /** Doubtful beats this near to each other are checked in one listen. */
  private static final int SAME_DOUBT_BEATS = 8;

  private final List<BarMark> bars = new ArrayList<>();
  private final List<BeatMark> beats = new ArrayList<>();
  private final List<NoteMark> notes = new ArrayList<>();
  private final List<NameMark> chords = new ArrayList<>();
  private final List<NameMark> sections = new ArrayList<>();
  private final List<NoteMark> slips;
  private final List<Words.Difference> differences = new ArrayList<>();
  private final double longestNoteSeconds;
  private final IntSummaryStatistics pitches;
  private final String sequence;
  private final double medianTempo;
  private final boolean fromTakeAlone;
  private final List<Stretch> sureness;
  private final List<Stretch> doubts = new ArrayList<>();

  ResultMarks(Alignment alignment, double start) {
    addBars(alignment, start);
    Markings markings = alignment.score().markings();
    addNames(
        chords,
        alignment,
        start,
        markings.chords().stream()
            .map(chord -> new Marker(chord.quarters(), chord.text()))
            .toList());
    addNames(sections, alignment, start, markings.markers());
    List<PlayedBeat> playedBeats = PlayedBeat.listOf(alignment);
    addBeats(alignment, playedBeats, start);
    medianTempo = PlayedBeat.tempoQuantile(playedBeats, 0.5);
    fromTakeAlone = alignment.fromTakeAlone();
    List<Heard> heard = fromTakeAlone ? List.of() : Heard.listOf(alignment);
    Map<PlayedNote, String> slipWords = new HashMap<>();
    MarkedNote.listOf(alignment).stream()
        .filter(MarkedNote::slip)
        .forEach(marked -> slipWords.put(marked.played(), marked.words()));
    for (int i = 0; i < heard.size(); i++) {
      PlayedNote played = alignment.notes().get(i);
      Note note = alignment.score().notes().get(played.note());
      if (note.kind() != Note.Kind.UNPITCHED || note.isDrum()) {
        Handle handle =
            new Handle(played.passage(), note.startQuarters(), start + played.onsetSeconds());
        notes.add(
            new NoteMark(
                handle,
                note,
                start + played.offsetSeconds(),
                heard.get(i),
                slipWords.getOrDefault(played, "")));
      }
    }
    notes.sort(Comparator.comparingDouble(note -> note.handle.seconds()));
    slips = notes.stream().filter(note -> !note.slip.isEmpty()).toList();
    longestNoteSeconds =
        notes.stream().mapToDouble(note -> note.end - note.handle.seconds()).max().orElse(0);
    pitches = notes.stream().mapToInt(note -> note.written.pitch()).summaryStatistics();
    if (notes.isEmpty()) {
      int reach = fromTakeAlone ? MAP_SEMITONES : 0;
      pitches.accept(MIDDLE_C - reach);
      pitches.accept(MIDDLE_C + reach);
    }
    sequence = PlayedBar.sequenceInWords(alignment);
    sureness =
        fromTakeAlone
            ? beats.stream().map(ResultMarks::stretchOf).toList()
            : bars.stream()
                .filter(bar -> bar.played.inScore())
                .map(bar -> new Stretch(bar.start, bar.end, bar.played.confidence()))
                .toList();
    addDoubts();

    for (Words.Difference found : Words.differences(alignment)) {
      differences.add(
          new Words.Difference(
              found.seconds().stream().map(at -> start + at).findFirst(), found.text()));
    }
  }

  /** Whether these are the marks of a map, which has beats and chords but no notes. */
  public boolean fromTakeAlone() {
    return fromTakeAlone;
  }

  /** The bars as played, such as "1-24, 1-60". */
  public String sequence() {
    return sequence;
  }

  /** In quarter notes a minute. */
  public double medianTempo() {
    return medianTempo;
  }

  public int lowestPitch() {
    return pitches.getMin();
  }

  public int highestPitch() {
    return pitches.getMax();
  }

  public List<BarMark> bars() {
    return Collections.unmodifiableList(bars);
  }

  /** The bars that reach into a stretch of time. */
  public List<BarMark> bars(double from, double to) {
    int first = firstAtOrAfter(bars, BarMark::end, from);
    return bars().subList(first, Math.max(first, firstAtOrAfter(bars, BarMark::start, to)));
  }

  public List<BeatMark> beats() {
    return Collections.unmodifiableList(beats);
  }

  /** The beats in a stretch of time, and one on either side. */
  public List<BeatMark> beats(double from, double to) {
    ToDoubleFunction<BeatMark> time = beat -> beat.handle.seconds();
    int first = Math.max(0, firstAtOrAfter(beats, time, from) - 1);
    return beats().subList(first, Math.min(beats.size(), firstAtOrAfter(beats, time, to) + 1));
  }

  public Optional<BeatMark> beatNearest(double seconds) {
    return beats(seconds, seconds).stream()
        .min(Comparator.comparingDouble(beat -> Math.abs(beat.handle.seconds() - seconds)));
  }

  /** The notes that may sound in a stretch of time, and some that ended before it. */
  public List<NoteMark> notes(double from, double to) {
    ToDoubleFunction<NoteMark> time = note -> note.handle.seconds();
    int first = firstAtOrAfter(notes, time, from - Math.max(0, longestNoteSeconds));
    return Collections.unmodifiableList(notes).subList(first, firstAtOrAfter(notes, time, to));
  }

  public boolean hasChords() {
    return !chords.isEmpty();
  }

  /** The chord symbols that hold in a stretch of time. */
  public List<NameMark> chords(double from, double to) {
    int first = firstAtOrAfter(chords, NameMark::end, from);
    return Collections.unmodifiableList(chords)
        .subList(first, Math.max(first, firstAtOrAfter(chords, NameMark::start, to)));
  }

  /** The sections that the score names, as they are played. */
  public List<NameMark> sections() {
    return Collections.unmodifiableList(sections);
  }

  /** Where the take leaves the score, on the timeline. */
  public List<Words.Difference> differences() {
    return Collections.unmodifiableList(differences);
  }

  /** The wrong and missed notes, in the order of time. */
  public List<NoteMark> slips() {
    return slips;
  }

  /** The bar of the score that is played at a time. */
  public Optional<BarMark> barAt(double seconds) {
    int index = firstAtOrAfter(bars, BarMark::end, Math.nextUp(seconds));
    return bars.subList(index, bars.size()).stream()
        .findFirst()
        .filter(bar -> bar.start <= seconds && bar.played.inScore());
  }

  /** The bars played between two times, in a form that can be typed, such as "23-24, 1-2". */
  public String barsBetween(double from, double to) {
    List<BarRange> runs = new ArrayList<>();
    for (BarMark mark : bars(from, Math.nextUp(to))) {
      if (mark.played.inScore()) {
        int bar = mark.played.bar();
        boolean onward = !runs.isEmpty() && mark.arrival == Arrival.ONWARD;
        runs.add(new BarRange(onward ? runs.remove(runs.size() - 1).first() : bar, bar));
      }
    }
    return runs.stream().map(BarRange::toString).collect(Collectors.joining(", "));
  }

  /** How sure each bar is, or in a map each beat, in a stretch of time. */
  public List<Stretch> sureness(double from, double to) {
    int first = firstAtOrAfter(sureness, Stretch::end, from);
    return sureness.subList(first, Math.max(first, firstAtOrAfter(sureness, Stretch::start, to)));
  }

  /** The doubtful bars, or in a map the runs of doubtful beats. */
  public List<Stretch> doubts() {
    return Collections.unmodifiableList(doubts);
  }

  /** The nearest doubt that starts after a time, or before it. It wraps round at the end. */
  public Optional<Stretch> nextDoubtful(double seconds, boolean forward) {
    return next(doubts, Stretch::start, seconds, forward);
  }

  /** The same for a slip. */
  public Optional<NoteMark> nextSlip(double seconds, boolean forward) {
    return next(slips, slip -> slip.handle.seconds(), seconds, forward);
  }

  private static <T> Optional<T> next(
      List<T> sorted, ToDoubleFunction<T> time, double seconds, boolean forward) {
    int index =
        forward
            ? firstAtOrAfter(sorted, time, Math.nextUp(seconds))
            : firstAtOrAfter(sorted, time, seconds) - 1;
    return sorted.isEmpty()
        ? Optional.empty()
        : Optional.of(sorted.get(Math.floorMod(index, sorted.size())));
  }

  private void addBeats(Alignment alignment, List<PlayedBeat> played, double start) {
    List<GridBeat> grid = GridBeat.listOf(alignment);
    for (PlayedBeat beat : played) {
      int same = Math.min(grid.size() - 1, firstAtOrAfter(grid, GridBeat::seconds, beat.seconds()));
      beats.add(
          new BeatMark(
              new Handle(beat.passage(), beat.quarters(), start + beat.seconds()),
              beat.beat(),
              60 / beat.beatsPerMinute(),
              beat.quartersPerMinute(),
              grid.get(same).confidence()));
    }
  }

  private static Stretch stretchOf(BeatMark beat) {
    double start = beat.handle.seconds();
    return new Stretch(start, start + beat.seconds, beat.confidence);
  }

  private void addDoubts() {
    int last = -1;
    for (int i = 0; i < sureness.size(); i++) {
      Stretch next = sureness.get(i);
      if (next.doubtful()) {
        boolean joins = fromTakeAlone && last >= 0 && i - last <= SAME_DOUBT_BEATS;
        Stretch first = joins ? doubts.remove(doubts.size() - 1) : next;
        doubts.add(new Stretch(first.start, next.end, Math.min(first.confidence, next.confidence)));
        last = i;
      }
    }
  }

  private void addBars(Alignment alignment, double start) {
    Score score = alignment.score();
    PlayedBar before = null;
    for (PlayedBar bar : PlayedBar.listOf(alignment)) {
      double from = start + bar.startSeconds();
      Handle line = null;
      Arrival arrival = Arrival.ONWARD;
      if (bar.inScore()) {
        double quarters = score.bar(bar.bar()).startQuarters();
        double entry = alignment.passages().get(bar.passage()).start().quarters();
        if (entry <= quarters + Score.EPSILON_QUARTERS) {
          line = new Handle(bar.passage(), quarters, from);
        }
        if (before != null && before.passage() != bar.passage()) {
          arrival = arrival(alignment, before, bar);
        }
        before = bar;
      }
      bars.add(new BarMark(bar, from, start + bar.endSeconds(), line, arrival));
    }
  }

  private static void addNames(
      List<NameMark> marks, Alignment alignment, double start, List<Marker> symbols) {
    for (Passage passage : alignment.passages()) {
      for (int i = 0; i < symbols.size(); i++) {
        double until = i + 1 < symbols.size() ? symbols.get(i + 1).quarters() : Double.MAX_VALUE;
        double from = Math.max(symbols.get(i).quarters(), passage.start().quarters());
        double to = Math.min(until, passage.end().quarters());
        if (to > from + Score.EPSILON_QUARTERS) {
          String text = symbols.get(i).text();
          marks.add(
              new NameMark(text, start + passage.secondsAt(from), start + passage.secondsAt(to)));
        }
      }
    }
  }

  private static Arrival arrival(Alignment alignment, PlayedBar before, PlayedBar bar) {
    double left = alignment.passages().get(before.passage()).end().quarters();
    double entered = alignment.passages().get(bar.passage()).start().quarters();
    if (Math.abs(entered - left) < Score.EPSILON_QUARTERS) {
      return Arrival.ONWARD;
    }
    boolean written = alignment.score().jumps().contains(new Jump(before.bar(), bar.bar()));
    if (entered < left) {
      return written ? Arrival.REPEAT : Arrival.RESTART;
    }
    return written ? Arrival.JUMP : Arrival.CUT;
  }

  private static <T> int firstAtOrAfter(List<T> sorted, ToDoubleFunction<T> time, double seconds) {
    int low = 0;
    int high = sorted.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time.applyAsDouble(sorted.get(middle)) < seconds) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
