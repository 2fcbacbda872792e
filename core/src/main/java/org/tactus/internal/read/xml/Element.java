package org.tactus.internal.read.xml;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** An XML element. Asking for what is not there gives empty text, or the fallback number. */
public final class Element {
  private static final int MAX_TEXT_CHARS = 1024;
  private static final Element ABSENT = new Element("", new String[0]);

  public final String name;
  public final List<Element> children = new ArrayList<>();

  /** Names and values in turn. */
  private final String[] attributes;

  private @Nullable StringBuilder text;

  private Element(String name, String[] attributes) {
    this.name = name;
    this.attributes = attributes;
  }

  public static Element of(String qualifiedName, Attributes attributes) {
    String[] pairs = new String[2 * attributes.getLength()];
    for (int i = 0; i < attributes.getLength(); i++) {
      pairs[2 * i] = attributes.getQName(i);
      pairs[2 * i + 1] = attributes.getValue(i).strip();
    }
    return new Element(qualifiedName.substring(qualifiedName.indexOf(':') + 1), pairs);
  }

  public void append(char[] chars, int start, int length) {
    append(chars, start, length, MAX_TEXT_CHARS);
  }

  public void append(char[] chars, int start, int length, int mostChars) {
    if (!children.isEmpty()) {
      return;
    }
    if (text == null) {
      text = new StringBuilder();
    }
    text.append(chars, start, Math.min(length, mostChars - text.length()));
  }

  public boolean exists() {
    return !name.isEmpty();
  }

  /** The first child of this name, or an element that does not {@link #exists exist}. */
  public Element child(String childName) {
    for (Element child : children) {
      if (child.name.equals(childName)) {
        return child;
      }
    }
    return ABSENT;
  }

  public boolean has(String childName) {
    return child(childName).exists();
  }

  public List<Element> all(String childName) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (child.name.equals(childName)) {
        found.add(child);
      }
    }
    return found;
  }

  public String text() {
    return text == null ? "" : text.toString().strip();
  }

  public double number(double fallback) {
    return parse(text(), fallback);
  }

  /** The number, cut to a whole one within limits. */
  public int whole(int fallback, int least, int most) {
    return (int) Math.max(least, Math.min(most, number(fallback)));
  }

  public String attribute(String attributeName) {
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i].equals(attributeName)) {
        return attributes[i + 1];
      }
    }
    return "";
  }

  public double number(String attributeName, double fallback) {
    return parse(attribute(attributeName), fallback);
  }

  public boolean isYes(String attributeName) {
    return attribute(attributeName).equals("yes");
  }

  /** A finite number. Programs that write in the user's locale leave a decimal comma. */
  public static double parse(String text, double fallback) {
    if (text.isEmpty()) {
      return fallback;
    }
    try {
      double value = Double.parseDouble(text.replace(',', '.'));
      return Double.isFinite(value) ? value : fallback;
    } catch (NumberFormatException e) {
      return fallback;
    }
  }
}
