package org.tactus.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.common.TactusException;

/** Reads a text file as editors and spreadsheets save it. */
public final class UserText {
  private static final int BYTES_PER_MEGABYTE = 1 << 20;

  private UserText() {}

  /**
   * Reads a whole file.
   *
   * @param what the file's role for messages, such as "pins file"
   */
  public static String read(Path file, String what, int maxMegabytes) {
    try (InputStream in = Files.newInputStream(file)) {
      int limit = maxMegabytes * BYTES_PER_MEGABYTE;
      byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new TactusException(
            file + " is over " + maxMegabytes + " MB, too large for a " + what + ". Check the path.");
      }
      return decode(bytes);
    } catch (IOException e) {
      throw new TactusException(
          "Cannot read the " + what + " " + file + ": " + IoFaults.inWords(e) + ".", e);
    }
  }

  /** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252. */
  public static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int start = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
      if (start == 0xFFFE || start == 0xFEFF) {
        return new String(bytes, UTF_16);
      }
      if ((bytes[0] == 0) != (bytes[1] == 0)) {
        return new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
      }
    }
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
