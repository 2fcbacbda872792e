package org.tactus.bench;

import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Draws queries as an SVG picture: by middle bar across, by length upwards, dark if confused. */
final class ScapePlot {
  private static final double WIDTH = 640;
  private static final int ROW_HEIGHT = 16;
  private static final int MARGIN = 48;

  private ScapePlot() {}

  static String svg(List<Query> queries, int bars, int hop, Predicate<Query> confused) {
    List<Integer> lengths = queries.stream().map(ScapePlot::length).distinct().sorted().toList();
    int rows = lengths.size();
    int bottom = ROW_HEIGHT * (rows + 2);
    Formatter svg = new Formatter(Locale.ROOT);
    svg.format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%d' font-size='12'"
            + " font-family='sans-serif'>\n<rect width='100%%' height='100%%' fill='white'/>\n",
        WIDTH + 2 * MARGIN, bottom + 2 * ROW_HEIGHT);
    text(
        svg,
        8,
        ROW_HEIGHT,
        "start",
        "Bars in the query. Pale: found. Dark: confused. Orange: confused, with the same notes elsewhere.");
    for (Query query : queries) {
      double left = query.bars().first() - 1 + (length(query) - hop) / 2.0;
      String fill =
          !confused.test(query) ? "#d5e3ef" : query.sameNotesElsewhere() ? "#e69f00" : "#1b1f27";
      svg.format(
          "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'><title>%s</title></rect>\n",
          MARGIN + WIDTH * left / bars,
          bottom - (lengths.indexOf(length(query)) + 1) * ROW_HEIGHT,
          WIDTH * hop / bars - 1,
          ROW_HEIGHT - 1,
          fill,
          query.bars());
    }
    for (int row = 1; row <= rows; row++) {
      text(svg, MARGIN - 8, bottom - (row - 1) * ROW_HEIGHT - 4, "end", "" + lengths.get(row - 1));
    }
    for (int bar = 0; bar < bars; bar += hop * (1 + bars / hop / 10)) {
      text(svg, MARGIN + WIDTH * bar / bars, bottom + ROW_HEIGHT, "start", "bar " + (bar + 1));
    }
    return svg + "</svg>\n";
  }

  private static int length(Query query) {
    return query.bars().last() - query.bars().first() + 1;
  }

  private static void text(Formatter svg, double x, int y, String anchor, String text) {
    svg.format("<text x='%.0f' y='%d' text-anchor='%s'>%s</text>\n", x, y, anchor, text);
  }
}
