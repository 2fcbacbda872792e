package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import org.tactus.common.TactusException;
import org.tactus.internal.read.form.PlayingOrder;
import org.tactus.internal.read.form.SignedBar;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.KeySignature;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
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
    ChordTrack track = new ChordTrack();
    double start = 0;
    for (ChartBar bar : typed) {
      String label = Integer.toString(bars.size() + 1);
      bars.add(new Bar(bars.size() + 1, label, 1, start, bar.metre.barQuarters(), bar.metre));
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
      }
      start += bar.metre.barQuarters();
    }
    List<Note> notes = bars.isEmpty() ? List.of() : track.notes(fileName, bars, 0, 0);
    if (notes.isEmpty()) {
      throw new TactusException(
          fileName + " holds no chords. Write them in bars, like | C | Am | F G |.");
    }
    PlayingOrder order = new PlayingOrder(fileName, signed);
    List<Jump> jumps = new ArrayList<>(order.jumps());
    // A band goes round a chart as often as it likes.
    Jump again = new Jump(bars.size(), 1);
    if (!jumps.contains(again)) {
      jumps.add(again);
    }
    return new Score(
        title,
        List.of(ChordTrack.PART),
        bars,
        notes,
        List.of(),
        tempi,
        jumps,
        order.order(),
        new Markings(markers, keys, List.of(), track.symbols()));
  }
}
