package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TakeFacts;
import org.tactus.export.ResultFile;
import org.tactus.export.Words;
import org.tactus.tempo.TempoMap;

/**
 * What the user is told of one aligned take. It is small, so that a long batch can keep them all.
 *
 * @param sequence the bars played, in words
 * @param doubtfulRuns the bars in doubt, with neighbours joined
 */
record Summary(
    TakeFacts take,
    String sequence,
    String parts,
    String timing,
    int notes,
    double medianBpm,
    int tempoEvents,
    double worstErrorSeconds,
    int doubtfulBars,
    List<String> doubtfulRuns,
    OptionalDouble timeStampSeconds,
    List<String> warnings) {

  /** About one line of a terminal. The report lists them all. */
  private static final int MOST_RUNS_SHOWN = 10;

  static Summary of(TempoMap map, OptionalDouble timeStampSeconds) {
    Alignment alignment = map.alignment();
    List<List<PlayedBar>> runs = Words.doubtfulRuns(PlayedBar.listOf(alignment));
    return new Summary(
        alignment.take(),
        PlayedBar.sequenceInWords(alignment),
        Words.parts(alignment),
        Words.timing(alignment),
        alignment.notes().size(),
        PlayedBeat.tempoQuantile(PlayedBeat.listOf(alignment), 0.5),
        map.events().size(),
        map.worstErrorSeconds(),
        runs.stream().mapToInt(List::size).sum(),
        runs.stream().map(Words::span).toList(),
        timeStampSeconds,
        map.warnings());
  }

  List<String> lines(Path folder) {
    List<String> lines = new ArrayList<>();
    lines.add("Aligned " + Words.count(notes, "note") + " to " + take.name() + ".");
    lines.add("  Bars played  " + sequence);
    if (!parts.isEmpty()) {
      lines.add("  Parts played " + parts);
    }
    lines.add("  Timing       " + timing);
    lines.add("  Pitch        " + Words.pitch(take));
    lines.add(
        "  Tempo map    %s around %s BPM, every %s within %s ms"
            .formatted(
                Words.count(tempoEvents, "event"),
                Math.round(medianBpm),
                timing.startsWith("steady") ? "beat" : "chord",
                Math.round(1000 * worstErrorSeconds)));
    if (timeStampSeconds.isPresent()) {
      String stamp = Words.timeOfDay(timeStampSeconds.getAsDouble());
      lines.add("  Time stamp   " + stamp + ", which --time-stamp takes as the offset");
    }
    lines.add("  In doubt     " + doubts());
    lines.add("  Report       " + folder.resolve(ResultFile.REPORT.fileName()));
    return lines;
  }

  private String doubts() {
    if (doubtfulRuns.isEmpty()) {
      return "no bar";
    }
    int shown = Math.min(doubtfulRuns.size(), MOST_RUNS_SHOWN);
    return Words.count(doubtfulBars, "bar")
        + ": "
        + String.join(", ", doubtfulRuns.subList(0, shown))
        + (shown < doubtfulRuns.size() ? " and more" : "");
  }
}
