package org.tactus.plugin.model;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.common.TactusException;

/** Times as people type and read them. */
public final class Times {
  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,4}):)??(?:(\\d{1,4}):)?(\\d{1,6}(?:[.,]\\d*)?|[.,]\\d+)\\s*s?");

  private Times() {}

  /**
   * Reads "2.5", "2,5 s", "1:07.3" or "1:02:03".
   *
   * @throws TactusException if the text is no time
   */
  public static double seconds(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (!time.matches()) {
      throw new TactusException(
          "\"" + text + "\" is not a time. Type seconds, such as 2.5, or 1:07.3.");
    }
    double hours = time.group(1) == null ? 0 : Integer.parseInt(time.group(1));
    double minutes = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
    return 3600 * hours + 60 * minutes + Double.parseDouble(time.group(3).replace(',', '.'));
  }

  /** Such as "1:07.25", with 0 to 3 decimals. */
  public static String clock(double seconds, int decimals) {
    long scale = (long) Math.pow(10, decimals);
    long units = Math.round(Math.max(0, seconds) * scale);
    String whole = String.format(Locale.ROOT, "%d:%02d", units / scale / 60, units / scale % 60);
    return decimals == 0 ? whole : whole + "." + Long.toString(scale + units % scale).substring(1);
  }
}
