package org.tactus.internal.align;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.align.method.Job;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Completes placed onsets into an alignment: ends, loudness, and the unpitched notes. */
public final class Assembler {
  /** An unpitched note is only as sure as the time between the chords around it. */
  private static final double UNPITCHED_CONFIDENCE = 0.5;

  /**
   * When a pitched note starts.
   *
   * @param note index into the score's notes
   * @param passage index into the passages
   */
  public record Start(int note, int passage, double seconds, double confidence) {}

  private Assembler() {}

  /** The alignment, with each confidence scaled by the take's fit. */
  public static Alignment assemble(
      Job job, TakeFacts facts, String method, List<Passage> passages, List<Start> starts) {
    List<PlayedNote> notes = new NoteShapes(job, facts, passages, starts).notes();
    for (int passage = 0; passage < passages.size(); passage++) {
      notes.addAll(unpitched(job, facts, passages.get(passage), passage));
    }
    notes.sort(Comparator.comparingInt(PlayedNote::passage).thenComparingInt(PlayedNote::note));
    return new Alignment(job.score(), facts, method, passages, notes, Findings.NONE);
  }

  /** The unpitched notes of a passage, each at its written place. */
  static List<PlayedNote> unpitched(Job job, TakeFacts facts, Passage passage, int passageIndex) {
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
