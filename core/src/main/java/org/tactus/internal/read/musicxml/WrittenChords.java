package org.tactus.internal.read.musicxml;

import java.util.Comparator;
import java.util.List;
import org.tactus.internal.read.chart.ChordTrack;
import org.tactus.internal.read.chart.Harmony;

/** Gathers a score's chord symbols, and the slashes that give their rhythm. */
final class WrittenChords {
  record Symbol(int part, double offsetQuarters, Harmony harmony) {}

  /** Over written notes, symbols that have stopped for this many bars have stopped for good. */
  private static final int LAPSE_BARS = 8;

  private WrittenChords() {}

  /** Several parts may carry the symbols; in each bar, the first that has any counts. */
  static ChordTrack track(WrittenScore score, LaidBars laid) {
    ChordTrack track = new ChordTrack();
    int part = -1;
    int lastBar = 0;
    for (int index = 0; index < score.bars.size(); index++) {
      WrittenBar bar = score.bars.get(index);
      if (!bar.chords.isEmpty()) {
        part = bar.chords.get(0).part;
        lastBar = index;
      }
      int carrier = part;
      for (Symbol symbol :
          bar.chords.stream()
              .filter(s -> s.part == carrier)
              .sorted(Comparator.comparingDouble(Symbol::offsetQuarters))
              .toList()) {
        track.add(laid.position(index, symbol.offsetQuarters), symbol.harmony);
      }
      if (index - lastBar >= LAPSE_BARS
          && bar.notes.stream().anyMatch(note -> note.part == carrier && !note.silent)) {
        track.lapse(laid.position(index, 0));
      }
      for (WrittenNote slash : rhythm(bar)) {
        track.addSlash(
            laid.position(index, slash.offsetQuarters),
            laid.position(index, slash.endQuarters()),
            slash.endsTie);
      }
    }
    return track;
  }

  /**
   * The slashes of the first part that has a rhythm in them, rather than a stroke for each beat.
   */
  private static List<WrittenNote> rhythm(WrittenBar bar) {
    List<WrittenNote> slashes =
        bar.notes.stream()
            .filter(note -> note.slash && !note.inChord && note.lengthQuarters > 0)
            .toList();
    double beatQuarters = bar.metre == null ? 1 : bar.metre.beatQuarters();
    int part =
        slashes.stream()
            .filter(
                slash ->
                    slash.stem.isEmpty()
                        ? slash.lengthQuarters != beatQuarters
                        : !slash.stem.equals("none"))
            .mapToInt(slash -> slash.part)
            .findFirst()
            .orElse(-1);
    return slashes.stream()
        .filter(slash -> slash.part == part)
        .sorted(Comparator.comparingDouble(slash -> slash.offsetQuarters))
        .toList();
  }
}
