package org.tactus.plugin.model;

import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.plugin.take.TakeSource;

/**
 * One take of a project, with all that belongs to it alone. Immutable.
 *
 * @param number from 1, in the order of adding; it stays when another take is removed
 * @param source null before anything is captured, or after the audio has been deleted
 */
public record KeptTake(
    int number,
    @Nullable TakeSource source,
    AlignOptions hints,
    Corrections corrections,
    @Nullable Result result) {
  public String name() {
    return source != null ? source.name() : result != null ? result.take().name() : "New take";
  }

  boolean isEmpty() {
    return source == null && result == null;
  }

  KeptTake unaligned(AlignOptions newHints) {
    return new KeptTake(number, source, newHints, corrections, null);
  }
}
