package org.tactus.takes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.takes.Comp.Clip;

/** Joins the takes' alignments as the comp joins their sound, with no new listening. */
final class CompAlignment {
  /** Two takes' bar lines may lie this far apart where their first notes meet. */
  private static final double JOINED_SECONDS = 0.1;

  private final Coverage coverage;
  private final List<Passage> passages = new ArrayList<>();
  private final List<PlayedNote> notes = new ArrayList<>();
  private final List<Heard> heard = new ArrayList<>();

  /** Pairs of times, as in {@link Series#STEADY}. */
  private final List<Double> steadySeconds = new ArrayList<>();

  /** Of the passage that is being made. The last is its end so far. */
  private final List<TimePoint> points = new ArrayList<>();

  private CompAlignment(Coverage coverage) {
    this.coverage = coverage;
  }

  static Alignment of(Comp comp) {
    CompAlignment joined = new CompAlignment(comp.coverage());
    List<List<TakeBar>> runs = Splices.runs(comp.coverage(), comp.bars());
    List<Clip> clips = comp.clips();
    double fit = 1;
    for (int i = 0; i < runs.size(); i++) {
      Clip clip = clips.get(i);
      List<TakeBar> run = runs.get(i);
      int first = 0;
      for (int last = 0; last < run.size(); last++) {
        if (last + 1 == run.size() || run.get(last + 1).passage() != run.get(last).passage()) {
          joined.add(
              run.get(first), run.get(last), clip.compSeconds() - clip.fromSeconds(), first == 0);
          first = last + 1;
        }
      }
      fit = Math.min(fit, comp.coverage().takes().get(clip.take()).take().fit());
    }
    joined.passages.add(new Passage(joined.points));
    Alignment opening = comp.coverage().takes().get(clips.get(0).take());
    Clip last = clips.get(clips.size() - 1);
    TakeFacts facts =
        new TakeFacts(
            CompAudio.NAME,
            last.compSeconds() + last.lengthSeconds(),
            opening.take().transpositionSemitones(),
            opening.take().tuningCents(),
            fit);
    Alignment spliced =
        new Alignment(
            opening.score(), facts, opening.method(), joined.passages, joined.notes, Findings.NONE);
    for (Series lineup : List.of(Series.PARTS, Series.PART_SHIFTS, Series.ABSENT)) {
      spliced = lineup.put(spliced, lineup.of(opening));
    }
    return Heard.recordedIn(Series.STEADY.put(spliced, joined.steadySeconds), joined.heard);
  }

  /** Adds the bars from one to another of the same passage. */
  private void add(TakeBar first, TakeBar last, double delaySeconds, boolean spliced) {
    Alignment take = coverage.takes().get(first.take());
    Passage passage = take.passages().get(first.passage());
    double from = coverage.fromQuarters(first);
    double to = coverage.toQuarters(last);
    start(new TimePoint(from, passage.secondsAt(from) + delaySeconds), spliced);
    for (TimePoint point : passage.points()) {
      if (point.quarters() > from + EPSILON_QUARTERS && point.quarters() < to - EPSILON_QUARTERS) {
        append(new TimePoint(point.quarters(), point.seconds() + delaySeconds));
      }
    }
    append(new TimePoint(to, passage.secondsAt(to) + delaySeconds));
    addSteady(take, passage.secondsAt(from), passage.secondsAt(to), delaySeconds);

    List<Heard> verdicts = Heard.listOf(take);
    for (int i = 0; i < verdicts.size(); i++) {
      PlayedNote note = take.notes().get(i);
      double quarters = take.score().notes().get(note.note()).startQuarters() + EPSILON_QUARTERS;
      if (note.passage() == first.passage() && quarters >= from && quarters < to) {
        notes.add(
            new PlayedNote(
                note.note(),
                passages.size(),
                Math.max(0, note.onsetSeconds() + delaySeconds),
                Math.max(0, note.offsetSeconds() + delaySeconds),
                note.velocity(),
                note.confidence()));
        heard.add(verdicts.get(i));
      }
    }
  }

  /** A pulse goes on through a splice, so that the comp's tempo map is as plain as its takes'. */
  private void addSteady(
      Alignment take, double fromSeconds, double toSeconds, double delaySeconds) {
    List<Double> spans = Series.STEADY.of(take);
    for (int i = 0; i + 1 < spans.size(); i += 2) {
      double from = Math.max(fromSeconds, spans.get(i)) + delaySeconds;
      double to = Math.min(toSeconds, spans.get(i + 1)) + delaySeconds;
      int last = steadySeconds.size() - 1;
      if (to > from && last > 0 && from < steadySeconds.get(last) + JOINED_SECONDS) {
        steadySeconds.set(last, to);
      } else if (to > from) {
        steadySeconds.addAll(List.of(from, to));
      }
    }
  }

  /** A splice at which the score goes straight on stays within its passage. */
  private void start(TimePoint start, boolean spliced) {
    if (points.isEmpty()) {
      points.add(start);
      return;
    }
    TimePoint end = points.remove(points.size() - 1);
    boolean goesOn = spliced && Math.abs(end.quarters() - start.quarters()) < EPSILON_QUARTERS;
    append(new TimePoint(end.quarters(), spliced ? start.seconds() : end.seconds()));
    if (!goesOn) {
      double reachedSeconds = points.get(points.size() - 1).seconds();
      passages.add(new Passage(points));
      points.clear();
      points.add(new TimePoint(start.quarters(), Math.max(start.seconds(), reachedSeconds)));
    }
  }

  /** Two takes may disagree on the order of chords that lie close to a splice. */
  private void append(TimePoint point) {
    double earliest = Math.nextUp(points.get(points.size() - 1).seconds());
    points.add(new TimePoint(point.quarters(), Math.max(point.seconds(), earliest)));
  }
}
