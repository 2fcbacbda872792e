package org.tactus.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.common.TactusException;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * Reads bars as people name them: {@code 33} by position in the file, {@code m33} by the number
 * that the score prints, {@code p2:5} for the fifth bar of page 2, {@code p2} for all of that page,
 * and {@code end}. A dash joins two names into a range.
 */
public final class BarNames {
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");
  private static final Pattern ON_PAGE = Pattern.compile("[pP](\\d{1,9})(?:[:.](\\d{1,9}))?");
  private static final String DASH = "[-–—]";

  private BarNames() {}

  /**
   * Reads ranges with commas between them, such as "1-24, 1-60".
   *
   * @throws TactusException if the text names no bars of this score
   */
  public static List<BarRange> parse(Score score, String text) {
    List<BarRange> ranges = new ArrayList<>();
    for (String part : text.replaceAll("\\s*" + DASH + "\\s*", "-").split("[,;\\s]+", -1)) {
      if (!part.isEmpty()) {
        ranges.add(range(score, part));
      }
    }
    if (ranges.isEmpty()) {
      throw unreadable(text);
    }
    return List.copyOf(ranges);
  }

  /**
   * Reads one range, such as "33-40".
   *
   * @throws TactusException if the text names no bars of this score
   */
  public static BarRange range(Score score, String text) {
    String[] ends = text.split(DASH, -1);
    if (ends.length > 2 || ends[0].isBlank() || ends[ends.length - 1].isBlank()) {
      throw unreadable(text);
    }
    int first = named(score, ends[0].strip()).first();
    int last = named(score, ends[ends.length - 1].strip()).last();
    if (last < first) {
      throw new TactusException("The bars " + text + " run backwards. Name the earlier bar first.");
    }
    return new BarRange(first, last);
  }

  private static BarRange named(Score score, String name) {
    int count = score.bars().size();
    if (name.equalsIgnoreCase("end")) {
      return new BarRange(count, count);
    }
    if (POSITION.matcher(name).matches()) {
      int bar = Integer.parseInt(name);
      if (bar < 1 || bar > count) {
        throw new TactusException(
            "The score has no bar " + bar + "; its bars are " + new BarRange(1, count) + ".");
      }
      return new BarRange(bar, bar);
    }
    Matcher onPage = ON_PAGE.matcher(name);
    if (onPage.matches()) {
      BarRange page = page(score, Integer.parseInt(onPage.group(1)));
      return onPage.group(2) == null ? page : within(page, Integer.parseInt(onPage.group(2)), name);
    }
    if (name.matches("[mM]\\w+")) {
      return printed(score, name.substring(1));
    }
    throw unreadable(name);
  }

  private static BarRange page(Score score, int page) {
    List<Bar> bars = score.bars().stream().filter(bar -> bar.page() == page).toList();
    if (bars.isEmpty()) {
      int last = score.bar(score.bars().size()).page();
      throw new TactusException("The score has no page " + page + "; its last is " + last + ".");
    }
    return new BarRange(bars.get(0).number(), bars.get(bars.size() - 1).number());
  }

  private static BarRange within(BarRange page, int place, String name) {
    int count = page.last() - page.first() + 1;
    if (place < 1 || place > count) {
      throw new TactusException("There is no bar " + name + "; that page has " + count + " bars.");
    }
    return new BarRange(page.first() + place - 1, page.first() + place - 1);
  }

  /** A bar that a repeat sign splits has one printed number for both halves. */
  private static BarRange printed(Score score, String label) {
    List<Bar> bars = score.bars().stream().filter(b -> b.label().equalsIgnoreCase(label)).toList();
    if (bars.isEmpty()) {
      throw new TactusException("The score prints no bar number " + label + ". Check the score.");
    }
    BarRange range = new BarRange(bars.get(0).number(), bars.get(bars.size() - 1).number());
    if (range.last() - range.first() >= bars.size()) {
      throw new TactusException(
          "The score prints bar number %s more than once. Name it by position, such as %s or %s."
              .formatted(label, range.first(), range.last()));
    }
    return range;
  }

  private static TactusException unreadable(String text) {
    return new TactusException(
        "Cannot read \""
            + text
            + "\" as bars. Write 33-40 by position, m33-m40 by printed number, or p2:1-p2:8 by page.");
  }
}
