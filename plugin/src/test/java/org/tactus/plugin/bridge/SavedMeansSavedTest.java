package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.export.AlignmentJson;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Storage;
import org.tactus.plugin.take.Capture;

/**
 * Tracks in a host, worked at random. Each state that was ever saved must go on giving the same.
 */
class SavedMeansSavedTest {
  private static final int STEPS = 120;
  private static final int MOST_TRACKS = 4;

  /** Passes lie around the border between two chunk files. */
  private static final int FIRST_FRAME = (1 << 20) - 20_000;

  @TempDir Path folder;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Saved> saves = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Saves are never compared.
  private record Saved(Track track, byte[] document, int audio, String result) {}

  /** A plugin instance: the shell's copy of the state, and the Java that is running. */
  private final class Track {
    volatile byte[] document;
    Instance java;

    Track(byte[] document) {
      this.document = document;
      tracks.add(this);
      start();
    }

    void start() {
      Instance[] own = {null};
      OutputStream shell =
          new OutputStream() {
            @Override
            public void write(int oneByte) {
              throw new AssertionError("messages are written whole");
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
              hear(own[0], ByteBuffer.wrap(bytes, from, count).order(LITTLE_ENDIAN));
            }
          };
      own[0] = new Instance(new Session(new DataFolder(folder), ""), new ShellWriter(shell), false);
      java = own[0];
      java.restore(0, document);
    }

    private synchronized void hear(Instance speaker, ByteBuffer message) {
      int type = message.getInt();
      if (type == Protocol.STATE && speaker.equals(java)) {
        int sequenceBytes = message.getInt(12);
        byte[] project = new byte[message.getInt(16 + sequenceBytes)];
        message.get(20 + sequenceBytes, project);
        document = project;
      } else if (type == Protocol.CENSUS && speaker.equals(java)) {
        List<byte[]> others =
            tracks.stream().filter(other -> other != this).map(other -> other.document).toList();
        speaker.state().answerCensus(message.getInt(8) == 0 ? List.of() : others);
      }
    }

    /** A host that Java does not answer in time saves what the shell has. */
    byte[] save(boolean waitsForJava) {
      if (waitsForJava) {
        java.state().sendNow();
      }
      byte[] saved;
      synchronized (this) {
        saved = document;
        java.session().storage().saved(saved);
      }
      Project project = ProjectFile.decode(saved);
      saves.add(new Saved(this, saved, audioOf(project), resultOf(project)));
      return saved;
    }

    void play(float[] samples, long frame) {
      java.setCaptureOn(true);
      Tape.play(samples, frame, block -> java.capture(block, false, 0));
    }

    /** Nothing is finished or cleared away. */
    void kill() {
      java.state().finish();
      java.close();
    }

    void closeProject() {
      java.state().farewell();
      java.leave();
    }
  }

  @AfterEach
  void closeAll() {
    tracks.forEach(Track::kill);
  }

  private int audioOf(Project project) {
    return project.take() instanceof Capture capture
        ? Arrays.hashCode(Tape.samplesOf(capture.open(new DataFolder(folder).captures())))
        : 0;
  }

  private static String resultOf(Project project) {
    return project.result() == null ? "" : AlignmentJson.write(project.result().alignment());
  }

  private static Set<String> filesOf(byte[] document) {
    return ProjectFile.decode(document).take() instanceof Capture capture
        ? new HashSet<>(capture.chunks().values())
        : Set.of();
  }

  private Set<String> filesOnDisk() {
    return new DataFolder(folder).captures().ids();
  }

  private static float[] noise(Random random) {
    float[] samples = new float[1 + random.nextInt(15_000)];
    if (random.nextInt(5) > 0) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = random.nextFloat() - 0.5f;
      }
    }
    return samples;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void everyStateEverSavedGivesItsOwnAudioAndResult(int seed) {
    Random random = new Random(seed);
    Track first = new Track(new byte[0]);
    if (seed == 1) {
      Demo.succeed(first.java.session(), first.java.session().opening().open(Demo.SCORE));
      first.play(Tape.DEMO, FIRST_FRAME - 100_000);
      first.java.endPass();
      Demo.succeed(first.java.session(), first.java.session().align());
      first.save(true);
    }
    for (int step = 0; step < STEPS; step++) {
      Track track = tracks.get(random.nextInt(tracks.size()));
      Session session = track.java.session();
      switch (random.nextInt(16)) {
        case 0, 1, 2, 3 -> track.play(noise(random), FIRST_FRAME + random.nextInt(30_000));
        case 4, 5 -> track.java.endPass();
        case 6, 7 -> track.save(random.nextBoolean());
        case 8 -> session.undo();
        case 9 -> session.redo();
        case 10 -> session.clearTake();
        case 11 -> {
          if (tracks.size() < MOST_TRACKS) {
            Track unused = new Track(track.save(true));
          }
        }
        case 12 -> {
          track.kill();
          track.start();
        }
        case 13 -> {
          track.closeProject();
          List<Saved> own = saves.stream().filter(saved -> saved.track == track).toList();
          track.document =
              own.isEmpty() ? new byte[0] : own.get(random.nextInt(own.size())).document;
          track.start();
        }
        case 14 -> Demo.succeed(session, session.deleteCaptures(Storage.Scope.UNSAVED));
        default -> {
          if (random.nextInt(3) == 0) {
            deleteAudioOf(track);
          }
        }
      }
      for (Track each : tracks) {
        assertThat(filesOnDisk())
            .containsAll(filesOf(ProjectFile.encode(each.java.session().project())));
      }
    }
    assertThat(saves).hasSizeGreaterThan(3);
    for (Saved saved : saves) {
      Project project = ProjectFile.decode(saved.document);
      assertThat(audioOf(project)).isEqualTo(saved.audio);
      assertThat(resultOf(project)).isEqualTo(saved.result);
    }
  }

  /** The saves that the user was warned of are given up; other tracks keep all that they hold. */
  private void deleteAudioOf(Track track) {
    tracks.forEach(each -> each.java.state().sendNow());
    Session session = track.java.session();
    Project before = session.storage().snapshot();
    Set<String> held = new HashSet<>(before.earlierAudio());
    held.addAll(filesOf(track.document));
    if (before.result() != null && before.result().take() instanceof Capture aligned) {
      held.addAll(aligned.chunks().values());
    }
    Demo.succeed(session, session.deleteCaptures(Storage.Scope.TRACK));
    track.java.state().sendNow();
    held.removeAll(filesOnDisk());
    saves.removeIf(saved -> filesOf(saved.document).stream().anyMatch(held::contains));
  }

  @Test
  void aSilentSecondPassLeavesTheSavedTakeAndCanBeUndone() {
    Track track = new Track(new byte[0]);
    track.play(Tape.DEMO, 0);
    track.java.endPass();
    byte[] saved = track.save(true);
    track.play(new float[Tape.DEMO.length], 0);
    track.java.endPass();
    Session session = track.java.session();
    assertThat(session.notice().text()).contains("That pass was silent");
    assertThat(audioOf(session.project())).isNotEqualTo(saves.get(0).audio);
    assertThat(audioOf(ProjectFile.decode(saved))).isEqualTo(saves.get(0).audio);
    session.undo();
    assertThat(audioOf(session.project())).isEqualTo(saves.get(0).audio);
  }

  @Test
  void deletingATracksAudioFindsEarlierTakesAfterReopeningAndSparesACopy() {
    Track track = new Track(new byte[0]);
    track.play(Tape.DEMO, 0);
    Track copy = new Track(track.save(true));
    for (int take = 0; take < 2; take++) {
      track.java.endPass();
      track.java.session().clearTake();
      track.play(Tape.DEMO, 0);
      track.save(true);
    }
    track.closeProject();
    track.start();
    assertThat(filesOnDisk()).hasSize(3);
    Session session = track.java.session();
    Demo.succeed(session, session.deleteCaptures(Storage.Scope.TRACK));
    assertThat(filesOnDisk()).isEqualTo(filesOf(copy.document));
    assertThat(session.notice().text()).contains("Deleted 4 MB", "another track uses");
  }

  @Test
  void closingWithoutSavingLeavesOnlyWhatWasSaved() {
    Track track = new Track(new byte[0]);
    track.play(Tape.DEMO, 0);
    byte[] saved = track.save(true);
    for (int pass = 0; pass < 3; pass++) {
      track.play(Tape.DEMO, 100);
      track.java.endPass();
      track.java.state().sendNow();
    }
    assertThat(filesOnDisk()).hasSizeGreaterThan(3);
    track.closeProject();
    assertThat(filesOnDisk()).isEqualTo(filesOf(saved));
  }
}
