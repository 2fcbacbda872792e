package org.tactus.internal.support.text;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** For an element's content, or an attribute in double quotes. */
  public static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
