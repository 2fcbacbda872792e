package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.TimingMode;
import org.tactus.common.TactusException;
import org.tactus.export.PinsFile;
import org.tactus.score.Score;
import picocli.CommandLine.Option;

/** The options that say how a take is aligned. */
final class AlignChoices {
  @Option(
      names = "--preset",
      paramLabel = "P",
      description = "The kind of playing: auto, piano, voice, or a JSON file.")
  String preset = AlignOptions.DEFAULT.preset();

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = Methods.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  String method = AlignOptions.DEFAULT.method();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "One of the method's own settings. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--order",
      paramLabel = "BARS",
      description = "The bars in the order played, such as 1-24,1-60. Found by itself if left out.")
  @Nullable String order;

  @Option(names = "--bars", paramLabel = "A-B", description = "The take holds only these bars.")
  @Nullable String bars;

  @Option(
      names = "--max-shift",
      paramLabel = "SECONDS",
      description = "Keep each note this close to its time under the score's own tempo.")
  double maxShiftSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--pins",
      paramLabel = "FILE",
      description = "A CSV file of score_quarters,time_s to hold exactly.")
  @Nullable Path pins;

  @Option(
      names = {"--not-played", "--mute"},
      paramLabel = "PART",
      description = "A part that was not played, by name or by number from 0. May be repeated.")
  List<String> muted = new ArrayList<>();

  @Option(names = "--all-parts", description = "Every part was played: search for none.")
  boolean allParts;

  @Option(
      names = "--transpose",
      paramLabel = "N",
      description = "The take is N semitones above the score. Found by itself if left out.")
  @Nullable Integer transposition;

  @Option(
      names = "--timing",
      paramLabel = "T",
      description = "steady for music with a pulse, free for rubato, or auto (the default).")
  TimingMode timing = TimingMode.AUTO;

  @Option(names = "--force", description = "Align even a take that does not fit the score.")
  boolean force;

  /** The options, refused now if they are wrong whatever the take. */
  AlignOptions forScore(Score score) {
    AlignOptions options =
        AlignOptions.DEFAULT
            .withPreset(preset)
            .withMethod(method)
            .withForce(force)
            .withTiming(timing)
            .withAllParts(allParts)
            .withTranspositionSemitones(transposition)
            .withMaxShiftSeconds(maxShiftSeconds)
            .withMutedParts(ScoreArgument.parts(score, muted));
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      options = options.withSetting(setting.getKey(), setting.getValue());
    }
    if (order != null && bars != null) {
      throw new TactusException("Give --order or --bars, not both: an order names its own bars.");
    }
    if (order != null) {
      options = options.withOrder(BarNames.parse(score, order));
    }
    if (bars != null) {
      options = options.withBars(BarNames.range(score, bars));
    }
    if (pins != null) {
      options = options.withPins(PinsFile.read(pins));
    }
    Aligner.check(options);
    return options;
  }

  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Tactus.methods().iterator();
    }
  }
}
