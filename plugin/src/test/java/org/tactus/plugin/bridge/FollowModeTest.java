package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.audio.LiveAudio;
import org.tactus.plugin.Demo;
import org.tactus.plugin.bridge.ShellWriter.Scheduled;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Following.Readout;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.take.AudioBlock;

/**
 * The demo plays in, with one channel wired the wrong way round, and its left hand is the
 * accompaniment.
 */
class FollowModeTest {
  private static final long FIRST_CLOCK_FRAME = 5_000_000_000L;
  private static final int BLOCK_FRAMES = 128;

  private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
  @AutoClose private final LiveAudio take = Tactus.openLive(Demo.TAKE);
  private long clockFrame = FIRST_CLOCK_FRAME;
  @AutoClose private Session session;
  private FollowMode mode;

  @BeforeEach
  void switchOn(@TempDir Path folder) {
    session = new Session(new DataFolder(folder), "");
    mode = new FollowMode(session, new ShellWriter(answers));
    mode.parameter(Protocol.FOLLOW, 1);
    mode.tick();
  }

  private void loadScore() {
    Demo.succeed(session, session.opening().open(Demo.SCORE));
    session.edits().setAccompanying(1, true);
  }

  private void play(double seconds, int flags) {
    float[] samples = new float[BLOCK_FRAMES];
    for (int done = 0; done < seconds * take.sampleRate(); done += BLOCK_FRAMES) {
      take.read(samples, 0, BLOCK_FRAMES);
      ByteBuffer bytes = Protocol.buffer(2 * Float.BYTES * BLOCK_FRAMES);
      for (int i = 0; i < 2 * BLOCK_FRAMES; i++) {
        bytes.putFloat(i < BLOCK_FRAMES ? samples[i] : -samples[i - BLOCK_FRAMES]);
      }
      mode.audio(new AudioBlock(0, take.sampleRate(), 2, BLOCK_FRAMES, bytes), clockFrame, flags);
      clockFrame += BLOCK_FRAMES;
    }
  }

  private List<Scheduled> scheduled() {
    List<Scheduled> events = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(answers.toByteArray()).order(LITTLE_ENDIAN);
    while (in.hasRemaining()) {
      int type = in.getInt();
      int end = in.getInt() + in.position();
      while (type == Protocol.SCHEDULE && in.position() < end) {
        long frame = in.getLong();
        int midi = (int) in.getLong();
        events.add(new Scheduled(frame, midi & 0xFF, midi >> 8 & 0xFF, midi >> 16));
      }
      in.position(end);
    }
    return events;
  }

  @Test
  void theMutedPartIsScheduledOnTheShellsClockInTimeWithTheInput() throws IOException {
    loadScore();
    play(9, Protocol.PLAYING);
    assertThat(mode.readout().bar()).isEqualTo("6");
    assertThat(mode.readout().quartersPerMinute()).isBetween(105, 125);
    List<String[]> leftHand =
        Files.readAllLines(Demo.FOLDER.resolve("truth-notes.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(row -> row[2].equals("1") && !row[0].equals("0"))
            .filter(row -> Double.parseDouble(row[3]) < 8.5)
            .toList();
    assertThat(leftHand)
        .isNotEmpty()
        .allMatch(row -> isPlayed(Integer.parseInt(row[1]), Double.parseDouble(row[3])));
  }

  private boolean isPlayed(int pitch, double seconds) {
    double frame = FIRST_CLOCK_FRAME + seconds * take.sampleRate();
    return scheduled().stream()
        .filter(event -> event.status() >> 4 == 9 && event.data1() == pitch)
        .anyMatch(event -> Math.abs(event.clockFrame() - frame) < 0.08 * take.sampleRate());
  }

  @Test
  void stoppingTheTransportEndsTheNotes() {
    loadScore();
    play(2, Protocol.PLAYING);
    play(0.001, 0);
    assertThat(scheduled()).hasSizeGreaterThan(1).endsWith(Scheduled.CANCEL);
    assertThat(mode.readout()).isEqualTo(Readout.WAITING);
  }

  @Test
  void switchingOffEndsTheNotesAndABounceGetsNone() {
    loadScore();
    play(1.5, Protocol.PLAYING | Protocol.OFFLINE);
    assertThat(scheduled()).isEmpty();
    play(3, Protocol.PLAYING);
    mode.setOn(false);
    mode.tick();
    play(1, Protocol.PLAYING);
    assertThat(scheduled()).endsWith(Scheduled.CANCEL);
  }

  @Test
  void whatStandsInTheWayIsNamed() {
    play(0.01, 0);
    assertThat(mode.readout().problem()).contains("Load a score");
    loadScore();
    mode.parameter(Protocol.FOLLOW_FROM_BAR, 17);
    play(0.01, 0);
    assertThat(mode.readout().problem()).contains("no bar 17");
  }
}
