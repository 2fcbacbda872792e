package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Insets;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.tactus.plugin.model.Notice;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;

/** News and errors in words, under the timeline, until they are dismissed or overtaken. */
@SuppressWarnings("FutureReturnValueIgnored")
final class NoticeBar extends View {
  private final Session session;
  private final JLabel sign = new JLabel();
  private final JTextArea text = Widgets.named(Widgets.paragraph("", ""), "Notice");
  private final JButton anyway;

  NoticeBar(Workspace workspace) {
    session = workspace.session();
    anyway = Widgets.button("Align anyway", () -> session.align(hints -> hints.withForce(true)));
    JButton dismiss =
        Widgets.tool(new Command("Dismiss", "", () -> true, () -> session.tell(null)), Icons.CLOSE);
    JPanel buttons = Widgets.line(anyway, dismiss);
    panel.add(Widgets.across(sign, Widgets.padded(text, 6, 4), buttons));
    Widgets.framed(panel, new Insets(1, 0, 0, 0), 5, 12);
  }

  @Override
  void refresh() {
    Notice notice = session.notice();
    panel.setVisible(notice != null);
    if (notice != null) {
      boolean good = notice.kind() == Notice.Kind.DONE;
      Color colour = good ? Theme.current().accent() : Theme.current().doubt();
      panel.setBackground(Theme.current().tint(colour, 0.16));
      sign.setForeground(colour);
      sign.setIcon(good ? Icons.DONE : Icons.WARNING);
      anyway.setText(session.project().score() == null ? "Map anyway" : "Align anyway");
      anyway.setVisible(notice.kind() == Notice.Kind.MISMATCH);
      if (!text.getText().equals(notice.text())) {
        text.setText(notice.text());
        // Wrapped text knows its height only once it has been given its width.
        SwingUtilities.invokeLater(text::revalidate);
      }
    }
  }
}
