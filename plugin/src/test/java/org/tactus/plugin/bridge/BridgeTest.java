package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Span;

class BridgeTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream script = new ByteArrayOutputStream();
  private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
  private Session session;
  private Host host;

  private void say(int type, ByteBuffer payload) {
    script.writeBytes(Protocol.bytesOf(Protocol.buffer(8).putInt(type).putInt(payload.capacity())));
    script.writeBytes(Protocol.bytesOf(payload));
  }

  private void greet(int restarts, byte[] document) {
    ByteBuffer hello = Protocol.buffer(16).putInt(Protocol.VERSION).putInt(restarts);
    say(Protocol.HELLO, hello.putInt(4).put("Test".getBytes(UTF_8)));
    say(
        Protocol.RESTORE,
        Protocol.buffer(8 + document.length).putInt(0).putInt(document.length).put(document));
    say(Protocol.PARAMETER, Protocol.buffer(8).putInt(Protocol.CAPTURE).putInt(1));
    say(Protocol.WINDOW, Protocol.buffer(4).putInt(1));
  }

  private void play(long frame, int sampleRate, long dropped) {
    ByteBuffer payload = Protocol.buffer(48).putLong(0).putLong(frame).putInt(sampleRate);
    payload.putInt(Protocol.PLAYING | Protocol.CAPTURING).putInt(1).putInt(2).putLong(dropped);
    say(Protocol.AUDIO, payload.putFloat(0.5f).putFloat(1));
  }

  private void save() {
    say(
        Protocol.TRANSPORT,
        Protocol.buffer(40)
            .putLong(0)
            .putLong(96_000)
            .putInt(48_000)
            .putInt(Protocol.PLAYING)
            .putLong(0)
            .putDouble(92.5));
    say(Protocol.SYNC, Protocol.buffer(4).putInt(1));
  }

  private void serve(byte[] bytes) throws IOException {
    Bridge.serve(
        new ByteArrayInputStream(bytes),
        answers,
        new DataFolder(folder),
        (served, side, visible) -> {
          session = served;
          host = side;
        });
  }

  /** The payload of the last message of a type that the shell was sent; null if there was none. */
  private byte[] lastSent(int wanted) {
    byte[] last = null;
    for (ByteBuffer in = ByteBuffer.wrap(answers.toByteArray()).order(LITTLE_ENDIAN);
        in.hasRemaining(); ) {
      int type = in.getInt();
      byte[] payload = new byte[in.getInt()];
      in.get(payload);
      last = type == wanted ? payload : last;
    }
    return last;
  }

  /** The project in the last state; null if there was none. */
  private Project sentProject() {
    byte[] state = lastSent(Protocol.STATE);
    if (state == null) {
      return null;
    }
    int sequenceBytes = ByteBuffer.wrap(state).order(LITTLE_ENDIAN).getInt(4);
    return ProjectFile.decode(Arrays.copyOfRange(state, 12 + sequenceBytes, state.length));
  }

  @Test
  void thePanelIsToldTheTempoTheBarsTheDoubtAndTheNextStep() throws IOException {
    greet(0, Demo.fixture("project-v3.tactus"));
    save();
    serve(script.toByteArray());
    byte[] panel = lastSent(Protocol.PANEL);
    assertThat(new String(panel, 4, panel.length - 4, UTF_8))
        .matches(
            "Take 2 .* 1[12]\\d BPM in 3/4 .* Bars 5-16\\nNo bar in doubt.*\\nNext: drag the tempo map.*");
  }

  @Test
  void savingHoldsAllAudioSoFarAndAGapIsReported() throws IOException {
    greet(0, new byte[0]);
    play(100, 48_000, 0);
    play(110, 48_000, 8);
    save();
    serve(script.toByteArray());
    assertThat(((Capture) sentProject().take()).spans())
        .containsExactly(new Span(100, 102), new Span(110, 112));
    assertThat(session.notice().text()).contains("some audio was lost", "offline rendering");
    assertThat(host.playheadSeconds()).isEqualTo(2);
    assertThat(host.bpm()).isEqualTo(92.5);
  }

  @Test
  void anotherSampleRateStartsANewTakeThatCanBeUndone() throws IOException {
    greet(0, new byte[0]);
    play(0, 48_000, 0);
    play(50, 44_100, 0);
    serve(script.toByteArray());
    assertThat(((Capture) session.project().take()).spans()).containsExactly(new Span(50, 52));
    session.undo();
    assertThat(((Capture) session.project().take()).sampleRate()).isEqualTo(48_000);
  }

  @Test
  void afterARestartTheWorkIsBackAndTheUserIsTold() throws IOException {
    greet(1, Demo.fixture("project-v1.tactus"));
    serve(script.toByteArray());
    assertThat(session.project().aligned()).isTrue();
    assertThat(session.notice().text()).contains("come back with your work");
  }

  @Test
  void aMapAndItsCorrectionsComeBackFromTheHostsState() throws IOException {
    byte[] saved = Demo.fixture("project-v2.tactus");
    greet(0, saved);
    play(0, 48_000, 0);
    save();
    serve(script.toByteArray());
    assertThat(sentProject().result().alignment().fromTakeAlone()).isTrue();
    assertThat(sentProject().corrections()).isEqualTo(ProjectFile.decode(saved).corrections());
  }

  @Test
  void aStateThatCannotBeReadIsReportedAndLeftInTheHostsProject() throws IOException {
    greet(0, "no project".getBytes(UTF_8));
    save();
    serve(script.toByteArray());
    assertThat(session.notice().text()).contains("damaged");
    assertThat(sentProject()).isNull();
  }

  @Test
  void aStateOfANewerShellIsNamedAndNotPlayedOver() throws IOException {
    greet(0, "TACT\2\0\0\0".getBytes(UTF_8));
    play(0, 48_000, 0);
    save();
    serve(script.toByteArray());
    assertThat(session.notice().text()).contains("newer Tactus");
    assertThat(sentProject()).isNull();
  }

  @Test
  void aShellOfAnotherVersionIsRefused() {
    say(Protocol.HELLO, Protocol.buffer(12).putInt(Protocol.VERSION + 1));
    assertThatThrownBy(() -> serve(script.toByteArray())).hasMessageContaining("another version");
  }

  @Test
  @Timeout(120)
  void damagedMessagesEndTheConversationOrAreSurvived() {
    greet(0, new byte[0]);
    play(100, 48_000, 0);
    play(102, 48_000, 0);
    save();
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      try {
        serve(Demo.damaged(script.toByteArray(), random));
      } catch (IOException brokenProtocol) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 900);
  }

  @Test
  void tracksWithNoNamesAreCalledAfterTheirInstruments() throws Exception {
    Sequence band = MidiSystem.getSequence(Demo.BAND.resolve("score.mid").toFile());
    for (Track track : band.getTracks()) {
      for (int i = track.size() - 1; i >= 0; i--) {
        if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == 3) {
          track.remove(track.get(i));
        }
      }
    }
    Path nameless = folder.resolve("nameless.mid");
    MidiSystem.write(band, 1, nameless.toFile());
    try (Session own = new Session(new DataFolder(folder), "")) {
      Demo.succeed(own, own.opening().open(List.of(nameless, Demo.BAND_TAKE)));
      Demo.succeed(own, own.align());
      assertThat(HandOver.of(own.project().result(), MapShape.DEFAULT, ""))
          .contains("\tDrums (score)", "\tBass (played)", "\tGuitar (score)")
          .doesNotContain("\tPart ");
    }
  }

  @Test
  void textInTheHandOverStaysInItsField() {
    assertThat(HandOver.refusal("a\tb\ntempo\t0\t1"))
        .isEqualTo("tactus-hand-over\t1\nerror\ta b tempo 0 1\n");
  }
}
