package org.tactus.plugin.editor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.tactus.export.WholeFile;
import org.tactus.plugin.model.Threads;

/** What the window remembers between projects. Losing it does no harm, so faults pass unseen. */
public final class Preferences {
  private final Path file;
  private final Properties values = new Properties();
  private final ExecutorService writer = Threads.single("Tactus preferences");

  /** Reads the file; not for the window's thread. */
  public Preferences(Path file) {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      values.load(in);
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      values.clear();
    }
  }

  String get(String name, String otherwise) {
    return values.getProperty(name, otherwise);
  }

  boolean flag(String name, boolean otherwise) {
    return Boolean.parseBoolean(get(name, Boolean.toString(otherwise)));
  }

  int number(String name, int otherwise) {
    String text = get(name, "");
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : otherwise;
  }

  void set(String name, Object value) {
    values.setProperty(name, value.toString());
    Future<?> unused = writer.submit(() -> WholeFile.write(file, out -> values.store(out, null)));
  }
}
