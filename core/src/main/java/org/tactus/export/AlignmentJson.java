package org.tactus.export;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** An alignment with its score as JSON, which reads back equal. Every version stays readable. */
public final class AlignmentJson {
  private static final String FORMAT = "tactus-alignment";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 512 << 20;

  private AlignmentJson() {}

  /** The alignment alone, for keeping. */
  public static String write(Alignment alignment) {
    return JsonLines.document(json -> writeAlignment(json, alignment));
  }

  /** With the bars, beats and tempo map that follow from it; reading skips those. */
  static String write(TempoMap map) {
    return JsonLines.document(
        json -> {
          writeAlignment(json, map.alignment());
          writeBarsAndBeats(json, map.alignment());
          json.object("tempo_map", () -> writeMap(json, map));
        });
  }

  /** Reads an alignment.json. */
  public static Alignment read(Path file) {
    return read(TextFiles.decode(InputFiles.readAll(file, MAX_BYTES)));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws TactusException if the text is damaged, or from a newer version
   */
  public static Alignment read(String json) {
    try {
      JsonFields fields = JsonFields.parse(json);
      if (!fields.has("format") || !fields.text("format").equals(FORMAT)) {
        throw new IllegalArgumentException("it was not written by Tactus");
      }
      if (fields.number("version") > VERSION) {
        throw new TactusException("This alignment was saved by a newer Tactus. Update to open it.");
      }
      return alignment(fields);
    } catch (IllegalArgumentException e) {
      throw new TactusException(
          "Cannot read the saved alignment: " + e.getMessage() + ". Align the take again.", e);
    }
  }

  private static void writeAlignment(JsonLines json, Alignment alignment) {
    TakeFacts take = alignment.take();
    json.text("format", FORMAT)
        .number("version", VERSION)
        .text("method", alignment.method())
        .text("bar_sequence", PlayedBar.sequenceInWords(alignment));
    json.object(
        "take",
        () ->
            json.text("name", take.name())
                .number("seconds", take.seconds())
                .number("transposition_semitones", take.transpositionSemitones())
                .number("tuning_cents", take.tuningCents())
                .number("fit", take.fit()));
    json.object("score", () -> ScoreJson.write(json, alignment.score()));
    json.rows(
        "passages",
        alignment.passages(),
        passage ->
            json.rows(
                "points",
                passage.points(),
                point ->
                    json.number("quarters", point.quarters()).number("time_s", point.seconds())));
    json.rows(
        "notes",
        alignment.notes(),
        note ->
            json.number("note", note.note())
                .number("passage", note.passage())
                .number("onset_s", note.onsetSeconds())
                .number("offset_s", note.offsetSeconds())
                .number("velocity", note.velocity())
                .number("confidence", note.confidence()));
    json.object("note_columns", () -> alignment.findings().noteColumns().forEach(json::numbers));
    json.object("series", () -> alignment.findings().series().forEach(json::numbers));
  }

  private static void writeBarsAndBeats(JsonLines json, Alignment alignment) {
    json.rows(
        "bars",
        PlayedBar.listOf(alignment),
        bar ->
            json.number("bar", bar.inScore() ? bar.bar() : Double.NaN)
                .text("label", bar.label())
                .number("start_s", brief(bar.startSeconds()))
                .number("end_s", brief(bar.endSeconds()))
                .number("confidence", brief(bar.confidence())));
    json.rows(
        "beats",
        PlayedBeat.listOf(alignment),
        beat ->
            json.number("quarters", brief(beat.quarters()))
                .number("bar", beat.bar())
                .number("beat", beat.beat())
                .number("time_s", brief(beat.seconds()))
                .number("bpm", brief(beat.quartersPerMinute())));
  }

  private static void writeMap(JsonLines json, TempoMap map) {
    MapOptions options = map.options();
    json.text("host", options.host().name())
        .text("resolution", options.resolution().name().toLowerCase(Locale.ROOT))
        .number("tolerance_s", options.toleranceSeconds())
        .number("offset_s", options.offsetSeconds())
        .number("worst_error_s", brief(map.worstErrorSeconds()));
    json.rows(
        "events",
        map.events(),
        event ->
            json.number("map_quarters", brief(event.quarters()))
                .number("time_s", brief(event.seconds()))
                .number("bpm", brief(event.bpm())));
    json.rows(
        "metres",
        map.metreChanges(),
        bar ->
            json.number("map_quarters", bar.quarters())
                .number("numerator", bar.metre().numerator())
                .number("denominator", bar.metre().denominator()));
  }

  private static double brief(double value) {
    return Math.round(value * 1e6) / 1e6;
  }

  private static Alignment alignment(JsonFields fields) {
    Score score = ScoreJson.read(fields.object("score"));
    JsonFields take = fields.object("take");
    List<Passage> passages =
        fields.objects(
            "passages",
            passage ->
                new Passage(
                    passage.objects(
                        "points",
                        point -> new TimePoint(point.number("quarters"), point.number("time_s")))));
    List<PlayedNote> notes =
        fields.objects(
            "notes",
            note ->
                new PlayedNote(
                    note.integer("note", 0, score.notes().size() - 1),
                    note.integer("passage", 0, passages.size() - 1),
                    note.number("onset_s"),
                    note.number("offset_s"),
                    note.integer("velocity", 0, 127),
                    note.number("confidence")));
    Map<String, List<Double>> columns = lists(fields.object("note_columns"));
    if (columns.values().stream().anyMatch(column -> column.size() != notes.size())) {
      throw new IllegalArgumentException("a note column has not one value for each note");
    }
    return new Alignment(
        score,
        new TakeFacts(
            take.text("name"),
            take.number("seconds"),
            take.integer("transposition_semitones", -127, 127),
            take.number("tuning_cents"),
            take.number("fit")),
        fields.text("method"),
        passages,
        notes,
        new Findings(columns, lists(fields.object("series"))));
  }

  private static Map<String, List<Double>> lists(JsonFields fields) {
    Map<String, List<Double>> lists = new HashMap<>();
    for (String name : fields.names()) {
      lists.put(name, fields.numbers(name));
    }
    return lists;
  }
}
