package org.tactus.internal.align.notes;

import org.tactus.alignment.PlayedNote;

/**
 * One playing of a written note, by its indices in an alignment's passages and the score's notes.
 */
public record Playing(int passage, int note) {
  public static Playing of(PlayedNote played) {
    return new Playing(played.passage(), played.note());
  }
}
