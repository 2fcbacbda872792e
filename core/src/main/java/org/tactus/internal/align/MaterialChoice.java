package org.tactus.internal.align;

import org.tactus.internal.align.method.Job;
import org.tactus.score.Note;

/** Picks the preset, where the user did not. */
final class MaterialChoice {
  /** A score is one line if no more than this share of its notes start with another. */
  private static final double MOST_CHORD_SHARE = 0.03;

  private MaterialChoice() {}

  static Material of(Job job) {
    String name = job.options().preset();
    if (!name.equalsIgnoreCase(Material.AUTO)) {
      return Material.named(name);
    }
    return Material.named(isOneLine(job) ? "voice" : "piano");
  }

  private static boolean isOneLine(Job job) {
    int notes = 0;
    int inChords = 0;
    double lastStart = -1;
    for (Note note : job.score().notes()) {
      if (note.kind() != Note.Kind.UNPITCHED
          && note.kind() != Note.Kind.GRACE
          && !job.options().mutedParts().contains(note.part())) {
        notes++;
        inChords += note.startQuarters() == lastStart ? 1 : 0;
        lastStart = note.startQuarters();
      }
    }
    return inChords <= MOST_CHORD_SHARE * notes;
  }
}
