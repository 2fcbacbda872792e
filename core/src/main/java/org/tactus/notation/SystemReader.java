package org.tactus.notation;

import static org.tactus.internal.support.text.Markup.escaped;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.musicxml.PrintedScore;
import org.tactus.internal.read.xml.OfflineXml;
import org.tactus.notation.Engraving.StaffSystem;
import org.tactus.score.Bar;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads one system of Verovio's SVG, and writes it afresh from known shapes and attributes alone.
 * So nothing in a score can become a script, a link or a style, and no style sheet is needed.
 */
final class SystemReader extends DefaultHandler {
  private static final Set<String> SHAPES =
      Set.of("path", "use", "rect", "ellipse", "circle", "polygon", "polyline", "text", "tspan");
  private static final Set<String> ATTRIBUTES =
      Set.of(
          ("d points x y width height cx cy r rx ry transform visibility stroke-width stroke-linecap"
                  + " stroke-linejoin stroke-dasharray stroke-opacity fill-opacity font-size"
                  + " font-style font-weight text-anchor")
              .split(" "));
  private static final Pattern PLAIN_VALUE = Pattern.compile("[\\w\\s.,()%+-]*");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,9}");
  private static final Pattern GLYPH_ID = Pattern.compile("#?([0-9A-F]{4,5})-.*");

  /** What Times can print. Java looks in other fonts only for a generic family. */
  private static final Pattern IN_TIMES = Pattern.compile("[\\x00-\\u017F\\u2013-\\u2026]*");

  /** What Verovio's style sheet says of these kinds of group. */
  private static final Set<String> BOLD = Set.of("ending", "fing", "reh", "tempo");

  private static final Set<String> ITALIC = Set.of("dir", "dynam", "mNum");

  private static final String INK =
      "<g fill=\"currentColor\" stroke=\"currentColor\" font-size=\"405\""
          + " font-family=\"'Times New Roman','Liberation Serif',Times,serif\">";

  /**
   * An element that has started.
   *
   * @param kind Verovio's name for a group, such as "staff"
   * @param closing what its end adds to the drawing
   */
  private record Open(String name, String kind, String closing) {}

  private final PrintedScore score;
  private final Map<String, String> glyphs;
  private final Deque<Open> open = new ArrayDeque<>();
  private final StringBuilder drawing = new StringBuilder(INK);
  private final SystemGeometry geometry = new SystemGeometry();
  private int[] viewBox = new int[4];
  private String glyph = "";
  private @Nullable Bar bar;

  /** The note or rest whose head is still to come. */
  private PrintedScore.@Nullable Symbol symbol;

  private SystemReader(PrintedScore score, Map<String, String> glyphs) {
    this.score = score;
    this.glyphs = glyphs;
  }

  /** Adds the glyphs that the system uses to {@code glyphs}, by id. */
  static StaffSystem read(String svg, PrintedScore score, Map<String, String> glyphs) {
    SystemReader reader = new SystemReader(score, glyphs);
    try {
      OfflineXml.parse("The engraved score", new StringReader(svg), reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new StaffSystem(
        reader.viewBox[2],
        reader.viewBox[3],
        reader.drawing + "</g>",
        reader.geometry.bars,
        reader.geometry.heads);
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    String kind = value(attributes, "class").split(" ", 2)[0];
    String closing = "";
    if (isWithin("defs")) {
      define(name, attributes);
    } else if (kind.equals("definition-scale")) {
      viewBox = numbers(value(attributes, "viewBox"));
    } else if (name.equals("g")) {
      closing = startGroup(kind, attributes);
    } else if (SHAPES.contains(name)) {
      measure(name, attributes);
      drawing.append('<').append(name).append(kept(name, attributes));
      boolean hasText = name.equals("text") || name.equals("tspan");
      drawing.append(hasText ? ">" : "/>");
      closing = hasText ? "</" + name + ">" : "";
    }
    open.push(new Open(name, kind, closing));
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (open.element().name.equals("tspan") || open.element().name.equals("text")) {
      String text = new String(chars, start, length);
      String shown = escaped(bar != null && isWithin("mNum") ? bar.label() : MusicText.plain(text));
      drawing.append(
          IN_TIMES.matcher(shown).matches()
              ? shown
              : "<tspan font-family=\"serif\">" + shown + "</tspan>");
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    Open ended = open.pop();
    drawing.append(ended.closing);
    if (ended.kind.equals("measure") && bar != null) {
      geometry.endBar(bar);
    } else if (ended.kind.equals("note") || ended.kind.equals("rest")) {
      symbol = null;
    }
  }

  private boolean isWithin(String nameOrKind) {
    return open.stream().anyMatch(o -> o.name.equals(nameOrKind) || o.kind.equals(nameOrKind));
  }

  private void define(String name, Attributes attributes) {
    if (name.equals("g")) {
      glyph = glyphId(value(attributes, "id"));
    } else if (name.equals("path")) {
      glyphs.putIfAbsent(
          glyph, "<path id=\"" + glyph + "\" stroke=\"none\"" + kept(name, attributes) + "/>");
    }
  }

  /**
   * Most groups only name things, and are left out. Returns the closing tag of one that is kept.
   */
  private String startGroup(String kind, Attributes attributes) {
    String id = value(attributes, "id");
    String kept = kept("g", attributes);
    if (kind.equals("page-margin")) {
      int[] margins = numbers(value(attributes, "transform"));
      geometry.margins(margins[0], margins[1]);
    } else if (kind.equals("measure")) {
      bar = score.bars().get(id);
    } else if (kind.equals("note") || kind.equals("rest")) {
      symbol = score.symbols().get(id);
      if (symbol != null && symbol.note() != PrintedScore.NOT_PLAYED) {
        kept += " data-note=\"" + symbol.note() + "\"";
      }
    } else if (BOLD.contains(kind) && !kept.contains("font-weight")) {
      kept += " font-weight=\"bold\"";
    } else if (ITALIC.contains(kind) && !kept.contains("font-style")) {
      kept += " font-style=\"italic\"";
    }
    drawing.append(kept.isEmpty() ? "" : "<g" + kept + ">");
    return kept.isEmpty() ? "" : "</g>";
  }

  private void measure(String name, Attributes attributes) {
    String parent = open.element().kind;
    if (name.equals("path") && parent.equals("staff")) {
      int[] line = numbers(value(attributes, "d"));
      geometry.staffLine(line[0], line[1], line[2]);
    } else if (symbol != null && name.equals("use") && !parent.equals("accid")) {
      int[] place = numbers(value(attributes, "transform"));
      geometry.symbol(symbol, place[0], place[1]);
      symbol = null;
    } else if (symbol != null && (name.equals("rect") || name.equals("text"))) {
      // A longa, or a fret's number.
      geometry.symbol(
          symbol, numbers(value(attributes, "x"))[0], numbers(value(attributes, "y"))[0]);
      symbol = null;
    }
  }

  private static String kept(String name, Attributes attributes) {
    StringBuilder kept = new StringBuilder(name.equals("text") ? " stroke=\"none\"" : "");
    // A music font's signs are set larger than the words that MusicText makes of them.
    boolean ownSize =
        !name.equals("text") && !value(attributes, "font-family").matches("Leipzig|Bravura");
    for (int i = 0; i < attributes.getLength(); i++) {
      String attribute = attributes.getQName(i);
      String value = attributes.getValue(i);
      if (attribute.equals("href")) {
        kept.append(" href=\"#").append(glyphId(value)).append('"');
      } else if (attribute.equals("fill")
          ? value.equals("none")
          : ATTRIBUTES.contains(attribute)
              && PLAIN_VALUE.matcher(value).matches()
              && (ownSize || !attribute.equals("font-size"))) {
        kept.append(' ').append(attribute).append("=\"").append(value).append('"');
      }
    }
    return kept.toString();
  }

  private static String glyphId(String reference) {
    return GLYPH_ID.matcher(reference).results().map(id -> id.group(1)).findFirst().orElse("none");
  }

  /** The first four whole numbers in a text, with zeros for those that it lacks. */
  private static int[] numbers(String text) {
    return Arrays.copyOf(
        WHOLE_NUMBER.matcher(text).results().mapToInt(n -> Integer.parseInt(n.group())).toArray(),
        4);
  }

  private static String value(Attributes attributes, String name) {
    String value = attributes.getValue(name);
    return value == null ? "" : value;
  }
}
