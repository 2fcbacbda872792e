package org.tactus.plugin.editor;

import static java.awt.event.KeyEvent.VK_CONTROL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Point;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DragSource;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import javax.sound.midi.MidiSystem;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JWindow;
import javax.swing.TransferHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.export.AlignmentJson;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.AuditionPlayer;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Viewport;

/** Its screenshots are the manual's. */
@EnabledIfEnvironmentVariable(
    named = "TACTUS_SCREEN",
    matches = "own",
    disabledReason = "It takes over the mouse; ./check window gives it a screen of its own.")
class EditorWindowTest {
  @TempDir Path folder;

  private static Handle barLine(Session session, int bar) {
    return Demo.bar(session, bar).line();
  }

  private static Point onRuler(User user, double seconds) {
    return user.at(seconds, lanes -> lanes.ruler().getCenterY());
  }

  private static ResultMarks.BeatMark beatAt(Session session, double seconds) {
    return session.project().result().marks().beatNearest(seconds).orElseThrow();
  }

  private static void awaitCorrections(User user, int count) {
    user.await(count + " said", () -> user.session.project().corrections().items().size() == count);
    user.awaitRest();
  }

  @Test
  void mapATakeAloneMendItsBeatAndAlignWithItsChords() throws Exception {
    Session session = new Session(new DataFolder(folder), "");
    try (User user = new User(session, null)) {
      user.photograph("empty");
      user.click("Load take…");
      user.choose(Demo.BAND_TAKE);
      user.awaitText("Status", "Ready to map");
      user.click("Make map");
      user.awaitText("Status", "in 4/4");
      user.await(
          "the display",
          () -> user.window.workspace().display().spectrum(session.project()) != null);
      user.photograph("mapped");

      int beats = session.project().result().marks().beats().size();
      user.click("Half tempo");
      awaitCorrections(user, 1);
      assertThat(session.project().result().marks().beats()).hasSizeLessThan(beats * 2 / 3);
      user.press(VK_CONTROL, KeyEvent.VK_Z);
      awaitCorrections(user, 0);
      user.click(user.at(Demo.bandBeat(17), lanes -> lanes.wave().getCenterY()));
      user.press(KeyEvent.VK_B);
      awaitCorrections(user, 1);
      assertThat(beatAt(session, Demo.bandBeat(17)).number()).isEqualTo(1);
      user.press(KeyEvent.VK_DELETE);
      awaitCorrections(user, 0);

      user.press(KeyEvent.VK_4);
      awaitCorrections(user, 1);
      ToDoubleFunction<Lanes> wave = lanes -> lanes.wave().getCenterY();
      double beat = beatAt(session, Demo.bandBeat(30)).handle().seconds();
      user.wheel(user.at(beat, wave), -4);
      Viewport view = user.window.workspace().viewport();
      user.await("the zoom", () -> view.endSeconds() - view.startSeconds() < 12);
      user.drag(user.at(beat, wave), user.at(beat + 0.06, wave));
      awaitCorrections(user, 2);
      assertThat(beatAt(session, beat).handle().seconds()).isCloseTo(beat + 0.06, within(0.02));
      user.press(VK_CONTROL, KeyEvent.VK_0);
      user.await("the whole take", view::showsAll);
      user.click(onRuler(user, Demo.bandBeat(16)));
      user.click("A bar starts here");
      awaitCorrections(user, 3);
      user.click("Corrections");
      user.named("The metre is 4/4");
      user.photograph("corrections");
      user.click("The metre is 4/4");
      awaitCorrections(user, 2);
      user.tab("Find");
      user.awaitText("Places", "needs a score");

      user.press(VK_CONTROL, KeyEvent.VK_K);
      JTextArea chart = (JTextArea) user.named("Chart");
      user.await("the heard chords", () -> chart.getText().contains("|"));
      Predicate<AuditionPlayer> playing = player -> player.seconds().orElse(0) > Demo.bandBeat(17);
      user.hears("the take beside the chart", () -> user.click("Play the take"), playing);
      user.does(user.window.workspace().player()::stop);
      user.hears("the same by its key", () -> user.press(VK_CONTROL, KeyEvent.VK_SPACE), playing);
      user.does(user.window.workspace().player()::stop);
      user.click("Use chart");
      user.awaitText("Status", "Bars 1-");
      user.awaitFocus();
      user.press(VK_CONTROL, KeyEvent.VK_W);
      user.find(
          JLabel.class, label -> String.valueOf(label.getText()).contains("your chord chart"));
    }
  }

  @Test
  void loadAlignDragUndoAndExport() throws Exception {
    Session session = new Session(new DataFolder(folder), "");
    try (User user = new User(session, null)) {
      user.press(VK_CONTROL, KeyEvent.VK_O);
      user.choose(Demo.SCORE);
      user.await("the score", () -> session.project().score() != null);
      user.click("Load take…");
      user.choose(Demo.TAKE);
      user.awaitText("Status", "Ready to align");
      user.click("Align");
      user.awaitText("Status", "Bars 1-16");
      user.await(
          "the display",
          () -> user.window.workspace().display().spectrum(session.project()) != null);
      user.photograph("aligned");

      Handle line = barLine(session, 5);
      user.wheel(onRuler(user, line.seconds()), -6);
      Viewport view = user.window.workspace().viewport();
      user.await("the zoom", () -> view.endSeconds() - view.startSeconds() < 10);
      user.hold(onRuler(user, line.seconds()), onRuler(user, line.seconds() + 0.12));
      user.photograph("dragging");
      user.letGo();
      user.awaitText("Status", "1 pin");
      assertThat(barLine(session, 5).seconds())
          .isEqualTo(session.project().hints().pins().get(0).seconds())
          .isCloseTo(line.seconds() + 0.12, within(0.02));

      user.drag(onRuler(user, barLine(session, 6).seconds()), onRuler(user, line.seconds() - 0.5));
      user.awaitText("Notice", "Cannot put bar 6 before the pin on bar 5");
      user.photograph("refused");
      user.awaitRest();
      user.press(VK_CONTROL, KeyEvent.VK_Z);
      user.await("the undo", () -> session.project().hints().pins().isEmpty());
      assertThat(barLine(session, 5)).isEqualTo(line);
      user.awaitRest();
      user.press(VK_CONTROL, KeyEvent.VK_SHIFT, KeyEvent.VK_Z);
      user.awaitText("Status", "1 pin");

      user.press(VK_CONTROL, KeyEvent.VK_E);
      user.choose(Files.createDirectory(folder.resolve("out")));
      user.awaitText("Notice", "Saved to");
      Alignment exported = AlignmentJson.read(folder.resolve("out/alignment.json"));
      assertThat(exported.passages().get(0).secondsAt(line.quarters()))
          .isCloseTo(barLine(session, 5).seconds(), within(1e-4));
      assertThat(folder.resolve("out/tempo-map.mid")).isNotEmptyFile();
    }
  }

  @Test
  void pinANoteShapeTheMapFindBarsAndMuteAPart() throws Exception {
    Session session = Demo.alignedSession(folder);
    try (User user = new User(session, null)) {
      user.awaitRest();
      user.tab("Export");
      user.awaitText("Map figures", "tempo events");
      user.photograph("export");
      user.click("project.rpp");
      user.choose(folder.resolve("song"));
      user.awaitText("Notice", "Saved to");
      assertThat(folder.resolve("song.rpp")).content().contains("song.take.wav");
      user.awaitRest();
      JComponent slider = user.named("Tolerance");
      Point middle = user.centreOf(slider);
      user.drag(middle, new Point(middle.x + slider.getWidth() / 2, middle.y));
      user.awaitText("Map figures", "1 tempo event,");
      user.press(VK_CONTROL, KeyEvent.VK_Z);
      user.await(
          "one undo for the whole drag", () -> session.project().shape().equals(MapShape.DEFAULT));

      user.drag(
          onRuler(user, barLine(session, 3).seconds() + 0.6),
          onRuler(user, barLine(session, 6).seconds() + 0.6));
      user.awaitText("Places", "Played once");
      assertThat(user.sees(user.window.workspace().bars()::sought)).isEqualTo("3-6");

      user.press(KeyEvent.VK_ESCAPE);

      ResultMarks.NoteMark note =
          session.project().result().marks().notes(0, 99).stream()
              .filter(each -> each.handle().quarters() == 7.5)
              .findFirst()
              .orElseThrow();
      ToDoubleFunction<Lanes> row =
          lanes -> lanes.y(note.written().pitch()) + lanes.rowHeight() / 2;
      user.drag(
          user.at(note.handle().seconds() + 0.05, row),
          user.at(note.handle().seconds() + 0.17, row));
      user.awaitText("Status", "1 pin");
      assertThat(session.project().hints().pins().get(0).quarters()).isEqualTo(7.5);
      user.awaitRest();
      user.press(KeyEvent.VK_DELETE);
      user.await("the pin to go", () -> session.project().hints().pins().isEmpty());

      user.tab("Align");
      user.click("Part 2");
      user.await("the muted part", () -> session.project().hints().mutedParts().equals(Set.of(1)));
      user.awaitRest();
      user.click("Order");
      user.enter("1-99");
      user.awaitText("Notice", "99");
      user.menu("View", "Dark colours");
      user.await("light colours", () -> !Theme.current().dark());
      user.shrink(900, 560);
      user.photograph("small-light");
    }
  }

  @Test
  void typeAChartAndPlaceTheTakeAtItsTimeStamp() throws Exception {
    Path stamped = folder.resolve("stamped.wav");
    Process ffmpeg =
        new ProcessBuilder(
                "ffmpeg",
                "-v",
                "error",
                "-i",
                Demo.TAKE.toString(),
                "-write_bext",
                "1",
                "-metadata",
                "time_reference=1000000",
                stamped.toString())
            .start();
    assertThat(ffmpeg.waitFor()).isZero();
    Session session = new Session(new DataFolder(folder), "");
    try (User user = new User(session, null)) {
      user.click("Type chords…");
      JTextArea chart = (JTextArea) user.named("Chart");
      user.await("the chart's focus", chart::isFocusOwner);
      user.paste("| G | Qm7 |");
      user.click("Use chart");
      user.awaitText("Chart fault", "Qm7");
      JComponent fault = user.named("Chart fault");
      user.click("Chart");
      user.await("the chart's focus", chart::isFocusOwner);
      user.paste(
          "3/4\n[Verse]\n| G | G | C | G | Am | G | D | D |\n[Chorus]\n| G | G | C | G | Am | G | D7 | G |");
      user.awaitText("Bars as read", "D7");
      user.await("the fault to go", () -> !fault.isShowing());
      user.photograph("chart");
      user.click("Use chart");
      user.await("the chart", () -> session.project().score() != null);
      user.awaitFocus();
      Demo.succeed(session, session.opening().open(stamped));
      Demo.succeed(
          session,
          session.align(hints -> hints.withOrder(List.of(new BarRange(1, 16))).withForce(true)));
      user.await("the chords", () -> user.timeline().lanes().hasChords());
      user.awaitText("Time stamp", "1:02.5");
      user.click("Offset from the time stamp");
      user.await("the take to move", () -> session.project().take().startSeconds() == 62.5);
      user.awaitRest();
      user.click("Transpose");
      user.enter("0");
      user.await("the key", () -> session.project().hints().transpositionSemitones().isPresent());
      user.awaitRest();
      user.photograph("chords");
    }
  }

  @Test
  void aResultIsDraggedOutAsAFileAndAFileIsDroppedIn() throws Exception {
    Session session = Demo.alignedSession(folder);
    CompletableFuture<File> received = new CompletableFuture<>();
    try (User user = new User(session, null)) {
      user.shrink(900, 560);
      JButton other = user.sees(() -> otherProgram(received));
      user.tab("Export");
      user.drag(user.centreOf(user.named("tempo-map.mid")), user.centreOf(user.named("Other")));
      user.await("the dragged file", received::isDone);
      assertThat(MidiSystem.getSequence(received.join()).getTracks()).hasSize(3);

      user.drag(user.centreOf(other), user.centreOf(user.named("Timeline")));
      user.await("the dropped score", () -> session.project().score().name().equals("score.mid"));
    }
  }

  /** A window that takes a dropped file, and from which the MIDI score can be dragged. */
  private static JButton otherProgram(CompletableFuture<File> received) {
    JButton button = Widgets.named(new JButton(), "Other");
    button.setTransferHandler(
        new TransferHandler() {
          @Override
          public boolean canImport(TransferSupport drop) {
            return true;
          }

          @Override
          public boolean importData(TransferSupport drop) {
            try {
              Object files = drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
              return received.complete((File) ((List<?>) files).get(0));
            } catch (UnsupportedFlavorException | IOException e) {
              return received.completeExceptionally(e);
            }
          }
        });
    Transferable score =
        new StringSelection("") {
          @Override
          public DataFlavor[] getTransferDataFlavors() {
            return new DataFlavor[] {DataFlavor.javaFileListFlavor};
          }

          @Override
          public boolean isDataFlavorSupported(DataFlavor flavor) {
            return flavor.equals(DataFlavor.javaFileListFlavor);
          }

          @Override
          public Object getTransferData(DataFlavor flavor) {
            return List.of(Demo.FOLDER.resolve("score.mid").toFile());
          }
        };
    DragSource.getDefaultDragSource()
        .createDefaultDragGestureRecognizer(
            button, DnDConstants.ACTION_COPY, gesture -> gesture.startDrag(null, score));
    JWindow window = new JWindow();
    window.add(button);
    window.setBounds(910, 200, 200, 200);
    window.setVisible(true);
    return button;
  }
}
