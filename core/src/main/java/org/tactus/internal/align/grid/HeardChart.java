package org.tactus.internal.align.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Features;
import org.tactus.internal.read.chart.ChordTrack;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.score.Bar;
import org.tactus.score.Markings;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/**
 * Writes runs of beats down as a chart, and gives the take as an alignment to it, so that all which
 * follows an alignment serves a take with no score too. Each run is a passage.
 */
final class HeardChart {
  private static final String METHOD = "map";

  /** Drums alone stay under this, and a band or any pitched instrument is well over it. */
  private static final double LEAST_PITCHEDNESS = 0.2;

  private final List<Bar> bars = new ArrayList<>();
  private final ChordTrack chords = new ChordTrack();
  private final List<Passage> passages = new ArrayList<>();
  private final List<TempoMark> tempi = new ArrayList<>();

  private HeardChart() {}

  /** There must be a run. */
  static Alignment of(Take take, Features features, List<PulseRun> runs) {
    HeardChart chart = new HeardChart();
    boolean pitched = features.pitchCurves().pitchedness() > LEAST_PITCHEDNESS;
    for (int i = 0; i < runs.size(); i++) {
      chart.add(
          runs.get(i),
          pitched,
          i + 1 < runs.size() ? runs.get(i + 1).seconds(0) : Double.MAX_VALUE);
    }
    double sure =
        runs.stream()
            .flatMapToDouble(run -> IntStream.range(0, run.beats()).mapToDouble(run::confidence))
            .average()
            .orElse(0);
    double cents = pitched ? 100 * features.spectra().tuningSemitones() : 0;
    Score score = chart.score(take.name());
    Alignment alignment =
        new Alignment(
            score,
            new TakeFacts(take.name(), take.seconds(), 0, cents, sure),
            METHOD,
            chart.passages,
            chart.played(score, runs),
            Findings.NONE);
    List<Double> spans = new ArrayList<>();
    chart.passages.forEach(
        run -> spans.addAll(List.of(run.start().seconds(), run.end().seconds())));
    List<Double> confidences = new ArrayList<>();
    for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
      confidences.add(confidenceAt(runs.get(beat.passage()), beat.seconds()));
    }
    return Series.BEAT_CONFIDENCE.put(Series.STEADY.put(alignment, spans), confidences);
  }

  private static double confidenceAt(PulseRun run, double seconds) {
    return run.confidence(run.nearest(seconds));
  }

  private void add(PulseRun run, boolean pitched, double nextRunSeconds) {
    List<Harmony> heard = pitched ? HeardChords.of(run) : List.of();
    List<TimePoint> points = new ArrayList<>();
    double end = 0;
    for (int beat = 0; beat < run.beats(); beat++) {
      Metre metre = run.metre(beat);
      if (beat == 0 || run.count(beat) == 1) {
        double start = bars.isEmpty() ? 0 : bars.get(bars.size() - 1).endQuarters();
        int number = bars.size() + 1;
        bars.add(new Bar(number, Integer.toString(number), 1, start, metre.barQuarters(), metre));
      }
      double barStart = bars.get(bars.size() - 1).startQuarters();
      double quarters = barStart + metre.quartersAt(run.count(beat) - 1);
      end = barStart + metre.quartersAt(run.count(beat));
      points.add(new TimePoint(quarters, run.seconds(beat)));
      if (beat == 0 && quarters > barStart) {
        chords.lapse(barStart);
      }
      if (pitched && (beat == 0 || !heard.get(beat).equals(heard.get(beat - 1)))) {
        chords.add(quarters, heard.get(beat));
      }
    }
    points.add(new TimePoint(end, Math.min(run.seconds(run.beats()), nextRunSeconds)));
    Passage passage = new Passage(points);
    passages.add(passage);
    double start = passage.start().quarters();
    double pace = (end - start) / (passage.end().seconds() - passage.start().seconds());
    double barStart =
        bars.stream().mapToDouble(Bar::startQuarters).filter(at -> at <= start).max().orElse(0);
    tempi.add(new TempoMark(barStart, Math.round(60 * pace)));
  }

  private Score score(String takeName) {
    return new Score(
        takeName.replaceFirst("(?<=.)\\.\\w{1,4}$", ""),
        List.of(ChordTrack.PART),
        bars,
        chords.notes(takeName, bars, 0, 0),
        List.of(),
        tempi,
        List.of(),
        bars.stream().map(Bar::number).toList(),
        new Markings(List.of(), List.of(), List.of(), chords.symbols()));
  }

  private List<PlayedNote> played(Score score, List<PulseRun> runs) {
    List<PlayedNote> played = new ArrayList<>();
    int index = 0;
    for (int i = 0; i < score.notes().size(); i++) {
      Note note = score.notes().get(i);
      while (note.startQuarters() >= passages.get(index).end().quarters()) {
        index++;
      }
      Passage passage = passages.get(index);
      double onset = passage.secondsAt(note.startQuarters());
      double offset = Math.min(passage.secondsAt(note.endQuarters()), passage.end().seconds());
      played.add(
          new PlayedNote(
              i, index, onset, offset, note.velocity(), confidenceAt(runs.get(index), onset)));
    }
    return played;
  }
}
