package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.bench.Case.TrueBar;
import org.tactus.bench.Case.TrueNote;
import org.tactus.bench.Scoring.Pair;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.tempo.TempoMap;

/** How right the alignments of some cases are, with their notes and bars pooled. */
final class Accuracy {
  private static final double GROSS_ERROR_SECONDS = 0.1;

  private static final double MISLEADING_SECONDS = 0.3;

  private record Answer(double confidence, boolean gross) {}

  final Errors onsets = new Errors();
  final Errors playback = new Errors();
  final Errors beats = new Errors();
  private int misledBeats;
  private final List<Answer> answers = new ArrayList<>();
  private int extraNotes;
  private int bars;
  private int barsRight;
  private int tempoEvents;
  private int mapBars;

  void add(Case one, TempoMap map) {
    Alignment alignment = map.alignment();
    List<TrueNote> notes = one.trueNotes();
    if (!notes.isEmpty()) {
      extraNotes += alignment.notes().size();
      for (Pair pair : Scoring.pairs(notes, alignment)) {
        onsets.add(pair.errorSeconds());
        PlayedNote found = pair.found();
        if (found != null) {
          extraNotes--;
          answers.add(
              new Answer(found.confidence(), Math.abs(pair.errorSeconds()) > GROSS_ERROR_SECONDS));
        }
      }
      Scoring.addPlayback(playback, notes, Results.of(map).bytes(ResultFile.TEMPO_MAP));
    }
    addBeats(one, alignment);
    List<TrueBar> trueBars = one.trueBars();
    bars += trueBars.size();
    barsRight += Scoring.barsRight(trueBars, alignment);
    tempoEvents += map.events().size();
    mapBars += map.markers().size();
  }

  private void addBeats(Case one, Alignment alignment) {
    List<PlayedBeat> found = PlayedBeat.listOf(alignment);
    List<PlayedBar> doubtful =
        PlayedBar.listOf(alignment).stream().filter(PlayedBar::doubtful).toList();
    for (TimePoint beat : one.trueBeats()) {
      double error = Scoring.beatErrorSeconds(beat, found);
      beats.add(error);
      boolean warned = doubtful.stream().anyMatch(bar -> Scoring.holds(bar, beat.seconds()));
      misledBeats += error > MISLEADING_SECONDS && !warned ? 1 : 0;
    }
  }

  /** The share of the true beats that are missing or far off, in a bar that is not in doubt. */
  double misledPercent() {
    return 100.0 * misledBeats / beats.count();
  }

  /** Counts a case that got no alignment: all its notes and bars are wrong. */
  void addFailure(Case one) {
    for (int i = one.trueNotes().size(); i > 0; i--) {
      onsets.add(Double.POSITIVE_INFINITY);
      playback.add(Double.POSITIVE_INFINITY);
    }
    one.trueBeats().forEach(beat -> beats.add(Double.POSITIVE_INFINITY));
    bars += one.trueBars().size();
  }

  /** Onsets claimed for notes with no truth, against the true notes. */
  double extraPercent() {
    return 100.0 * extraNotes / onsets.count();
  }

  double barsPercent() {
    return 100.0 * barsRight / bars;
  }

  double tempoEventsPerBar() {
    return (double) tempoEvents / mapBars;
  }

  /** The share of the errors over 100 ms that lie in the least confident tenth of the notes. */
  double flaggedPercent() {
    long flagged =
        answers.stream()
            .sorted(Comparator.comparingDouble(Answer::confidence))
            .limit(answers.size() / 10)
            .filter(Answer::gross)
            .count();
    return 100.0 * flagged / answers.stream().filter(Answer::gross).count();
  }
}
