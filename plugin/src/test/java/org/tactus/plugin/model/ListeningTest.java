package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.succeed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Heard;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Ear;
import org.tactus.plugin.Tape;

/** Looping, the click's level, sections and slips. */
class ListeningTest {
  @TempDir Path folder;
  @AutoClose private Session session;
  @AutoClose private Workspace workspace;
  private volatile Ear ear = new Ear(10);

  @BeforeEach
  void open() {
    session = Demo.alignedSession(folder);
    workspace = new Workspace(session, null, () -> ear, () -> {});
    workspace.catchUp();
  }

  @Test
  void aLoopRepeatsWholeBarsAtTheirLengthAndThePlayheadGoesRoundWithIt() {
    workspace.player().setGuide(null);
    workspace.bars().drag(Demo.trueBar(3) + 0.5, Demo.trueBar(4) + 0.5);
    workspace.bars().toggleLoop();
    workspace.toggleAudition();
    float[] heard = ear.samples();

    Places.Extent loop = workspace.player().loop();
    assertThat(loop.start()).isCloseTo(Demo.trueBar(3), within(0.03));
    assertThat(loop.end()).isCloseTo(Demo.trueBar(5), within(0.03));
    double length = loop.end() - loop.start();
    int start = (int) Math.round(loop.start() * Tape.RATE);
    int period = (int) Math.round(length * Tape.RATE);
    for (int round = 0; round < 3; round++) {
      assertThat(Arrays.copyOfRange(heard, round * period, round * period + Tape.RATE))
          .isEqualTo(Arrays.copyOfRange(Tape.DEMO, start, start + Tape.RATE));
    }
    assertThat(workspace.hereSeconds()).isCloseTo(loop.start() + 10 % length, within(0.001));
  }

  @Test
  void aStartJustBeforeTheLoopsEndStaysInIt() {
    workspace.bars().seek("5");
    workspace.bars().toggleLoop();
    Places.Extent loop = workspace.player().loop();
    workspace.player().play(loop.end() - 0.01);
    ear.samples();
    assertThat(workspace.hereSeconds()).isBetween(loop.start() - 0.03, loop.end());
  }

  @Test
  void aLoopFollowsItsBarsThroughACorrectionAndEndsWithTheSelection() {
    workspace.bars().seek("5-6");
    workspace.bars().toggleLoop();
    Handle line = Demo.bar(session, 7).line();
    succeed(session, session.edits().pin(line, line.seconds() + 0.1));
    workspace.catchUp();
    assertThat(workspace.player().loop().end()).isCloseTo(line.seconds() + 0.1, within(1e-6));
    workspace.bars().seek("");
    assertThat(workspace.player().loop()).isNull();
  }

  @Test
  void theClickHasItsShareOfTheMixAndNothingClips() {
    double[] clickPeaks = new double[2];
    double[] shares = {0.1, 0.8};
    for (int i = 0; i < shares.length; i++) {
      workspace.player().stop();
      ear = new Ear(3);
      workspace.player().setGuideShare(shares[i]);
      workspace.player().play(0);
      float[] heard = ear.samples();
      for (int frame = 0; frame < heard.length; frame++) {
        assertThat(Math.abs(heard[frame])).isLessThanOrEqualTo(1);
        clickPeaks[i] =
            Math.max(clickPeaks[i], Math.abs(heard[frame] - (1 - shares[i]) * Tape.DEMO[frame]));
      }
    }
    assertThat(clickPeaks[1] / clickPeaks[0]).isCloseTo(8, within(0.01));
  }

  @Test
  void sectionsLieWhereTheirBarsArePlayed() {
    String chart =
        "3/4\n[Verse]\n| G | G | C | G | Am | G | D | D |\n[Chorus]\n| G | G | C | G | Am | G | D7 | G |";
    succeed(session, session.opening().useChart(ScoreFile.ofChart(chart)));
    succeed(
        session,
        session.align(hints -> hints.withOrder(List.of(new BarRange(1, 16))).withForce(true)));
    List<ResultMarks.NameMark> sections = session.project().result().marks().sections();
    assertThat(sections).extracting(ResultMarks.NameMark::text).containsExactly("Verse", "Chorus");
    assertThat(sections.get(1).start())
        .isEqualTo(sections.get(0).end())
        .isEqualTo(Demo.bar(session, 9).start());
  }

  @Test
  void theKeyForSlipsGoesRoundThemBothWays() {
    Project project = session.project();
    Alignment clean = project.result().alignment();
    List<Heard> heard = new ArrayList<>(Collections.nCopies(clean.notes().size(), Heard.YES));
    heard.set(0, Heard.wrong(61));
    heard.set(60, Heard.NO);
    Result result = new Result(project.take(), Heard.recordedIn(clean, heard));
    session.restore(project.withResult(result));
    workspace.catchUp();

    for (int note : List.of(0, 60, 0)) {
      workspace.goToSlip(true);
      assertThat(workspace.cursorSeconds()).isEqualTo(clean.notes().get(note).onsetSeconds());
    }
    workspace.goToSlip(false);
    assertThat(workspace.cursorSeconds()).isEqualTo(clean.notes().get(60).onsetSeconds());
    assertThat(result.marks().slips().get(0).slip()).startsWith("C♯4 for ");
    assertThat(result.marks().slips().get(1).slip()).endsWith(" missed");
    assertThat(Briefing.forPanel(session.project(), false))
        .contains("BPM in 3/4", "Bars 1-16", "No bar in doubt", "2 slips", "Next: drag");
  }
}
