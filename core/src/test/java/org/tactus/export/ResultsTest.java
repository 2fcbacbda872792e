package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedNote;
import org.tactus.common.TactusException;
import org.tactus.score.Control;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

class ResultsTest {
  private static final String ODD_NAME = "=Flûte, \"1\" </script><b>";

  @TempDir Path folder;

  /** Bars 2-3 with rubato, a gap, then bars 1-3; a program at the start and a pedal in bar 3. */
  private static Alignment restart() {
    Score plain = Performances.score(new Metre(3, 4), 3, 0.5);
    Score score =
        new Score(
            ODD_NAME,
            List.of(new Part(ODD_NAME)),
            plain.bars(),
            plain.notes(),
            List.of(new Control(0, 0, 0xC0, 73, 0), new Control(0, 6, 0xB0, 64, 127)),
            List.of(new TempoMark(0, 100)),
            List.of(new Jump(3, 1)),
            plain.defaultOrder());
    Alignment played =
        new Performances(score)
            .play(3, 9, q -> 1.1 + q * 0.6 + q * q / 64)
            .play(0, 9, q -> 9 + q / 3)
            .done();
    List<Double> cents =
        played.notes().stream().map(n -> n.note() == 7 ? Double.NaN : 1.5).toList();
    Findings findings = new Findings(Map.of("cents", cents), Map.of("decay", List.of(1e-9, 2.0)));
    return new Alignment(
        score, played.take(), "default", played.passages(), played.notes(), findings);
  }

  record Heard(double seconds, long tick, int track, ShortMessage message) {}

  /** Plays a file as a sequencer would, and returns the messages with one command. */
  static List<Heard> play(byte[] file, int command) throws Exception {
    Sequence sequence = MidiSystem.getSequence(new ByteArrayInputStream(file));
    List<Map.Entry<Integer, MidiEvent>> events = new ArrayList<>();
    for (int t = 0; t < sequence.getTracks().length; t++) {
      Track track = sequence.getTracks()[t];
      for (int i = 0; i < track.size(); i++) {
        events.add(Map.entry(t, track.get(i)));
      }
    }
    events.sort(Comparator.comparingLong(entry -> entry.getValue().getTick()));
    List<Heard> heard = new ArrayList<>();
    double seconds = 0;
    long tick = 0;
    int microseconds = 500_000;
    for (Map.Entry<Integer, MidiEvent> entry : events) {
      MidiEvent event = entry.getValue();
      seconds += (event.getTick() - tick) * 1e-6 * microseconds / sequence.getResolution();
      tick = event.getTick();
      if (event.getMessage() instanceof MetaMessage meta && meta.getType() == 0x51) {
        byte[] data = meta.getData();
        microseconds = (data[0] & 255) << 16 | (data[1] & 255) << 8 | (data[2] & 255);
      } else if (event.getMessage() instanceof ShortMessage m && m.getCommand() == command) {
        heard.add(new Heard(seconds, tick, entry.getKey(), m));
      }
    }
    return heard;
  }

  private static void assertOnsets(byte[] file, int track, double offset, double slack)
      throws Exception {
    List<PlayedNote> notes = restart().notes();
    List<Heard> heard =
        play(file, ShortMessage.NOTE_ON).stream().filter(h -> h.track == track).toList();
    assertThat(heard).hasSameSizeAs(notes);
    for (int i = 0; i < notes.size(); i++) {
      assertThat(heard.get(i).seconds)
          .isCloseTo(notes.get(i).onsetSeconds() + offset, within(slack));
    }
  }

  @Test
  void theTempoMapPlaysTheScoreInTimeAndOnTheGrid() throws Exception {
    byte[] file = Results.of(restart()).bytes(ResultFile.TEMPO_MAP);
    assertOnsets(file, 1, 0, 0.0305);
    assertThat(play(file, ShortMessage.NOTE_ON)).allMatch(note -> note.tick % 480 == 0);
    assertThat(new String(file, UTF_8)).contains("Bar 2 (2)", ODD_NAME);
  }

  @Test
  void thePerformanceAndItsMarkersAreExactOnTheHostsTimeline() throws Exception {
    MapOptions options =
        MapOptions.DEFAULT.withHost(HostProfile.named("ardour")).withOffsetSeconds(7.25);
    Results results = Results.of(TempoMap.of(restart(), options));
    assertOnsets(results.bytes(ResultFile.PERFORMANCE), 1, 7.25, 0.001);
    assertOnsets(results.bytes(ResultFile.PERFORMANCE), 2, 7.25, 0.001);
    assertOnsets(results.performanceAtTempo(97), 1, 7.25, 0.001);
  }

  @Test
  void anExcerptGetsItsProgramAndLetsGoOfThePedal() throws Exception {
    for (ResultFile file : List.of(ResultFile.TEMPO_MAP, ResultFile.PERFORMANCE)) {
      byte[] bytes = Results.of(restart()).bytes(file);
      Heard program = play(bytes, ShortMessage.PROGRAM_CHANGE).get(0);
      assertThat(program.message.getData1()).isEqualTo(73);
      assertThat(program.tick).isLessThanOrEqualTo(play(bytes, ShortMessage.NOTE_ON).get(0).tick);
      assertThat(play(bytes, ShortMessage.CONTROL_CHANGE))
          .extracting(heard -> heard.message.getData2())
          .containsExactly(127, 0, 127, 0);
    }
  }

  @Test
  void aProfileCanAskForOneTrack() throws Exception {
    Path profile = Files.writeString(folder.resolve("host.json"), "{\"midi_format\":0}");
    TempoMap map = TempoMap.of(restart(), MapOptions.DEFAULT.withHost(HostProfile.read(profile)));
    assertOnsets(Results.of(map).bytes(ResultFile.TEMPO_MAP), 0, 0, 0.0305);
  }

  @Test
  void tablesHaveTheirColumnsAndNamesStayText() {
    Results results = Results.of(restart());
    assertThat(new String(results.bytes(ResultFile.NOTES), UTF_8))
        .startsWith(
            """
            score_quarters,bar,part,pitch,onset_s,offset_s,velocity,confidence,passage,part_name,cents,heard,heard_pitch
            3,2,0,78,1.1,1.19,46,0.9,0,"'=Flûte, ""1"" </script><b>",1.5,yes,
            3.5,2,0,83,1.4039,1.4939,47,0.9,0,"'=Flûte, ""1"" </script><b>",,yes,
            """);
    assertThat(new String(results.bytes(ResultFile.BEATS), UTF_8))
        .startsWith("score_quarters,bar,beat,time_s,bpm,counted_bpm,passage\n3,2,1,1.1,97.462,");
    assertThat(new String(results.bytes(ResultFile.BARS), UTF_8))
        .startsWith("bar,label,start_s,end_s,confidence,page\n,,0,1.1,1,\n2,2,1.1,3.0406,0.9,1\n");
  }

  @Test
  void jsonReadsBackEqual() {
    Results.of(restart()).writeTo(folder);
    assertThat(AlignmentJson.read(folder.resolve("alignment.json"))).isEqualTo(restart());
    assertThat(AlignmentJson.read(AlignmentJson.write(restart()))).isEqualTo(restart());
  }

  @Test
  void versionOneStaysReadable() throws IOException {
    try (var in = getClass().getResourceAsStream("alignment-v1.json")) {
      assertThat(AlignmentJson.read(new String(in.readAllBytes(), UTF_8))).isEqualTo(restart());
    }
  }

  @Test
  void damagedOrNewerJsonIsRefusedInWords() {
    String json = AlignmentJson.write(restart());
    for (int cut = 0; cut < json.length() - 2; cut += 97) {
      String part = json.substring(0, cut);
      assertThatThrownBy(() -> AlignmentJson.read(part)).isInstanceOf(TactusException.class);
    }
    assertThatThrownBy(() -> AlignmentJson.read(json.replace("\"note\":7,", "\"note\":700,")))
        .hasMessageContaining("\"note\" must be");
    assertThatThrownBy(() -> AlignmentJson.read(json.replace("\"version\": 1", "\"version\": 2")))
        .hasMessageContaining("newer");
  }

  @Test
  void writingAgainReplacesOurFilesAndNoOthers() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "old");
    Files.writeString(folder.resolve("mine.txt"), "mine");
    Results.of(restart()).writeTo(folder);
    assertThat(folder.toFile().list())
        .hasSize(ResultFile.values().length + 2)
        .contains("grid.csv", "mine.txt")
        .containsAll(Arrays.stream(ResultFile.values()).map(ResultFile::fileName).toList());
    assertThat(folder.resolve("notes.csv")).content(UTF_8).startsWith("score_quarters");
  }

  @Test
  void aFailedOrInterruptedWriteLeavesWhatWasThere() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "old");
    Results results = Results.of(restart());
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> results.writeTo(folder)).isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> results.writeTo(folder.resolve("a/b")))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    Map<String, byte[]> files = Map.of("notes.csv", new byte[1], "x".repeat(250), new byte[1]);
    assertThatThrownBy(() -> OutputFolder.write(folder, files))
        .hasMessageContaining("Nothing was changed");
    assertThat(folder.toFile().list()).containsExactly("notes.csv");
    assertThat(folder.resolve("notes.csv")).hasContent("old");
  }

  @Test
  void anInputIsNeverOverwrittenEvenThroughALink() throws IOException {
    Path score = Files.writeString(folder.resolve("tempo-map.mid"), "score");
    Path link = Files.createSymbolicLink(folder.resolve("link.mid"), score);
    assertThatThrownBy(() -> Results.checkFolder(folder, List.of(link)))
        .hasMessageContaining("would overwrite the input");
  }
}
