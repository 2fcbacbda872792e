package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.cli.Run.SCORE;
import static org.tactus.cli.Run.TAKE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsCommandTest {
  @TempDir Path folder;

  private List<Map<String, String>> notes(String out) throws IOException {
    return Run.rows(Files.readString(folder.resolve(out).resolve("notes.csv")));
  }

  @Test
  void aPerformanceAtAFixedTempoIsATakeAndAsAScoreIsOffItsGrid() throws IOException {
    assertThat(Run.align(SCORE, TAKE, folder.resolve("audio"), "--fixed-tempo", 77).status())
        .isZero();
    Path played = folder.resolve("audio/performance-fixed.mid");
    assertThat(Run.align(SCORE, played, folder.resolve("midi")).err())
        .contains("1-16", "no bar")
        .doesNotContain("grid");
    List<Map<String, String>> heard = notes("audio");
    List<Map<String, String>> struck = notes("midi");
    assertThat(struck).hasSameSizeAs(heard);
    for (int i = 0; i < heard.size(); i++) {
      assertThat(Double.parseDouble(struck.get(i).getOrDefault("onset_s", "")))
          .isCloseTo(Double.parseDouble(heard.get(i).getOrDefault("onset_s", "")), within(0.001));
    }
    assertThat(Run.align(played, TAKE, folder.resolve("free")).err())
        .contains("off its own grid", "--fixed-tempo");
  }

  @Test
  void aTimeStampIsShownAndCanBeTheOffset() throws IOException {
    byte[] wav = Files.readAllBytes(TAKE);
    ByteBuffer stamped = ByteBuffer.allocate(wav.length + 610).order(ByteOrder.LITTLE_ENDIAN);
    stamped.put(wav, 0, 12).put("bext".getBytes(StandardCharsets.US_ASCII)).putInt(602);
    long rate = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).getInt(24);
    stamped
        .putLong(20 + 338, 3612 * rate)
        .putInt(4, wav.length + 602)
        .put(622, wav, 12, wav.length - 12);
    Path take = Files.write(folder.resolve("stamped.wav"), stamped.array());
    assertThat(Run.of("inspect", take).out()).contains("\"time_stamp_s\": 3612.0");
    assertThat(
            Run.align(SCORE, take, folder.resolve("out"), "--time-stamp", "--offset=-3600").err())
        .contains("01:00:12.000");
    assertThat(folder.resolve("out/alignment.json")).content().contains("\"offset_s\": 12,");
    assertThat(Run.align(SCORE, TAKE, folder.resolve("out"), "--time-stamp").err())
        .contains("has no time stamp");
  }
}
