package org.tactus.export;

import static java.util.stream.Collectors.joining;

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
import org.tactus.tempo.TempoMap;

/** Fills in report.html: one page that needs no other file and no network. */
final class HtmlReport {
  private HtmlReport() {}

  static String page(TempoMap map, @Nullable PitchPicture picture) {
    Alignment alignment = map.alignment();
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    List<PlayedBeat> beats = PlayedBeat.listOf(alignment);
    Map<String, String> fields = new HashMap<>();
    fields.put("style", Resources.text("report/report.css"));
    fields.put("script", Resources.text("report/report.js"));
    fields.put("data", ReportData.json(map, bars, beats, picture));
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

  private static Map<String, String> withScore(Alignment alignment) {
    return Map.of(
        "kind",
        "alignment",
        "pitch",
        Words.pitch(alignment.take()),
        "content",
        Stream.concat(
                Stream.of(Words.count(alignment.notes().size(), "note")),
                Words.differenceLines(alignment).stream())
            .collect(joining("; ")),
        "point",
        "chord",
        "fit",
        "fit to the score " + percent(alignment.take().fit()),
        "drawn",
        "Notes",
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

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
