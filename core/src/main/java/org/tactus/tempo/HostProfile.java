package org.tactus.tempo;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.internal.support.text.Resources;
import org.tactus.internal.support.text.TextFiles;

/**
 * What a host accepts in a MIDI file, and how to import one.
 *
 * @param name the short name that picks the profile
 * @param hostNames words in the name by which the host introduces itself to a plugin
 * @param minBpm the slowest tempo, in quarter notes a minute
 * @param tempoGridQuarters tempo changes stand only on multiples of this; 0 for anywhere
 * @param midiFormat 1 for a track a part, 0 for a single track
 * @param markers whether the host shows a file's marker events
 * @param runInHost whether files made with the profile were really imported into this host
 * @param metres the time signatures that the host takes
 * @param tempoNeedsNotes whether the host reads a file's tempo only as far as its notes reach
 * @param tempoOnMetre whether tempo changes also keep to the unit of their bar's metre
 */
public record HostProfile(
    String name,
    String title,
    List<String> hostNames,
    double minBpm,
    double maxBpm,
    double tempoGridQuarters,
    int ticksPerQuarter,
    int midiFormat,
    boolean markers,
    boolean runInHost,
    List<String> importSteps,
    Metres metres,
    boolean tempoNeedsNotes,
    boolean tempoOnMetre) {

  /** Time signatures from 1 to {@code maxNumerator}, over the powers of two within two limits. */
  public record Metres(int maxNumerator, int minDenominator, int maxDenominator) {
    private static final Metres USUAL = new Metres(64, 1, 32);

    public Metres {
      if (maxNumerator < 4 || maxNumerator > 255) {
        throw new IllegalArgumentException("\"max_numerator\" must be from 4 to 255");
      }
      if (!List.of(1, 2, 4).contains(minDenominator)) {
        throw new IllegalArgumentException("\"min_denominator\" must be 1, 2 or 4");
      }
      if (!List.of(8, 16, 32, 64).contains(maxDenominator)) {
        throw new IllegalArgumentException("\"max_denominator\" must be 8, 16, 32 or 64");
      }
    }
  }

  /** A MIDI file's three bytes of microseconds a quarter end just below this tempo. */
  static final double SLOWEST_MIDI_BPM = 3.6;

  private static final int VERSION = 1;
  private static final String GENERIC = "generic";
  private static final List<String> NAMES =
      List.of(
          GENERIC,
          "ardour",
          "reaper",
          "cubase",
          "logic",
          "live",
          "studio-one",
          "bitwig",
          "pro-tools",
          "fl-studio");

  public HostProfile {
    if (!(minBpm >= SLOWEST_MIDI_BPM && maxBpm >= 2 * minBpm && maxBpm <= 10_000)) {
      throw new IllegalArgumentException(
          "\"min_bpm\" must be at least 3.6, and \"max_bpm\" from twice that to 10000");
    }
    if (!List.of(0.0, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0).contains(tempoGridQuarters)) {
      throw new IllegalArgumentException(
          "\"tempo_grid_quarters\" must be 0, 0.125, 0.25, 0.5, 1, 2 or 4");
    }
    if (ticksPerQuarter < 96 || ticksPerQuarter > Short.MAX_VALUE || ticksPerQuarter % 8 != 0) {
      throw new IllegalArgumentException(
          "\"ticks_per_quarter\" must be a multiple of 8 from 96 to 32760");
    }
    if (midiFormat != 0 && midiFormat != 1) {
      throw new IllegalArgumentException("\"midi_format\" must be 0 or 1");
    }
    hostNames = List.copyOf(hostNames);
    importSteps = List.copyOf(importSteps);
  }

  /** A profile that takes the same metres as the generic one. */
  public HostProfile(
      String name,
      String title,
      List<String> hostNames,
      double minBpm,
      double maxBpm,
      double tempoGridQuarters,
      int ticksPerQuarter,
      int midiFormat,
      boolean markers,
      boolean runInHost,
      List<String> importSteps) {
    this(
        name,
        title,
        hostNames,
        minBpm,
        maxBpm,
        tempoGridQuarters,
        ticksPerQuarter,
        midiFormat,
        markers,
        runInHost,
        importSteps,
        Metres.USUAL,
        false,
        false);
  }

  /** The names of the built-in profiles, the default first. */
  public static List<String> names() {
    return NAMES;
  }

  /** The default profile, which stays within what most hosts accept. */
  public static HostProfile generic() {
    return of(builtIn(GENERIC));
  }

  /** A built-in profile by its name, in any case, or else a user's profile by its path. */
  public static HostProfile named(String nameOrPath) {
    for (String name : NAMES) {
      if (letters(name).equals(letters(nameOrPath)) && nameOrPath.matches("[\\w -]+")) {
        return of(builtIn(name));
      }
    }
    try {
      if (Files.exists(Path.of(nameOrPath))) {
        return read(Path.of(nameOrPath));
      }
    } catch (InvalidPathException e) {
      throw unknown(nameOrPath);
    }
    throw unknown(nameOrPath);
  }

  /** The profile for a host that calls itself, say, "Ableton Live 12"; generic if unknown. */
  public static HostProfile forHost(String hostName) {
    for (String name : NAMES) {
      HostProfile profile = of(builtIn(name));
      for (String word : profile.hostNames) {
        if (letters(hostName).startsWith(letters(word))
            || hostName.toLowerCase(Locale.ROOT).contains(" " + word)) {
          return profile;
        }
      }
    }
    return generic();
  }

  /** Reads a user's profile. Fields that it leaves out are the generic profile's. */
  public static HostProfile read(Path file) {
    try {
      JsonFields fields = JsonFields.parse(TextFiles.read(file));
      JsonFields defaults = builtIn(GENERIC);
      boolean titled = fields.has("title");
      fields.fillFrom(
          JsonFields.parse(
              titled ? "{\"name\":\"custom\"}" : "{\"name\":\"custom\",\"title\":\"Your host\"}"));
      fields.fillFrom(defaults);
      if (fields.number("version") > VERSION) {
        throw new IllegalArgumentException("it is for a newer Tactus; update Tactus");
      }
      for (String field : fields.names()) {
        if (!defaults.has(field)) {
          throw new IllegalArgumentException(
              "\"" + field + "\" is not one of " + String.join(", ", defaults.names()));
        }
      }
      return of(fields);
    } catch (IllegalArgumentException e) {
      throw new TactusException(
          "Cannot use the host profile " + file + ": " + e.getMessage() + ".", e);
    }
  }

  private static TactusException unknown(String name) {
    return new TactusException(
        "There is no host profile \"%s\". Choose one of %s, or give the path of a JSON file."
            .formatted(name, String.join(", ", NAMES)));
  }

  private static JsonFields builtIn(String name) {
    return JsonFields.parse(Resources.text("presets/hosts/" + name + ".json"));
  }

  private static HostProfile of(JsonFields fields) {
    return new HostProfile(
        fields.text("name"),
        fields.text("title"),
        fields.texts("host_names"),
        fields.number("min_bpm"),
        fields.number("max_bpm"),
        fields.number("tempo_grid_quarters"),
        fields.integer("ticks_per_quarter", 96, Short.MAX_VALUE),
        fields.integer("midi_format", 0, 1),
        fields.flag("markers"),
        fields.flag("run_in_host"),
        fields.texts("import_steps"),
        new Metres(
            fields.integer("max_numerator", 4, 255),
            fields.integer("min_denominator", 1, 4),
            fields.integer("max_denominator", 8, 64)),
        fields.flag("tempo_needs_notes"),
        fields.has("tempo_on_metre") && fields.flag("tempo_on_metre"));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("-", "").replace("_", "");
  }
}
