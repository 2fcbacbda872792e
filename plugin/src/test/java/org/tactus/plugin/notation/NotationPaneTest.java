package org.tactus.plugin.notation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JViewport;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Score;

@Timeout(300)
class NotationPaneTest {
  private static final Palette PALETTE =
      new Palette(
          Color.WHITE, Color.BLACK, Color.GRAY, Color.GRAY, Color.BLUE, Color.GREEN, Color.RED);
  private static final byte[] CHART = "| C | F | G | Am |\n".repeat(10).getBytes(UTF_8);

  private NotationPane pane;
  private JViewport viewport;
  private SheetView view;

  private static <T> T onWindowThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!onWindowThread(condition)) {
      Thread.sleep(50);
    }
  }

  @BeforeEach
  void open() throws Exception {
    SwingUtilities.invokeAndWait(
        () -> {
          pane = new NotationPane(PALETTE);
          pane.addNotify();
          pane.setSize(700, 240);
          pane.validate();
          viewport = ((JScrollPane) pane.getComponent(1)).getViewport();
          view = (SheetView) viewport.getView();
        });
  }

  @AfterEach
  void close() throws Exception {
    SwingUtilities.invokeAndWait(pane::close);
  }

  /** The first eight quarters twice, and on to the end, at a quarter a second. */
  private static Alignment withRepeat(Score score) {
    double end = score.lengthQuarters();
    List<Passage> passages =
        List.of(
            new Passage(List.of(new TimePoint(0, 1), new TimePoint(8, 9))),
            new Passage(List.of(new TimePoint(0, 9), new TimePoint(end, 9 + end))));
    List<PlayedNote> notes =
        List.of(new PlayedNote(0, 0, 1, 2, 80, 1), new PlayedNote(0, 1, 9, 10, 80, 1));
    return new Alignment(
        score, new TakeFacts("take", 10 + end, 0, 0, 1), "test", passages, notes, Findings.NONE);
  }

  private void mouse(int kind, double quarters) {
    Rectangle box = view.cellAt(quarters).box();
    int left = InputEvent.BUTTON1_DOWN_MASK;
    view.dispatchEvent(
        new MouseEvent(
            view, kind, 0, left, box.x + 9, box.y + 9, 0, 0, 1, false, MouseEvent.BUTTON1));
  }

  private long pixelsOf(Color colour) {
    BufferedImage picture = new BufferedImage(700, 240, BufferedImage.TYPE_INT_RGB);
    pane.paint(picture.createGraphics());
    return IntStream.of(picture.getRGB(0, 0, 700, 240, null, 0, 700))
        .filter(rgb -> rgb == colour.getRGB())
        .count();
  }

  @Test
  void theCursorTurnsThePageAndTheMouseFindsBarsInTheCursorsOwnPass() throws Exception {
    Score score = Tactus.readScore("chart", CHART);
    List<Object> told = new ArrayList<>();
    SwingUtilities.invokeAndWait(
        () -> {
          pane.onBarClicked(told::add);
          pane.onBarsSelected(told::add);
          pane.show("chart", CHART, "", score, withRepeat(score));
          pane.cursorAtSeconds(9 + 130);
          assertThat(viewport.getViewRect().contains(view.cellAt(130).box())).isTrue();
          assertThat(viewport.getViewRect().contains(view.cellAt(146).box())).isTrue();
          assertThat(pane.secondsOfBar(2)).hasValue(13);
          pane.cursorAtSeconds(8.9);
          assertThat(viewport.getViewPosition()).isEqualTo(new Point());
          assertThat(pane.secondsOfBar(1)).hasValue(1);

          mouse(MouseEvent.MOUSE_PRESSED, 20);
          mouse(MouseEvent.MOUSE_RELEASED, 20);
          mouse(MouseEvent.MOUSE_PRESSED, 24);
          mouse(MouseEvent.MOUSE_DRAGGED, 4);
          mouse(MouseEvent.MOUSE_RELEASED, 4);
        });
    assertThat(told).containsExactly(6, new BarRange(2, 7));
  }

  @Test
  void aScoreIsEngravedAndASlipInOnePassColoursItsNote() throws Exception {
    byte[] file =
        Files.readAllBytes(Path.of(System.getProperty("tactus.root"), "examples/score.musicxml"));
    Score score = Tactus.readScore("score", file);
    Alignment clean = withRepeat(score);
    SwingUtilities.invokeAndWait(() -> pane.show("score", file, "", score, clean));
    await(() -> view.cellAt(0) != null && pixelsOf(Color.BLACK) > 1000);
    assertThat(onWindowThread(() -> pixelsOf(Color.RED))).isZero();

    Alignment slipped = Heard.recordedIn(clean, List.of(Heard.YES, Heard.NO));
    SwingUtilities.invokeAndWait(() -> pane.show("score", file, "", score, slipped));
    await(() -> pixelsOf(Color.RED) > 20);
  }

  @Test
  void aScoreThatFailsGetsAMessageAndTheNextIsShown() throws Exception {
    Score chart = Tactus.readScore("chart", CHART);
    JTextArea message = (JTextArea) pane.getComponent(0);
    byte[] cutOff = "<score-partwise><part>".getBytes(UTF_8);
    SwingUtilities.invokeAndWait(() -> pane.show("cut.xml", cutOff, "", chart, null));
    await(() -> message.isVisible() && message.getText().startsWith("cut.xml"));
    SwingUtilities.invokeAndWait(() -> pane.show("chart", CHART, "", chart, null));
    assertThat(onWindowThread(() -> !message.isVisible() && view.cellAt(0) != null)).isTrue();
  }
}
