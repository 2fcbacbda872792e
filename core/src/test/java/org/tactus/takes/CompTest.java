package org.tactus.takes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.export.AlignmentJson;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Score;
import org.tactus.takes.Comp.Choice;

class CompTest {
  private static final int WHOLE = 0;
  private static final int BROKEN = 1;
  private static final int INSERT = 2;

  /** Eight bars of quarter notes, the first four repeated. */
  private static final Score SCORE = withRepeat(Performances.score(Metre.COMMON_TIME, 8, 1));

  /** All of it at 120; bars 5-6, a stop, and 5-8 at 100 with two slips; bars 3-6 at 150. */
  private static final Coverage TAKES =
      Coverage.of(
          List.of(
              new Performances(SCORE)
                  .play(0, 16, q -> 1 + q / 2)
                  .play(0, 32, q -> 9 + q / 2)
                  .done(),
              withSlips(
                  new Performances(SCORE)
                      .play(16, 24, q -> 2 + 0.6 * q)
                      .play(16, 32, q -> 10 + 0.6 * q)
                      .done()),
              new Performances(SCORE).play(8, 24, q -> 0.3 + 0.4 * q).done()));

  private static Score withRepeat(Score plain) {
    return new Score(
        "",
        plain.parts(),
        plain.bars(),
        plain.notes(),
        List.of(),
        List.of(),
        List.of(new Jump(4, 1)),
        List.of(1, 2, 3, 4, 1, 2, 3, 4, 5, 6, 7, 8));
  }

  private static Alignment withSlips(Alignment take) {
    List<Heard> heard = new ArrayList<>(Heard.listOf(take));
    heard.set(13, Heard.wrong(61));
    heard.set(14, Heard.NO);
    return Heard.recordedIn(take, heard);
  }

  private static Choice choice(int first, int last, int take, int playing) {
    return new Choice(new BarRange(first, last), take, playing);
  }

  private static Comp comp(Choice... choices) {
    return Comp.of(TAKES, List.of(choices));
  }

  @Test
  void slipsSurviveBeingSaved() {
    Alignment reopened = AlignmentJson.read(AlignmentJson.write(TAKES.takes().get(BROKEN)));
    assertThat(Heard.listOf(reopened).subList(12, 15))
        .containsExactly(Heard.YES, Heard.wrong(61), Heard.NO);
  }

  @Test
  void coverageTellsARestartFromARepeatAndCountsSlips() {
    assertThat(TAKES.bars(WHOLE)).hasSize(12).noneMatch(TakeBar::restart);
    assertThat(TAKES.playings(BROKEN, 5)).map(TakeBar::restart).containsExactly(false, true);
    assertThat(TAKES.playings(BROKEN, 6)).map(TakeBar::slips).containsExactly(0, 2);
    TakeBar again = TAKES.playings(BROKEN, 6).get(1);
    assertThat(again.startSeconds()).isCloseTo(12.4, within(1e-9));
    assertThat(again.quartersPerMinute()).isCloseTo(100, within(1e-9));
  }

  @Test
  void aBarThatIsCutOrOnlyRingsOutIsNotWhole() {
    Alignment cut = new Performances(SCORE).play(2, 11, q -> q / 2).done();
    Alignment late =
        new Performances(SCORE).play(0, 12, q -> q < 4 ? q / 20 : (q - 3.6) / 2).done();
    Coverage coverage = Coverage.of(List.of(cut, late));
    assertThat(coverage.bars(0)).map(coverage::isWhole).containsExactly(false, true, false);
    assertThat(coverage.bars(1)).map(coverage::isWhole).containsExactly(false, true, true);
  }

  @Test
  void aChoiceReplacesTheTimeRoundThatItBelongsTo() {
    Comp whole = comp(choice(1, 8, WHOLE, 0));
    assertThat(whole.clips()).hasSize(1);
    assertThat(whole.with(choice(3, 5, INSERT, 0)).choices())
        .containsExactly(
            choice(1, 4, WHOLE, 0),
            choice(1, 2, WHOLE, 1),
            choice(3, 5, INSERT, 0),
            choice(6, 8, WHOLE, 0));
    assertThat(whole.with(choice(3, 3, INSERT, 0)).bars())
        .map(TakeBar::take)
        .containsExactly(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    assertThat(comp().with(choice(7, 8, BROKEN, 0)).with(choice(3, 4, INSERT, 0)).choices())
        .containsExactly(choice(3, 4, INSERT, 0), choice(7, 8, BROKEN, 0));
  }

  @Test
  void barsThatATakeDoesNotPlayThroughAreRefused() {
    assertThatThrownBy(() -> comp(choice(5, 8, BROKEN, 0)))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("leaves off after bar 6");
    assertThatThrownBy(() -> comp(choice(1, 2, INSERT, 0))).hasMessageContaining("not play bar 1");
    assertThatThrownBy(() -> comp().alignment()).hasMessageContaining("no bars");
  }

  @Test
  void anyRowOfEditsKeepsTheFormAndReadsBackFromItsChoices() {
    Random random = new Random(1);
    Comp comp = comp(choice(1, 8, WHOLE, 0));
    for (int edit = 0; edit < 200; edit++) {
      List<TakeBar> bars = TAKES.bars(random.nextInt(3));
      int first = random.nextInt(bars.size());
      int last = first;
      while (last + 1 < bars.size()
          && bars.get(last + 1).bar() == bars.get(last).bar() + 1
          && random.nextBoolean()) {
        last++;
      }
      TakeBar start = bars.get(first);
      comp = comp.with(choice(start.bar(), bars.get(last).bar(), start.take(), start.playing()));
      assertThat(comp.bars()).containsSequence(bars.subList(first, last + 1));
      assertThat(PlayedBar.sequenceInWords(comp.alignment())).isEqualTo("1-4, 1-8");
      assertThat(Comp.of(TAKES, comp.choices()).bars()).isEqualTo(comp.bars());
    }
  }

  @Test
  void eachNoteSoundsOnceOnTimeAndAtOneLevelWhateverTheTakesRatesAndGains() {
    List<Take> takes =
        List.of(pips(WHOLE, 8000, 0.4), pips(BROKEN, 11025, 0.1), pips(INSERT, 16000, 0.8));
    Comp comp = comp(choice(1, 4, WHOLE, 0), choice(5, 5, INSERT, 0), choice(6, 8, BROKEN, 1));
    Take audio = comp.audio(takes, comp.gains(takes));
    assertThat(audio.sampleRate()).isEqualTo(16000);
    float[] samples = read(audio, 0);

    // Sixteen notes half a second apart, four at 0.4 s and twelve at 0.6 s.
    List<Double> onsets = new ArrayList<>();
    for (int i = 1, lastLoud = -1000; i < samples.length; i++) {
      if (Math.abs(samples[i]) > 0.1) {
        if (i - lastLoud > 800) {
          onsets.add(i / 16000.0);
        }
        lastLoud = i;
      }
    }
    assertThat(onsets).hasSize(32);
    List<PlayedNote> notes = comp.alignment().notes();
    double expected = onsets.get(0);
    for (int note = 0; note < 32; note++) {
      assertThat(onsets.get(note)).isCloseTo(expected, within(0.001));
      assertThat(notes.get(note).onsetSeconds()).isCloseTo(expected, within(0.001));
      int at = (int) (16000 * expected);
      assertThat(level(samples, at + 160, at + 480)).isCloseTo(0.4 / Math.sqrt(2), within(0.04));
      expected += note < 16 ? 0.5 : note < 20 ? 0.4 : 0.6;
    }
    assertThat(Heard.listOf(comp.alignment()).get(21)).isEqualTo(Heard.wrong(61));
    int late = 12 * 16000 + 77;
    assertThat(read(audio, late))
        .containsExactly(Arrays.copyOfRange(samples, late, samples.length), within(1e-6f));
  }

  @Test
  void aCrossfadeKeepsThePowerAndEndsBeforeTheNote() {
    Comp comp = comp(choice(3, 4, WHOLE, 1), choice(5, 6, INSERT, 0));
    float[] ones = new float[30 * 8000];
    Arrays.fill(ones, 1);
    List<Take> takes = List.of(0, 1, 2).stream().map(take -> Take.of("", 8000, ones)).toList();
    float[] out = read(comp.audio(takes, List.of(1.0, 0.0, 0.0)), 0);
    float[] in = read(comp.audio(takes, List.of(0.0, 0.0, 1.0)), 0);
    int note = (int) (8000 * comp.alignment().notes().get(8).onsetSeconds());
    for (int i = note - 800; i < note + 800; i++) {
      assertThat(out[i] * out[i] + in[i] * in[i]).isCloseTo(1, within(1e-3f));
    }
    assertThat(out[note - 400]).isEqualTo(1);
    assertThat(out[note - 200]).isBetween(0.5f, 0.9f);
    assertThat(out[note - 80]).isZero();
  }

  @Test
  void aTakeAtALowerRateLosesNothingAudible() {
    float[] tone = new float[10 * 44100];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) Math.sin(2 * Math.PI * 18000 * i / 44100);
    }
    Take low = Take.of("", 44100, tone);
    Take high = Take.of("", 48000, new float[30 * 48000]);
    Comp comp = comp(choice(3, 4, INSERT, 0), choice(5, 5, WHOLE, 0));
    float[] samples = read(comp.audio(List.of(high, high, low), List.of(1.0, 1.0, 1.0)), 0);
    for (int i = 48000; i < 96000; i++) {
      samples[i] -= (float) Math.sin(2 * Math.PI * 18000 * i / 48000);
    }
    assertThat(20 * Math.log10(level(samples, 48000, 96000))).isLessThan(-100);
  }

  /** A tone for the first tenth of each note. */
  private static Take pips(int take, int rate, double gain) {
    Alignment alignment = TAKES.takes().get(take);
    float[] samples = new float[(int) (alignment.take().seconds() * rate)];
    double length = 6 / TAKES.bars(take).get(0).quartersPerMinute();
    for (PlayedNote note : alignment.notes()) {
      for (int i = 0; i < length * rate; i++) {
        samples[(int) (note.onsetSeconds() * rate) + i] =
            (float) (gain * Math.sin(2 * Math.PI * 1000 * i / rate));
      }
    }
    return Take.of("take.wav", rate, samples);
  }

  private static double level(float[] samples, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += samples[i] * samples[i];
    }
    return Math.sqrt(sum / (to - from));
  }

  private static float[] read(Take take, int firstFrame) {
    float[] samples = new float[(int) take.frames() - firstFrame];
    try (SampleReader reader = take.openChannel(0, firstFrame)) {
      assertThat(reader.read(samples, 0, samples.length)).isEqualTo(samples.length);
    }
    return samples;
  }
}
