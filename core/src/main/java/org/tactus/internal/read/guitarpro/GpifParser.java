package org.tactus.internal.read.guitarpro;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.read.xml.OfflineXml;
import org.tactus.internal.support.text.Limits;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Streams a GPIF document, holding one entry of one of its tables in memory at a time. */
final class GpifParser extends DefaultHandler {
  private static final Set<String> TABLES =
      Set.of("Tracks", "MasterBars", "Bars", "Voices", "Beats", "Notes", "Rhythms");
  private static final int MAX_HELD_ELEMENTS = 200_000;

  /** A song's words are one text. */
  private static final int MAX_TEXT_CHARS = 1 << 16;

  private final String fileName;
  private final GpifTables tables;
  private final List<Element> open = new ArrayList<>();
  private int heldElements;

  private GpifParser(String fileName) {
    this.fileName = fileName;
    tables = new GpifTables(fileName);
  }

  static Tab parse(String fileName, Reader text) throws IOException {
    GpifParser parser = new GpifParser(fileName);
    OfflineXml.parse(fileName + ", a Guitar Pro file,", text, parser);
    return parser.tables.joined();
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    OfflineXml.checkDepth(fileName, open.size());
    Limits.check(fileName, ++heldElements, MAX_HELD_ELEMENTS, "elements in one entry");
    Element element = Element.of(name, attributes);
    if (open.size() > 1 && !inTable()) {
      open.get(open.size() - 1).children.add(element);
    }
    open.add(element);
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (open.size() > 2) {
      open.get(open.size() - 1).append(chars, start, length, MAX_TEXT_CHARS);
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    Element element = open.remove(open.size() - 1);
    if (open.size() == 1 || inTable()) {
      tables.add(element);
      heldElements = 0;
    }
  }

  private boolean inTable() {
    return open.size() == 2 && TABLES.contains(open.get(1).name);
  }
}
