package org.tactus.internal.read.musicxml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import org.tactus.common.TactusException;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.xml.OfflineXml;
import org.tactus.internal.read.xml.XmlText;
import org.tactus.score.Score;
import org.xml.sax.helpers.DefaultHandler;

/** Reads MusicXML, plain or compressed. */
public final class MusicXmlReader {
  private MusicXmlReader() {}

  /** Whether a file is of a kind that this reads. */
  public static boolean reads(byte[] content) {
    FileKind kind = FileKind.of(content);
    return kind == FileKind.XML || kind == FileKind.ZIP;
  }

  /** Reads a score, which gets {@code fallbackTitle} if the file names none. */
  public static Score read(String fileName, byte[] content, String fallbackTitle) {
    return assemble(fileName, parse(fileName, content), fallbackTitle);
  }

  /** Reads a score under the corrections in a staff signature file. */
  public static Score read(
      String fileName, byte[] content, String fallbackTitle, String stavesName, String staves) {
    WrittenScore written = parse(fileName, content);
    StaffCorrections.apply(written, StaffFile.read(stavesName, staves, written));
    return assemble(fileName, written, fallbackTitle);
  }

  /** The staff signature file for a score as it stands. */
  public static String staffSignatures(String fileName, byte[] content) {
    return StaffFile.write(parse(fileName, content));
  }

  static Score assemble(String fileName, WrittenScore written, String fallbackTitle) {
    for (int index = 0; index < written.bars.size(); index++) {
      SurplusRests.trimEnds(written.bars.get(index), index == 0);
    }
    FaultyBars.mend(written);
    written.bars.forEach(SurplusRests::closeUp);
    Percussion.assignKeys(written);
    Tablature tablature = new Tablature(written);
    Shorthand.spellOut(written);
    Swing.apply(written);
    return tablature.withoutMergedParts(ScoreAssembler.assemble(fileName, written, fallbackTitle));
  }

  static WrittenScore parse(String fileName, byte[] content) {
    DocumentParser parser = new DocumentParser(fileName);
    stream(fileName, content, parser);
    return parser.score();
  }

  static void stream(String fileName, byte[] content, DefaultHandler handler) {
    try (Reader text = XmlText.open(fileName, document(fileName, content))) {
      OfflineXml.parse(fileName, text, handler);
    } catch (IOException e) {
      throw new TactusException(
          fileName + " is damaged or cut off (" + e.getMessage() + "). Export the score again.", e);
    }
  }

  private static XmlText.Bytes document(String fileName, byte[] content) throws IOException {
    return FileKind.of(content) == FileKind.ZIP
        ? Archive.score(fileName, content)
        : () -> new ByteArrayInputStream(content);
  }
}
