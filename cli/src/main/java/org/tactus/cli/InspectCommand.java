package org.tactus.cli;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.internal.door.Facts;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Marker;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Print what a score or a recording holds, as JSON.")
final class InspectCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "A score or a recording.")
  Path file = Path.of("");

  @Override
  public int run(Terminal terminal) {
    Map<String, Object> facts =
        Tactus.isScore(file) ? facts(Tactus.readScore(file)) : facts(Tactus.readTake(file));
    Gson gson =
        new GsonBuilder()
            .disableHtmlEscaping()
            .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
            .create();
    StringJoiner json = new StringJoiner(",\n", "{\n", "\n}\n");
    facts.forEach((name, value) -> json.add("  \"" + name + "\": " + gson.toJson(value)));
    terminal.data(json.toString());
    return ExitStatus.DONE;
  }

  private static Map<String, Object> facts(Score score) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("kind", "score");
    facts.put("title", score.title());
    facts.put("parts", score.parts().stream().map(Part::name).toList());
    facts.put("notes", score.notes().size());
    facts.put("bars", score.bars().size());
    facts.put("pages", score.bar(score.bars().size()).page());
    facts.put("quarters", score.lengthQuarters());
    facts.put("default_order", score.defaultOrder());
    facts.put("drum_notes", score.notes().stream().filter(Note::isDrum).count());
    facts.put("markers", score.markings().markers().stream().map(Marker::text).toList());
    facts.put("chords", score.markings().chords().stream().map(ChordSymbol::text).toList());
    facts.put("on_grid", Facts.isOnGrid(score));
    return facts;
  }

  private static Map<String, Object> facts(Take take) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("kind", "audio");
    facts.put("sample_rate", take.sampleRate());
    facts.put("channels", take.channels());
    facts.put("frames", take.frames());
    facts.put("seconds", take.seconds());
    take.timeStampSeconds().ifPresent(seconds -> facts.put("time_stamp_s", seconds));
    return facts;
  }
}
