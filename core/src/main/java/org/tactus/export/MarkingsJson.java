package org.tactus.export;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.score.ChordSymbol;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Passes;

/** A score's markings in alignment.json. An empty list is left out. */
final class MarkingsJson {
  private MarkingsJson() {}

  static void write(JsonLines json, Markings markings) {
    rows(
        json,
        "markers",
        markings.markers(),
        marker -> json.number("quarters", marker.quarters()).text("text", marker.text()));
    rows(
        json,
        "keys",
        markings.keys(),
        key ->
            json.number("quarters", key.quarters())
                .number("fifths", key.fifths())
                .flag("minor", key.minor()));
    rows(
        json,
        "lyrics",
        markings.lyrics(),
        lyric -> {
          json.number("part", lyric.part())
              .number("quarters", lyric.quarters())
              .text("text", lyric.text());
          write(json, lyric.passes());
        });
    rows(
        json,
        "chords",
        markings.chords(),
        chord -> json.number("quarters", chord.quarters()).text("text", chord.text()));
  }

  static void write(JsonLines json, Passes passes) {
    if (!passes.equals(Passes.ALL)) {
      json.numbers(
          "passes",
          IntStream.rangeClosed(1, Integer.SIZE).filter(passes::includes).boxed().toList());
    }
  }

  static Markings read(JsonFields score, int parts) {
    return new Markings(
        list(
            score, "markers", marker -> new Marker(marker.number("quarters"), marker.text("text"))),
        list(
            score,
            "keys",
            key ->
                new KeySignature(
                    key.number("quarters"), key.integer("fifths", -7, 7), key.flag("minor"))),
        list(
            score,
            "lyrics",
            lyric ->
                new Lyric(
                    lyric.integer("part", Lyric.NO_PART, parts - 1),
                    lyric.number("quarters"),
                    passes(lyric),
                    lyric.text("text"))),
        list(
            score,
            "chords",
            chord -> new ChordSymbol(chord.number("quarters"), chord.text("text"))));
  }

  static Passes passes(JsonFields row) {
    return row.has("passes")
        ? Passes.of(row.numbers("passes").stream().mapToInt(Double::intValue).toArray())
        : Passes.ALL;
  }

  private static <T> void rows(JsonLines json, String name, List<T> rows, Consumer<T> fields) {
    if (!rows.isEmpty()) {
      json.rows(name, rows, fields);
    }
  }

  private static <T> List<T> list(JsonFields score, String name, Function<JsonFields, T> reader) {
    return score.has(name) ? score.objects(name, reader) : List.of();
  }
}
