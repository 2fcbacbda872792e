package org.tactus.takes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Which bars each of several takes of one score plays, and how. Immutable. */
public final class Coverage {
  /** An opening bar that seems this many times as quick as the take is only the end of it. */
  private static final double MOST_HASTE = 3;

  private record Place(int passage, int bar) {}

  private final List<Alignment> takes;
  private final List<List<TakeBar>> bars = new ArrayList<>();
  private final List<Double> usualTempi = new ArrayList<>();

  private Coverage(List<Alignment> takes) {
    this.takes = takes;
    for (int take = 0; take < takes.size(); take++) {
      bars.add(list(take, takes.get(take)));
      usualTempi.add(PlayedBeat.tempoQuantile(PlayedBeat.listOf(takes.get(take)), 0.5));
    }
  }

  /** Of any number of alignments to one score. */
  public static Coverage of(List<Alignment> takes) {
    return new Coverage(List.copyOf(takes));
  }

  public List<Alignment> takes() {
    return takes;
  }

  /** The bars of one take, in playing order. */
  public List<TakeBar> bars(int take) {
    return bars.get(take);
  }

  /** Each time that a take plays a bar, in playing order; empty if it never does. */
  public List<TakeBar> playings(int take, int bar) {
    return bars(take).stream().filter(played -> played.bar() == bar).toList();
  }

  /**
   * Whether a playing holds all of its bar. One at the edge of a take or of a restart may lack some
   * of the notes, or be only their dying sound.
   */
  public boolean isWhole(TakeBar played) {
    Alignment take = takes.get(played.take());
    Bar bar = take.score().bar(played.bar());
    double from = fromQuarters(played) - EPSILON_QUARTERS;
    double to = toQuarters(played) - EPSILON_QUARTERS;
    boolean cut = from > bar.startQuarters() || to + 2 * EPSILON_QUARTERS < bar.endQuarters();
    boolean lacksNotes =
        cut
            && take.score().notes().stream()
                .map(Note::startQuarters)
                .anyMatch(at -> (at < from || at >= to) && take.score().barAt(at).equals(bar));
    List<TakeBar> all = bars(played.take());
    boolean entered = played.restart() || played.equals(all.get(0));
    return !lacksNotes
        && !(entered && played.quartersPerMinute() > MOST_HASTE * usualTempi.get(played.take()));
  }

  /** Where in the score a playing starts, which is within its bar if the take enters there. */
  double fromQuarters(TakeBar played) {
    Alignment take = takes.get(played.take());
    return fromQuarters(take.score().bar(played.bar()), take.passages().get(played.passage()));
  }

  double toQuarters(TakeBar played) {
    Alignment take = takes.get(played.take());
    return toQuarters(take.score().bar(played.bar()), take.passages().get(played.passage()));
  }

  private static double fromQuarters(Bar bar, Passage passage) {
    return Math.max(bar.startQuarters(), passage.start().quarters());
  }

  private static double toQuarters(Bar bar, Passage passage) {
    return Math.min(bar.endQuarters(), passage.end().quarters());
  }

  private static List<TakeBar> list(int take, Alignment alignment) {
    Score score = alignment.score();
    Map<Place, Integer> slips = slips(alignment);
    int[] playings = new int[score.bars().size() + 1];
    List<TakeBar> bars = new ArrayList<>();
    double reachedQuarters = 0;
    int reachedBar = 0;
    for (PlayedBar played : PlayedBar.listOf(alignment)) {
      if (!played.inScore()) {
        continue;
      }
      Bar bar = score.bar(played.bar());
      Passage passage = alignment.passages().get(played.passage());
      double from = fromQuarters(bar, passage);
      double to = toQuarters(bar, passage);
      boolean written =
          bars.isEmpty()
              || Math.abs(from - reachedQuarters) < EPSILON_QUARTERS
              || score.jumps().contains(new Jump(reachedBar, bar.number()));
      bars.add(
          new TakeBar(
              take,
              bar.number(),
              playings[bar.number()]++,
              played.passage(),
              played.startSeconds(),
              played.endSeconds(),
              played.confidence(),
              60 * (to - from) / (passage.secondsAt(to) - passage.secondsAt(from)),
              slips.getOrDefault(new Place(played.passage(), bar.number()), 0),
              !written));
      reachedQuarters = to;
      reachedBar = bar.number();
    }
    return List.copyOf(bars);
  }

  private static Map<Place, Integer> slips(Alignment alignment) {
    Score score = alignment.score();
    List<Heard> heard = Heard.listOf(alignment);
    Map<Place, Integer> slips = new HashMap<>();
    for (int i = 0; i < heard.size(); i++) {
      if (heard.get(i).slip()) {
        PlayedNote note = alignment.notes().get(i);
        int bar = score.barAt(score.notes().get(note.note()).startQuarters()).number();
        slips.merge(new Place(note.passage(), bar), 1, Integer::sum);
      }
    }
    return slips;
  }
}
