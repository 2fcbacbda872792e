package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Builds an indented XML document. Attributes are given as names and values in turn. */
final class XmlDocument {
  private interface Step {
    void run() throws XMLStreamException;
  }

  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter xml;
  private int depth;

  XmlDocument() {
    try {
      xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot encode XML", e);
    }
  }

  XmlDocument open(String name, Object... attributes) {
    onNewLine(() -> xml.writeStartElement(name), attributes);
    depth++;
    return this;
  }

  XmlDocument close() {
    depth--;
    return onNewLine(xml::writeEndElement);
  }

  XmlDocument empty(String name, Object... attributes) {
    return onNewLine(() -> xml.writeEmptyElement(name), attributes);
  }

  XmlDocument text(String name, String content) {
    return onNewLine(
        () -> {
          xml.writeStartElement(name);
          xml.writeCharacters(ProjectText.line(content));
          xml.writeEndElement();
        });
  }

  byte[] bytes() {
    onNewLine(xml::flush);
    return text.toString().getBytes(UTF_8);
  }

  private XmlDocument onNewLine(Step step, Object... attributes) {
    try {
      xml.writeCharacters("\n" + "  ".repeat(depth));
      step.run();
      for (int i = 0; i < attributes.length; i += 2) {
        Object value = attributes[i + 1];
        xml.writeAttribute(
            attributes[i].toString(),
            value instanceof Double real
                ? ProjectText.number(real)
                : ProjectText.line(value.toString()));
      }
      return this;
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot encode XML", e);
    }
  }
}
