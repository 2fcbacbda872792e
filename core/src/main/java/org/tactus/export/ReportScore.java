package org.tactus.export;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.tactus.internal.support.text.Markup.escaped;
import static org.tactus.notation.Engraving.STAFF_SPACE;

import java.util.List;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.internal.support.text.Decimals;
import org.tactus.notation.ChordBar;
import org.tactus.notation.Engraving;
import org.tactus.notation.Engraving.Notehead;
import org.tactus.notation.Engraving.PrintedBar;
import org.tactus.notation.Engraving.StaffSystem;
import org.tactus.notation.MarkedNote;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Score;

/**
 * The report's score, as HTML for score.js. Each bar has its number, and its stops: a position in
 * quarters and a percentage of the bar's width, in turn.
 */
final class ReportScore {
  private ReportScore() {}

  static String engraved(Engraving engraving, Alignment alignment, List<MarkedNote> marked) {
    Map<Integer, List<MarkedNote>> marks =
        marked.stream().collect(groupingBy(mark -> mark.played().note()));
    StringBuilder html = new StringBuilder("<svg class=\"glyphs\"><defs>");
    html.append(engraving.glyphs()).append("</defs></svg>");
    for (StaffSystem system : engraving.systems()) {
      html.append(
          "\n<div class=\"system\" style=\"aspect-ratio:%1$s/%2$s\"><svg viewBox=\"0 0 %1$s %2$s\">"
              .formatted(system.width(), system.height()));
      html.append(system.drawingWith(note -> colouring(marks.getOrDefault(note, List.of()))));
      for (Notehead head : system.heads()) {
        if (marks.containsKey(head.note())) {
          html.append(ring(head, marks.getOrDefault(head.note(), List.of())));
        }
      }
      html.append("</svg>");
      system.bars().forEach(bar -> html.append(printedBar(bar, system, alignment.score())));
      html.append("</div>");
    }
    return html.toString();
  }

  private static String colouring(List<MarkedNote> marks) {
    if (marks.isEmpty()) {
      return "";
    }
    return marks.stream().anyMatch(MarkedNote::slip) ? "class=\"slip\"" : "class=\"doubt\"";
  }

  /** It shows only around a slip, but says what is the matter with any marked note. */
  private static String ring(Notehead head, List<MarkedNote> marks) {
    return "<circle class=\"ring\" cx=\"%s\" cy=\"%s\" r=\"%s\" data-slips=\"%s\"><title>%s</title></circle>"
        .formatted(
            head.x(),
            head.y(),
            Notehead.RING_RADIUS,
            marks.stream()
                .filter(MarkedNote::slip)
                .map(slip -> Integer.toString(slip.played().passage()))
                .collect(joining(" ")),
            escaped(
                marks.stream()
                    .map(mark -> mark.words() + " at " + Words.clock(mark.played().onsetSeconds()))
                    .collect(joining("; "))));
  }

  private static String printedBar(PrintedBar bar, StaffSystem system, Score score) {
    int width = Math.max(1, bar.right() - bar.left());
    return "<div class=\"bar\" data-bar=\"%s\" data-stops=\"%s\" style=\"left:%s%%;top:%s%%;width:%s%%;height:%s%%\"></div>"
        .formatted(
            score.barAt(bar.startQuarters()).number(),
            bar.stops().stream()
                .map(
                    stop -> position(stop.quarters()) + " " + percent(stop.x() - bar.left(), width))
                .collect(joining(" ")),
            percent(bar.left(), system.width()),
            percent(bar.top() - 2 * STAFF_SPACE, system.height()),
            percent(width, system.width()),
            percent(bar.bottom() - bar.top() + 4 * STAFF_SPACE, system.height()));
  }

  static String chart(List<ChordBar> bars) {
    boolean sung = bars.stream().anyMatch(bar -> !bar.words().isEmpty());
    StringBuilder html = new StringBuilder("<div class=\"chart" + (sung ? " sung\">" : "\">"));
    for (ChordBar shown : bars) {
      Bar bar = shown.bar();
      if (!shown.section().isEmpty()) {
        html.append("<h3>").append(escaped(shown.section())).append("</h3>");
      }
      html.append("\n<div class=\"bar\" data-bar=\"").append(bar.number());
      html.append("\" data-stops=\"").append(position(bar.startQuarters())).append(" 0 ");
      html.append(position(bar.endQuarters())).append(" 100\"><small>").append(bar.number());
      html.append("<i>").append(shown.jump()).append("</i></small><p class=\"chords\">");
      appendChords(html, shown);
      html.append("</p><p>").append(escaped(shown.words())).append("</p></div>");
    }
    return html.append("</div>").toString();
  }

  /** Each chord takes a share of the bar's width by its length. */
  private static void appendChords(StringBuilder html, ChordBar bar) {
    List<ChordSymbol> chords = bar.chords();
    for (int i = 0; i < chords.size(); i++) {
      double from = bar.shareBefore(chords.get(i));
      double to = i + 1 < chords.size() ? bar.shareBefore(chords.get(i + 1)) : 1;
      html.append(from < 0 ? "<b class=\"held\"" : "<b");
      html.append(" style=\"flex-grow:").append(percent(to - Math.max(0, from), 1)).append("\">");
      html.append(escaped(chords.get(i).text())).append("</b>");
    }
  }

  private static String position(double quarters) {
    return Decimals.of(quarters, ReportData.QUARTER_PLACES);
  }

  private static String percent(double part, double whole) {
    return Decimals.of(100 * part / whole, 2);
  }
}
