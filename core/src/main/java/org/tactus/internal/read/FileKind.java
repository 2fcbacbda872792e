package org.tactus.internal.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import org.tactus.internal.read.chart.ChartReader;
import org.tactus.internal.read.guitarpro.GuitarProReader;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;

/** What a file holds, told from its first bytes and never from its name. */
public enum FileKind {
  MIDI,
  XML,
  ZIP,
  /** Plain text with a line of chord symbols, or with an iReal Pro link. */
  CHART,
  WAV,
  WAVE64,
  AIFF,
  CAF,
  FLAC,
  OGG,
  MPEG_AUDIO,
  /** Starts with an ID3 tag, which may stand before any audio format. */
  TAGGED_AUDIO,
  /** AAC, or a container for video: MP4, QuickTime, AVI, ASF, MPEG, Matroska. */
  OTHER_MEDIA,
  PDF,
  /** A Guitar Pro file, or one of {@link ForeignScore} other than a PDF, an archive or XML. */
  OTHER_SCORE,
  UNKNOWN;

  /** Enough bytes to tell every kind. */
  public static final int HEAD_BYTES = 4096;

  /** A MacBinary header, which old MIDI files may still carry. */
  private static final int MAC_BINARY_BYTES = 128;

  /** The kind of a file that starts with these bytes. */
  public static FileKind of(byte[] head) {
    String text =
        new String(head, 0, Math.min(head.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    if (text.startsWith("MThd")
        || (text.startsWith("RIFF") && text.startsWith("RMID", 8))
        || (text.startsWith("\0") && text.startsWith("MThd", MAC_BINARY_BYTES))) {
      return MIDI;
    } else if (text.startsWith("WAVE", 8)) {
      return WAV;
    } else if (text.startsWith("riff") && text.startsWith("wave", 24)) {
      return WAVE64;
    } else if (text.startsWith("FORM") && text.startsWith("AIF", 8)) {
      return AIFF;
    } else if (text.startsWith("caff")) {
      return CAF;
    } else if (text.startsWith("fLaC")) {
      return FLAC;
    } else if (text.startsWith("OggS")) {
      return OGG;
    } else if (text.startsWith("ID3")) {
      return TAGGED_AUDIO;
    } else if (GuitarProReader.reads(head)) {
      return OTHER_SCORE;
    } else if (text.startsWith("PK\3\4")) {
      return ZIP;
    } else if (text.startsWith("%PDF")) {
      return PDF;
    } else if (opensWithTag(text) && !text.replace("\0", "").matches("(?is).*ireal(b|book)://.*")) {
      return XML;
    } else if (ForeignScore.of(Arrays.copyOf(head, text.length())).isPresent()) {
      return OTHER_SCORE;
    } else if (isChart(head)) {
      return CHART;
    } else if (head.length >= 2 && head[0] == (byte) 0xFF && (head[1] & 0xE0) == 0xE0) {
      boolean layer3 = (head[1] & 0x06) == 0x02;
      return layer3 ? MPEG_AUDIO : OTHER_MEDIA;
    } else if (text.startsWith("ftyp", 4)
        || text.startsWith("moov", 4)
        || text.startsWith("AVI ", 8)
        || text.startsWith("0&\u00B2u")
        || text.startsWith("\0\0\1\u00BA")
        || text.startsWith("\u001AE\u00DF\u00A3")) {
      return OTHER_MEDIA;
    }
    return UNKNOWN;
  }

  private static boolean isChart(byte[] head) {
    return isText(head)
        && ChartReader.looksLikeChart(
            TextFiles.decode(Arrays.copyOf(head, Math.min(head.length, Limits.CHART_BYTES))));
  }

  /** Whether a file starts as plain text does. A chart's first chords may come after its head. */
  public static boolean isText(byte[] head) {
    String text = TextFiles.decode(Arrays.copyOf(head, Math.min(head.length, HEAD_BYTES)));
    return !text.isEmpty()
        && text.chars().noneMatch(next -> next < '\t')
        && !text.startsWith("{\\rtf");
  }

  /** Looks past byte-order marks, the zero bytes of UTF-16 and UTF-32, and white space. */
  private static boolean opensWithTag(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ("\0\t\n\r \u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(next) < 0) {
        return next == '<';
      }
    }
    return false;
  }

  public boolean isScore() {
    return EnumSet.of(MIDI, XML, ZIP, CHART, OTHER_SCORE, PDF).contains(this);
  }

  public boolean isAudio() {
    return !isScore() && this != UNKNOWN;
  }
}
