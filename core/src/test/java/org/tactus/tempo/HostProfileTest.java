package org.tactus.tempo;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.common.TactusException;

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
