package org.tactus.internal.papers.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.papers.Dice;
import org.tactus.internal.papers.Players;
import org.tactus.internal.papers.Players.Sound;

class SignalTest {
  @Test
  void constantQIsAWindowedSumAtEachPitchInEveryBlock() {
    int rate = 8000;
    int hop = 50;
    float[] noise = Dice.matrix(new Random(1), 1, 4 * rate)[0];
    for (int i = 0; i < noise.length; i++) {
      noise[i] -= 0.5f;
    }
    double[] pitches = {45, 60.5, 81};
    ConstantQ transform = new ConstantQ(rate, pitches, 17, 256, 1024);
    Framer framer = new Framer(Take.of("noise", rate, noise), rate, hop);
    float[][] rows = new float[pitches.length][framer.frames()];
    framer.run(block -> transform.write(block, rows), Progress.NONE);

    for (int bin = 0; bin < pitches.length; bin++) {
      double cycles = Bands.hertz(pitches[bin]) / rate;
      double window = Math.max(256, Math.min(1024, 17 / cycles));
      for (int frame : new int[] {0, 255, 256, 513, framer.frames() - 1}) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < noise.length; i++) {
          double away = (i - frame * hop) / window;
          double weighted =
              Math.abs(away) < 0.5 ? noise[i] * 2 * (1 + Math.cos(2 * Math.PI * away)) / window : 0;
          real += weighted * Math.cos(2 * Math.PI * cycles * i);
          imaginary += weighted * Math.sin(2 * Math.PI * cycles * i);
        }
        assertThat((double) rows[bin][frame]).isCloseTo(Math.hypot(real, imaginary), within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {40.2, 55, 69.31, 87.75})
  void pitchTrackHearsANoteToThreeCentsAndOnlyWhileItSounds(double pitch) {
    Players players = new Players();
    players.play(new Sound(pitch, 0.3, 0.8, 0.2, 0));
    PitchTrack track = PitchTrack.of(players.take("note"), Progress.NONE);

    assertThat(track.semitonesAbove(pitch, 0.35, 0.75)).isCloseTo(0, within(0.03));
    assertThat(track.pitch(55)).isCloseTo((float) pitch, within(0.05f));
    assertThat(track.pitch(26)).isNaN();
    assertThat(track.pitch(84)).isNaN();
  }

  @Property(tries = 20, seed = "1")
  void noRoundOfTheEchoFitLowersItsLikelihood(@ForAll long seed) {
    LateEchoes fit =
        new LateEchoes(
            Stream.of(Dice.matrix(new Random(seed), 50, 2))
                .map(row -> new LateEchoes.Cell(1 + row[0], row[1]))
                .toList());
    double first = fit.improve();
    double last = first;
    for (int round = 0; round < 30; round++) {
      double next = fit.improve();
      assertThat(next).isGreaterThan(last - 1e-9);
      last = next;
    }
    assertThat(last).isGreaterThan(first);
  }

  /** Short bursts at random times, each with a fluctuating tail. There are 100 frames a second. */
  private static float[][] bursts(double decaySeconds) {
    Random dice = new Random(1);
    float[][] rows = new float[12][3000];
    for (float[] row : rows) {
      double power = 0;
      for (int t = 0; t < row.length; t++) {
        power = power * Math.pow(10, -6 / decaySeconds / 100) + (dice.nextInt(40) == 0 ? 1 : 0);
        row[t] = (float) Math.sqrt((power + 1e-6) * dice.nextExponential());
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1.5, 3})
  void findsARoomsDecayTimeRoughly(double seconds) {
    float[][] rows = bursts(seconds);
    assertThat(new Reverberation(rows.length, band -> rows[band], 100).decaySeconds())
        .allSatisfy(found -> assertThat(found).isBetween(seconds / 1.7, seconds * 1.3));
  }

  @Test
  void removesATailAndKeepsItsAttack() {
    float[][] rows = bursts(3);
    float[] note = new float[100];
    for (int t = 0; t < note.length; t++) {
      note[t] = (float) Math.pow(10, -t / 100.0);
    }
    float[] dry = new Reverberation(rows.length, band -> rows[band], 100).remove(0, note.clone());

    assertThat(Arrays.copyOf(dry, 10)).containsExactly(Arrays.copyOf(note, 10), within(1e-6f));
    assertThat(dry[50]).isLessThan(0.5f * note[50]);
  }
}
