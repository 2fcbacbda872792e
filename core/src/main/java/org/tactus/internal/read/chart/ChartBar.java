package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Signs;
import org.tactus.score.Metre;

/** One bar of a typed chart. */
final class ChartBar {
  /** A chord, or nothing for a stroke that holds the chord before. */
  final List<Optional<Harmony>> slots = new ArrayList<>();

  /** What is sung from each slot on. */
  final List<String> words = new ArrayList<>();

  /** It only stands for a chord of a sheet, whose length the take gives. */
  boolean unmeasured;

  boolean strokesAreBeats;
  boolean startsLine;
  boolean startsSungLine;
  Metre metre = Metre.COMMON_TIME;
  Signs signs = new Signs();
  boolean closesSection;

  /** The section that starts here, or empty. */
  String section = "";

  /** The tempo from here on, or 0. */
  double quartersPerMinute;

  /** Adds a chord, or null for a stroke. */
  void add(@Nullable Harmony chord, String sung) {
    slots.add(Optional.ofNullable(chord));
    words.add(sung);
  }

  /** Takes another bar's chords, without its words and signs. */
  void playAs(ChartBar other) {
    other.slots.forEach(slot -> add(slot.orElse(null), ""));
    unmeasured = other.unmeasured;
    strokesAreBeats = other.strokesAreBeats;
  }

  /** Replaces its words. */
  void setWords(String sung) {
    Collections.fill(words, "");
    words.set(0, sung);
  }

  /** The same music, written out once more and some semitones higher. */
  ChartBar copy(int semitones) {
    ChartBar copy = new ChartBar();
    copy.playAs(this);
    copy.slots.replaceAll(slot -> slot.map(chord -> ChordSpelling.transposed(chord, semitones)));
    Collections.copy(copy.words, words);
    copy.startsLine = startsLine;
    copy.startsSungLine = startsSungLine;
    copy.metre = metre;
    copy.signs = signs.repeatsOnly();
    copy.closesSection = closesSection;
    return copy;
  }

  /**
   * Where a slot starts. Slots share the bar evenly if they can. Otherwise strokes are a beat each,
   * and of bare chords the first are the longer: two in 3/4 fall on beats 1 and 3.
   */
  double offsetQuarters(int slot) {
    int count = slots.size();
    if (count > metre.beats()
        && (metre.numerator() % count == 0 || count % metre.numerator() == 0)) {
      return metre.barQuarters() * slot / count;
    }
    int perBeat = 1;
    while (perBeat * metre.beats() < count) {
      perBeat *= perBeat == 1 && metre.numerator() == 3 * metre.beats() ? 3 : 2;
    }
    int steps = perBeat * metre.beats();
    int longer = slots.contains(Optional.<Harmony>empty()) ? 0 : steps % count;
    return metre.quartersAt((slot * (steps / count) + Math.min(slot, longer)) / (double) perBeat);
  }
}
