package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Window;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.ChartPreview;
import org.tactus.internal.facade.UserFile;
import org.tactus.plugin.model.ScoreFile;

/**
 * Where the user types or pastes a chord chart, beside the bars as they are read. Text that is
 * refused stays, to be mended.
 */
final class ChartDialog {
  static final String TITLE = "Chord chart";

  private static final Dimension SIZE = new Dimension(860, 500);
  private static final int TYPING_PAUSE_MILLIS = 200;
  private static final int SONGS_IN_VIEW = 20;

  private final JDialog dialog;
  private final ChartArea text;
  private final JTextArea bars = Widgets.named(new JTextArea(), "Bars as read");
  private final JPanel songs = new JPanel(new BorderLayout());
  private final JTextArea fault =
      Widgets.named(Widgets.paragraph("", Widgets.DOUBT), "Chart fault");
  private final Consumer<ScoreFile> chosen;

  ChartDialog(Window owner, String chart, Command play, Consumer<ScoreFile> chosen) {
    this.chosen = chosen;
    dialog = new JDialog(owner, TITLE);
    dialog.setName(TITLE);
    text = Widgets.named(new ChartArea(chart), "Chart");
    bars.setFont(text.getFont());
    bars.setEditable(false);
    bars.setFocusable(false);
    readWhileTyping();
    JComponent hint =
        Widgets.hint(
            "Type bars such as  | C | Am7 | F G7 | % |  or paste chords over words, ChordPro, Nashville numbers or an iReal Pro link.\n"
                + "Grey lines are skipped. The right side shows what is read, in playing order.");
    JComponent buttons =
        Widgets.line(
            Widgets.button("Open file…", this::open),
            Widgets.button("Cancel", dialog::dispose),
            Widgets.styled(Widgets.button("Use chart", this::use), Widgets.PRIMARY));
    JButton listen = Widgets.named(Widgets.button(play), "Play the take");
    listen.setToolTipText(
        "Ctrl+Space. The window behind works too: click there to place the cursor, or loop some bars.");
    dialog
        .getRootPane()
        .registerKeyboardAction(
            event -> listen.doClick(),
            Command.stroke("ctrl SPACE"),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    JPanel content = Widgets.padded(new JPanel(new BorderLayout(0, UIScale.scale(10))), 14, 14);
    content.add(Widgets.across(null, hint, songs), BorderLayout.NORTH);
    content.add(Widgets.evenly(new JScrollPane(text), new JScrollPane(bars)));
    content.add(Widgets.across(Widgets.line(listen), fault, buttons), BorderLayout.SOUTH);
    dialog.setContentPane(content);
    dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    dialog
        .getRootPane()
        .registerKeyboardAction(
            event -> use(), Command.stroke("menu ENTER"), JComponent.WHEN_IN_FOCUSED_WINDOW);
    dialog.setSize(UIScale.scale(SIZE));
    dialog.setLocationRelativeTo(owner);
  }

  void show() {
    dialog.setVisible(true);
  }

  private void readWhileTyping() {
    Timer pause = new Timer(TYPING_PAUSE_MILLIS, event -> read(text.getText()));
    pause.setRepeats(false);
    pause.start();
    text.getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                pause.restart();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                pause.restart();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  /** Reads off the window's thread, and drops the result if the text has changed meanwhile. */
  private void read(String typed) {
    Thread reader =
        new Thread(
            () -> {
              List<ChartPreview.Entry> book = ChartPreview.songs(typed);
              ChartPreview preview = ChartPreview.of(typed);
              String played = preview.bars();
              SwingUtilities.invokeLater(
                  () -> {
                    if (!typed.equals(text.getText())) {
                      return;
                    } else if (!book.isEmpty()) {
                      offer(book);
                      return;
                    }
                    text.mark(preview.lines());
                    put(
                        bars,
                        (preview.isSheet() ? "The take gives these chords their lengths.\n\n" : "")
                            + played);
                    Widgets.say(fault, typed.isBlank() ? "" : preview.fault());
                  });
            },
            "Tactus chart");
    reader.setDaemon(true);
    reader.start();
  }

  /** Puts the first song in the place of a link or a songbook, and lists any others. */
  private void offer(List<ChartPreview.Entry> book) {
    songs.removeAll();
    if (book.size() > 1) {
      Widgets.Choice<ChartPreview.Entry> choice =
          new Widgets.Choice<>(
              "Song",
              book,
              song -> Widgets.shortened(song.title(), 32),
              song -> put(text, song.chart()));
      choice.setMaximumRowCount(SONGS_IN_VIEW);
      Widgets.plain((JComponent) choice.getRenderer());
      songs.add(choice, BorderLayout.NORTH);
    }
    songs.revalidate();
    put(text, book.get(0).chart());
  }

  private static void put(JTextArea area, String content) {
    if (!area.getText().equals(content)) {
      area.setText(content);
      area.setCaretPosition(0);
    }
  }

  private void open() {
    JFileChooser chooser = new JFileChooser();
    chooser.setDialogTitle("Open a chart or a playlist");
    try {
      if (chooser.showOpenDialog(dialog) == JFileChooser.APPROVE_OPTION) {
        String chart =
            UserFile.read(chooser.getSelectedFile().toPath(), ChartPreview.MOST_BYTES).chartText();
        if (chart.isEmpty()) {
          Widgets.say(fault, "That file holds no chord chart.");
        } else {
          put(text, chart);
        }
      }
    } catch (TactusException e) {
      Widgets.say(fault, String.valueOf(e.getMessage()));
    }
  }

  private void use() {
    try {
      chosen.accept(ScoreFile.ofChart(text.getText()));
      dialog.dispose();
    } catch (TactusException e) {
      Widgets.say(fault, String.valueOf(e.getMessage()));
    }
  }
}
