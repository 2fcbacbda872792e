package org.tactus.internal.read.midi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.tactus.internal.read.audio.AudioFiles.join;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Makes MIDI files for tests from tracks written in hexadecimal. */
public final class MidiBytes {
  public static final String END = " 00 FF2F00";

  private MidiBytes() {}

  public static byte[] chunk(String id, String hex) {
    byte[] body = HexFormat.of().parseHex(hex.replace(" ", ""));
    return join(id.getBytes(ISO_8859_1), ByteBuffer.allocate(4).putInt(body.length).array(), body);
  }

  public static byte[] header(int format, int tracks, int division) {
    return chunk("MThd", String.format("%04X%04X%04X", format, tracks, division));
  }

  /** A format 1 file with 96 ticks, 60 in hexadecimal, to the quarter. */
  public static byte[] file(String... tracks) {
    byte[] file = header(1, tracks.length, 96);
    for (String track : tracks) {
      file = join(file, chunk("MTrk", track + END));
    }
    return file;
  }
}
