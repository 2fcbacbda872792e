package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TakeFacts;
import org.tactus.export.ResultFile;
import org.tactus.export.Words;
import org.tactus.takes.Coverage;
import org.tactus.takes.TakeBar;
import org.tactus.tempo.TempoMap;

/**
 * What the user is told of one aligned take. It is small, so that a long batch can keep them all.
 *
 * @param opening the first lines, which say what was found
 * @param sequence the bars played, in words
 * @param doubtfulRuns the bars in doubt, with neighbours joined
 */
record Summary(
    TakeFacts take,
    List<String> opening,
    boolean fromTakeAlone,
    String sequence,
    boolean steady,
    int notes,
    double medianBpm,
    int tempoEvents,
    double worstErrorSeconds,
    int doubtfulBars,
    List<String> doubtfulRuns,
    OptionalDouble timeStampSeconds,
    List<String> warnings) {

  static Summary of(TempoMap map, OptionalDouble timeStampSeconds) {
    Alignment alignment = map.alignment();
    List<List<PlayedBar>> runs = Words.doubtfulRuns(PlayedBar.listOf(alignment));
    return new Summary(
        alignment.take(),
        alignment.fromTakeAlone() ? mapped(alignment) : aligned(alignment),
        alignment.fromTakeAlone(),
        PlayedBar.sequenceInWords(alignment),
        Words.timing(alignment).startsWith("steady"),
        alignment.notes().size(),
        PlayedBeat.tempoQuantile(PlayedBeat.listOf(alignment), 0.5),
        map.events().size(),
        map.worstErrorSeconds(),
        runs.stream().mapToInt(List::size).sum(),
        runs.stream().map(alignment.fromTakeAlone() ? Summary::times : Words::span).toList(),
        timeStampSeconds,
        map.warnings());
  }

  private static List<String> aligned(Alignment alignment) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Aligned "
            + Words.count(alignment.notes().size(), "note")
            + " to "
            + alignment.take().name()
            + ".");
    lines.add("  Bars played  " + PlayedBar.sequenceInWords(alignment));
    String label = "  Differences  ";
    for (String difference : Words.differenceLines(alignment)) {
      lines.add(label + difference);
      label = " ".repeat(label.length());
    }
    if (!Words.parts(alignment).isEmpty()) {
      lines.add("  Parts played " + Words.parts(alignment));
    }
    lines.add("  Timing       " + Words.timing(alignment));
    lines.add("  Pitch        " + Words.pitch(alignment.take()));
    slips(alignment).ifPresent(slips -> lines.add("  Slips        " + slips));
    return lines;
  }

  private static Optional<String> slips(Alignment alignment) {
    List<TakeBar> bars =
        Coverage.of(List.of(alignment)).bars(0).stream().filter(bar -> bar.slips() > 0).toList();
    List<String> numbers = bars.stream().map(bar -> "" + bar.bar()).distinct().toList();
    String notes =
        Words.count(bars.stream().mapToInt(TakeBar::slips).sum(), "wrong or missed note");
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(
            notes + (numbers.size() == 1 ? " in bar " : " in bars ") + Words.listed(numbers));
  }

  private static List<String> mapped(Alignment map) {
    List<String> pulses = new ArrayList<>();
    for (Passage run : map.passages()) {
      pulses.add(times(run.start().seconds(), Math.min(run.end().seconds(), map.take().seconds())));
    }
    return List.of(
        "Mapped "
            + Words.count(map.score().bars().size(), "bar")
            + " of "
            + map.take().name()
            + ".",
        "  Pulse        " + Words.listed(pulses),
        "  Metre        " + Words.metre(map));
  }

  private static String times(List<PlayedBar> run) {
    return times(run.get(0).startSeconds(), run.get(run.size() - 1).endSeconds());
  }

  private static String times(double fromSeconds, double toSeconds) {
    return Words.clock(fromSeconds) + " to " + Words.clock(toSeconds);
  }

  List<String> lines(Path folder) {
    List<String> lines = new ArrayList<>(opening);
    lines.add(
        "  Tempo map    %s around %s BPM, every %s within %s ms"
            .formatted(
                Words.count(tempoEvents, "event"),
                Math.round(medianBpm),
                steady ? "beat" : "chord",
                Math.round(1000 * worstErrorSeconds)));
    if (timeStampSeconds.isPresent()) {
      String stamp = Words.timeOfDay(timeStampSeconds.getAsDouble());
      lines.add("  Time stamp   " + stamp + ", which --time-stamp takes as the offset");
    }
    lines.add("  In doubt     " + doubts());
    if (fromTakeAlone) {
      if (doubtfulBars > 0) {
        lines.add("               Listen with --click; mend with --bpm, --metre or --downbeat.");
      }
      lines.add("  Chords       " + folder.resolve("chart.txt"));
    }
    lines.add("  Report       " + folder.resolve(ResultFile.REPORT.fileName()));
    return lines;
  }

  private String doubts() {
    if (doubtfulRuns.isEmpty()) {
      return "no bar";
    }
    return Words.count(doubtfulBars, "bar") + ": " + Words.listed(doubtfulRuns);
  }
}
