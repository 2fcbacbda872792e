package org.tactus.plugin.editor;

import java.awt.Window;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import javax.swing.filechooser.FileFilter;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.tactus.plugin.model.ScoreFile;

/** The questions that the window asks: which file, and whether something may be lost. */
record Dialogs(Window parent, Preferences preferences) {
  static final FileFilter SCORES =
      filter(
          "Scores, tabs and chord charts",
          "mid midi kar rmi musicxml xml mxl mscz gp gpx gp3 gp4 gp5 txt cho chopro chordpro crd pro onsong html");
  static final FileFilter TAKES =
      filter(
          "Audio and MIDI", "wav bwf w64 rf64 aif aiff aifc caf flac mp3 ogg m4a mp4 mov mid midi");
  static final FileFilter PROJECTS = filter("Tactus projects", "tactus");
  static final FileFilter TABLES = filter("CSV", "csv txt");

  private static final String FOLDER = "folder";

  void open(String title, FileFilter kinds, Consumer<Path> then) {
    JFileChooser chooser = chooser(title);
    chooser.setFileFilter(kinds);
    chosen(chooser, chooser.showOpenDialog(parent)).ifPresent(then);
  }

  void openSeveral(String title, FileFilter kinds, Consumer<List<Path>> then) {
    JFileChooser chooser = chooser(title);
    chooser.setFileFilter(kinds);
    chooser.setMultiSelectionEnabled(true);
    if (chosen(chooser, chooser.showOpenDialog(parent)).isPresent()) {
      then.accept(Arrays.stream(chooser.getSelectedFiles()).map(File::toPath).toList());
    }
  }

  void tell(String title, JComponent content) {
    JOptionPane.showMessageDialog(parent, content, title, JOptionPane.PLAIN_MESSAGE);
  }

  void save(String title, String name, Consumer<Path> then) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(chooser.getCurrentDirectory(), name));
    String suffix = name.substring(name.lastIndexOf('.'));
    chosen(chooser, chooser.showSaveDialog(parent))
        .map(
            file ->
                String.valueOf(file.getFileName()).contains(".") ? file : Path.of(file + suffix))
        .filter(file -> !Files.exists(file) || mayReplace("A file of that name exists."))
        .ifPresent(then);
  }

  /** Asks for a folder, and before files of the given names in it are replaced. */
  void folder(String title, List<String> names, Consumer<Path> then) {
    JFileChooser chooser = chooser(title);
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    chosen(chooser, chooser.showDialog(parent, "Export"))
        .filter(
            folder ->
                names.stream().noneMatch(name -> Files.exists(folder.resolve(name)))
                    || mayReplace("That folder holds an earlier export."))
        .ifPresent(then);
  }

  private boolean mayReplace(String warning) {
    return choose(warning, "Replace") == 0;
  }

  /** The index of the answer; past the last or negative if the user cancels. */
  int choose(String question, String... answers) {
    Object[] options = Stream.concat(Arrays.stream(answers), Stream.of("Cancel")).toArray();
    return JOptionPane.showOptionDialog(
        parent,
        question,
        "Tactus",
        JOptionPane.DEFAULT_OPTION,
        JOptionPane.PLAIN_MESSAGE,
        null,
        options,
        options[answers.length]);
  }

  void tempo(String question, DoubleConsumer then) {
    SpinnerNumberModel bpm = new SpinnerNumberModel(120.0, 4, 999, 1);
    Object[] content = {question, new JSpinner(bpm)};
    if (JOptionPane.showConfirmDialog(
            parent, content, "Tactus", JOptionPane.OK_CANCEL_OPTION, JOptionPane.PLAIN_MESSAGE)
        == JOptionPane.OK_OPTION) {
      then.accept(bpm.getNumber().doubleValue());
    }
  }

  /** The window goes on working beside the chart, so that the user can hear what to type. */
  void chart(String text, Command play, Consumer<ScoreFile> then) {
    if (!raiseChart()) {
      new ChartDialog(parent, text, play, then).show();
    }
  }

  /** Brings an open chart to the front; false if there is none. */
  boolean raiseChart() {
    Optional<Window> open =
        Arrays.stream(parent.getOwnedWindows())
            .filter(each -> each.isVisible() && ChartDialog.TITLE.equals(each.getName()))
            .findFirst();
    open.ifPresent(Window::toFront);
    return open.isPresent();
  }

  private static FileFilter filter(String description, String extensions) {
    return new FileNameExtensionFilter(description, extensions.split(" ", -1));
  }

  private JFileChooser chooser(String title) {
    JFileChooser chooser =
        new JFileChooser(preferences.get(FOLDER, System.getProperty("user.home", ".")));
    chooser.setDialogTitle(title);
    return chooser;
  }

  private Optional<Path> chosen(JFileChooser chooser, int answer) {
    if (answer != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    File file = chooser.getSelectedFile().getAbsoluteFile();
    preferences.set(FOLDER, Objects.requireNonNullElse(file.getParentFile(), file));
    return Optional.of(file.toPath());
  }
}
