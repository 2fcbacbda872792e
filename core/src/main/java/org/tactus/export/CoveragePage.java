package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.tactus.internal.support.text.Markup.escaped;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.export.CoverageFiles.Entry;
import org.tactus.internal.support.text.Resources;
import org.tactus.score.Bar;
import org.tactus.score.Score;
import org.tactus.takes.Coverage;
import org.tactus.takes.TakeBar;

/** The page of takes against bars, in systems as a score is. It has no script. */
final class CoveragePage {
  private static final int BARS_PER_SYSTEM = 16;

  /** Bars that a take plays without going back, under the link to its report. */
  private record Line(String link, List<TakeBar> bars) {}

  private final Coverage coverage;
  private final List<Line> lines = new ArrayList<>();
  private final StringBuilder takeRows = new StringBuilder();
  private final BitSet played = new BitSet();
  private final BitSet clean = new BitSet();

  private CoveragePage(Coverage coverage) {
    this.coverage = coverage;
  }

  /** The coverage is that of the takes that have an alignment, in their order. */
  static String of(Score score, List<Entry> takes, Coverage coverage) {
    CoveragePage page = new CoveragePage(coverage);
    int aligned = 0;
    for (int i = 0; i < takes.size(); i++) {
      Entry take = takes.get(i);
      if (take.alignment().isPresent()) {
        page.add(link(i + 1, take.folder()), take.alignment().get(), coverage.bars(aligned++));
      } else {
        page.takeRows.append(
            "<tr><td>%s %s</td><td colspan=\"6\" class=\"quiet\">%s</td></tr>\n"
                .formatted(i + 1, escaped(take.name()), escaped(take.problem())));
      }
    }
    // A sheet's bars are those that were heard, and so may differ from take to take.
    List<Bar> bars = score.bars();
    for (int take = 0; take < aligned; take++) {
      List<Bar> own = coverage.takes().get(take).score().bars();
      bars = take == 0 || own.size() > bars.size() ? own : bars;
    }
    BitSet unplayed = new BitSet();
    unplayed.set(1, bars.size() + 1);
    unplayed.andNot(page.played);
    page.played.andNot(page.clean);
    return HtmlReport.filled(
        Resources.text("report/takes.html"),
        Map.of(
            "style", Resources.text("report/report.css"),
            "title", escaped(score.title()),
            "size", Words.count(takes.size(), "take") + " of " + Words.count(bars.size(), "bar"),
            "unplayed", ranges(unplayed),
            "flawed", ranges(page.played),
            "takes", page.takeRows.toString(),
            "bars", page.systems(bars)));
  }

  private static String link(int number, String folder) {
    return "%s <a href=\"./%s/%s\">%s</a>"
        .formatted(
            number,
            URLEncoder.encode(folder, UTF_8).replace("+", "%20"),
            ResultFile.REPORT.fileName(),
            escaped(folder));
  }

  private void add(String link, Alignment take, List<TakeBar> bars) {
    int first = 0;
    for (int i = 0; i < bars.size(); i++) {
      TakeBar bar = bars.get(i);
      if (coverage.isWhole(bar)) {
        played.set(bar.bar());
        clean.set(bar.bar(), clean.get(bar.bar()) || (bar.slips() == 0 && !doubtful(bar)));
      }
      if (i + 1 == bars.size() || bars.get(i + 1).bar() <= bar.bar()) {
        lines.add(new Line(link, bars.subList(first, i + 1)));
        first = i + 1;
      }
    }
    takeRows.append(
        List.of(
                link,
                Words.clock(take.take().seconds()),
                PlayedBar.sequenceInWords(take),
                bars.stream().filter(TakeBar::restart).count(),
                Math.round(PlayedBeat.tempoQuantile(PlayedBeat.listOf(take), 0.5)),
                bars.stream().mapToInt(TakeBar::slips).sum(),
                bars.stream().filter(CoveragePage::doubtful).count())
            .stream()
            .map(String::valueOf)
            .collect(Collectors.joining("</td><td>", "<tr><td>", "</td></tr>\n")));
  }

  private String systems(List<Bar> bars) {
    StringBuilder html = new StringBuilder();
    for (int first = 1; first <= bars.size(); first += BARS_PER_SYSTEM) {
      html.append("<table class=\"bars\">\n<tr><th>Bar</th>");
      for (int number = first; number < first + BARS_PER_SYSTEM; number++) {
        html.append("<th>").append(number <= bars.size() ? heading(bars.get(number - 1)) : "");
        html.append("</th>");
      }
      html.append("</tr>\n");
      for (Line line : lines) {
        html.append(row(line, first));
      }
      html.append("</table>\n");
    }
    return html.toString();
  }

  private static String heading(Bar bar) {
    String position = Integer.toString(bar.number());
    return position.equals(bar.label())
        ? position
        : position + "<small>" + escaped(bar.label()) + "</small>";
  }

  /** Nothing if the line has none of the system's bars. */
  private String row(Line line, int firstBar) {
    StringBuilder cells = new StringBuilder();
    int next = firstBar;
    for (TakeBar bar : line.bars) {
      if (bar.bar() >= firstBar && bar.bar() < firstBar + BARS_PER_SYSTEM) {
        cells.append("<td></td>".repeat(bar.bar() - next)).append(cell(bar));
        next = bar.bar() + 1;
      }
    }
    return cells.isEmpty() ? "" : "<tr><th>" + line.link + "</th>" + cells + "</tr>\n";
  }

  private String cell(TakeBar bar) {
    return "<td class=\"played%s%s\" title=\"Bar %s, playing %s, at %s\">%s%s</td>"
        .formatted(
            doubtful(bar) ? " doubt" : "",
            bar.restart() ? " restart" : "",
            bar.bar(),
            bar.playing() + 1,
            Words.clock(bar.startSeconds()),
            coverage.isWhole(bar) ? Math.round(bar.quartersPerMinute()) : "<i>part</i>",
            bar.slips() > 0 ? "<b>" + bar.slips() + "</b>" : "");
  }

  private static boolean doubtful(TakeBar bar) {
    return bar.confidence() < PlayedBar.DOUBTFUL_BELOW;
  }

  private static String ranges(BitSet bars) {
    List<String> ranges = new ArrayList<>();
    for (int first = bars.nextSetBit(0); first >= 0; ) {
      int end = bars.nextClearBit(first);
      ranges.add(new BarRange(first, end - 1).toString());
      first = bars.nextSetBit(end);
    }
    return ranges.isEmpty() ? "No bar" : String.join(", ", ranges);
  }
}
