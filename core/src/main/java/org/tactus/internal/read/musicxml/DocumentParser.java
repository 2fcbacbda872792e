package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.common.TactusException;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.read.xml.OfflineXml;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Streams a partwise or timewise document, holding one bar of one part in memory at a time. */
final class DocumentParser extends DefaultHandler {
  private static final int MAX_HELD_ELEMENTS = 200_000;

  /** Bars of all parts together. */
  private static final int MAX_PART_BARS = 1_000_000;

  private final String fileName;
  private final WrittenScore score;
  private final List<Element> open = new ArrayList<>();
  private final Map<String, WrittenPart> listed = new LinkedHashMap<>();
  private final Map<String, PartParser> parsers = new LinkedHashMap<>();
  private int heldElements;
  private int partBars;
  private int partsSeen;
  private String workTitle = "";
  private String movementTitle = "";
  private String creditedTitle = "";

  DocumentParser(String fileName) {
    this.fileName = fileName;
    score = new WrittenScore(fileName);
  }

  /** What was read, once the document has ended. */
  WrittenScore score() {
    score.title = title();
    return score;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Element element = Element.of(name, attributes);
    if (open.isEmpty() && !List.of("score-partwise", "score-timewise").contains(element.name)) {
      throw new TactusException(
          "%s is XML, but not a MusicXML score: it starts with <%s>. Export the score as MusicXML."
              .formatted(fileName, element.name));
    }
    OfflineXml.checkDepth(fileName, open.size());
    Limits.check(fileName, ++heldElements, MAX_HELD_ELEMENTS, "elements in one bar");
    if (open.size() > 2 || (open.size() == 2 && !isMusic(open.get(1)))) {
      open.get(open.size() - 1).children.add(element);
    }
    open.add(element);
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (open.size() > 1) {
      open.get(open.size() - 1).append(chars, start, length);
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    Element element = open.remove(open.size() - 1);
    if (open.size() == 2 && isMusic(open.get(1)) && isMusic(element)) {
      boolean partwise = element.name.equals("measure");
      Limits.check(fileName, ++partBars, MAX_PART_BARS, "bars in all its parts");
      parserFor(partwise ? open.get(1) : element)
          .readBar(partwise ? element : open.get(1), element.children);
      partsSeen += partwise ? 0 : 1;
      heldElements = 0;
    } else if (open.size() == 1) {
      partsSeen = element.name.equals("part") ? partsSeen + 1 : 0;
      readHeader(element);
      heldElements = 0;
    }
  }

  private static boolean isMusic(Element element) {
    return element.name.equals("part") || element.name.equals("measure");
  }

  private PartParser parserFor(Element part) {
    String id = part.attribute("id");
    if (id.isEmpty()) {
      id =
          partsSeen < listed.size() ? List.copyOf(listed.keySet()).get(partsSeen) : "#" + partsSeen;
    }
    // Parts that share an id by mistake are still two parts.
    String key = open.get(1).name.equals("part") ? partsSeen + " " + id : id;
    PartParser parser = parsers.get(key);
    if (parser == null) {
      WrittenPart described = listed.get(id);
      score.parts.add(
          described == null || score.parts.contains(described) ? new WrittenPart() : described);
      Limits.check(fileName, score.parts.size(), Limits.PARTS, "parts");
      parser = new PartParser(fileName, score, score.parts.size() - 1);
      parsers.put(key, parser);
    }
    return parser;
  }

  private void readHeader(Element element) {
    switch (element.name) {
      case "work" -> workTitle = element.child("work-title").text();
      case "movement-title" -> movementTitle = element.text();
      case "credit" -> {
        if (creditedTitle.isEmpty() && element.child("credit-type").text().equals("title")) {
          creditedTitle = element.child("credit-words").text();
        }
      }
      case "identification" -> {
        StringBuilder names = new StringBuilder();
        for (Element software : element.child("encoding").all("software")) {
          names.append(software.text()).append(' ');
        }
        score.software = names.toString().toLowerCase(Locale.ROOT);
      }
      case "part-list" -> {
        for (Element entry : element.all("score-part")) {
          listed.putIfAbsent(entry.attribute("id"), PartList.describe(entry));
          Limits.check(fileName, listed.size(), Limits.PARTS, "parts");
        }
      }
      default -> {}
    }
  }

  private String title() {
    if (workTitle.isEmpty() || movementTitle.isEmpty() || workTitle.equals(movementTitle)) {
      String only = workTitle.isEmpty() ? movementTitle : workTitle;
      return TextFiles.oneLine(only.isEmpty() ? creditedTitle : only);
    }
    return TextFiles.oneLine(workTitle + ": " + movementTitle);
  }
}
