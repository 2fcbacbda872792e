package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Builds an indented XML document. */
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

  XmlDocument open(String name) {
    onNewLine(() -> xml.writeStartElement(name));
    depth++;
    return this;
  }

  XmlDocument close() {
    depth--;
    return onNewLine(xml::writeEndElement);
  }

  XmlDocument empty(String name) {
    return onNewLine(() -> xml.writeEmptyElement(name));
  }

  XmlDocument text(String name, String content) {
    return onNewLine(
        () -> {
          xml.writeStartElement(name);
          xml.writeCharacters(ProjectText.line(content));
          xml.writeEndElement();
        });
  }

  /** Adds an attribute to the element that was just begun. */
  XmlDocument with(String name, Object value) {
    String written =
        value instanceof Double real
            ? ProjectText.number(real)
            : ProjectText.line(value.toString());
    return run(() -> xml.writeAttribute(name, written));
  }

  byte[] bytes() {
    onNewLine(xml::flush);
    return text.toString().getBytes(UTF_8);
  }

  private XmlDocument onNewLine(Step step) {
    return run(() -> xml.writeCharacters("\n" + "  ".repeat(depth))).run(step);
  }

  private XmlDocument run(Step step) {
    try {
      step.run();
      return this;
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot encode XML", e);
    }
  }
}
