package org.tactus.internal.read.musicxml;

import static org.tactus.internal.support.text.Markup.escaped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Copies a document that {@link DocumentParser} has accepted, as plain partwise MusicXML. Notes and
 * bars get ids by their order, and bars are numbered so too, since an engraver joins the parts by
 * number and files repeat numbers.
 */
final class EngraversCopy extends DefaultHandler {
  /** The page is laid out afresh, and each bar stays a bar that can be pointed at. */
  private static final Set<String> DROPPED_ELEMENTS =
      Set.of("print", "multiple-rest", "image", "sound");

  /** Colour is kept for slips and doubt. */
  private static final Set<String> DROPPED_ATTRIBUTES = Set.of("color", "xmlns");

  private static final Set<String> OWN_IDS =
      Set.of("score-part", "score-instrument", "instrument", "midi-instrument");

  private static final class CopiedPart {
    final StringBuilder text = new StringBuilder();
    final String id;
    int bars;

    CopiedPart(String id) {
      this.id = id;
    }
  }

  private final StringBuilder partList = new StringBuilder();
  private final List<String> listedIds = new ArrayList<>();
  private final Map<String, CopiedPart> parts = new LinkedHashMap<>();
  private final List<String> open = new ArrayList<>();
  private StringBuilder out = partList;
  private String partId = "";
  private int partsSeen;
  private int notes;

  /** The depth of the element that is being left out, or 0. */
  private int skipping;

  static String noteId(int element) {
    return "note-" + element;
  }

  static String barId(int index) {
    return "bar-" + index;
  }

  String text() {
    StringBuilder all = new StringBuilder("<score-partwise version=\"4.0\">").append(partList);
    for (CopiedPart part : parts.values()) {
      all.append("<part id=\"").append(escaped(part.id)).append("\">");
      all.append(withStaff(part.text.toString())).append("</part>");
    }
    return all.append("</score-partwise>").toString();
  }

  @Override
  public void startElement(String uri, String localName, String qualified, Attributes attributes) {
    String name = qualified.substring(qualified.indexOf(':') + 1);
    open.add(name);
    int depth = open.size();
    if (skipping > 0 || depth == 1) {
      return;
    }
    if (depth <= 3 && isMusic(open.get(1)) && isMusic(name)) {
      if (name.equals("part")) {
        partId = idOfPart(attributes.getValue("id"));
      }
      if (depth == 3) {
        startBar();
      }
    } else if (DROPPED_ELEMENTS.contains(name)
        || !(open.get(1).equals("part-list") || (depth > 3 && isMusic(open.get(1))))) {
      skipping = depth;
    } else {
      startCopy(name, attributes);
    }
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (skipping == 0 && open.size() > 3) {
      out.append(escaped(new String(chars, start, length)));
    }
  }

  @Override
  public void endElement(String uri, String localName, String qualified) {
    int depth = open.size();
    boolean inMusic = depth > 1 && isMusic(open.get(1));
    String name = open.remove(depth - 1);
    if (skipping > 0) {
      skipping = skipping == depth ? 0 : skipping;
      return;
    }
    if (inMusic && depth <= 3) {
      partsSeen = name.equals("part") ? partsSeen + 1 : depth == 2 ? 0 : partsSeen;
      out.append(depth == 3 ? "</measure>" : "");
    } else if (depth > 1) {
      out.append("</").append(name).append('>');
    }
  }

  /** Verovio leaves out a part whose first bar has no attributes. */
  private static String withStaff(String bars) {
    String first = bars.substring(0, bars.indexOf("</measure>"));
    return first.contains("<attributes")
        ? bars
        : bars.replaceFirst(
            ">", "><attributes><clef><sign>G</sign><line>2</line></clef></attributes>");
  }

  private static boolean isMusic(String name) {
    return name.equals("part") || name.equals("measure");
  }

  private String idOfPart(@Nullable String stated) {
    if (stated != null && !stated.isBlank()) {
      return stated;
    }
    return partsSeen < listedIds.size() ? listedIds.get(partsSeen) : "#" + partsSeen;
  }

  private void startBar() {
    String key = open.get(1).equals("part") ? partsSeen + " " + partId : partId;
    CopiedPart part = parts.computeIfAbsent(key, absent -> new CopiedPart(partId));
    out = part.text;
    out.append("<measure id=\"").append(barId(part.bars++));
    out.append("\" number=\"").append(part.bars).append("\">");
  }

  private void startCopy(String name, Attributes attributes) {
    out = open.get(1).equals("part-list") ? partList : out;
    out.append('<').append(name);
    if (name.equals("note") && open.size() == 4) {
      out.append(" id=\"").append(noteId(notes++)).append('"');
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      String attribute = attributes.getQName(i);
      if (attribute.equals("id")
          ? OWN_IDS.contains(name)
          : !DROPPED_ATTRIBUTES.contains(attribute)) {
        out.append(' ').append(attribute).append("=\"");
        out.append(escaped(attributes.getValue(i))).append('"');
      }
    }
    out.append('>');
    if (name.equals("score-part")) {
      listedIds.add(String.valueOf(attributes.getValue("id")));
    }
    // Verovio prints a root that the file hides, and no text for the kind "none": N.C. would be C.
    String printed = attributes.getValue("text");
    if (printed != null && name.equals(printed.isEmpty() ? "root-step" : "kind")) {
      out.append(printed.isEmpty() ? "" : "other").append("</").append(name).append('>');
      skipping = open.size();
    }
  }
}
