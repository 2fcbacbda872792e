package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.export.OutputFolder;
import org.tactus.export.ProjectFormat;
import org.tactus.export.Results;
import org.tactus.export.WavFile;
import org.tactus.score.Score;
import org.tactus.takes.Comp;
import org.tactus.takes.Coverage;
import org.tactus.takes.TakeBar;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** The text of --comp, such as "1-60=1, 17-20=3/2": each choice replaces those before it. */
record CompPlan(List<Pick> picks) {
  static final String FOLDER = "comp";

  private static final String AUDIO_FILE = "comp.wav";
  private static final Pattern PICK =
      Pattern.compile("([^=]+)=\\s*(\\d{1,6})(?:/([1-9]\\d{0,5}))?");
  private static final int ANY_PLAYING = -1;

  /** Takes and playings count from 0 here, and from 1 in the text. */
  record Pick(BarRange bars, int take, int playing) {}

  static CompPlan parse(String text, Score score, int takes) {
    List<Pick> picks = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Matcher pick = PICK.matcher(item.strip());
      if (!pick.matches()) {
        throw new TactusException(
            "Cannot read \"%s\" in --comp. Write 1-16=2 for those bars from the second take, or 1-16=2/3 for its third playing of them."
                .formatted(item.strip()));
      }
      int take = Integer.parseInt(pick.group(2));
      if (take < 1 || take > takes) {
        throw new TactusException(
            "--comp names take %s. Takes count from 1 to %s, as they are given."
                .formatted(take, takes));
      }
      int playing = pick.group(3) == null ? ANY_PLAYING : Integer.parseInt(pick.group(3)) - 1;
      picks.add(new Pick(BarNames.range(score, pick.group(1)), take - 1, playing));
    }
    return new CompPlan(picks);
  }

  /** Fails early if {@link #write} would replace an input, or a project that has been worked in. */
  void checkFolder(Path parent, List<ProjectFormat> projects, List<Path> inputs) {
    Path folder = parent.resolve(FOLDER);
    Results.checkFolder(folder, inputs);
    OutputFolder.check(folder, List.of(AUDIO_FILE), inputs);
    projects.forEach(project -> project.checkFolder(folder, used().size(), inputs));
  }

  /** Writes the comp's sound, its results as a take, and its projects. Returns what to say. */
  List<String> write(
      Path parent,
      List<Batch.Outcome<TakesRun.Done>> outcomes,
      MapOptions options,
      List<ProjectFormat> projects,
      List<Path> inputs) {
    List<Integer> used = used();
    List<Alignment> alignments = new ArrayList<>();
    List<Take> takes = new ArrayList<>();
    for (int take : used) {
      TakesRun.Done done = outcomes.get(take).result();
      if (done == null) {
        throw new TactusException(
            "No comp was made, since take %s is not aligned. Choose another.".formatted(take + 1));
      }
      alignments.add(done.alignment());
      takes.add(done.take().get());
    }
    Comp comp = Comp.of(Coverage.of(alignments), List.of());
    for (Pick pick : picks) {
      comp = with(comp, pick, used.indexOf(pick.take));
    }
    List<Double> gains = comp.gains(takes);
    Alignment spliced = comp.alignment();
    Path folder = parent.resolve(FOLDER);
    WavFile.write(folder.resolve(AUDIO_FILE), comp.audio(takes, gains));
    Results.of(TempoMap.of(spliced, options)).writeTo(folder);
    for (ProjectFormat project : projects) {
      project.write(comp, takes, gains, options, folder.resolve(project.fileName()), inputs);
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Spliced bars %s into %s."
            .formatted(PlayedBar.sequenceInWords(spliced), folder.resolve(AUDIO_FILE)));
    for (TakeBar bar : comp.bars()) {
      if (!comp.coverage().isWhole(bar)) {
        lines.add(
            "  Take %s has only part of bar %s.".formatted(used.get(bar.take()) + 1, bar.bar()));
      }
    }
    for (int i = 0; i < used.size(); i++) {
      if (gains.get(i) != 1) {
        double decibels = 20 * Math.log10(gains.get(i));
        lines.add(
            String.format(
                Locale.ROOT,
                "  Take %s is matched in level by %+.1f dB.",
                used.get(i) + 1,
                decibels));
      }
    }
    return lines;
  }

  private List<Integer> used() {
    return picks.stream().map(Pick::take).distinct().sorted().toList();
  }

  /** Where no playing is named, the first that holds the bars whole: a false start does not. */
  private static Comp with(Comp comp, Pick pick, int take) {
    Coverage coverage = comp.coverage();
    int playing = pick.playing;
    if (playing == ANY_PLAYING) {
      playing =
          coverage.playings(take, pick.bars.first()).stream()
              .map(TakeBar::playing)
              .filter(each -> isWhole(coverage, new Comp.Choice(pick.bars, take, each)))
              .findFirst()
              .orElse(Math.max(0, coverage.playings(take, pick.bars.first()).size() - 1));
    }
    try {
      return comp.with(new Comp.Choice(pick.bars, take, playing));
    } catch (TactusException notPlayed) {
      throw new TactusException("No comp was made. " + notPlayed.getMessage(), notPlayed);
    }
  }

  private static boolean isWhole(Coverage coverage, Comp.Choice choice) {
    try {
      List<TakeBar> bars = Comp.of(coverage, List.of(choice)).bars();
      return coverage.isWhole(bars.get(0)) && coverage.isWhole(bars.get(bars.size() - 1));
    } catch (TactusException leavesOff) {
      return false;
    }
  }
}
