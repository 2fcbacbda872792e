package org.tactus.plugin.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.plugin.Demo;
import org.tactus.plugin.take.Capture;
import org.tactus.tempo.MapOptions;

class ProjectFileTest {
  private static final byte[] VERSION_1 = Demo.fixture("project-v1.tactus");
  private static final byte[] VERSION_3 = Demo.fixture("project-v3.tactus");

  private static byte[] with(String name, UnaryOperator<byte[]> change) throws IOException {
    return with(VERSION_1, name, change);
  }

  /** A fixture with one of its files changed. */
  private static byte[] with(byte[] fixture, String name, UnaryOperator<byte[]> change)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(fixture));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            entry.getName().equals(name) ? change.apply(in.readAllBytes()) : in.readAllBytes());
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void version1Opens() {
    Project project = ProjectFile.decode(VERSION_1);
    assertThat(project.score().score().title()).isEqualTo("Minuet in G");
    assertThat(project.aligned()).isTrue();
    assertThat(project.take()).isInstanceOf(Capture.class);
    assertThat(project.result().marks().sequence()).isEqualTo("1-16");
    assertThat(project.hints())
        .isEqualTo(
            AlignOptions.DEFAULT
                .withOrder(List.of(new BarRange(1, 16)))
                .withPins(List.of(new TimePoint(0, 0.8))));
    assertThat(project.shape())
        .isEqualTo(
            new MapShape(0.02, MapOptions.Resolution.BEAT, "reaper", MapOptions.Markers.AUTO));
  }

  @Test
  void version2OpensWithItsMapAndCorrections() {
    Project project = ProjectFile.decode(Demo.fixture("project-v2.tactus"));
    assertThat(project.score()).isNull();
    assertThat(project.aligned()).isTrue();
    ResultMarks.BeatMark beat = project.result().marks().beatNearest(12.8).orElseThrow();
    assertThat(beat.number()).isEqualTo(1);
    assertThat(project.result().marks().hasChords()).isTrue();
    assertThat(project.corrections().landmarks()).isNotEmpty();
    assertThat(project.corrections().items())
        .extracting(Corrections.Item::text)
        .containsExactly(
            "The tempo is about 120",
            "The metre is 4/4",
            "A bar starts at 0:12.8",
            "A beat falls at 0:15.4");
  }

  @Test
  void version3OpensWithItsTakesStemsAndComp() {
    Project project = ProjectFile.decode(VERSION_3);
    assertThat(project.takes().shown()).isEqualTo(2);
    assertThat(project.allTakes())
        .extracting(KeptTake::name)
        .containsExactly("a.wav", "b.wav", "2 stems");
    assertThat(project.result().marks().sequence()).isEqualTo("5-16");
    assertThat(project.showing(1).aligned()).isTrue();
    assertThat(project.showing(1).hints().pins()).containsExactly(new TimePoint(0, 2));
    assertThat(project.showing(4).take().startSeconds()).isEqualTo(7);
    assertThat(project.takes().picks())
        .containsExactly(new Pick(new BarRange(1, 6), 1, 0), new Pick(new BarRange(7, 16), 2, 0));
    assertThat(Comparison.of(project).comp().bars()).hasSize(16);
  }

  @Test
  void aSavedProjectOpensFromAFileOfAnyNameAndCanBePinned(@TempDir Path folder) {
    try (Session session = Demo.alignedSession(folder)) {
      AlignOptions hints =
          AlignOptions.DEFAULT.withBars(new BarRange(1, 16)).withMaxShiftSeconds(9);
      Demo.succeed(
          session, session.edits().changeHints("Hints", any -> hints.withMutedParts(Set.of(1))));
      Project saved = session.project();
      Demo.succeed(session, new Exports(session).project(folder.resolve("x.mxl")));
      session.restore(Project.EMPTY);
      Demo.succeed(session, session.opening().open(folder.resolve("x.mxl")));
      assertThat(session.project().hints()).isEqualTo(saved.hints());
      assertThat(ProjectFile.encode(session.project())).isEqualTo(ProjectFile.encode(saved));
      Handle beat = session.project().result().marks().beats().get(9).handle();
      Demo.succeed(session, session.edits().pin(beat, beat.seconds() + 0.02));
    }
  }

  @Test
  void barsThatWereStoredAsTypedOpenAsTheSameBars() throws IOException {
    byte[] typed =
        with(
            "project.json",
            json -> new String(json, UTF_8).replace("1-16", "m1-m8; 1 - end").getBytes(UTF_8));
    assertThat(ProjectFile.decode(typed).hints().order())
        .containsExactly(new BarRange(1, 8), new BarRange(1, 16));
  }

  @Test
  void aNewerVersionAsksForAnUpdate() throws IOException {
    byte[] newer = with("project.json", any -> "{\"version\":4}".getBytes(UTF_8));
    assertThatThrownBy(() -> ProjectFile.decode(newer)).hasMessageContaining("newer Tactus");
  }

  @Test
  void anArchiveThatUnpacksWithoutEndIsRefused() throws IOException {
    byte[] bomb = with("score", any -> new byte[20 << 20]);
    assertThatThrownBy(() -> ProjectFile.decode(bomb)).hasMessageContaining("unpacks to more");
  }

  @Test
  @Timeout(120)
  void damageIsRefusedInWordsOrLeavesAProjectThatWorks() throws IOException {
    Random random = new Random(1);
    int opened = 0;
    for (int round = 0; round < 600; round++) {
      String name =
          List.of("", "score", "project.json", "project.json", "alignment.json", "alignment.json")
              .get(round % 6);
      byte[] bytes =
          name.isEmpty()
              ? Demo.damaged(VERSION_1, random)
              : with(name, content -> Demo.damaged(content, random));
      try {
        ProjectFile.encode(ProjectFile.decode(bytes));
        opened++;
      } catch (TactusException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      }
    }
    assertThat(opened).isBetween(10, 590);
  }

  @Test
  @Timeout(120)
  void damagedTakesAreRefusedInWordsOrCanBeCompared() throws IOException {
    Random random = new Random(3);
    int opened = 0;
    for (int round = 0; round < 150; round++) {
      String name = round % 10 == 0 ? "alignment-1.json.gz" : "project.json";
      try {
        Project project =
            ProjectFile.decode(with(VERSION_3, name, content -> Demo.damaged(content, random)));
        assertThat(Comparison.of(project).flaw()).isNotNull();
        opened++;
      } catch (TactusException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      }
    }
    assertThat(opened).isBetween(5, 145);
  }
}
