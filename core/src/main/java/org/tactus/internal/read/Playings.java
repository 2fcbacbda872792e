package org.tactus.internal.read;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Passes;
import org.tactus.score.Score;

/**
 * Which time round each bar is in each passage, as verses count it: a written repeat brings the
 * next verse, and a restart the same one again.
 */
public final class Playings {
  private final Alignment alignment;

  /** For each passage, the playing of each bar by its number. */
  private final List<int[]> playings = new ArrayList<>();

  public Playings(Alignment alignment) {
    this.alignment = alignment;
    Score score = alignment.score();
    int[] counts = new int[score.bars().size() + 1];
    int reachedBar = 0;
    for (Passage passage : alignment.passages()) {
      List<Bar> bars = passage.bars(score);
      int first = bars.get(0).number();
      if (!score.jumps().contains(new Jump(reachedBar, first))) {
        for (int bar = first; bar <= reachedBar; bar++) {
          counts[bar] = Math.max(0, counts[bar] - 1);
        }
      }
      for (Bar bar : bars) {
        counts[bar.number()]++;
        reachedBar = bar.number();
      }
      playings.add(counts.clone());
    }
  }

  /** Whether some note sounds on some times round only. */
  public static boolean matter(Score score) {
    return score.notes().stream().anyMatch(note -> !note.passes().equals(Passes.ALL));
  }

  /** An alignment without the notes that are written for other times round. */
  public static Alignment withoutRestingNotes(Alignment alignment) {
    Score score = alignment.score();
    if (!matter(score)) {
      return alignment;
    }
    Playings playings = new Playings(alignment);
    List<PlayedNote> notes = alignment.notes();
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      Note note = score.notes().get(notes.get(i).note());
      if (note.passes().equals(Passes.ALL)
          || playings.plays(notes.get(i).passage(), note.startQuarters(), note.passes())) {
        kept.add(i);
      }
    }
    Map<String, List<Double>> columns = new HashMap<>();
    alignment
        .findings()
        .noteColumns()
        .forEach((name, values) -> columns.put(name, kept.stream().map(values::get).toList()));
    return new Alignment(
        score,
        alignment.take(),
        alignment.method(),
        alignment.passages(),
        kept.stream().map(notes::get).toList(),
        new Findings(columns, alignment.findings().series()));
  }

  /** Whether a passage plays something that is written at a position, for some times round. */
  public boolean plays(int passage, double quarters, Passes passes) {
    Passage played = alignment.passages().get(passage);
    return quarters >= played.start().quarters() - EPSILON_QUARTERS
        && quarters < played.end().quarters() - EPSILON_QUARTERS
        && (passes.equals(Passes.ALL)
            || passes.includes(playings.get(passage)[alignment.score().barAt(quarters).number()]));
  }
}
