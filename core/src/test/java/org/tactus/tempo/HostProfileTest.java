package org.tactus.tempo;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.alignment.Performances.score;
import static org.tactus.alignment.Performances.whole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.common.TactusException;
import org.tactus.score.Metre;

class HostProfileTest {
  @TempDir Path folder;

  @Test
  void everyProfileInTheFolderIsListedAndReadsAsAUsersFileToo() {
    Path hosts = Path.of(System.getProperty("tactus.root"), "presets", "hosts");
    assertThat(hosts.toFile().list()).hasSameSizeAs(HostProfile.names());
    for (String name : HostProfile.names()) {
      assertThat(HostProfile.named(name))
          .isEqualTo(HostProfile.read(hosts.resolve(name + ".json")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Ardour, ardour",
    "Harrison Mixbus32C, ardour",
    "REAPER, reaper",
    "Nuendo 13, cubase",
    "Ableton Live 12 Suite, live",
    "Live, live",
    "Logic Pro, logic",
    "Studio One, studio-one",
    "Bitwig Studio, bitwig",
    "ProTools, pro-tools",
    "FL Studio, fl-studio",
    "Olive, generic",
    "'', generic"
  })
  void aHostsOwnNamePicksItsProfile(String hostName, String profile) {
    assertThat(HostProfile.forHost(hostName).name()).isEqualTo(profile);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ardour", "bitwig", "cubase", "fl-studio", "live", "reaper", "studio-one"})
  void aHostThatLoadsThePluginSaysHowToHearItsMidiOutput(String name) {
    assertThat(HostProfile.named(name).importSteps())
        .anyMatch(step -> step.matches("(For|The steps for) the plugin's MIDI output.*"));
  }

  /** Live reads the tempo at each sixteenth, and keeps it until the next. */
  @Test
  void liveReachesEveryBarOfRubatoTripletsOnTime() {
    TempoMap map =
        TempoMap.of(
            whole(score(Metre.COMMON_TIME, 16, 1.0 / 3), q -> 1 + q + 0.15 * Math.sin(4 * q)),
            MapOptions.DEFAULT.withHost(HostProfile.named("live")));
    assertThat(map.events()).hasSizeGreaterThan(16);
    double sixteenth = 0.25;
    double inLive = 0;
    for (double at = 0; at < 4 * 16; at += sixteenth) {
      assertThat(inLive).isCloseTo(map.secondsAt(at), within(0.001));
      double here = at;
      inLive +=
          sixteenth
              * 60
              / map.events().stream()
                  .filter(event -> event.quarters() <= here)
                  .reduce((earlier, later) -> later)
                  .orElseThrow()
                  .bpm();
    }
  }

  @Test
  void versionOneStaysReadable() throws Exception {
    HostProfile profile = HostProfile.read(Path.of(getClass().getResource("host-v1.json").toURI()));
    assertThat(profile.maxBpm()).isEqualTo(600);
    assertThat(profile.markers()).isFalse();
    assertThat(profile.importSteps()).hasSize(3);
    assertThat(profile.metres()).isEqualTo(HostProfile.generic().metres());
  }

  @Test
  void aUsersFileNeedsOnlyWhatDiffers() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.json"), "{\"version\":1,\r\n\"max_bpm\":250}", UTF_16);
    HostProfile profile = HostProfile.named(file.toString());
    assertThat(profile.maxBpm()).isEqualTo(250);
    assertThat(profile.minBpm()).isEqualTo(HostProfile.generic().minBpm());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"max_bmp\":250}|max_bmp",
        "{\"min_bpm\":1}|min_bpm",
        "{\"version\":2}|newer",
        "{\"markers\":3}|true or false",
        "{\"a\":|line 1",
        "[]|object",
        "{\"max_denominator\":12}|8, 16, 32 or 64"
      })
  void aFaultyFileIsNamedWithItsFault(String json, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("mine.json"), json);
    assertThatThrownBy(() -> HostProfile.read(file))
        .isInstanceOf(TactusException.class)
        .hasMessageContainingAll("mine.json", cause);
  }
}
