package org.tactus.internal.read.chart;

import java.util.HashMap;
import java.util.Map;

/** In a sheet, a stanza with no chords and no name has those of the first that is as long. */
final class Stanzas {
  private record Span(int firstBar, int endBar) {}

  private final ChartBars bars;
  private final ChartForm form;
  private final boolean sheet;
  private final Map<Long, Span> bySungLines = new HashMap<>();
  private int firstBar;
  private long linesWithoutChords;
  private boolean headed;

  Stanzas(ChartBars bars, ChartForm form, boolean sheet) {
    this.bars = bars;
    this.form = form;
    this.sheet = sheet;
  }

  void startUnderHeading() {
    firstBar = bars.bars.size();
    headed = true;
  }

  void sing(int line, String words) {
    form.sing(line, words);
    linesWithoutChords++;
  }

  void end() {
    int endBar = bars.bars.size();
    Span model = bySungLines.get(linesWithoutChords);
    if (endBar > firstBar) {
      bySungLines.putIfAbsent(
          bars.bars.subList(firstBar, endBar).stream().filter(bar -> bar.startsSungLine).count(),
          new Span(firstBar, endBar));
    } else if (sheet && model != null && linesWithoutChords > 1 && !headed && !form.awaitsBars()) {
      form.singAgain(model.firstBar, model.endBar);
    }
    if (!form.awaitsBars()) {
      form.forgetWords();
    }
    firstBar = bars.bars.size();
    linesWithoutChords = 0;
    headed = false;
  }
}
