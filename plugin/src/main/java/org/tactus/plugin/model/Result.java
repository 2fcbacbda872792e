package org.tactus.plugin.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** An alignment with the take that it was made from, laid out on the timeline. Immutable. */
public final class Result {
  /** Two results put a note at the same time if they are this close. */
  private static final double SAME_NOTE_SECONDS = 0.04;

  /** Two results are of one performance if this share of their notes agree. */
  private static final double SAME_PERFORMANCE_SHARE = 0.6;

  /** A smaller shift between two results is the aligner's own scatter. */
  private static final double LEAST_SHIFT_SECONDS = 0.005;

  /** A whole performance may leave out this share of the score at either end. */
  private static final double EDGE_SHARE = 0.1;

  private final TakeSource take;
  private final Alignment alignment;
  private final ResultMarks marks;
  private final Set<Integer> absentParts;

  public Result(TakeSource take, Alignment alignment) {
    this.take = take;
    this.alignment = alignment;
    marks = new ResultMarks(alignment, take.startSeconds());
    absentParts = absentParts(alignment);
  }

  public TakeSource take() {
    return take;
  }

  /** Its times count from {@link #startSeconds}. */
  public Alignment alignment() {
    return alignment;
  }

  public ResultMarks marks() {
    return marks;
  }

  /** The parts that have notes in the bars played, but none in the take. */
  public Set<Integer> absentParts() {
    return absentParts;
  }

  /** From the first passage's start to the last one's last note, or in a map its last beat. */
  double musicSeconds() {
    DoubleStream times =
        alignment.fromTakeAlone()
            ? marks.beats().stream().mapToDouble(beat -> beat.handle().seconds() - startSeconds())
            : alignment.notes().stream().mapToDouble(PlayedNote::onsetSeconds);
    return times.max().orElse(0) - alignment.passages().get(0).start().seconds();
  }

  /** Whether the piece is played from its beginning to its end. A map cannot tell. */
  boolean coversScore() {
    double length = alignment.score().lengthQuarters();
    List<Passage> passages = alignment.passages();
    return !alignment.fromTakeAlone()
        && passages.stream().anyMatch(passage -> passage.start().quarters() <= EDGE_SHARE * length)
        && passages.stream()
            .anyMatch(passage -> passage.end().quarters() >= (1 - EDGE_SHARE) * length);
  }

  /** How much later on the timeline the same performance lies here; empty if it is another. */
  OptionalDouble secondsAfter(Result other) {
    Map<Integer, Deque<Double>> theirs = new HashMap<>();
    for (PlayedNote note : other.alignment.notes()) {
      theirs
          .computeIfAbsent(note.note(), any -> new ArrayDeque<>())
          .add(other.startSeconds() + note.onsetSeconds());
    }
    List<Double> shifts = new ArrayList<>();
    for (PlayedNote note : alignment.notes()) {
      Double then = theirs.getOrDefault(note.note(), new ArrayDeque<>()).poll();
      if (then != null) {
        shifts.add(startSeconds() + note.onsetSeconds() - then);
      }
    }
    if (shifts.isEmpty()) {
      return OptionalDouble.empty();
    }
    Collections.sort(shifts);
    double median = shifts.get(shifts.size() / 2);
    long agreeing =
        shifts.stream().filter(shift -> Math.abs(shift - median) < SAME_NOTE_SECONDS).count();
    return agreeing < SAME_PERFORMANCE_SHARE * shifts.size()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.abs(median) < LEAST_SHIFT_SECONDS ? 0 : median);
  }

  /** Whether another result has the same performance at the same place. */
  boolean agreesWith(Result other) {
    return Math.abs(secondsAfter(other).orElse(Double.MAX_VALUE)) < SAME_NOTE_SECONDS;
  }

  private static Set<Integer> absentParts(Alignment alignment) {
    List<Note> notes = alignment.score().notes();
    Set<Integer> parts = new HashSet<>();
    for (Passage passage : alignment.passages()) {
      for (Note note : notes) {
        double start = note.startQuarters();
        if (start >= passage.start().quarters() && start < passage.end().quarters()) {
          parts.add(note.part());
        }
      }
    }
    alignment.notes().forEach(played -> parts.remove(notes.get(played.note()).part()));
    return Set.copyOf(parts);
  }

  /** A handle at the time that this result gives its place; null if that is not played. */
  @Nullable Handle nowAt(Handle handle) {
    if (alignment.fromTakeAlone()) {
      // Each map counts its own bars, so only the time says which beat is meant.
      return marks.beatNearest(handle.seconds()).map(ResultMarks.BeatMark::handle).orElse(null);
    }
    if (handle.passage() >= alignment.passages().size()) {
      return null;
    }
    Passage passage = alignment.passages().get(handle.passage());
    boolean played =
        handle.quarters() > passage.start().quarters() - Score.EPSILON_QUARTERS
            && handle.quarters() < passage.end().quarters();
    return played ? handle.at(startSeconds() + passage.secondsAt(handle.quarters())) : null;
  }

  public double startSeconds() {
    return take.startSeconds();
  }

  public double endSeconds() {
    return startSeconds() + alignment.take().seconds();
  }
}
