package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.export.ResultFile.PERFORMANCE;
import static org.tactus.export.ResultFile.TEMPO_MAP;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Performances;
import org.tactus.export.ResultsTest.Heard;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Metre;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.MapOptions.Markers;
import org.tactus.tempo.TempoMap;

/** What the MIDI files carry beside the played notes. */
class MidiFilesTest {
  private static final int TEXT = 0x01;
  private static final int LYRIC = 0x05;
  private static final int MARKER = 0x06;
  private static final int PORT = 0x21;
  private static final int KEY = 0x59;

  /** The meta events of one type, each as its track, position in quarters and content. */
  private static List<String> metas(byte[] file, int type) throws Exception {
    List<String> found = new ArrayList<>();
    Track[] tracks = MidiSystem.getSequence(new ByteArrayInputStream(file)).getTracks();
    for (int track = 0; track < tracks.length; track++) {
      for (int i = 0; i < tracks[track].size(); i++) {
        if (tracks[track].get(i).getMessage() instanceof MetaMessage meta
            && meta.getType() == type) {
          byte[] data = meta.getData();
          String at = Decimals.of(tracks[track].get(i).getTick() / 960.0, 0);
          String content = type < PORT ? new String(data, UTF_8) : Arrays.toString(data);
          found.add(track + " " + at + " " + content);
        }
      }
    }
    return found;
  }

  private static byte[] file(Alignment take, MapOptions options, ResultFile file) {
    return Results.of(TempoMap.of(take, options)).bytes(file);
  }

  private static Alignment plainBars(int bars) {
    return Performances.whole(Performances.score(Metre.COMMON_TIME, bars, 1), q -> q / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"TEMPO_MAP", "PERFORMANCE"})
  void theScoresMarkingsComeThroughInPlayingOrder(ResultFile kind) throws Exception {
    byte[] file = file(Song.take(), MapOptions.DEFAULT, kind);
    assertThat(metas(file, MARKER))
        .filteredOn(marker -> !marker.contains("Bar"))
        .containsExactly(
            "0 4 Verse", "0 4 Cm", "0 12 Verse", "0 12 Cm", "0 20 Chorus", "0 22 D/F#");
    assertThat(metas(file, KEY)).containsExactly("0 0 [-3, 1]", "0 20 [2, 0]");
    assertThat(metas(file, LYRIC)).containsExactly("0 20 all ", "1 6 one ", "1 14 two ");
    assertThat(metas(file, PORT)).containsExactly("2 0 [1]");
  }

  @Test
  void aRestartSingsTheSameVerseAgainAndGoesBackToItsKey() throws Exception {
    Alignment take =
        new Performances(Song.score())
            .play(0, 12, q -> 2 + q / 2)
            .play(0, 4, q -> 10 + q / 2)
            .done();
    byte[] file = file(take, MapOptions.DEFAULT, TEMPO_MAP);
    assertThat(metas(file, LYRIC)).containsExactly("0 12 all ", "1 6 one ", "1 22 one ");
    assertThat(metas(file, KEY)).containsExactly("0 0 [-3, 1]", "0 12 [2, 0]", "0 20 [-3, 1]");
  }

  @Test
  void partsThatTheTakeDoesNotHoldFollowTheMap() throws Exception {
    Results results = Results.of(Song.take());
    for (byte[] file :
        List.of(
            results.bytes(TEMPO_MAP), results.bytes(PERFORMANCE), results.performanceAtTempo(77))) {
      List<Heard> notes = ResultsTest.play(file, ShortMessage.NOTE_ON);
      for (int track = 2; track <= 3; track++) {
        int wanted = track;
        List<Heard> own = notes.stream().filter(note -> note.track() == wanted).toList();
        assertThat(own).hasSize(12);
        for (int i = 0; i < own.size(); i++) {
          assertThat(own.get(i).seconds())
              .isCloseTo(results.tempoMap().secondsAt(4 + 2 * i), within(0.001));
        }
      }
      assertThat(ResultsTest.play(file, ShortMessage.PROGRAM_CHANGE)).isNotEmpty();
    }
    assertThat(new String(results.bytes(ResultFile.NOTES), UTF_8)).doesNotContain("Bass", "Chords");
    assertThat(TimedMidi.score(Song.take()))
        .filteredOn(event -> event.status() == 0x91)
        .extracting(TimedMidi::seconds)
        .containsExactly(2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0);
  }

  @Test
  void barsAndOnsetsAreMarkersOnlyWhenAskedFor() throws Exception {
    Alignment take = plainBars(40);
    assertThat(metas(file(take, MapOptions.DEFAULT, TEMPO_MAP), MARKER))
        .containsExactly("0 0 Bar 1", "0 32 Bar 9", "0 64 Bar 17", "0 96 Bar 25", "0 128 Bar 33");
    assertThat(metas(file(take, MapOptions.DEFAULT, TEMPO_MAP), TEXT)).hasSize(35);
    assertThat(metas(file(take, MapOptions.DEFAULT, PERFORMANCE), MARKER)).isEmpty();
    MapOptions all = MapOptions.DEFAULT.withMarkers(Markers.ONSETS);
    assertThat(metas(file(take, all, TEMPO_MAP), MARKER)).hasSize(40);
    assertThat(metas(file(take, all, PERFORMANCE), MARKER)).hasSize(160).startsWith("2 0 1: C3");
    MapOptions none = MapOptions.DEFAULT.withMarkers(Markers.NONE);
    assertThat(metas(file(Song.take(), none, TEMPO_MAP), MARKER)).isEmpty();
  }

  @Test
  void sectionsTakeThePlaceOfBarsButForThoseAtAJump() throws Exception {
    assertThat(metas(file(plainBars(16), MapOptions.DEFAULT, TEMPO_MAP), MARKER)).hasSize(16);
    assertThat(metas(file(Song.take(), MapOptions.DEFAULT, TEMPO_MAP), MARKER))
        .filteredOn(marker -> marker.contains("Bar"))
        .containsExactly("0 12 Bar 1 (2)");
  }

  @Test
  void liveGetsANoteThatSpansEveryTempoChange() throws Exception {
    byte[] file =
        file(Song.take(), MapOptions.DEFAULT.withHost(HostProfile.named("live")), TEMPO_MAP);
    assertThat(ResultsTest.play(file, ShortMessage.NOTE_ON).get(0).tick()).isZero();
    assertThat(ResultsTest.play(file, ShortMessage.NOTE_OFF))
        .anyMatch(off -> off.track() == 4 && off.tick() == 28 * 960);
    assertThat(metas(file, MARKER)).isEmpty();
    assertThat(metas(file, TEXT)).contains("0 20 Chorus");
  }
}
