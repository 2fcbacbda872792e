package org.tactus.export;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.score.Bar;
import org.tactus.score.Control;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** The {@code score} object of alignment.json. A field with its usual value is left out. */
final class ScoreJson {
  private static final int ANY = Integer.MAX_VALUE;

  private ScoreJson() {}

  static void write(JsonLines json, Score score) {
    json.text("title", score.title());
    json.rows("parts", score.parts(), part -> write(json, part));
    json.rows("bars", score.bars(), bar -> write(json, bar));
    json.rows("notes", score.notes(), note -> write(json, note));
    json.rows(
        "controls",
        score.controls(),
        control ->
            json.number("part", control.part())
                .number("quarters", control.quarters())
                .number("status", control.status())
                .number("data1", control.data1())
                .number("data2", control.data2()));
    json.rows(
        "tempo_marks",
        score.tempoMarks(),
        mark -> json.number("quarters", mark.quarters()).number("bpm", mark.quartersPerMinute()));
    json.rows(
        "jumps",
        score.jumps(),
        jump -> json.number("from_bar", jump.fromBar()).number("to_bar", jump.toBar()));
    json.numbers("default_order", score.defaultOrder());
    MarkingsJson.write(json, score.markings());
  }

  private static void write(JsonLines json, Part part) {
    json.text("name", part.name());
    if (part.chordSymbols()) {
      json.flag("chord_symbols", true);
    }
    part.port().ifPresent(port -> json.number("port", port));
  }

  private static void write(JsonLines json, Bar bar) {
    json.number("bar", bar.number())
        .text("label", bar.label())
        .number("page", bar.page())
        .number("quarters", bar.startQuarters())
        .number("length", bar.lengthQuarters())
        .number("numerator", bar.metre().numerator())
        .number("denominator", bar.metre().denominator());
    if (!bar.metre().groups().isEmpty()) {
      json.numbers("groups", bar.metre().groups());
    }
  }

  private static void write(JsonLines json, Note note) {
    json.number("part", note.part())
        .number("channel", note.channel())
        .number("pitch", note.pitch())
        .number("velocity", note.velocity())
        .number("quarters", note.startQuarters())
        .number("length", note.lengthQuarters())
        .text("kind", note.kind().name().toLowerCase(Locale.ROOT));
    if (note.isDrum() != isDrumByDefault(note.kind(), note.channel())) {
      json.flag("drum", note.isDrum());
    }
    if (note.soundingPitch() != note.pitch()) {
      json.number("sounding_pitch", note.soundingPitch());
    }
    MarkingsJson.write(json, note.passes());
  }

  static Score read(JsonFields score) {
    List<Part> parts = score.objects("parts", ScoreJson::part);
    List<Bar> bars = score.objects("bars", ScoreJson::bar);
    List<Integer> order = score.numbers("default_order").stream().map(Double::intValue).toList();
    for (int i = 0; i < bars.size(); i++) {
      if (bars.get(i).number() != i + 1 || bars.get(i).lengthQuarters() < 0) {
        throw new IllegalArgumentException("bar " + (i + 1) + " is out of order");
      }
    }
    if (order.stream().anyMatch(bar -> bar < 1 || bar > bars.size())) {
      throw new IllegalArgumentException("\"default_order\" names a bar that is not there");
    }
    return new Score(
        score.text("title"),
        parts,
        bars,
        score.objects("notes", note -> note(note, parts.size())),
        score.objects("controls", control -> control(control, parts.size())),
        score.objects(
            "tempo_marks", mark -> new TempoMark(mark.number("quarters"), mark.number("bpm"))),
        score.objects(
            "jumps",
            jump ->
                new Jump(
                    jump.integer("from_bar", 1, bars.size()),
                    jump.integer("to_bar", Jump.END, bars.size()))),
        order,
        MarkingsJson.read(score, parts.size()));
  }

  private static Part part(JsonFields part) {
    return new Part(
        part.text("name"),
        part.has("chord_symbols") && part.flag("chord_symbols"),
        part.has("port") ? OptionalInt.of(part.integer("port", 0, 127)) : OptionalInt.empty());
  }

  private static Bar bar(JsonFields bar) {
    List<Double> groups = bar.has("groups") ? bar.numbers("groups") : List.of();
    return new Bar(
        bar.integer("bar", 1, ANY),
        bar.text("label"),
        bar.integer("page", 0, ANY),
        bar.number("quarters"),
        bar.number("length"),
        new Metre(
            bar.integer("numerator", 1, ANY),
            bar.integer("denominator", 1, ANY),
            groups.stream().map(Double::intValue).toList()));
  }

  private static Note note(JsonFields note, int parts) {
    int channel = note.integer("channel", 0, 15);
    int pitch = note.integer("pitch", 0, 127);
    Note.Kind kind = Note.Kind.valueOf(note.text("kind").toUpperCase(Locale.ROOT));
    return new Note(
        note.integer("part", 0, parts - 1),
        channel,
        pitch,
        note.integer("velocity", 0, 127),
        note.number("quarters"),
        note.number("length"),
        kind,
        note.has("drum") ? note.flag("drum") : isDrumByDefault(kind, channel),
        note.has("sounding_pitch") ? note.integer("sounding_pitch", 0, 127) : pitch,
        MarkingsJson.passes(note));
  }

  private static boolean isDrumByDefault(Note.Kind kind, int channel) {
    return kind == Note.Kind.UNPITCHED && channel == Note.DRUM_CHANNEL;
  }

  private static Control control(JsonFields control, int parts) {
    return new Control(
        control.integer("part", 0, parts - 1),
        control.number("quarters"),
        control.integer("status", 0x80, 0xEF),
        control.integer("data1", 0, 127),
        control.integer("data2", 0, 127));
  }
}
