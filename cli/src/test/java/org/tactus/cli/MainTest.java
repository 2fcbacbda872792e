package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MainTest {
  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }

  @Test
  void noCommandOrAWrongOneIsBadUsage() {
    assertThat(Run.of().status()).isEqualTo(2);
    assertThat(Run.of().err()).contains("align", "inspect");
    assertThat(Run.of("aling").err()).contains("Did you mean align?");
    assertThat(Run.of("align", Run.SCORE).status()).isEqualTo(2);
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException {
    String manual = Files.readString(Run.EXAMPLES.resolveSibling("docs/commands.md"));
    List<String> commands = all("(?m)(?<=^  )[a-z]+", Run.of("--help").out());
    assertThat(commands).contains("align", "find");
    for (String command : commands) {
      Run help = Run.of(command, "--help");
      assertThat(help.status()).isZero();
      assertThat(manual).contains("tactus " + command).contains(all("--[a-z-]{2,}", help.out()));
    }
  }

  @Test
  void inspectCountsAScoreAndARecording() {
    JsonObject score = JsonParser.parseString(Run.of("inspect", Run.SCORE).out()).getAsJsonObject();
    assertThat(score.get("notes").getAsInt()).isEqualTo(101);
    assertThat(score.get("bars").getAsInt()).isEqualTo(16);
    assertThat(score.getAsJsonArray("default_order")).hasSize(16);
    JsonObject take = JsonParser.parseString(Run.of("inspect", Run.TAKE).out()).getAsJsonObject();
    assertThat(take.get("sample_rate").getAsInt()).isEqualTo(16000);
    assertThat(take.get("channels").getAsInt()).isEqualTo(1);
    assertThat(take.get("frames").getAsLong()).isEqualTo((Run.TAKE.toFile().length() - 44) / 2);
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    assertThat(Run.of("inspect", "a\u001b[2Jb.wav").err()).contains("a [2Jb.wav does not exist");
  }
}
