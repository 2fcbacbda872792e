package org.tactus.plugin.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.TactusException;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Span;
import org.tactus.plugin.take.StemFiles;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Metre;
import org.tactus.score.Score;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;

/** The project.json of a {@link ProjectFile}. Faults in it are IllegalArgumentExceptions. */
final class ProjectJson {
  /** Version 2 adds corrections, and a result with no score; 3 adds takes, stems and the comp. */
  private static final int VERSION = 3;

  private ProjectJson() {}

  static String write(Project project) {
    JsonObject json = new JsonObject();
    ScoreFile score = project.score();
    // What an older Tactus can open whole keeps its version.
    boolean mapped = score == null && project.result() != null;
    boolean several = project.hasSeveralTakes() || !project.takes().picks().isEmpty();
    boolean stems =
        project.take() instanceof StemFiles
            || (project.result() != null && project.result().take() instanceof StemFiles);
    json.addProperty(
        "version", several || stems ? 3 : mapped || !project.corrections().isEmpty() ? 2 : 1);
    if (score != null) {
      json.addProperty("score_name", score.name());
      json.addProperty("staff_signatures", score.staffSignatures());
    }
    addTake(json, project.shownTake());
    if (several) {
      addOtherTakes(json, project.takes());
    }
    JsonObject map = new JsonObject();
    map.addProperty("tolerance_s", project.shape().toleranceSeconds());
    map.addProperty("resolution", project.shape().resolution().name().toLowerCase(Locale.ROOT));
    map.addProperty("host", project.shape().host());
    map.addProperty("markers", project.shape().markers().name().toLowerCase(Locale.ROOT));
    json.add("map", map);
    Set<Integer> accompaniment = project.chosenAccompaniment();
    if (accompaniment != null) {
      json.add("accompaniment", sorted(accompaniment));
    }
    if (!project.earlierAudio().isEmpty()) {
      JsonArray ids = new JsonArray();
      new TreeSet<>(project.earlierAudio()).forEach(ids::add);
      json.add("earlier_audio", ids);
    }
    return json.toString();
  }

  private static void addTake(JsonObject json, KeptTake kept) {
    TakeSource take = kept.source();
    if (take != null) {
      json.add("take", toJson(take));
    }
    Result result = kept.result();
    if (result != null) {
      json.add("aligned_take", toJson(result.take()));
    }
    json.add("hints", toJson(kept.hints()));
    if (!kept.corrections().isEmpty()) {
      json.add("corrections", toJson(kept.corrections()));
    }
  }

  private static void addOtherTakes(JsonObject json, Takes takes) {
    json.addProperty("number", takes.shown());
    JsonArray others = new JsonArray();
    for (KeptTake other : takes.others()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("number", other.number());
      addTake(entry, other);
      others.add(entry);
    }
    json.add("other_takes", others);
    JsonArray picks = new JsonArray();
    for (Pick pick : takes.picks()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("first_bar", pick.bars().first());
      entry.addProperty("last_bar", pick.bars().last());
      entry.addProperty("take", pick.take());
      entry.addProperty("playing", pick.playing());
      picks.add(entry);
    }
    json.add("comp", picks);
  }

  /** {@code otherAlignment} is given the number of a take that is not shown. */
  static Project read(
      String text,
      Supplier<byte[]> scoreBytes,
      Supplier<Alignment> alignment,
      IntFunction<Alignment> otherAlignment) {
    return parse(text, json -> project(json, scoreBytes, alignment, otherAlignment));
  }

  private static <T> T parse(String text, Function<JsonObject, T> reader) {
    try {
      return reader.apply(JsonParser.parseString(text).getAsJsonObject());
    } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
      throw new IllegalArgumentException("its settings are broken", e);
    }
  }

  private static Project project(
      JsonObject json,
      Supplier<byte[]> scoreBytes,
      Supplier<Alignment> alignment,
      IntFunction<Alignment> otherAlignment) {
    if (number(json, "version") > VERSION) {
      throw new TactusException("This project was saved by a newer Tactus. Update to open it.");
    }
    ScoreFile score =
        json.has("score_name")
            ? ScoreFile.stored(
                text(json, "score_name"), scoreBytes.get(), text(json, "staff_signatures"))
            : null;
    Project project = ofOneTake(json, score, alignment);
    if (!json.has("other_takes")) {
      return project;
    }
    List<KeptTake> others = new ArrayList<>();
    for (JsonObject entry : otherTakes(json)) {
      int number = takeNumber(entry, "number");
      Project own = ofOneTake(entry, score, () -> otherAlignment.apply(number));
      others.add(new KeptTake(number, own.take(), own.hints(), own.corrections(), own.result()));
    }
    return project.withTakes(
        new Takes(
            takeNumber(json, "number"),
            others,
            list(json, "comp", pick -> pick(pick.getAsJsonObject()))));
  }

  private static Pick pick(JsonObject json) {
    int most = Integer.MAX_VALUE;
    int first = whole(json, "first_bar", 1, most);
    return new Pick(
        new BarRange(first, whole(json, "last_bar", first, most)),
        takeNumber(json, "take"),
        whole(json, "playing", 0, most));
  }

  private static List<JsonObject> otherTakes(JsonObject json) {
    return json.has("other_takes")
        ? list(json, "other_takes", JsonElement::getAsJsonObject)
        : List.of();
  }

  private static int takeNumber(JsonObject json, String name) {
    return whole(json, name, 1, Short.MAX_VALUE);
  }

  private static Project ofOneTake(
      JsonObject json, @Nullable ScoreFile score, Supplier<Alignment> alignment) {
    Project project =
        new Project(
            score,
            json.has("take") ? take(object(json, "take")) : null,
            json.has("hints") ? hints(object(json, "hints")) : AlignOptions.DEFAULT,
            json.has("corrections") ? corrections(object(json, "corrections")) : Corrections.NONE,
            json.has("map") ? shape(object(json, "map")) : MapShape.DEFAULT,
            json.has("aligned_take")
                ? new Result(take(object(json, "aligned_take")), alignment.get())
                : null,
            json.has("accompaniment") ? parts(json, "accompaniment") : null,
            earlierAudio(json),
            Takes.ONE);
    if (score == null || !json.has("hints")) {
      return project;
    }
    JsonObject typed = object(json, "hints");
    Score barred = project.barredScore();
    AlignOptions ordered = HintEdits.withOrder(project.hints(), barred, text(typed, "order"));
    return project.withHints(HintEdits.withBars(ordered, barred, text(typed, "bars")));
  }

  /** The ids of the captured audio that a project needs, and if asked of what it once held. */
  static Set<String> audioIn(String text, boolean earlierToo) {
    return parse(text, json -> audioIn(json, earlierToo));
  }

  private static Set<String> audioIn(JsonObject json, boolean earlierToo) {
    Set<String> ids = new HashSet<>(earlierToo ? earlierAudio(json) : Set.of());
    for (String name : List.of("take", "aligned_take")) {
      if (json.has(name) && take(object(json, name)) instanceof Capture capture) {
        ids.addAll(capture.chunks().values());
      }
    }
    otherTakes(json).forEach(other -> ids.addAll(audioIn(other, false)));
    return ids;
  }

  private static Set<String> earlierAudio(JsonObject json) {
    return json.has("earlier_audio")
        ? Set.copyOf(list(json, "earlier_audio", JsonElement::getAsString))
        : Set.of();
  }

  private static Set<Integer> parts(JsonObject json, String name) {
    return Set.copyOf(list(json, name, JsonElement::getAsInt));
  }

  private static JsonArray sorted(Set<Integer> parts) {
    return array(new TreeSet<>(parts));
  }

  private static JsonArray array(Collection<? extends Number> numbers) {
    JsonArray array = new JsonArray();
    numbers.forEach(array::add);
    return array;
  }

  private static JsonObject toJson(TakeSource take) {
    JsonObject json = new JsonObject();
    if (take instanceof AudioFile file) {
      json.addProperty("file", file.path().toString());
      json.addProperty("start_s", file.startSeconds());
      json.addProperty("fingerprint", file.fingerprint());
    } else if (take instanceof StemFiles stems) {
      JsonArray tracks = new JsonArray();
      stems.tracks().forEach(track -> tracks.add(toJson(track)));
      json.add("stems", tracks);
    } else if (take instanceof Capture capture) {
      json.addProperty("sample_rate", capture.sampleRate());
      json.addProperty("channels", capture.channels());
      json.addProperty("revision", capture.revision());
      json.add("spans", pairs(capture.spans(), "start", Span::start, "end", Span::end));
      JsonObject chunks = new JsonObject();
      new TreeMap<>(capture.chunks()).forEach((at, id) -> chunks.addProperty(at.toString(), id));
      json.add("chunks", chunks);
    }
    return json;
  }

  private static JsonObject toJson(AlignOptions hints) {
    JsonObject json = new JsonObject();
    json.addProperty("method", hints.method());
    json.addProperty("preset", hints.preset());
    json.addProperty("order", HintEdits.orderText(hints));
    json.addProperty("bars", HintEdits.barsText(hints));
    json.addProperty("max_shift_s", hints.maxShiftSeconds().orElse(0));
    json.addProperty("force", hints.force());
    json.addProperty("timing", hints.timing().name().toLowerCase(Locale.ROOT));
    hints.transpositionSemitones().ifPresent(semitones -> json.addProperty("transpose", semitones));
    json.add("muted_parts", sorted(hints.mutedParts()));
    json.addProperty("every_part", !hints.findsParts() && hints.mutedParts().isEmpty());
    json.add(
        "pins", pairs(hints.pins(), "quarters", TimePoint::quarters, "time_s", TimePoint::seconds));
    return json;
  }

  private static JsonObject toJson(Corrections corrections) {
    JsonObject json = new JsonObject();
    GridHints hints = corrections.hints();
    hints.beatsPerMinute().ifPresent(bpm -> json.addProperty("bpm", bpm));
    hints.metre().ifPresent(metre -> json.addProperty("numerator", metre.numerator()));
    hints.metre().ifPresent(metre -> json.addProperty("denominator", metre.denominator()));
    json.add("downbeats_s", array(hints.downbeatSeconds()));
    json.add("beats_s", array(hints.beatSeconds()));
    json.add("landmarks_s", array(corrections.landmarks()));
    return json;
  }

  private static <T> JsonArray pairs(
      List<T> items,
      String firstName,
      Function<T, Number> first,
      String secondName,
      Function<T, Number> second) {
    JsonArray array = new JsonArray();
    for (T item : items) {
      JsonObject pair = new JsonObject();
      pair.addProperty(firstName, first.apply(item));
      pair.addProperty(secondName, second.apply(item));
      array.add(pair);
    }
    return array;
  }

  private static TakeSource take(JsonObject json) {
    if (json.has("file")) {
      return file(json);
    } else if (json.has("stems")) {
      return new StemFiles(list(json, "stems", track -> file(track.getAsJsonObject())));
    }
    Map<Long, String> chunks = new HashMap<>();
    object(json, "chunks")
        .asMap()
        .forEach((index, id) -> chunks.put(Long.valueOf(index), id.getAsString()));
    return new Capture(
        whole(json, "sample_rate", 1, Integer.MAX_VALUE),
        whole(json, "channels", 1, 2),
        list(
            json,
            "spans",
            span -> new Span((long) number(span, "start"), (long) number(span, "end"))),
        chunks,
        (long) number(json, "revision"));
  }

  private static AudioFile file(JsonObject json) {
    return new AudioFile(
        Path.of(text(json, "file")),
        number(json, "start_s"),
        json.has("fingerprint") ? text(json, "fingerprint") : "");
  }

  private static AlignOptions hints(JsonObject json) {
    int farthest = HintEdits.FARTHEST_SEMITONES;
    return HintEdits.withMaxShift(AlignOptions.DEFAULT, number(json, "max_shift_s"))
        .withMethod(text(json, "method"))
        .withPreset(text(json, "preset"))
        .withMutedParts(parts(json, "muted_parts"))
        .withPins(
            list(
                json, "pins", pin -> new TimePoint(number(pin, "quarters"), number(pin, "time_s"))))
        .withForce(field(json, "force").getAsBoolean())
        .withTiming(choice(json, "timing", TimingMode.AUTO))
        .withTranspositionSemitones(
            json.has("transpose") ? whole(json, "transpose", -farthest, farthest) : null)
        .withAllParts(json.has("every_part") && json.get("every_part").getAsBoolean());
  }

  private static Corrections corrections(JsonObject json) {
    GridHints hints =
        GridHints.NONE.withBeatsPerMinute(json.has("bpm") ? number(json, "bpm") : null);
    if (json.has("numerator")) {
      int most = Byte.MAX_VALUE;
      hints =
          hints.withMetre(
              new Metre(whole(json, "numerator", 1, most), whole(json, "denominator", 1, most)));
    }
    return new Corrections(
        Corrections.withMarks(hints, times(json, "downbeats_s"), times(json, "beats_s")),
        times(json, "landmarks_s"));
  }

  private static List<Double> times(JsonObject json, String name) {
    List<Double> times = list(json, name, JsonElement::getAsDouble);
    if (!times.stream().allMatch(at -> Math.abs(at) <= 2 * AudioFile.LATEST_START_SECONDS)) {
      throw new IllegalArgumentException(name + " lies off the timeline");
    }
    return times;
  }

  private static MapShape shape(JsonObject json) {
    String host = text(json, "host");
    return new MapShape(
        MapOptions.DEFAULT.withToleranceSeconds(number(json, "tolerance_s")).toleranceSeconds(),
        choice(json, "resolution", MapShape.DEFAULT.resolution()),
        HostProfile.names().contains(host) ? host : "",
        choice(json, "markers", MapShape.DEFAULT.markers()));
  }

  private static JsonElement field(JsonElement json, String name) {
    JsonElement value = json.getAsJsonObject().get(name);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + name);
    }
    return value;
  }

  private static JsonObject object(JsonObject json, String name) {
    return field(json, name).getAsJsonObject();
  }

  private static String text(JsonObject json, String name) {
    return field(json, name).getAsString();
  }

  private static double number(JsonElement json, String name) {
    double value = field(json, name).getAsDouble();
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " is " + value);
    }
    return value;
  }

  private static int whole(JsonObject json, String name, int least, int most) {
    double value = number(json, name);
    if (value != Math.rint(value) || value < least || value > most) {
      throw new IllegalArgumentException(name + " is " + value);
    }
    return (int) value;
  }

  private static <T> List<T> list(JsonObject json, String name, Function<JsonElement, T> item) {
    return field(json, name).getAsJsonArray().asList().stream().map(item).toList();
  }

  private static <E extends Enum<E>> E choice(JsonObject json, String name, E otherwise) {
    return json.has(name)
        ? Enum.valueOf(otherwise.getDeclaringClass(), text(json, name).toUpperCase(Locale.ROOT))
        : otherwise;
  }
}
