package org.tactus.alignment;

import java.util.List;
import org.tactus.score.Score;

/**
 * A score placed on a take. Every method ends in this.
 *
 * @param method the name of the method that made it
 * @param passages one or more, in playing order and not overlapping in time. At a written repeat
 *     one ends where the next starts; time between passages is sound that is not in the score
 * @param notes sorted by passage, then by note; unpitched notes are among them
 */
public record Alignment(
    Score score,
    TakeFacts take,
    String method,
    List<Passage> passages,
    List<PlayedNote> notes,
    Findings findings) {

  public Alignment {
    if (passages.isEmpty()) {
      throw new IllegalArgumentException("an alignment has at least one passage");
    }
    passages = List.copyOf(passages);
    notes = List.copyOf(notes);
  }

  /**
   * Whether this is a map from the take alone. Its score is then the chart that was heard: a bar
   * for each bar played, chord symbols, and one part that spells them out.
   */
  public boolean fromTakeAlone() {
    return method.equals("map");
  }
}
