package org.tactus.internal.align.judge;

import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.DrumPresence;
import org.tactus.score.Note;

/** How well the written drums are heard along some passages. */
final class DrumMatch {
  /** Any pulse has attacks on it, so a hit is set against its drum this many quarters away. */
  private static final double[] BESIDE_QUARTERS = {-1, -0.5, 0.5, 1};

  private DrumMatch() {}

  /** The mean over the job's unmuted hits of their z-score, plus its lead over those beside it. */
  static double of(Job job, List<Passage> passages) {
    double sum = 0;
    int hits = 0;
    for (Passage passage : passages) {
      for (Note note : job.score().notes()) {
        double at = note.startQuarters();
        if (note.isDrum()
            && !job.options().mutedParts().contains(note.part())
            && at >= passage.start().quarters()
            && at < passage.end().quarters()) {
          sum += 2 * DrumPresence.peak(job, passage, note, 0).height();
          for (double beside : BESIDE_QUARTERS) {
            sum -= DrumPresence.peak(job, passage, note, beside).height() / BESIDE_QUARTERS.length;
          }
          hits++;
        }
      }
    }
    return sum / Math.max(1, hits);
  }
}
