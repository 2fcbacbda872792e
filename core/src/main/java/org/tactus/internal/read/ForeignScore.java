package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tactus.internal.support.text.TextFiles;

/** The formats of other programs that users take for scores, each with the way to one. */
public enum ForeignScore {
  GUITAR_PRO_3("a Guitar Pro file", Ways.GUITAR_PRO, "gp3", "\\A.FICHIER GUITARE? PRO v[123]"),
  GUITAR_PRO_4("a Guitar Pro file", Ways.GUITAR_PRO, "gp4", "\\A.FICHIER GUITAR PRO [vL]4"),
  GUITAR_PRO_5("a Guitar Pro file", Ways.GUITAR_PRO, "gp5", "\\A.FICHIER GUITAR PRO"),
  GUITAR_PRO_6("a Guitar Pro file", Ways.GUITAR_PRO, "gpx", "\\ABCF[ZS]"),
  GUITAR_PRO_7("a Guitar Pro file", Ways.GUITAR_PRO, "gp", Ways.ZIP + "score\\.gpif"),
  POWER_TAB("a Power Tab file", "Export it as MIDI from Power Tab or TuxGuitar.", "ptb", "\\Aptab"),
  MUSESCORE("a MuseScore file", Ways.MUSESCORE, "mscz", Ways.ZIP + "\\.mscx"),
  MUSESCORE_XML("a MuseScore file", Ways.MUSESCORE, "mscx", Ways.ROOT + "museScore\\b"),
  FINALE(
      "a Finale file",
      "In Finale, choose File > Export > MusicXML.",
      "",
      "\\A(ENIGMA (BINARY|TRANSPORTABLE)|Finale\\(R\\))|"
          + Ways.ZIP
          + "(NotationMetadata\\.xml|vnd\\.makemusic|score\\.dat)|"
          + Ways.ROOT
          + "finale\\b"),
  SIBELIUS("a Sibelius file", "In Sibelius, choose File > Export > MusicXML.", "", "\\A.SIBELIUS"),
  DORICO(
      "a Dorico project",
      "In Dorico, choose File > Export > MusicXML.",
      "",
      Ways.ZIP + "(score|scorelibrary)\\.dtn"),
  MEI(
      "an MEI file",
      "Export it as MusicXML from MuseScore 4.2 or later, or as MIDI with Verovio.",
      "mei",
      Ways.ROOT + "(mei:)?mei(Corpus)?\\b"),
  ABC(
      "an ABC tune",
      "Turn it into MusicXML with abc2xml or EasyABC, or into MIDI with abc2midi.",
      "",
      "\\A%abc|(?m:^X: ?\\d+ *$).*(?m:^K:)"),
  LILYPOND(
      "a LilyPond file",
      "Add a \\midi block to its score, and use the MIDI file that LilyPond writes.",
      "",
      "(?m:^\\\\version \"\\d)"),
  PDF(
      "a PDF",
      "Turn it into MusicXML with a recognition program such as Audiveris.",
      "",
      "\\A%PDF");

  private static final class Ways {
    static final String GUITAR_PRO = "In Guitar Pro or TuxGuitar, export it as MusicXML or MIDI.";
    static final String MUSESCORE = "In MuseScore, choose File > Export and MusicXML.";

    /** Goes before the name of a packed file, and before that of an XML document's root. */
    static final String ZIP = "\\APK\\x03\\x04.*";

    static final String ROOT = "\\A\\s*+(?:<[?!][^>]*+>\\s*+){0,20}<";
  }

  /** An archive lists its files at its end. */
  private static final int TAIL_BYTES = 1 << 15;

  /** Such as "a Finale file". */
  final String description;

  /** What the user can do, as a sentence. */
  final String wayOut;

  /** The file name extension by which MuseScore knows it; empty if no version reads it. */
  final String extension;

  private final Pattern signature;

  ForeignScore(String description, String wayOut, String extension, String signature) {
    this.description = description;
    this.wayOut = wayOut;
    this.extension = extension;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** The format of a file's content. Its head is enough for all but archives. */
  public static Optional<ForeignScore> of(byte[] content) {
    byte[] head = Arrays.copyOf(content, Math.min(content.length, FileKind.HEAD_BYTES));
    int tail = Math.max(head.length, content.length - TAIL_BYTES);
    String bytes =
        new String(head, ISO_8859_1) + new String(content, tail, content.length - tail, ISO_8859_1);
    String text = bytes.startsWith("PK") ? bytes : TextFiles.decode(head);
    return Arrays.stream(values())
        .filter(format -> format.signature.matcher(text).find())
        .findFirst();
  }
}
