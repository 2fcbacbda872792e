package org.tactus.export;

import static java.util.stream.Collectors.joining;
import static org.tactus.internal.support.text.Markup.escaped;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.audio.PitchPicture;
import org.tactus.internal.support.text.Decimals;
import org.tactus.internal.support.text.Resources;
import org.tactus.notation.ChordBar;
import org.tactus.notation.Engraving;
import org.tactus.notation.MarkedNote;
import org.tactus.score.Bar;
import org.tactus.score.Score;
import org.tactus.tempo.TempoMap;

/** Fills in report.html: one page that needs no other file and no network. */
final class HtmlReport {
  private HtmlReport() {}

  static String page(TempoMap map, @Nullable PitchPicture picture, @Nullable Engraving engraving) {
    Alignment alignment = map.alignment();
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    List<PlayedBeat> beats = PlayedBeat.listOf(alignment);
    Map<String, String> fields = new HashMap<>();
    List<MarkedNote> marked = MarkedNote.listOf(alignment);
    List<MarkedNote> slips = marked.stream().filter(MarkedNote::slip).toList();
    boolean showsScore = engraving != null || ChordBar.isChart(alignment.score());
    fields.put("style", Resources.text("report/report.css") + Resources.text("report/score.css"));
    fields.put("script", Resources.text("report/report.js") + Resources.text("report/score.js"));
    fields.put("data", new ReportData(map, bars, beats, slips).json(picture, showsScore));
    fields.putAll(scoreCard(alignment, engraving, marked));
    fields.put(
        "slipCount",
        slips.isEmpty()
            ? ""
            : "<div><dt>Slips</dt><dd>"
                + Words.count(slips.size(), "note")
                + "</dd><dd class=\"quiet\">wrong or missed</dd></div>");
    fields.put("slips", slips.isEmpty() ? "" : slipsCard(alignment.score(), slips));
    fields.put("title", escaped(alignment.score().title()));
    fields.put("take", escaped(alignment.take().name()));
    fields.put("length", Words.clock(alignment.take().seconds()));
    fields.putAll(alignment.fromTakeAlone() ? ofTakeAlone(alignment) : withScore(alignment));
    fields.put("sequence", PlayedBar.sequenceInWords(alignment));
    fields.put("events", Words.count(map.events().size(), "event"));
    fields.put("error", Decimals.of(1000 * map.worstErrorSeconds(), 0));
    fields.put("doubts", Words.count(bars.stream().filter(PlayedBar::doubtful).count(), "bar"));
    fields.put("doubtful", doubtful(bars));
    fields.put("host", escaped(map.options().host().title()));
    fields.put("steps", items(map.options().host().importSteps()));
    fields.put("warnings", items(map.warnings()));
    fields.put("tempo", Decimals.of(PlayedBeat.tempoQuantile(beats, 0.5), 0));
    String slow = Decimals.of(PlayedBeat.tempoQuantile(beats, 0.1), 0);
    String fast = Decimals.of(PlayedBeat.tempoQuantile(beats, 0.9), 0);
    fields.put("range", slow.equals(fast) ? "steady" : "mostly " + slow + " to " + fast);
    return filled(Resources.text("report/report.html"), fields);
  }

  private static Map<String, String> scoreCard(
      Alignment alignment, @Nullable Engraving engraving, List<MarkedNote> marked) {
    if (engraving != null) {
      return Map.of(
          "scoreKind", "Score",
          "score", ReportScore.engraved(engraving, alignment, marked),
          "colours", "A ring marks a slip; a broken ring, one in another playing. Orange is doubt.",
          "engraving", " Engraved by Verovio.");
    }
    List<ChordBar> chart = ChordBar.listOf(alignment.score());
    return Map.of(
        "scoreKind",
        "Chart",
        "score",
        ReportScore.chart(chart),
        "colours",
        "Orange bars are in doubt.",
        "engraving",
        chart.isEmpty()
            ? " To see a MusicXML score printed here, add <code>--notation</code> to <code>tactus align</code>, or export while the editor shows it."
            : "");
  }

  private static String slipsCard(Score score, List<MarkedNote> slips) {
    StringBuilder html = new StringBuilder("<section class=\"card\" id=\"slips\"><h2>");
    html.append(Words.count(slips.size(), "slip")).append("</h2><div class=\"scroll\"><table>");
    html.append("<tr><th>Bar</th><th>Printed as</th><th>At</th><th>Heard</th></tr>");
    for (MarkedNote slip : slips) {
      Bar bar = score.barAt(score.notes().get(slip.played().note()).startQuarters());
      html.append("<tr><td><button>").append(bar.number()).append("</button></td><td>");
      html.append(escaped(bar.label())).append("</td><td>");
      html.append(Words.clock(slip.played().onsetSeconds())).append("</td><td>");
      html.append(slip.words()).append("</td></tr>");
    }
    return html.append("</table></div></section>").toString();
  }

  private static Map<String, String> withScore(Alignment alignment) {
    Score score = alignment.score();
    boolean chart = ChordBar.isChart(score);
    return Map.of(
        "kind",
        "alignment",
        "pitch",
        Words.pitch(alignment.take()),
        "content",
        Stream.concat(
                Stream.of(
                    chart
                        ? "a chart of " + Words.count(score.bars().size(), "bar")
                        : Words.count(alignment.notes().size(), "note")),
                Words.differenceLines(alignment).stream())
            .collect(joining("; ")),
        "point",
        "chord",
        "fit",
        "fit to the score " + percent(alignment.take().fit()),
        "drawn",
        chart ? "Chords" : "Notes",
        "mending",
        "To mend a place, drag it in <code>tactus edit</code>, or give its time with <code>--pins</code>.",
        "origin",
        "Aligned by the "
            + escaped(alignment.method())
            + " method. Bars count from the first in the file");
  }

  private static Map<String, String> ofTakeAlone(Alignment alignment) {
    return Map.of(
        "kind", "tempo map",
        "pitch", Words.tuning(alignment.take()),
        "content", "in " + Words.metre(alignment),
        "point", "beat",
        "fit", "mean confidence " + percent(alignment.take().fit()),
        "drawn", "Chords",
        "mending",
            "To mend the beats, open <code>tactus edit</code>, or give <code>--bpm</code>, <code>--metre</code> or <code>--downbeat</code>.",
        "origin", "Mapped from the take alone. Bars count from the first that is heard");
  }

  private static String doubtful(List<PlayedBar> bars) {
    List<List<PlayedBar>> runs = Words.doubtfulRuns(bars);
    if (runs.isEmpty()) {
      return "<p class=\"clear\">No bar is in doubt.</p>";
    }
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>");
    html.append("<tr><th>Bars</th><th>Printed as</th><th>At</th><th>Confidence</th></tr>");
    for (List<PlayedBar> run : runs) {
      PlayedBar first = run.get(0);
      PlayedBar last = run.get(run.size() - 1);
      html.append("<tr><td><button data-from=\"")
          .append(Decimals.of(first.startSeconds(), 3))
          .append("\" data-to=\"")
          .append(Decimals.of(last.endSeconds(), 3))
          .append("\">")
          .append(Words.span(run))
          .append("</button></td><td>")
          .append(escaped(run.size() == 1 ? first.label() : first.label() + "-" + last.label()))
          .append("</td><td>")
          .append(Words.clock(first.startSeconds()))
          .append("</td><td>")
          .append(percent(run.stream().mapToDouble(PlayedBar::confidence).min().orElse(0)))
          .append("</td></tr>");
    }
    return html.append("</table></div>").toString();
  }

  private static String percent(double share) {
    return Math.round(100 * share) + " %";
  }

  private static String items(List<String> lines) {
    return lines.stream().map(line -> "<li>" + escaped(line) + "</li>").collect(joining());
  }

  /** One pass over the template, so that a user's text is never searched for fields. */
  static String filled(String template, Map<String, String> fields) {
    StringBuilder page = new StringBuilder();
    int done = 0;
    for (int open = template.indexOf("{{"); open >= 0; open = template.indexOf("{{", done)) {
      int close = template.indexOf("}}", open);
      page.append(template, done, open).append(fields.get(template.substring(open + 2, close)));
      done = close + 2;
    }
    return page.append(template, done, template.length()).toString();
  }
}
