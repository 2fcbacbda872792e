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
import org.tactus.internal.facade.ChartPreview;
import org.tactus.internal.facade.Facts;
import org.tactus.internal.facade.UserScore;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Marker;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Print what a score or a recording holds, as JSON.")
final class InspectCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "A score or a recording.")
  Path file = Path.of("");

  @Mixin ScoreChoices choices = new ScoreChoices();

  @Override
  public int run(Terminal terminal) {
    Map<String, Object> facts =
        Tactus.isScore(file) || UserScore.isText(file)
            ? scoreFacts()
            : facts(Tactus.readTake(file));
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

  private Map<String, Object> scoreFacts() {
    Map<String, Object> facts = facts(choices.read(file));
    choices
        .of(file)
        .chart()
        .ifPresent(
            chart -> {
              facts.put("lengths_from_take", chart.isSheet());
              facts.put("form", chart.form());
              facts.put("lines", chart.lines().stream().map(InspectCommand::facts).toList());
            });
    facts.put("notices", choices.notices(file));
    return facts;
  }

  private static Map<String, Object> facts(ChartPreview.Line line) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("line", line.number());
    facts.put("read", line.read());
    facts.put("as", line.meaning());
    return facts;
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
