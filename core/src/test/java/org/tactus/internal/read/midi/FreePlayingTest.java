package org.tactus.internal.read.midi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tactus.Tactus;
import org.tactus.internal.read.FreePlaying;

class FreePlayingTest {
  private static boolean isOffGrid(IntToDoubleFunction quarters) {
    MidiNotes track = new MidiNotes();
    for (int i = 1; i <= 64; i++) {
      track.note(quarters.applyAsDouble(i), 0.1, 60);
    }
    return FreePlaying.isOffGrid(Tactus.readScore("a.mid", MidiBytes.file(track.hex())));
  }

  @Test
  void onlyPlayingThatIgnoresTheClickIsOffTheGrid() {
    Random random = new Random(1);
    assertThat(isOffGrid(i -> i / 3.0)).isFalse();
    assertThat(isOffGrid(i -> i / 2.0 + 0.05 * random.nextGaussian())).isFalse();
    assertThat(isOffGrid(i -> i / 2.0 + (i % 2) * 0.12)).isFalse();
    assertThat(isOffGrid(i -> i * 0.63 + Math.sin(i / 9.0))).isTrue();
  }
}
