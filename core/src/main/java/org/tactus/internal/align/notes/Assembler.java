package org.tactus.internal.align.notes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Completes placed onsets into an alignment: ends, loudness, and the unpitched notes. */
public final class Assembler {
  /** An unpitched note is only as sure as the time between the chords around it. */
  private static final double UNPITCHED_CONFIDENCE = 0.5;

  /**
   * When a note starts.
   *
   * @param note index into the score's notes
   * @param passage index into the passages
   */
  public record Start(int note, int passage, double seconds, double confidence) {}

  private Assembler() {}

  /** The alignment, with each confidence scaled by the take's fit. */
  public static Alignment assemble(Job job, TakeFacts facts, TimedPassages timed) {
    List<Passage> passages = timed.passages();
    List<Start> pitched = new ArrayList<>();
    Map<Playing, Start> hits = new HashMap<>();
    for (Start start : timed.starts()) {
      if (Lineup.isPitched(job.score().notes().get(start.note()))) {
        pitched.add(start);
      } else {
        hits.put(new Playing(start.passage(), start.note()), start);
      }
    }
    List<PlayedNote> notes = new NoteShapes(job, facts, passages, pitched).notes();
    for (int passage = 0; passage < passages.size(); passage++) {
      for (PlayedNote written : unpitched(job, facts, passages.get(passage), passage)) {
        Start hit = hits.get(Playing.of(written));
        notes.add(hit == null ? written : moved(written, hit, facts));
      }
    }
    notes.sort(Comparator.comparingInt(PlayedNote::passage).thenComparingInt(PlayedNote::note));
    String method = job.options().method().toLowerCase(Locale.ROOT);
    return new Alignment(job.score(), facts, method, passages, notes, Findings.NONE);
  }

  private static PlayedNote moved(PlayedNote written, Start hit, TakeFacts facts) {
    return new PlayedNote(
        written.note(),
        written.passage(),
        hit.seconds(),
        hit.seconds() + written.offsetSeconds() - written.onsetSeconds(),
        written.velocity(),
        hit.confidence() * facts.fit());
  }

  /** The unpitched notes of a passage, each at its written place. */
  private static List<PlayedNote> unpitched(
      Job job, TakeFacts facts, Passage passage, int passageIndex) {
    Score score = job.score();
    List<PlayedNote> notes = new ArrayList<>();
    for (int index = 0; index < score.notes().size(); index++) {
      Note note = score.notes().get(index);
      if (note.kind() == Note.Kind.UNPITCHED
          && !job.options().mutedParts().contains(note.part())
          && note.startQuarters() > passage.start().quarters() - EPSILON_QUARTERS
          && note.startQuarters() < passage.end().quarters() - EPSILON_QUARTERS) {
        double onset = Math.max(0, passage.secondsAt(note.startQuarters()));
        double offset =
            Math.max(passage.secondsAt(note.endQuarters()), onset + NoteShapes.SHORTEST_SECONDS);
        double confidence = UNPITCHED_CONFIDENCE * facts.fit();
        notes.add(new PlayedNote(index, passageIndex, onset, offset, note.velocity(), confidence));
      }
    }
    return notes;
  }
}
