package org.tactus.internal.support.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;

/**
 * Decodes text whatever saved it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a
 * legacy encoding. The result has no byte-order mark, and every line ends with a line feed alone.
 */
public final class TextFiles {
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/[AV]|###|[A-Z/0]+[!?])");

  private TextFiles() {}

  /**
   * Reads a small text file, such as a preset or pins.
   *
   * @throws TactusException if it is missing, unreadable or too large
   */
  public static String read(Path path) {
    return decode(InputFiles.readAll(path, Limits.TEXT_BYTES));
  }

  /**
   * Decodes text; what is not Unicode is taken as Shift JIS if that gives kana, else Windows-1252.
   */
  public static String decode(byte[] content) {
    Charset wide = wideCharset(content);
    String text = wide == null ? decodeNarrow(content) : new String(content, wide);
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // DOS ends a file with Ctrl-Z, and some writers pad with zeros.
    while (end > start && (text.charAt(end - 1) == '\u001A' || text.charAt(end - 1) == 0)) {
      end--;
    }
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Decodes a name from a binary file as one printable line. */
  public static String decodeName(byte[] content) {
    return oneLine(decodeNarrow(content));
  }

  /** Turns each run of white space and control characters into one space, and trims. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (!Character.isISOControl(next) && !Character.isWhitespace(next) && next != '\uFEFF') {
        line.append(next);
      } else if (line.length() > 0 && line.charAt(line.length() - 1) != ' ') {
        line.append(' ');
      }
    }
    return line.toString().strip();
  }

  /** UTF-16 or UTF-32, told from a byte-order mark or the zeros of a first ASCII character. */
  public static @Nullable Charset wideCharset(byte[] content) {
    if (content.length < 2) {
      return null;
    }
    int first = ByteBuffer.wrap(content).getChar(0);
    int second = content.length < 4 ? -1 : ByteBuffer.wrap(content).getChar(2);
    if (first == 0 && second > 0) {
      return Charset.forName("UTF-32BE");
    } else if (first == 0xFFFE || (content[0] != 0 && content[1] == 0)) {
      return second == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return first == 0xFEFF || content[0] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  /** Whether a line of a table is a comment. A spreadsheet's errors, such as #REF!, are not. */
  public static boolean isComment(String line) {
    return line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  /** The error for a line, from 1, of a text that the user wrote. */
  public static TactusException fault(String fileName, int line, String problem) {
    return new TactusException(fileName + ", line " + line + ": " + problem);
  }

  /** The legacy encoding that is assumed where a file names none. */
  public static Charset western() {
    return Charset.forName("windows-1252");
  }

  /** Decodes text from a binary file, with its spaces and line ends as they are. */
  public static String decodeNarrow(byte[] content) {
    String text = strictly(content, StandardCharsets.UTF_8);
    if (text == null && Charset.isSupported("Shift_JIS")) {
      String japanese = strictly(content, Charset.forName("Shift_JIS"));
      text = japanese != null && hasKana(japanese) ? japanese : null;
    }
    if (text != null) {
      return text;
    }
    // Legacy text is seldom valid UTF-8 by chance, so a few bad bytes among good ones are strays.
    String lenient = new String(content, StandardCharsets.UTF_8);
    long faults = lenient.chars().filter(next -> next == '\uFFFD').count();
    long beyondAscii = lenient.chars().filter(next -> next >= 0x80).count();
    return beyondAscii > 2 * faults ? lenient : new String(content, western());
  }

  private static boolean hasKana(String text) {
    return text.chars().anyMatch(next -> next >= '\u3041' && next <= '\u30FF');
  }

  private static @Nullable String strictly(byte[] content, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(content)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}
