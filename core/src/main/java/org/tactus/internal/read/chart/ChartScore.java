package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tactus.common.TactusException;
import org.tactus.internal.read.form.PlayingOrder;
import org.tactus.internal.read.form.SignedBar;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.score.Passes;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Makes a score of a typed chart's bars. */
final class ChartScore {
  private ChartScore() {}

  static Score of(String fileName, String title, List<ChartBar> typed, List<KeySignature> keys) {
    List<Bar> bars = new ArrayList<>();
    List<SignedBar> signed = new ArrayList<>();
    List<Marker> markers = new ArrayList<>();
    List<TempoMark> tempi = new ArrayList<>();
    List<Lyric> lyrics = new ArrayList<>();
    ChordTrack track = new ChordTrack();
    double start = 0;
    for (ChartBar bar : typed) {
      String label = Integer.toString(bars.size() + 1);
      bars.add(
          new Bar(
              bars.size() + 1,
              bar.unmeasured ? Unmeasured.label(bars.size() + 1) : label,
              1,
              start,
              bar.metre.barQuarters(),
              bar.metre));
      bar.signs.jumpIsPlayed = true;
      signed.add(new SignedBar(bar.signs, label, bar.closesSection, true));
      if (!bar.section.isEmpty()) {
        markers.add(new Marker(start, bar.section));
      }
      if (bar.quartersPerMinute > 0) {
        tempi.add(new TempoMark(start, bar.quartersPerMinute));
      }
      for (int slot = 0; slot < bar.slots.size(); slot++) {
        double quarters = start + bar.offsetQuarters(slot);
        bar.slots.get(slot).ifPresent(harmony -> track.add(quarters, harmony));
        String sung = bar.words.get(slot);
        if (!sung.isBlank()) {
          lyrics.add(
              new Lyric(
                  0,
                  quarters,
                  Passes.ALL,
                  TextFiles.oneLine(sung)
                      + (sung.endsWith(" ") || startsWord(typed, bars.size() - 1, slot)
                          ? " "
                          : "")));
        }
      }
      start += bar.metre.barQuarters();
    }
    List<Note> notes = bars.isEmpty() ? List.of() : track.notes(fileName, bars, 0, 0);
    if (notes.isEmpty()) {
      throw new TactusException(
          fileName + " holds no chords. Write them in bars, like | C | Am | F G |.");
    }
    PlayingOrder order = new PlayingOrder(fileName, signed);
    // A band goes round a chart as often as it likes, and may end with any section once more.
    Set<Jump> jumps = new LinkedHashSet<>(order.jumps());
    jumps.add(new Jump(bars.size(), 1));
    jumps.add(new Jump(order.order().get(order.order().size() - 1), 1));
    Set<String> named = new HashSet<>();
    for (int bar = typed.size() - 1; bar > 0; bar--) {
      if (!typed.get(bar).section.isEmpty() && named.add(Heading.kind(typed.get(bar).section))) {
        jumps.add(new Jump(bars.size(), bar + 1));
      }
    }
    return new Score(
        title,
        List.of(ChordTrack.PART),
        bars,
        notes,
        List.of(),
        tempi,
        List.copyOf(jumps),
        order.order(),
        new Markings(markers, keys, lyrics, track.symbols()));
  }

  /** How many bars a passage lasts with its repeats. */
  static int playedBars(String fileName, List<ChartBar> passage) {
    List<SignedBar> signed =
        passage.stream()
            .map(bar -> new SignedBar(bar.signs.repeatsOnly(), "", false, true))
            .toList();
    return new PlayingOrder(fileName, signed).order().size();
  }

  /** Whether the words at the next slot start with a space. */
  private static boolean startsWord(List<ChartBar> typed, int bar, int slot) {
    List<String> words = typed.get(bar).words;
    return slot + 1 < words.size()
        ? words.get(slot + 1).startsWith(" ")
        : bar + 1 < typed.size() && typed.get(bar + 1).words.get(0).startsWith(" ");
  }
}
