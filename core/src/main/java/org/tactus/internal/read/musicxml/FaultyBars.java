package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds the bars whose durations do not add up, and has their onsets taken from the page. A bar
 * that is irregular on purpose (a pickup, a bar split by a repeat, a cadenza) stays as written.
 */
final class FaultyBars {
  /** Programs in which a person writes the durations. */
  private static final Pattern EDITORS =
      Pattern.compile("musescore|finale|sibelius|dorico|dolet|lilypond|music21|noteflight");

  /** Programs that read them off a scan. */
  private static final Pattern RECOGNISERS =
      Pattern.compile(
          "audiveris|sharpeye|photoscore|smartscore|scan|playscore|oemer|omr|pdftomusic");

  /**
   * With this many irregular bars, and this share of all, even an editor's file came from a scan.
   */
  private static final int SCANNED_BARS = 3;

  private static final double SCANNED_SHARE = 0.05;

  /** No misread note makes a bar this many times too long. */
  private static final double CADENZA_RATIO = 1.75;

  private FaultyBars() {}

  static void mend(WrittenScore score) {
    List<WrittenBar> bars = score.bars;
    List<WrittenBar> suspects = new ArrayList<>();
    List<WrittenBar> faulty = new ArrayList<>();
    List<WrittenBar> sound = new ArrayList<>();
    for (int index = 0; index < bars.size(); index++) {
      WrittenBar bar = bars.get(index);
      if (bar.metre == null || bar.contentQuarters == 0) {
        continue;
      }
      if (bar.fills(bar.contentQuarters)) {
        sound.add(bar);
      } else if (!isMeant(bars, index)) {
        (anyStaffFills(bar) ? faulty : suspects).add(bar);
      }
    }
    int irregular = suspects.size() + faulty.size();
    if (RECOGNISERS.matcher(score.software).find()
        || !EDITORS.matcher(score.software).find()
        || (irregular >= SCANNED_BARS && irregular >= SCANNED_SHARE * bars.size())) {
      faulty.addAll(suspects);
    }
    faulty.addAll(sound);
    for (WrittenBar bar : faulty) {
      if (bar.metre != null) {
        PrintedOnsets.apply(bar, bar.metre.barQuarters());
      }
    }
  }

  private static boolean isMeant(List<WrittenBar> bars, int index) {
    WrittenBar bar = bars.get(index);
    double ratio = bar.metre == null ? 1 : bar.contentQuarters / bar.metre.barQuarters();
    if (bar.implicit || ratio >= CADENZA_RATIO) {
      return true;
    }
    if (ratio > 1) {
      return false;
    }
    if (index == 0 || index == bars.size() - 1) {
      return true;
    }
    WrittenBar before = bars.get(index - 1);
    WrittenBar after = bars.get(index + 1);
    return bar.closesSection
        || bar.signs.mayEndShort()
        || bar.signs.opensRepeat
        || before.closesSection
        || before.signs.mayEndShort()
        || after.implicit
        || after.signs.opensRepeat
        || (bar.newSystem && bar.fills(before.contentQuarters + bar.contentQuarters))
        || (after.newSystem && bar.fills(bar.contentQuarters + after.contentQuarters));
  }

  /** Whether some staff is as long as the time signature says, though the bar is not. */
  private static boolean anyStaffFills(WrittenBar bar) {
    Map<List<Integer>, Double> ends = new HashMap<>();
    for (WrittenNote note : bar.notes) {
      ends.merge(List.of(note.part, note.staff), note.endQuarters(), Math::max);
    }
    return ends.values().stream().anyMatch(bar::fills);
  }
}
