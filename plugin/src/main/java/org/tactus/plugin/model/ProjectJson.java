package org.tactus.plugin.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.internal.support.text.Limits;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Span;
import org.tactus.plugin.take.TakeSource;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;

/** The project.json of a {@link ProjectFile}. Faults in it are IllegalArgumentExceptions. */
final class ProjectJson {
  private static final int VERSION = 1;

  private ProjectJson() {}

  static String write(Project project) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    ScoreFile score = project.score();
    if (score != null) {
      json.addProperty("score_name", score.name());
      json.addProperty("staff_signatures", score.staffSignatures());
    }
    TakeSource take = project.take();
    if (take != null) {
      json.add("take", toJson(take));
    }
    Result result = project.result();
    if (result != null) {
      json.add("aligned_take", toJson(result.take()));
    }
    json.add("hints", toJson(project.hints()));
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

  static Project read(String text, Supplier<byte[]> scoreBytes, Supplier<Alignment> alignment) {
    JsonFields json = JsonFields.parse(text);
    if (json.number("version") > VERSION) {
      throw new TactusException("This project was saved by a newer Tactus. Update to open it.");
    }
    Set<String> has = json.names();
    return new Project(
        has.contains("score_name")
            ? new ScoreFile(
                json.text("score_name"), scoreBytes.get(), json.text("staff_signatures"))
            : null,
        has.contains("take") ? take(json.object("take")) : null,
        has.contains("hints") ? hints(json.object("hints")) : Hints.NONE,
        has.contains("map") ? shape(json.object("map")) : MapShape.DEFAULT,
        has.contains("aligned_take")
            ? new Result(take(json.object("aligned_take")), alignment.get())
            : null,
        has.contains("accompaniment") ? parts(json, "accompaniment") : null,
        earlierAudio(json));
  }

  /** The ids of the captured audio that a project needs, and if asked of what it once held. */
  static Set<String> audioIn(String text, boolean earlierToo) {
    JsonFields json = JsonFields.parse(text);
    Set<String> ids = new HashSet<>(earlierToo ? earlierAudio(json) : Set.of());
    for (String name : List.of("take", "aligned_take")) {
      if (json.names().contains(name) && take(json.object(name)) instanceof Capture capture) {
        ids.addAll(capture.chunks().values());
      }
    }
    return ids;
  }

  private static Set<String> earlierAudio(JsonFields json) {
    return json.names().contains("earlier_audio")
        ? Set.copyOf(json.texts("earlier_audio"))
        : Set.of();
  }

  private static Set<Integer> parts(JsonFields json, String name) {
    return json.numbers(name).stream()
        .map(Double::intValue)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static JsonArray sorted(Set<Integer> parts) {
    JsonArray array = new JsonArray();
    new TreeSet<>(parts).forEach(array::add);
    return array;
  }

  private static JsonObject toJson(TakeSource take) {
    JsonObject json = new JsonObject();
    if (take instanceof AudioFile file) {
      json.addProperty("file", file.path().toString());
      json.addProperty("start_s", file.startSeconds());
      json.addProperty("fingerprint", file.fingerprint());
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

  private static JsonObject toJson(Hints hints) {
    JsonObject json = new JsonObject();
    json.addProperty("method", hints.method());
    json.addProperty("preset", hints.preset());
    json.addProperty("order", hints.order());
    json.addProperty("bars", hints.bars());
    json.addProperty("max_shift_s", hints.maxShiftSeconds());
    json.addProperty("force", hints.force());
    json.addProperty("timing", hints.timing().name().toLowerCase(Locale.ROOT));
    hints.transposition().ifPresent(semitones -> json.addProperty("transpose", semitones));
    json.add("muted_parts", sorted(hints.mutedParts()));
    json.addProperty("every_part", hints.everyPart());
    json.add(
        "pins", pairs(hints.pins(), "quarters", TimePoint::quarters, "time_s", TimePoint::seconds));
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

  private static TakeSource take(JsonFields json) {
    if (json.names().contains("file")) {
      return new AudioFile(
          Path.of(json.text("file")),
          json.number("start_s"),
          json.names().contains("fingerprint") ? json.text("fingerprint") : "");
    }
    JsonFields ids = json.object("chunks");
    Map<Long, String> chunks = new HashMap<>();
    ids.names().forEach(index -> chunks.put(Long.valueOf(index), ids.text(index)));
    return new Capture(
        json.integer("sample_rate", Limits.MIN_SAMPLE_RATE, Limits.MAX_SAMPLE_RATE),
        json.integer("channels", 1, 2),
        json.objects(
            "spans", span -> new Span((long) span.number("start"), (long) span.number("end"))),
        chunks,
        (long) json.number("revision"));
  }

  private static Hints hints(JsonFields json) {
    return new Hints(
        json.text("method"),
        json.text("preset"),
        json.text("order"),
        json.text("bars"),
        json.number("max_shift_s"),
        parts(json, "muted_parts"),
        json.objects("pins", pin -> new TimePoint(pin.number("quarters"), pin.number("time_s"))),
        json.flag("force"),
        json.names().contains("timing")
            ? TimingMode.valueOf(json.text("timing").toUpperCase(Locale.ROOT))
            : TimingMode.AUTO,
        json.names().contains("transpose")
            ? OptionalInt.of(
                json.integer("transpose", -Hints.FARTHEST_SEMITONES, Hints.FARTHEST_SEMITONES))
            : OptionalInt.empty(),
        json.names().contains("every_part") && json.flag("every_part"));
  }

  private static MapShape shape(JsonFields json) {
    String host = json.text("host");
    return new MapShape(
        MapOptions.DEFAULT.withToleranceSeconds(json.number("tolerance_s")).toleranceSeconds(),
        MapOptions.Resolution.valueOf(json.text("resolution").toUpperCase(Locale.ROOT)),
        HostProfile.names().contains(host) ? host : "",
        json.names().contains("markers")
            ? MapOptions.Markers.valueOf(json.text("markers").toUpperCase(Locale.ROOT))
            : MapOptions.DEFAULT.markers());
  }
}
