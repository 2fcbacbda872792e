package org.tactus.internal.read.chart;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.support.text.TextFiles;

/**
 * A song of an iReal Pro link, alone or in a shared page. The app writes "irealb://", with the
 * music scrambled; its open protocol is "irealbook://".
 *
 * @param music the cells and signs, as {@link IRealMusic} reads them
 */
record IRealLink(String title, String key, String tempo, String music) {
  private static final Pattern LINK = Pattern.compile("(?i)ireal(b|book)://([^\"\\n]*)");
  private static final String SCRAMBLED = "1r34LbKcu7";
  private static final int BLOCK_CHARS = 50;
  private static final int OPEN_FIELDS = 6;

  static boolean isIn(String text) {
    return LINK.matcher(text).find();
  }

  /** The songs of every link in a text. */
  static List<IRealLink> songs(String text) {
    List<IRealLink> songs = new ArrayList<>();
    for (Matcher link = LINK.matcher(text); link.find(); ) {
      String escaped =
          link.group(2)
              .replace("&amp;", "&")
              .replace("+", "%2B")
              .replaceAll("%(?!\\p{XDigit}{2})", "%25");
      List<String> fields =
          List.of(URLDecoder.decode(escaped, StandardCharsets.UTF_8).split("=", -1));
      if (link.group(1).equalsIgnoreCase("book")) {
        // Title, composer, style, key, "n", music.
        for (int at = 0; at + OPEN_FIELDS <= fields.size(); at += OPEN_FIELDS) {
          songs.add(
              new IRealLink(
                  fields.get(at),
                  fields.get(at + (fields.get(at + 3).equals("n") ? 4 : 3)),
                  "",
                  fields.get(at + 5)));
        }
      }
      // Title, composer, nothing, style, key, transposition, music, the player's style, tempo.
      for (int at = OPEN_FIELDS; at < fields.size(); at++) {
        if (fields.get(at).startsWith(SCRAMBLED)) {
          String tempo = at + 2 < fields.size() ? fields.get(at + 2) : "";
          songs.add(
              new IRealLink(
                  fields.get(at - OPEN_FIELDS),
                  fields.get(at - 2),
                  tempo,
                  unscrambled(fields.get(at).substring(SCRAMBLED.length()))));
        }
      }
    }
    return songs;
  }

  /**
   * In each block of 50 that two more follow, places 0 to 4 and 10 to 23 swap with their mirrors.
   */
  private static String unscrambled(String text) {
    char[] plain = text.toCharArray();
    for (int block = 0; block + BLOCK_CHARS + 2 <= plain.length; block += BLOCK_CHARS) {
      for (int place = 0; place < 24; place += place == 4 ? 6 : 1) {
        plain[block + place] = text.charAt(block + BLOCK_CHARS - 1 - place);
        plain[block + BLOCK_CHARS - 1 - place] = text.charAt(block + place);
      }
    }
    return new String(plain).replace("Kcl", "| x").replace("LZ", " |").replace("XyQ", "   ");
  }

  /** The song as a plain chart. */
  String chart() {
    return "Title: "
        + TextFiles.oneLine(title)
        + "\n"
        + (key.matches("[A-G][#b]?-?") ? "Key: " + key.replace('-', 'm') + "\n" : "")
        + (tempo.matches("[1-9]\\d{1,2}") ? "Tempo: " + tempo + "\n" : "")
        + IRealMusic.plain(music);
  }
}
