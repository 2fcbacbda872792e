package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.succeed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.export.Audition;
import org.tactus.export.WavFile;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.Capture;

/** A file that is exported again, and a take that is captured again. */
class ChangedTakeTest {
  @TempDir Path folder;
  private Session session;
  private Capturing recording;

  @BeforeEach
  void loadScore() {
    session = new Session(new DataFolder(folder), "");
    recording = new Capturing(session);
    succeed(session, session.opening().open(Demo.SCORE));
  }

  @AfterEach
  void close() {
    recording.close();
    session.close();
  }

  /** Always 30 s long, so that only the content tells two exports apart. */
  private Path export(double delaySeconds, double speed) {
    return export(30 * Tape.RATE, delaySeconds, speed);
  }

  private Path export(int frames, double delaySeconds, double speed) {
    float[] samples = new float[frames];
    for (int i = 0; i < samples.length; i++) {
      int from = (int) ((i - delaySeconds * Tape.RATE) * speed);
      samples[i] = from >= 0 && from < Tape.DEMO.length ? Tape.DEMO[from] : 0;
    }
    ByteBuffer bytes = Tape.block(0, samples, 0, samples.length).samples();
    Path file = folder.resolve("take.wav");
    WavFile.write(
        file,
        new WavFile.Format(Tape.RATE, 1, Float.SIZE, samples.length),
        out -> out.write(bytes.array(), bytes.arrayOffset(), bytes.capacity()));
    return file;
  }

  private void capture(float[] samples, double startSeconds) {
    Tape.play(samples, Math.round(startSeconds * Tape.RATE), recording::add);
    recording.close();
  }

  private double barSeconds(int bar) {
    return Demo.bar(session, bar).start();
  }

  private void alignAndPinBarFive() {
    succeed(session, session.align());
    Handle line = new Handle(0, 12, barSeconds(5));
    succeed(session, session.edits().pin(line, line.seconds() + 0.06));
  }

  @Test
  void alignUsesAFileThatWasExportedAgainEvenWithItsOldDate() throws IOException {
    Path file = export(0, 1);
    succeed(session, session.opening().open(file));
    alignAndPinBarFive();
    double second = barSeconds(2);
    double pinned = barSeconds(5);
    FileTime date = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(export(2, 1), date);
    succeed(session, session.align());
    assertThat(barSeconds(2)).isCloseTo(second + 2, within(0.02));
    assertThat(barSeconds(5)).isCloseTo(pinned + 2, within(0.02));
    assertThat(session.notice().text()).contains("has moved by", "1 pin");
  }

  @Test
  void aProjectReopensAsStaleAndAnotherPerformanceLosesThePins() {
    succeed(session, session.opening().open(export(0, 1)));
    alignAndPinBarFive();
    byte[] saved = ProjectFile.encode(session.project());
    export(0, 1.03);
    session.restore(ProjectFile.decode(saved));
    Demo.await("the change to be seen", () -> session.project().stale());
    assertThat(
            Demo.refusal(
                session,
                () ->
                    new Exports(session)
                        .mix(
                            Audition.Guide.CLICK,
                            Audition.USUAL_GUIDE_SHARE,
                            folder.resolve("mix.wav"))))
        .contains("take.wav has been written anew");
    succeed(session, session.alignUnlessDone());
    assertThat(session.project().aligned()).isTrue();
    assertThat(session.project().hints().pins()).isEmpty();
    assertThat(session.notice().text()).contains("dropped 1 pin");
  }

  @Test
  void anOldProjectKnowsItsFileByItsLengthAndItsNotes() throws IOException {
    succeed(session, session.opening().open(Demo.TAKE));
    succeed(session, session.align());
    Project project = session.project();
    Path moved = Files.move(export(Tape.DEMO.length, 2, 1), folder.resolve("moved.wav"));
    for (Path file : List.of(Demo.TAKE, export(0, 1), moved)) {
      AudioFile unstamped = new AudioFile(file, 0, "");
      session.restore(
          project
              .withTake(unstamped)
              .withResult(new Result(unstamped, project.result().alignment())));
      Demo.await("the check", () -> !unstamped.equals(session.project().take()));
      assertThat(session.project().aligned()).isEqualTo(file.equals(Demo.TAKE));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 40})
  void capturingTheMovedAudioReplacesTheTakeAndMovesItsPins(double seconds) {
    capture(Tape.DEMO, 0);
    alignAndPinBarFive();
    double pinned = barSeconds(5);
    capture(Tape.DEMO, seconds);
    assertThat(session.notice().text()).contains("replaces the earlier take");
    succeed(session, session.align());
    assertThat(session.project().result().marks().sequence()).isEqualTo("1-16");
    assertThat(barSeconds(5)).isCloseTo(pinned + seconds, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 40})
  void bouncingAMovedExcerptReplacesItToo(double seconds) {
    float[] excerpt = Arrays.copyOf(Tape.DEMO, 14 * Tape.RATE);
    capture(excerpt, 0);
    alignAndPinBarFive();
    String bars = session.project().result().marks().sequence();
    double first = barSeconds(1);
    Tape.play(excerpt, Math.round(seconds * Tape.RATE), recording::add);
    recording.closeBounce();
    succeed(session, session.align());
    assertThat(session.project().result().marks().sequence()).isEqualTo(bars);
    assertThat(barSeconds(1)).isCloseTo(first + seconds, within(0.02));
  }

  @Test
  void aShortPassKeepsTheRestAndSaysSo() {
    capture(Tape.DEMO, 0);
    alignAndPinBarFive();
    capture(Arrays.copyOfRange(Tape.DEMO, 20 * Tape.RATE, Tape.DEMO.length), 20);
    assertThat(session.notice().text()).contains("still has earlier audio", "New take");
    succeed(session, session.align());
    assertThat(session.project().result().marks().sequence()).isEqualTo("1-16");
    assertThat(session.project().hints().pins()).hasSize(1);
    assertThat(session.notice().kind()).isEqualTo(Notice.Kind.WARNING);
    assertThat(session.notice().text()).contains("still has earlier audio");
  }

  @Test
  void aPositionThatJittersLeavesNoGapAndNoFrameTwice() {
    Random random = new Random(1);
    int frames = Tape.DEMO.length / 500 * 500;
    for (int done = Tape.RATE; done < frames; done += 500) {
      int jitter = done == Tape.RATE ? 0 : random.nextInt(3) - 1;
      recording.add(Tape.block(done + jitter, Tape.DEMO, done, 500));
    }
    Capture capture = (Capture) session.project().take();
    assertThat(capture.gaps()).isEmpty();
    assertThat(Tape.samplesOf(session.open(capture)))
        .isEqualTo(Arrays.copyOfRange(Tape.DEMO, Tape.RATE, frames));
  }
}
