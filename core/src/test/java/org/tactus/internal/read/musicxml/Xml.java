package org.tactus.internal.read.musicxml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.tactus.Tactus;
import org.tactus.score.Score;

/** Writes MusicXML for tests: one part in 4/4, with 12 divisions to the quarter. */
public final class Xml {
  public static final String OPEN =
      "<barline location='left'><repeat direction='forward'/></barline>";
  public static final String CLOSE = "<barline><repeat direction='backward'/></barline>";

  private Xml() {}

  public static String document(String... bars) {
    StringBuilder text =
        new StringBuilder(
            "<score-partwise><part-list><score-part id='P'><part-name>Flûte</part-name></score-part>"
                + "</part-list><part id='P'>\n");
    for (int i = 0; i < bars.length; i++) {
      text.append("<measure number='").append(i + 1).append("'>");
      if (i == 0) {
        text.append("<attributes><divisions>12</divisions>")
            .append("<time><beats>4</beats><beat-type>4</beat-type></time></attributes>");
      }
      text.append(bars[i]).append("</measure>\n");
    }
    return text.append("</part></score-partwise>\n").toString();
  }

  /** A note such as C4; {@code more} goes inside the element. */
  public static String note(String name, int divisions, String more) {
    return String.format(
        "<note><pitch><step>%c</step><octave>%c</octave></pitch><duration>%d</duration>%s</note>",
        name.charAt(0), name.charAt(1), divisions, more);
  }

  public static String note(String name, int divisions) {
    return note(name, divisions, "");
  }

  public static String direction(String type) {
    return "<direction><direction-type>" + type + "</direction-type></direction>";
  }

  static String rest(int divisions) {
    return "<note><rest/><duration>" + divisions + "</duration></note>";
  }

  static String words(String text) {
    return direction("<words>" + text + "</words>");
  }

  public static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  static Score parse(String document) {
    return Tactus.readScore("piece.xml", document.getBytes(UTF_8));
  }

  static Score score(String... bars) {
    return parse(document(bars));
  }

  /** Each note as pitch@start+length. */
  static List<String> notes(Score score) {
    return score.notes().stream()
        .map(n -> n.pitch() + "@" + (float) n.startQuarters() + "+" + (float) n.lengthQuarters())
        .toList();
  }
}
