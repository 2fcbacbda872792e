package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Window;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.WindowConstants;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.ScoreFile;

/** Where the user types or pastes a chord chart. Text that is refused stays, to be mended. */
final class ChartDialog {
  private static final Dimension SIZE = new Dimension(560, 440);

  private final JDialog dialog;
  private final JTextArea text;
  private final JTextArea fault =
      Widgets.named(Widgets.paragraph("", Widgets.DOUBT), "Chart fault");
  private final Consumer<ScoreFile> chosen;

  ChartDialog(Window owner, String chart, Consumer<ScoreFile> chosen) {
    this.chosen = chosen;
    dialog = new JDialog(owner, "Chord chart", Dialog.ModalityType.DOCUMENT_MODAL);
    text = Widgets.named(new JTextArea(chart), "Chart");
    text.setFont(new Font(Font.MONOSPACED, Font.PLAIN, text.getFont().getSize() + 1));
    JComponent hint =
        Widgets.hint(
            "Type or paste the chords, such as  | C | Am7 | F G7 | % |\n"
                + "Repeats |: :|, sections [Verse] and a metre such as 3/4 are read too.");
    JComponent buttons =
        Widgets.line(
            Widgets.button("Cancel", dialog::dispose),
            Widgets.styled(Widgets.button("Use chart", this::use), Widgets.PRIMARY));
    JPanel content = Widgets.padded(new JPanel(new BorderLayout(0, UIScale.scale(10))), 14, 14);
    content.add(hint, BorderLayout.NORTH);
    content.add(new JScrollPane(text));
    content.add(Widgets.across(null, fault, buttons), BorderLayout.SOUTH);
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

  private void use() {
    try {
      chosen.accept(ScoreFile.ofChart(text.getText()));
      dialog.dispose();
    } catch (TactusException e) {
      Widgets.say(fault, String.valueOf(e.getMessage()));
    }
  }
}
