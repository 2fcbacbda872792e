package org.tactus.internal.read.xml;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Streams a document, and fetches no DTD or external entity. */
public final class OfflineXml {
  private static final int MAX_ENTITY_CHARS = 1 << 20;

  private OfflineXml() {}

  public static void parse(String fileName, Reader text, DefaultHandler handler)
      throws IOException {
    XMLReader reader = offlineReader();
    reader.setContentHandler(handler);
    reader.setErrorHandler(handler);
    reader.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
    try {
      reader.parse(new InputSource(text));
    } catch (SAXException e) {
      String place = e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "";
      throw new TactusException(
          "%s is not well-formed XML%s: %s Export the score again."
              .formatted(fileName, place, TextFiles.oneLine(String.valueOf(e.getMessage()))),
          e);
    }
  }

  /** Refuses an element that starts within too many others. */
  public static void checkDepth(String fileName, int openElements) {
    if (openElements == Limits.XML_DEPTH) {
      throw new TactusException(
          "%s nests its elements more than %s deep, which is the limit. Export the score again."
              .formatted(fileName, Limits.XML_DEPTH));
    }
  }

  private static XMLReader offlineReader() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
      reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      reader.setProperty("jdk.xml.totalEntitySizeLimit", Integer.toString(MAX_ENTITY_CHARS));
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
  }
}
