package org.tactus.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.GridHints;
import org.tactus.common.TactusException;
import org.tactus.score.Metre;
import picocli.CommandLine.Option;

/** The options that mend the bar lines. */
final class BarHints {
  private static final Pattern METRE = Pattern.compile("([1-9]\\d?)(?:/([1-9]\\d?))?");
  private static final Pattern TIME = Pattern.compile("(?:(\\d{1,4}):)?(\\d+\\.?\\d*|\\.\\d+)");

  @Option(
      names = {"--metre", "--meter"},
      paramLabel = "M",
      description = "The metre, such as 3/4 or 6/8.")
  @Nullable String metre;

  @Option(
      names = "--downbeat",
      paramLabel = "SECONDS",
      description = "A bar starts at about this time, such as 67.3 or 1:07.3. May be repeated.")
  List<String> downbeats = new ArrayList<>();

  GridHints withMetre(GridHints hints) {
    return hints.withMetre(metre == null ? null : metre(metre));
  }

  GridHints withDownbeats(GridHints hints) {
    GridHints marked = hints;
    for (String time : downbeats) {
      marked = marked.withDownbeat(seconds(time));
    }
    return marked;
  }

  private static Metre metre(String text) {
    Matcher parts = METRE.matcher(text.strip());
    if (!parts.matches()) {
      throw new TactusException("Cannot read \"" + text + "\" as a metre. Write it as 3/4 or 6/8.");
    }
    return new Metre(
        Integer.parseInt(parts.group(1)),
        parts.group(2) == null ? 4 : Integer.parseInt(parts.group(2)));
  }

  static double seconds(String text) {
    Matcher parts = TIME.matcher(text.strip());
    if (!parts.matches()) {
      throw new TactusException(
          "Cannot read \""
              + text
              + "\" as a time in the take. Write one at a time, as 67.3 or 1:07.3.");
    }
    return (parts.group(1) == null ? 0 : 60 * Integer.parseInt(parts.group(1)))
        + Double.parseDouble(parts.group(2));
  }
}
