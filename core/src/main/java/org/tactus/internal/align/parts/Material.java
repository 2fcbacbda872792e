package org.tactus.internal.align.parts;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tactus.common.TactusException;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.internal.support.text.Resources;
import org.tactus.internal.support.text.TextFiles;

/** A preset: what the engine expects of a kind of instrument. docs/commands.md has each field. */
public record Material(
    double pitchBlurSemitones,
    double pitchDriftSemitones,
    float releaseWeight,
    float sustainWeight,
    double tempoStiffness,
    double chordSpreadSeconds) {

  /** The name that leaves the choice to the engine. */
  public static final String AUTO = "auto";

  public static final List<String> NAMES = List.of("piano", "strings", "voice", "ensemble");

  private static final int VERSION = 1;
  private static final String DEFAULT_BASE = "piano";

  /** The preset that the user chose, or else the one for the score. */
  public static Material of(Job job) {
    String name = job.options().preset();
    if (!name.equalsIgnoreCase(AUTO)) {
      return named(name);
    }
    return named(Lineup.isOneLine(job.score(), Lineup.everyPart(job)) ? "voice" : "piano");
  }

  /** A built-in preset by its name, or else a user's by its path. */
  public static Material named(String nameOrPath) {
    if (NAMES.contains(nameOrPath.toLowerCase(Locale.ROOT))) {
      return of(builtIn(nameOrPath.toLowerCase(Locale.ROOT)));
    }
    if (!isFile(nameOrPath)) {
      throw new TactusException(
          "There is no preset \""
              + nameOrPath
              + "\". Choose one of auto, "
              + String.join(", ", NAMES)
              + ", or give the path of a JSON file.");
    }
    try {
      return of(completed(JsonFields.parse(TextFiles.read(Path.of(nameOrPath)))));
    } catch (IllegalArgumentException e) {
      throw new TactusException(
          "Cannot use the preset " + nameOrPath + ": " + e.getMessage() + ".", e);
    }
  }

  private static boolean isFile(String path) {
    try {
      return Files.isRegularFile(Path.of(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Fills what a user's preset leaves out from the built-in one that it names as its base. */
  private static JsonFields completed(JsonFields fields) {
    if (fields.names().contains("version") && fields.number("version") > VERSION) {
      throw new IllegalArgumentException("it is for a newer Tactus; update Tactus");
    }
    String base = fields.names().contains("base") ? fields.text("base") : DEFAULT_BASE;
    if (!NAMES.contains(base)) {
      throw new IllegalArgumentException("\"base\" must be one of " + String.join(", ", NAMES));
    }
    JsonFields defaults = builtIn(base);
    for (String field : fields.names()) {
      if (!field.equals("base") && !defaults.names().contains(field)) {
        throw new IllegalArgumentException(
            "\"" + field + "\" is not one of base, " + String.join(", ", defaults.names()));
      }
    }
    fields.fillFrom(defaults);
    return fields;
  }

  private static JsonFields builtIn(String name) {
    return JsonFields.parse(Resources.text("presets/materials/" + name + ".json"));
  }

  private static Material of(JsonFields fields) {
    return new Material(
        bounded(fields, "pitch_blur_semitones", 1),
        bounded(fields, "pitch_drift_semitones", 3),
        (float) bounded(fields, "release_weight", 1),
        (float) bounded(fields, "sustain_weight", 1),
        bounded(fields, "tempo_stiffness", 10),
        bounded(fields, "chord_spread_s", 1));
  }

  private static double bounded(JsonFields fields, String name, int most) {
    double value = fields.number(name);
    if (value < 0 || value > most) {
      throw new IllegalArgumentException("\"" + name + "\" must be from 0 to " + most);
    }
    return value;
  }
}
