package org.tactus.internal.read.guitarpro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Objects;
import org.tactus.internal.read.musicxml.Xml;

/** Small Guitar Pro files. */
public final class Tabs {
  static final String GUITAR =
      "<Track><Name>Guitar</Name><Properties><Property name='Tuning'><Pitches>38 45 50 55 59 64</Pitches></Property>"
          + "<Property name='CapoFret'><Fret>2</Fret></Property></Properties>"
          + "<Lyrics><Line><Text>[Verse] Har-bour light</Text><Offset>1</Offset></Line></Lyrics></Track>";
  static final String DRUMS =
      "<Track><Name>Kit</Name><InstrumentSet><Type>drumKit</Type><Elements><Element><Articulations>"
          + "<Articulation><OutputMidiNumber>38</OutputMidiNumber></Articulation>"
          + "<Articulation><OutputMidiNumber>36</OutputMidiNumber></Articulation>"
          + "</Articulations></Element></Elements></InstrumentSet></Track>";

  /** Bar 0 has one quarter, 1 two eighths and a tied half, 2 a drum, and 3 nothing. */
  private static final String TABLES =
      """
      <Bars><Bar id='0'><Voices>0 -1</Voices></Bar><Bar id='1'><Voices>1</Voices></Bar>
      <Bar id='2'><Voices>2</Voices></Bar><Bar id='3'><Voices>-1</Voices></Bar></Bars>
      <Voices><Voice id='0'><Beats>0</Beats></Voice><Voice id='1'><Beats>1 1 2 0</Beats></Voice>
      <Voice id='2'><Beats>3</Beats></Voice></Voices>
      <Beats><Beat id='0'><Rhythm ref='0'/><Notes>0</Notes></Beat><Beat id='1'><Rhythm ref='1'/><Notes>0</Notes></Beat>
      <Beat id='2'><Rhythm ref='2'/><Notes>1</Notes></Beat><Beat id='3'><Rhythm ref='0'/><Notes>2</Notes></Beat></Beats>
      <Notes><Note id='0'>%1$s</Note><Note id='1'><Tie destination='true'/>%1$s</Note>
      <Note id='2'><InstrumentArticulation>1</InstrumentArticulation></Note></Notes>
      <Rhythms><Rhythm id='0'><NoteValue>Quarter</NoteValue></Rhythm><Rhythm id='1'><NoteValue>Eighth</NoteValue></Rhythm>
      <Rhythm id='2'><NoteValue>Half</NoteValue></Rhythm></Rhythms>
      """
          .formatted(
              "<Properties><Property name='String'><String>0</String></Property><Property name='Fret'><Fret>3</Fret></Property></Properties>");

  private Tabs() {}

  static String document(String master, String tracks, String... bars) {
    return "<GPIF><Score><Title>Song</Title></Score><MasterTrack>%s</MasterTrack><Tracks>%s</Tracks><MasterBars><MasterBar>%s</MasterBar></MasterBars>%s</GPIF>"
        .formatted(master, tracks, String.join("</MasterBar><MasterBar>", bars), TABLES);
  }

  /** A pickup and a swung bar, for a guitar in drop D with a capo, and drums. */
  public static String band() {
    return document(
        "<Anacrusis/><Automations><Automation><Type>Tempo</Type><Bar>0</Bar><Value>60 3</Value></Automation></Automations>",
        GUITAR + DRUMS,
        "<Time>4/4</Time><Bars>0 3</Bars>",
        "<Time>4/4</Time><Bars>1 2</Bars><TripletFeel>Triplet8th</TripletFeel><Repeat start='true' end='true' count='3'/>"
            + "<Section><Text>Verse</Text></Section>");
  }

  /** A small file whose references multiply to two million notes. */
  public static byte[] multiplying() throws IOException {
    String[] bars = Collections.nCopies(200, "<Bars>0</Bars>").toArray(String[]::new);
    return gp(
        document("", GUITAR, bars)
            .replaceAll("<(Beats|Notes)>0<", "<$1>" + "0 ".repeat(100) + "<"));
  }

  public static byte[] gp(String document) throws IOException {
    return Xml.zip("Content/score.gpif", document.getBytes(UTF_8));
  }

  /** Packed as runs of one plain byte, but for runs of zeros, which refer back. */
  public static byte[] gpx(String document) {
    byte[] xml = document.getBytes(UTF_8);
    ByteBuffer disk = ByteBuffer.allocate(4 + 2 * 4096 + xml.length).order(ByteOrder.LITTLE_ENDIAN);
    disk.put("BCFS".getBytes(ISO_8859_1))
        .position(4100)
        .putInt(2)
        .put("score.gpif".getBytes(ISO_8859_1));
    disk.putInt(4100 + 140, xml.length)
        .putInt(4100 + 148, 2)
        .putInt(4100 + 152, 3)
        .position(4 + 2 * 4096)
        .put(xml);
    StringBuilder bits = new StringBuilder();
    for (int at = 0; at < disk.capacity(); at++) {
      if (at >= 4 && at + 4 <= disk.capacity() && disk.getLong(at - 4) == 0) {
        bits.append("1" + "0011" + "001" + "001");
        at += 3;
      } else {
        bits.append("0" + "10")
            .append(Integer.toBinaryString(0x100 | (disk.get(at) & 0xFF)).substring(1));
      }
    }
    bits.append("0000000");
    ByteBuffer packed = ByteBuffer.allocate(8 + bits.length() / 8).order(ByteOrder.LITTLE_ENDIAN);
    packed.put("BCFZ".getBytes(ISO_8859_1)).putInt(disk.capacity());
    for (int bit = 0; packed.hasRemaining(); bit += 8) {
      packed.put((byte) Integer.parseInt(bits, bit, bit + 8, 2));
    }
    return packed.array();
  }

  public static byte[] riff() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(
            Tabs.class.getResourceAsStream("/org/tactus/internal/read/riff.gp5"))) {
      return in.readAllBytes();
    }
  }
}
