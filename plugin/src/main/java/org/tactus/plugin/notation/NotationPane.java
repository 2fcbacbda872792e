package org.tactus.plugin.notation;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.HierarchyEvent;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.notation.ChordBar;
import org.tactus.notation.Engraving;
import org.tactus.score.Score;

/**
 * Shows a score as a musician reads it, with a take's slips and doubts and a cursor. It engraves
 * only while it is showing. Every method is for the window's thread, and bars count from 1.
 */
@SuppressWarnings("serial")
public final class NotationPane extends JPanel {
  /**
   * Engraving takes seconds, so a sheet is only scaled until its width is this far from the best.
   */
  private static final double WIDTH_TOLERANCE = 1.25;

  /** So that a bar's start, cut to a whole sample, is not in the bar before. */
  private static final double ROUNDING_SECONDS = 0.001;

  private static final int SETTLE_MILLIS = 500;
  private static final int WHEEL_PIXELS = 24;

  private final JScrollPane scroller =
      new JScrollPane(
          JScrollPane.VERTICAL_SCROLLBAR_ALWAYS, JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
  private final SheetView view;
  private final JTextArea message = new JTextArea();
  private final Timer settled = new Timer(SETTLE_MILLIS, event -> engraveIfNeeded());
  private final Executor painter =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> new Thread(work, "tactus-notation"));

  private String name = "";
  private byte[] content = new byte[0];
  private String staffSignatures = "";
  private @Nullable Score score;
  private @Nullable Alignment alignment;
  private Performance performance = Performance.NONE;
  private double cursorSeconds;

  private @Nullable EngravingJob job;
  private @Nullable EngravedSheet engraved;

  /** The width that was last asked of the engraver; 0 if it has yet to see this file. */
  private int askedSpaces;

  public NotationPane(Palette palette) {
    super(new BorderLayout());
    view = new SheetView(scroller.getViewport(), palette);
    scroller.setViewportView(view);
    scroller.setBorder(BorderFactory.createEmptyBorder());
    scroller.getVerticalScrollBar().setUnitIncrement(WHEEL_PIXELS);
    scroller.setPreferredSize(new Dimension(0, 0));
    message.setEditable(false);
    message.setFocusable(false);
    message.setLineWrap(true);
    message.setWrapStyleWord(true);
    message.setBorder(BorderFactory.createEmptyBorder(20, 20, 20, 20));
    message.setMinimumSize(new Dimension(0, 0));
    add(message, BorderLayout.NORTH);
    add(scroller, BorderLayout.CENTER);
    say("");
    setPalette(palette);
    settled.setRepeats(false);
    scroller
        .getViewport()
        .addComponentListener(
            new ComponentAdapter() {
              @Override
              public void componentResized(ComponentEvent event) {
                view.layOut();
                settled.restart();
              }
            });
    addHierarchyListener(
        event -> {
          if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0) {
            engraveIfNeeded();
          }
        });
  }

  /**
   * Whether a score is MusicXML or a chart. The content is its file's, and empty if it has none.
   */
  public static boolean canShow(byte[] content, Score score) {
    return Engraving.isPossible(content) || ChordBar.isChart(score);
  }

  public void setPalette(Palette palette) {
    view.setPalette(palette);
    message.setBackground(palette.paper());
    message.setForeground(palette.quiet());
  }

  /**
   * Shows a score, or the alignment's own if there is one. It is cheap when nothing has changed.
   *
   * @param staves the text of the score's staff signature file; empty for none
   */
  @SuppressWarnings("ReferenceEquality") // Comparing them by value would take as long as the work.
  public void show(
      String fileName, byte[] file, String staves, Score written, @Nullable Alignment aligned) {
    Score shown = aligned == null ? written : aligned.score();
    boolean otherFile = !Arrays.equals(file, content) || !staves.equals(staffSignatures);
    boolean otherScore = shown != score;
    if (aligned != alignment || otherScore) {
      performance = new Performance(aligned);
      view.setMusic(shown, performance);
    }
    if (otherFile) {
      close();
    }
    name = fileName;
    content = file;
    staffSignatures = staves;
    score = shown;
    alignment = aligned;
    if (Engraving.isPossible(file)) {
      engraveIfNeeded();
    } else if (otherFile || otherScore) {
      say(ChordBar.isChart(shown) ? "" : "Only MusicXML scores and chord charts are shown here.");
      view.setSheet(new ChordSheet(ChordBar.listOf(shown), getFont(), this::getFontMetrics));
    }
  }

  /** Puts the cursor at a time of the take, and turns the page. Outside the score it is hidden. */
  public void cursorAtSeconds(double seconds) {
    cursorSeconds = seconds + ROUNDING_SECONDS;
    int passage = performance.passageAt(cursorSeconds);
    boolean outside = passage == Performance.NO_PASSAGE;
    view.moveCursor(outside ? Double.NaN : performance.quartersAt(passage, cursorSeconds), passage);
  }

  /** The same for a position in the score, as a follower gives it. NaN hides the cursor. */
  public void cursorAtQuarters(double quarters) {
    view.moveCursor(quarters, Performance.NO_PASSAGE);
  }

  /** When the take plays a bar: in the cursor's own passage, or else nearest to the cursor. */
  public OptionalDouble secondsOfBar(int bar) {
    return performance.secondsOfBar(bar, cursorSeconds);
  }

  /** A click also ends the selection. */
  public void onBarClicked(IntConsumer listener) {
    view.onClicked = listener;
  }

  public void onBarsSelected(Consumer<BarRange> listener) {
    view.onSelected = listener;
  }

  /** Marks bars as selected, and tells no listener. */
  public void select(@Nullable BarRange bars) {
    view.select(bars);
  }

  /** Ends any engraving, and frees the sheet. Showing a score starts afresh. */
  public void close() {
    settled.stop();
    if (job != null) {
      job.cancel();
    }
    job = null;
    engraved = null;
    askedSpaces = 0;
    score = null;
    view.setSheet(null);
  }

  private void engraveIfNeeded() {
    Dimension room = scroller.getViewport().getSize();
    if (!isShowing() || room.width == 0 || job != null || !Engraving.isPossible(content)) {
      return;
    }
    if (askedSpaces == 0) {
      engrave(EngravedSheet.firstWidthSpaces(room.width));
    } else if (engraved != null) {
      int best = engraved.bestWidthSpaces(room.width, room.height);
      if (Math.max(best, askedSpaces) > WIDTH_TOLERANCE * Math.min(best, askedSpaces)) {
        engrave(best);
      }
    }
  }

  /** A sheet that is there already stays, with no word, until a better one comes. */
  private void engrave(int widthSpaces) {
    askedSpaces = widthSpaces;
    String fileName = name;
    byte[] file = content;
    String staves = staffSignatures;
    job =
        new EngravingJob(
            progress -> Engraving.of(fileName, file, staves, widthSpaces, progress),
            stage -> say(engraved == null ? stage.replaceFirst("\\.?$", "…") : ""),
            engraving -> {
              job = null;
              engraved = new EngravedSheet(engraving, painter, view::repaint);
              say("");
              view.setSheet(engraved);
              settled.restart();
            },
            fault -> {
              job = null;
              say(engraved == null ? fault : "");
            });
  }

  private void say(String text) {
    if (!text.equals(message.getText())) {
      message.setText(text);
    }
    message.setVisible(!text.isEmpty());
  }
}
