package org.tactus.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.support.text.Decimals;

/** An alignment's facts in words for the user, the same wherever they are shown. */
public final class Words {
  private Words() {}

  /** A time such as 1:07.3. */
  public static String clock(double seconds) {
    long tenths = Math.round(seconds * 10);
    return tenths / 600 + (tenths % 600 < 100 ? ":0" : ":") + tenths % 600 / 10 + "." + tenths % 10;
  }

  /** A time stamp such as 01:00:07.250. */
  public static String timeOfDay(double seconds) {
    long millis = Math.round(seconds * 1000);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%06.3f",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 / 1000.0);
  }

  /** A count with its noun, such as "1 bar" or "2 bars". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The take's key and tuning, such as "2 semitones below the score, A = 442 Hz". */
  public static String pitch(TakeFacts take) {
    int shift = take.transpositionSemitones();
    String key =
        shift == 0
            ? "as written"
            : count(Math.abs(shift), "semitone") + (shift > 0 ? " above" : " below") + " the score";
    return key + ", A = " + Decimals.of(440 * Math.pow(2, take.tuningCents() / 1200), 0) + " Hz";
  }

  /** The doubtful bars, with neighbours joined: each run is one or more bars in playing order. */
  public static List<List<PlayedBar>> doubtfulRuns(List<PlayedBar> bars) {
    List<List<PlayedBar>> runs = new ArrayList<>();
    int first = 0;
    while (first < bars.size()) {
      int end = first + 1;
      if (bars.get(first).doubtful()) {
        while (end < bars.size()
            && bars.get(end).doubtful()
            && bars.get(end).bar() == bars.get(end - 1).bar() + 1) {
          end++;
        }
        runs.add(bars.subList(first, end));
      }
      first = end;
    }
    return runs;
  }

  /** A run of bars by position, such as "12" or "12-15". */
  public static String span(List<PlayedBar> run) {
    int first = run.get(0).bar();
    return run.size() == 1 ? Integer.toString(first) : first + "-" + run.get(run.size() - 1).bar();
  }
}
