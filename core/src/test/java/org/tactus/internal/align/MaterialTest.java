package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.parts.Material;

class MaterialTest {
  @TempDir Path folder;

  private Material of(String json) throws IOException {
    return Material.named(Files.writeString(folder.resolve("mine.json"), json).toString());
  }

  @Test
  void opensAPresetOfVersionOne() throws URISyntaxException {
    Path file =
        Path.of(getClass().getResource("/org/tactus/internal/engine/material-v1.json").toURI());
    assertThat(Material.named(file.toString()))
        .isEqualTo(new Material(0.25, 1.5, 0.3f, 0.2f, 0.4, 0.08));
  }

  @Test
  void takesWhatIsLeftOutFromItsBase() throws IOException {
    Material mine = of("{\"base\": \"voice\", \"tempo_stiffness\": 1}");
    assertThat(mine.tempoStiffness()).isEqualTo(1);
    assertThat(mine.pitchDriftSemitones()).isEqualTo(Material.named("voice").pitchDriftSemitones());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"tempo_stifness": 1}   | is not one of
          {"release_weight": 2}   | from 0 to 1
          {"base": "tuba"}        | must be one of
          {"version": 2}          | newer Tactus
          """)
  void saysWhatIsWrong(String json, String words) {
    assertThatThrownBy(() -> of(json))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"piano", "strings", "voice", "ensemble"})
  void everyBuiltInPresetAligns(String name) {
    Pianist pianist = new Pianist(Pianist.compose(1, 4)).playAll();
    AlignOptions options = AlignOptions.DEFAULT.withPreset(name);
    Alignment alignment = Tactus.align(pianist.score, pianist.take(), options, Progress.NONE);
    assertThat(pianist.shareWithin(alignment, 30)).isGreaterThan(0.9);
  }
}
