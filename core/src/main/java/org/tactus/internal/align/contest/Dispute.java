package org.tactus.internal.align.contest;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Bar;

/** Doubts the bars at which a rival reading counts otherwise. A twin passage is no such case. */
final class Dispute {
  private static final double SAME_LINE_SECONDS = 0.15;

  private Dispute() {}

  /**
   * The alignment, with the confidence of each disputed bar times the posterior of its reading.
   *
   * @param lead the log odds of the alignment's reading against the rival's
   */
  static Alignment weighed(Alignment won, List<GridBeat> rival, double lead) {
    NavigableMap<Double, Integer> counts = new TreeMap<>();
    rival.forEach(beat -> counts.put(beat.seconds(), beat.beat()));
    double posterior = 1 / (1 + Math.exp(-lead));
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote note : won.notes()) {
      Bar bar = won.score().barAt(won.score().notes().get(note.note()).startQuarters());
      Passage passage = won.passages().get(note.passage());
      double line = passage.secondsAt(bar.startQuarters());
      boolean disputed =
          !counts.subMap(line, passage.secondsAt(bar.endQuarters())).isEmpty()
              && !counts
                  .subMap(line - SAME_LINE_SECONDS, line + SAME_LINE_SECONDS)
                  .containsValue(1);
      notes.add(
          new PlayedNote(
              note.note(),
              note.passage(),
              note.onsetSeconds(),
              note.offsetSeconds(),
              note.velocity(),
              note.confidence() * (disputed ? posterior : 1)));
    }
    return new Alignment(
        won.score(), won.take(), won.method(), won.passages(), notes, won.findings());
  }
}
