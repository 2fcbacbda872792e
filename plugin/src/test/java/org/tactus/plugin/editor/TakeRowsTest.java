package org.tactus.plugin.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.plugin.Demo.succeed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.Comping;
import org.tactus.plugin.model.Corrections;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.DisplayData;
import org.tactus.plugin.model.KeptTake;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Takes;
import org.tactus.plugin.take.AudioFile;
import org.tactus.score.Score;

/** Four bars: one take repeats each half, and the other plays them once. */
class TakeRowsTest {
  @TempDir Path folder;

  /** Each bar lasts two seconds. */
  private static Result played(Score score, String name, BarRange... runs) {
    List<Passage> passages = new ArrayList<>();
    double seconds = 1;
    for (BarRange run : runs) {
      double end = seconds + 2 * (run.last() - run.first() + 1);
      passages.add(
          new Passage(
              List.of(
                  new TimePoint(4 * (run.first() - 1), seconds),
                  new TimePoint(4 * run.last(), end))));
      seconds = end;
    }
    return new Result(
        new AudioFile(Path.of(name), 0, "1-1"),
        new Alignment(
            score,
            new TakeFacts(name, seconds + 1, 0, 0, 1),
            "default",
            passages,
            List.of(),
            Findings.NONE));
  }

  private static TakeRows rowsOf(Session session) {
    try (DisplayData display = new DisplayData(session, () -> {})) {
      Demo.await("the comparison", () -> display.comparison(session.project()) != null);
      return new TakeRows(display.comparison(session.project()), session.project().allTakes());
    }
  }

  /** The comp after a swipe, as take:bar. */
  private static String swipe(
      Session session, int take, BarRange bars, int firstLane, int lastLane) {
    List<TakeRows.Cell> cells =
        rowsOf(session).rowOf(take).orElseThrow().swipe(bars, firstLane, lastLane);
    succeed(
        session,
        new Comping(session).choose(take, cells.stream().map(TakeRows.Cell::played).toList()));
    return rowsOf(session).comp.cells().stream()
        .map(cell -> (cell.played().take() + 1) + ":" + cell.played().bar())
        .collect(Collectors.joining(" "));
  }

  @Test
  void aSwipeTakesTheRepeatsThatItPassesAndALaterOneMendsOneTimeRound() {
    ScoreFile chart = ScoreFile.ofChart("|: C | G :|\n|: F | C :|");
    Result twice =
        played(
            chart.score(), "twice.wav", new BarRange(1, 2), new BarRange(1, 4), new BarRange(3, 4));
    Result once = played(chart.score(), "once.wav", new BarRange(1, 4));
    KeptTake other = new KeptTake(2, once.take(), AlignOptions.DEFAULT, Corrections.NONE, once);
    try (Session session = new Session(new DataFolder(folder), "")) {
      session.restore(
          new Project(
              chart,
              twice.take(),
              AlignOptions.DEFAULT,
              Corrections.NONE,
              MapShape.DEFAULT,
              twice,
              null,
              Set.of(),
              new Takes(1, List.of(other), List.of())));
      assertThat(rowsOf(session).rowOf(1).orElseThrow().cells())
          .extracting(TakeRows.Cell::lane)
          .containsExactly(0, 0, 1, 1, 1, 1, 0, 0);

      BarRange all = new BarRange(1, 4);
      assertThat(swipe(session, 1, all, 1, 1)).isEqualTo("1:1 1:2 1:3 1:4");
      assertThat(swipe(session, 1, all, 0, 1)).isEqualTo("1:1 1:2 1:1 1:2 1:3 1:4");
      assertThat(swipe(session, 1, all, 0, 0)).isEqualTo("1:1 1:2 1:1 1:2 1:3 1:4 1:3 1:4");
      assertThat(swipe(session, 2, new BarRange(3, 3), 0, 0))
          .isEqualTo("1:1 1:2 1:1 1:2 2:3 1:4 1:3 1:4");
    }
  }
}
