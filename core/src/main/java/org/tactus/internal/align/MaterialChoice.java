package org.tactus.internal.align;

import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;

/** Picks the preset, where the user did not. */
final class MaterialChoice {
  private MaterialChoice() {}

  static Material of(Job job) {
    String name = job.options().preset();
    if (!name.equalsIgnoreCase(Material.AUTO)) {
      return Material.named(name);
    }
    return Material.named(Lineup.isOneLine(job.score(), Lineup.everyPart(job)) ? "voice" : "piano");
  }
}
