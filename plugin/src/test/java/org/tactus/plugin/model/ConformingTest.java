package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.refusal;
import static org.tactus.plugin.Demo.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;
import org.tactus.plugin.model.Conforming.Aim;
import org.tactus.plugin.model.Conforming.Outcome;

class ConformingTest {
  private static final Aim SLOWER = new Aim(null, "100", 1);

  @TempDir Path folder;
  @AutoClose private Session session;
  private Conforming conforming;

  private Outcome conformed(Session opened, Aim aim) {
    session = opened;
    conforming = new Conforming(session);
    succeed(session, conforming.conform(aim));
    return conforming.outcome(aim);
  }

  @Test
  void theDraggedFileIsTheWarpedTakeAndAnyChangeOutdatesIt() {
    Outcome outcome = conformed(Demo.alignedSession(folder), SLOWER);
    double ninth = outcome.plan().warp().targetAt(Demo.bar(session, 9).start());
    assertThat(ninth - outcome.plan().warp().targetAt(Demo.bar(session, 1).start()))
        .isCloseTo(8 * 3 * 0.6, within(1e-6));
    Path dragged = conforming.forDragging(outcome);
    assertThat(dragged).hasFileName("take conformed.wav");
    assertThat(Tape.samplesOf(Tactus.readTake(dragged)))
        .isEqualTo(Tape.samplesOf(outcome.warped()));

    assertThat(conforming.outcome(new Aim(null, "100", 0.5))).isNull();
    Handle line = Demo.bar(session, 5).line();
    succeed(session, session.edits().pin(line, line.seconds() + 0.05));
    assertThat(conforming.outcome(SLOWER)).isNull();
  }

  @Test
  void aGuideNeedsNoScoreAndIsNeverReplaced() throws IOException {
    Path guide = folder.resolve("guide.wav");
    try (Session first = Demo.alignedSession(folder)) {
      Outcome slower = conformed(first, SLOWER);
      succeed(first, conforming.saveAudio(slower, guide));
    }
    Session bare = new Session(new DataFolder(folder), "");
    succeed(bare, bare.opening().open(Demo.TAKE));
    Outcome outcome = conformed(bare, new Aim(guide, "", 1));
    assertThat(outcome.warped().seconds()).isCloseTo(Tactus.readTake(guide).seconds(), within(0.5));

    byte[] before = Files.readAllBytes(guide);
    assertThat(refusal(session, () -> conforming.saveAudio(outcome, guide)))
        .contains("would overwrite the input");
    assertThat(guide).hasBinaryContent(before);
    succeed(session, conforming.saveEverything(outcome, folder.resolve("all")));
    assertThat(folder.resolve("all/project.rpp")).content().contains("SM ");
  }

  @Test
  void aBadTempoAndAnotherPieceAreRefusedInWords() {
    session = Demo.alignedSession(folder);
    conforming = new Conforming(session);
    assertThat(refusal(session, () -> conforming.conform(new Aim(null, "fast", 1))))
        .contains("The tempo must be");
    assertThat(refusal(session, () -> conforming.conform(new Aim(Demo.BAND_TAKE, "", 1))))
        .contains("take.ogg does not fit");
    assertThat(session.notice().kind()).isEqualTo(Notice.Kind.ERROR);
  }

  @Test
  void theWarpedTakeIsHeardFromTheSamePlaceAndThePlayheadKeepsToTheTake() {
    Outcome outcome = conformed(Demo.alignedSession(folder), SLOWER);
    int rate = outcome.warped().sampleRate();
    CompletableFuture<float[]> firstBlock = new CompletableFuture<>();
    Speaker stuckAfterASecond =
        new Speaker() {
          @Override
          public int sampleRate() {
            return rate;
          }

          @Override
          public void write(float[] samples, int count) {
            firstBlock.complete(samples.clone());
            try {
              new CountDownLatch(1).await();
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
              throw new CancellationException();
            }
          }

          @Override
          public long heardFrames() {
            return rate;
          }

          @Override
          public void close() {}
        };
    double target = outcome.plan().warp().targetAt(10);
    try (AuditionPlayer player = new AuditionPlayer(session, () -> stuckAfterASecond)) {
      player.play(10, outcome.warped(), outcome.plan().warp());
      assertThat(firstBlock.join()[500])
          .isCloseTo(
              Tape.samplesOf(outcome.warped())[(int) Math.round(target * rate) + 500],
              within(1e-3f));
      assertThat(outcome.plan().warp().targetAt(player.seconds().orElseThrow()))
          .isCloseTo(target + 1, within(1e-6));
    }
  }
}
