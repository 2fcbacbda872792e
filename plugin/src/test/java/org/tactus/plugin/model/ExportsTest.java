package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.audio.Take;
import org.tactus.export.Audition;
import org.tactus.export.PinsFile;
import org.tactus.export.ResultFile;
import org.tactus.export.TimedMidi;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;

class ExportsTest {
  @TempDir Path folder;
  @AutoClose private Session session;
  private Exports exports;
  private Alignment alignment;

  @BeforeEach
  void open() {
    session = Demo.alignedSession(folder);
    exports = new Exports(session);
    alignment = session.project().result().alignment();
  }

  private List<Double> column(String file, String separator, int column) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .skip(file.equals("bars.sv.csv") ? 1 : 0)
        .map(line -> Double.valueOf(line.split(separator, -1)[column]))
        .toList();
  }

  @Test
  void labelsHoldEveryOnsetAndBar() throws IOException {
    succeed(session, exports.everything(folder, false));
    double[] onsets =
        alignment.notes().stream().mapToDouble(PlayedNote::onsetSeconds).sorted().toArray();
    for (List<Double> times :
        List.of(column("onsets.audacity.txt", "\t", 1), column("onsets.sv.csv", ",", 0))) {
      assertThat(times.stream().mapToDouble(time -> time).toArray())
          .containsExactly(onsets, within(1e-6));
    }
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    PlayedBar bar = bars.get(3);
    assertThat(column("bars.audacity.txt", "\t", 1).get(3))
        .isCloseTo(bar.endSeconds(), within(1e-6));
    assertThat(folder.resolve("bars.sv.csv")).content().startsWith("time,value,duration,label\n");
    assertThat(column("bars.sv.csv", ",", 2)).hasSameSizeAs(bars);
    assertThat(column("bars.sv.csv", ",", 2).get(3))
        .isCloseTo(bar.endSeconds() - bar.startSeconds(), within(1e-6));
  }

  @Test
  void aClickStartsOnEachBeatAndNowhereElse() {
    Take silence =
        Take.of("silence", 16_000, new float[(int) (16_000 * alignment.take().seconds())]);
    Path file = folder.resolve("click.wav");
    Audition.of(silence, alignment, Audition.Guide.CLICK).writeTo(file);
    float[] mix = Tape.samplesOf(Tactus.readTake(file));
    List<Double> starts = new ArrayList<>();
    for (int i = 0, last = -9999; i < mix.length; i++) {
      if (Math.abs(mix[i]) > 0.01) {
        if (i - last > 1000) {
          starts.add(i / 16_000.0);
        }
        last = i;
      }
    }
    assertThat(starts.stream().mapToDouble(time -> time).toArray())
        .containsExactly(
            PlayedBeat.listOf(alignment).stream().mapToDouble(PlayedBeat::seconds).toArray(),
            within(0.0002));
  }

  @Test
  void anAuditionFromAnyPointIsTheRestOfTheMix() {
    float[] mix =
        Tape.samplesOf(Audition.of(Tactus.readTake(Demo.TAKE), alignment, Audition.Guide.SCORE));
    List<Float> heard = Collections.synchronizedList(new ArrayList<>());
    Speaker speaker =
        new Speaker() {
          @Override
          public int sampleRate() {
            return 32_000;
          }

          @Override
          public void write(float[] samples, int count) {
            for (int i = 0; i < count; i++) {
              heard.add(samples[i]);
            }
          }

          @Override
          public long heardFrames() {
            return heard.size();
          }

          @Override
          public void close() {}
        };
    try (AuditionPlayer player = new AuditionPlayer(session, () -> speaker)) {
      player.setGuide(Audition.Guide.SCORE);
      player.play(20);
      Demo.await("the end", () -> player.seconds().isEmpty());
    }
    for (int frame = 0; frame < 32_000; frame += 7) {
      assertThat(heard.get(2 * frame)).isCloseTo(mix[20 * 16_000 + frame], within(1e-3f));
    }
  }

  @Test
  void savedPinsAreInTheTakesOwnTime() {
    succeed(session, session.edits().moveTake(50));
    Handle beat = session.project().result().marks().beats().get(7).handle();
    succeed(session, session.edits().pin(beat, beat.seconds()));
    Path file = folder.resolve("pins.csv");
    succeed(session, exports.pins(file));
    assertThat(PinsFile.read(file).get(0).seconds()).isCloseTo(beat.seconds() - 50, within(1e-6));
    session.undo();
    succeed(session, session.edits().readPins(file));
    assertThat(session.project().hints().pins().get(0).seconds())
        .isCloseTo(beat.seconds(), within(1e-6));
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path score = Files.copy(Demo.FOLDER.resolve("score.mid"), folder.resolve("performance.mid"));
    succeed(session, session.opening().open(score));
    succeed(session, session.align());
    assertThat(Demo.refusal(session, () -> exports.result(ResultFile.PERFORMANCE, score)))
        .contains("another name");
    assertThat(Demo.refusal(session, () -> exports.everything(folder, false)))
        .contains("overwrite");
    assertThat(score).hasSameBinaryContentAs(Demo.FOLDER.resolve("score.mid"));
  }

  @Test
  void aResultIsExportedAfterItsAudioHasGone() {
    session.restore(ProjectFile.decode(Demo.fixture("project-v1.tactus")));
    succeed(session, exports.everything(folder, false));
    assertThat(folder.resolve("tempo-map.mid"))
        .hasSameBinaryContentAs(exports.forDragging(ResultFile.TEMPO_MAP));
    assertThat(Demo.refusal(session, session::align)).contains("Capture the take again");
  }

  @Test
  void everyLiveNoteEndsBeforeItsKeyIsStruckAgain() {
    for (List<TimedMidi> events :
        List.of(
            TimedMidi.score(alignment), TimedMidi.onsets(alignment), TimedMidi.beats(alignment))) {
      Set<Integer> down = new HashSet<>();
      assertThat(events)
          .isNotEmpty()
          .isSortedAccordingTo(Comparator.comparingDouble(TimedMidi::seconds));
      for (TimedMidi event : events) {
        int key = (event.status() & 0x0F) << 7 | event.data1();
        if ((event.status() & 0xE0) == ShortMessage.NOTE_OFF) {
          assertThat(event.status() >= ShortMessage.NOTE_ON ? down.add(key) : down.remove(key))
              .isTrue();
        }
      }
      assertThat(down).isEmpty();
    }
  }
}
