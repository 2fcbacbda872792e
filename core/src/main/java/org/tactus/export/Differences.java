package org.tactus.export;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.export.Words.Difference;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/** Finds the {@link Words#differences} of a take. */
final class Differences {
  private final Score score;
  private final List<Passage> passages;
  private final Set<Integer> playedParts;
  private final List<Difference> found = new ArrayList<>();

  private Differences(Alignment alignment) {
    score = alignment.score();
    passages = alignment.passages();
    playedParts =
        alignment.notes().stream()
            .map(note -> score.notes().get(note.note()).part())
            .collect(Collectors.toSet());
  }

  static List<Difference> of(Alignment alignment) {
    Differences differences = new Differences(alignment);
    Series.WRITTEN_BAR_BEATS.of(alignment).forEach(differences::addMetre);
    GridBeat.unwrittenRuns(alignment).forEach(differences::addUnwritten);
    for (int next = 1; next < alignment.passages().size(); ) {
      next += differences.addJump(next);
    }
    return differences.found.stream()
        .sorted(Comparator.comparingDouble(one -> one.seconds().orElse(-1)))
        .toList();
  }

  private void add(double seconds, String text) {
    found.add(new Difference(OptionalDouble.of(seconds), text));
  }

  private void addMetre(double writtenBeats) {
    String pulse = Words.count(score.bar(1).metre().beats(), "beat");
    String text =
        "the pulse has " + pulse + " to the bar, and the chart's metre " + (int) writtenBeats;
    found.add(new Difference(OptionalDouble.empty(), text));
  }

  private void addUnwritten(List<GridBeat> run) {
    double seconds = run.get(0).seconds();
    double quarters = passages.get(0).start().quarters();
    for (Passage passage : passages) {
      quarters = passage.start().seconds() < seconds ? lastBar(passage).startQuarters() : quarters;
    }
    int barBeats = score.barAt(quarters).metre().beats();
    String length =
        run.size() < barBeats
            ? Words.count(run.size(), "beat")
            : Words.count(Math.round((double) run.size() / barBeats), "bar");
    add(seconds, length + " not in the score");
  }

  /** Tells how a passage follows the one before it, and returns how many passages that covers. */
  private int addJump(int index) {
    double from = passages.get(index - 1).end().quarters();
    Passage next = passages.get(index);
    double to = next.start().quarters();
    double seconds = next.start().seconds();
    Bar left = lastBar(passages.get(index - 1));
    int landed = firstBar(next);
    if (score.jumps().contains(new Jump(left.number(), landed))
        || (to > from - EPSILON_QUARTERS && !hasNotes(from, to))) {
      return 1;
    }
    long beats = Math.round(Math.abs(to - from) / left.metre().beatQuarters());
    if (landed > left.number() + 1) {
      add(seconds, bars(left.number() + 1, landed - 1) + " left out");
    } else if (to > from || (landed == left.number() && beats < left.metre().beats())) {
      if (beats > 0) {
        add(
            seconds,
            Words.count(beats, "beat")
                + (to > from ? " less" : " more")
                + " in bar "
                + left.number());
      }
    } else if (lastBar(next).number() < left.number()) {
      add(seconds, "back to bar " + landed);
    } else {
      int again = 1;
      while (index + again < passages.size()
          && lastBar(passages.get(index + again - 1)).equals(left)
          && firstBar(passages.get(index + again)) == landed
          && lastBar(passages.get(index + again)).number() >= left.number()) {
        again++;
      }
      boolean heardBefore =
          passages.subList(0, index).stream()
              .anyMatch(one -> firstBar(one) <= landed && lastBar(one).number() >= landed);
      String times = again == 1 ? " twice" : " played " + (again + 1) + " times";
      add(seconds, heardBefore ? bars(landed, left.number()) + times : "back to bar " + landed);
      return heardBefore ? again : 1;
    }
    return 1;
  }

  private static String bars(int first, int last) {
    return (first == last ? "bar " : "bars ") + new BarRange(first, last);
  }

  private int firstBar(Passage passage) {
    return passage.bars(score).get(0).number();
  }

  private Bar lastBar(Passage passage) {
    List<Bar> bars = passage.bars(score);
    return bars.get(bars.size() - 1);
  }

  /** Whether the parts that are played have more than rests between two positions. */
  private boolean hasNotes(double fromQuarters, double toQuarters) {
    return score.notes().stream()
        .anyMatch(
            note ->
                playedParts.contains(note.part())
                    && note.startQuarters() > fromQuarters - EPSILON_QUARTERS
                    && note.startQuarters() < toQuarters - EPSILON_QUARTERS);
  }
}
