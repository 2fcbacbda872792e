package org.tactus.internal.read.xml;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;

/**
 * The characters of an XML document. Editors re-save files without mending the declaration, so the
 * bytes are believed before it; it only chooses among legacy encodings.
 */
public final class XmlText {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)");
  private static final int HEAD_BYTES = 256;
  private static final int BLOCK_BYTES = 1 << 16;

  /** The starts of tags, as the last eight bytes read, or the last five of those. */
  private static final long MEASURE_TAG = 0x3C6D656173757265L;

  private static final long NOTE_TAG = 0x3C6E6F7465L;
  private static final long PART_TAG = 0x3C70617274L;
  private static final long FIVE_BYTES = 0xFF_FFFF_FFFFL;

  /** A document's bytes, which can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private XmlText() {}

  public static Reader open(String fileName, Bytes bytes) throws IOException {
    byte[] head;
    try (InputStream in = bytes.open()) {
      head = in.readNBytes(HEAD_BYTES);
    }
    boolean utf8 = survey(fileName, bytes);
    Charset charset = TextFiles.wideCharset(head);
    if (charset == null) {
      charset = utf8 ? StandardCharsets.UTF_8 : legacyCharset(head);
    }
    return new Cleaned(new InputStreamReader(bytes.open(), charset));
  }

  /**
   * Holds the document to the limits before any of it is parsed; true if it is UTF-8 but for
   * strays.
   */
  private static boolean survey(String fileName, Bytes bytes) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    long total = 0;
    long recent = 0;
    int notes = 0;
    int bars = 0;
    int mostBars = 0;
    int owed = 0;
    int faults = 0;
    int wholeCharacters = 0;
    try (InputStream in = bytes.open()) {
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        for (int i = 0; i < read; i++) {
          int next = block[i] & 0xFF;
          if (next >= 0x80 || owed > 0) {
            boolean continues = (next & 0xC0) == 0x80;
            faults += continues == (owed > 0) && next <= 0xF4 ? 0 : 1;
            wholeCharacters += continues && owed == 1 ? 1 : 0;
            int leadingOnes = Integer.numberOfLeadingZeros(~next << 24);
            owed = Math.max(0, (continues ? owed : leadingOnes) - 1);
          }
          if (next == '>' || next == ' ') {
            notes += (recent & FIVE_BYTES) == NOTE_TAG ? 1 : 0;
            bars = (recent & FIVE_BYTES) == PART_TAG ? 0 : recent == MEASURE_TAG ? bars + 1 : bars;
            mostBars = Math.max(mostBars, bars);
          }
          recent = next == 0 ? recent : recent << 8 | next;
        }
        total += read;
        InputFiles.checkSize(fileName, total, Limits.SCORE_BYTES);
        Limits.check(fileName, notes, Limits.NOTES, "notes");
        Limits.check(fileName, mostBars, Limits.BARS, "bars");
      }
    }
    return faults <= wholeCharacters / 2;
  }

  private static Charset legacyCharset(byte[] head) {
    Matcher declared = DECLARED.matcher(new String(head, StandardCharsets.ISO_8859_1));
    if (declared.find() && Charset.isSupported(declared.group(1))) {
      Charset charset = Charset.forName(declared.group(1));
      String name = charset.name();
      if (!name.contains("UTF") && !name.equals("US-ASCII") && !name.equals("ISO-8859-1")) {
        return charset;
      }
    }
    return TextFiles.western();
  }

  /** Drops what stands before the first tag, and blanks the characters that XML forbids. */
  private static final class Cleaned extends FilterReader {
    private boolean started;

    Cleaned(Reader in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      char[] one = new char[1];
      return read(one, 0, 1) < 0 ? -1 : one[0];
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
      int kept = 0;
      while (kept == 0 && length > 0) {
        int read = in.read(chars, offset, length);
        if (read < 0) {
          return read;
        }
        for (int i = offset; i < offset + read; i++) {
          char next = chars[i];
          started |= next == '<';
          if (started) {
            boolean forbidden = next < ' ' ? next != '\n' && next != '\r' : next >= '\uFFFE';
            chars[offset + kept++] = forbidden ? ' ' : next;
          }
        }
      }
      return kept;
    }
  }
}
