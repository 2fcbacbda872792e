package org.tactus.internal.read.guitarpro;

import java.io.IOException;
import java.io.Reader;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.tactus.common.TactusException;
import org.tactus.internal.read.xml.XmlText;
import org.tactus.score.Score;

/** Reads the files of Guitar Pro 3 to 8. */
public final class GuitarProReader {
  private static final Pattern BINARY =
      Pattern.compile("(?s).FICHIER GUITAR PRO [vL][345]\\.\\d\\d");
  private static final int SIGNATURE_BYTES = 32;

  private GuitarProReader() {}

  /** Whether a file is one of them. Only the whole of it tells for versions 7 and 8. */
  public static boolean reads(byte[] content) {
    String start = start(content);
    return BINARY.matcher(start).lookingAt()
        || start.matches("(?s)BCF[ZS].*")
        || (start.startsWith("PK\3\4") && GpArchive.holdsScore(content));
  }

  /** Reads a score, which gets {@code fallbackTitle} if the file names none. */
  public static Score read(String fileName, byte[] content, String fallbackTitle) {
    try {
      return TabScore.of(fileName, tab(fileName, content), fallbackTitle);
    } catch (IOException | BufferUnderflowException e) {
      throw new TactusException(
          "%s is a Guitar Pro file that is damaged or cut off (%s). Save it again, or export it as MusicXML or MIDI."
              .formatted(fileName, e.getMessage() == null ? "it ends too soon" : e.getMessage()),
          e);
    }
  }

  private static Tab tab(String fileName, byte[] content) throws IOException {
    if (BINARY.matcher(start(content)).lookingAt()) {
      return BinaryTab.read(fileName, content);
    }
    XmlText.Bytes document;
    if (start(content).startsWith("BCF")) {
      GpxContainer container = new GpxContainer(fileName, content);
      document = container::score;
    } else {
      document = () -> GpArchive.score(content);
    }
    try (Reader text = XmlText.open(fileName, document)) {
      return GpifParser.parse(fileName, text);
    }
  }

  private static String start(byte[] content) {
    return new String(
        content, 0, Math.min(content.length, SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
  }
}
