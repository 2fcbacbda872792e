package org.tactus.export;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.tactus.internal.support.text.Decimals;

/** Writes indented JSON with each row of a list on one line. Numbers read back exactly. */
final class JsonLines {
  private static final double MILLION = 1e6;

  private interface Step {
    void run() throws IOException;
  }

  private final StringBuilder text = new StringBuilder();
  private final JsonWriter out = new JsonWriter(new UnlockedWriter(text));

  private JsonLines() {
    out.setFormattingStyle(FormattingStyle.PRETTY);
  }

  /** An object with the fields that {@code fields} writes. */
  static String document(Consumer<JsonLines> fields) {
    JsonLines json = new JsonLines();
    run(json.out::beginObject);
    fields.accept(json);
    run(json.out::endObject);
    return json.text.append('\n').toString();
  }

  JsonLines text(String name, String value) {
    run(() -> out.name(name).value(value));
    return this;
  }

  JsonLines flag(String name, boolean value) {
    run(() -> out.name(name).value(value));
    return this;
  }

  JsonLines number(String name, double value) {
    run(() -> out.name(name).jsonValue(exact(value)));
    return this;
  }

  void object(String name, Runnable fields) {
    run(() -> out.name(name).beginObject());
    fields.run();
    run(out::endObject);
  }

  void numbers(String name, List<? extends Number> values) {
    StringBuilder list = new StringBuilder("[");
    for (Number value : values) {
      list.append(list.length() > 1 ? "," : "").append(exact(value.doubleValue()));
    }
    run(() -> out.name(name).jsonValue(list.append(']').toString()));
  }

  <T> void rows(String name, List<T> rows, Consumer<T> fields) {
    run(
        () -> {
          FormattingStyle style = out.getFormattingStyle();
          out.name(name).beginArray();
          for (T row : rows) {
            out.beginObject();
            out.setFormattingStyle(FormattingStyle.COMPACT);
            fields.accept(row);
            out.endObject();
            out.setFormattingStyle(style);
          }
          out.endArray();
        });
  }

  private static String exact(double value) {
    if (!Double.isFinite(value)) {
      return "null";
    }
    boolean brief =
        Math.abs(value) < MILLION
            && Double.compare(Math.round(value * MILLION) / MILLION, value) == 0;
    return brief ? Decimals.of(value, 6) : Double.toString(value);
  }

  private static void run(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A StringWriter takes a lock for each character. */
  private static final class UnlockedWriter extends Writer {
    private final StringBuilder text;

    UnlockedWriter(StringBuilder text) {
      this.text = text;
    }

    @Override
    public void write(int character) {
      text.append((char) character);
    }

    @Override
    public void write(String string, int offset, int length) {
      text.append(length == string.length() ? string : string.substring(offset, offset + length));
    }

    @Override
    public void write(char[] characters, int offset, int length) {
      text.append(characters, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
