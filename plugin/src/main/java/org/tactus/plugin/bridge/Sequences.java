package org.tactus.plugin.bridge;

import java.nio.ByteBuffer;
import java.util.List;
import org.tactus.export.TimedMidi;
import org.tactus.plugin.model.Result;

/** What the shell's MIDI output plays, which it keeps in the host's project. */
final class Sequences {
  private static final int RECORD_BYTES = 12;

  private Sequences() {}

  /** Records of seconds on the timeline, the output's step and three MIDI bytes. */
  static byte[] of(Result result) {
    // In the order of the parameter's steps, after "off".
    List<List<TimedMidi>> outputs =
        List.of(
            TimedMidi.score(result.alignment()),
            TimedMidi.onsets(result.alignment()),
            TimedMidi.beats(result.alignment()));
    ByteBuffer bytes = Protocol.buffer(RECORD_BYTES * outputs.stream().mapToInt(List::size).sum());
    for (int i = 0; i < outputs.size(); i++) {
      for (TimedMidi event : outputs.get(i)) {
        bytes.putDouble(Math.max(0, result.startSeconds() + event.seconds())).put((byte) (i + 1));
        bytes.put((byte) event.status()).put((byte) event.data1()).put((byte) event.data2());
      }
    }
    return Protocol.bytesOf(bytes);
  }
}
