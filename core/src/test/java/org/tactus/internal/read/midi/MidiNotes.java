package org.tactus.internal.read.midi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a track for {@link MidiBytes#file} from events in any order, placed in quarters. */
public final class MidiNotes {
  private static final int TICKS_PER_QUARTER = 96;

  private final Map<Long, List<String>> events = new TreeMap<>();

  public MidiNotes event(double quarters, String hex) {
    events
        .computeIfAbsent(Math.round(quarters * TICKS_PER_QUARTER), t -> new ArrayList<>())
        .add(hex);
    return this;
  }

  public MidiNotes meta(double quarters, int type, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return event(
        quarters,
        String.format("FF%02X%02X", type, bytes.length) + HexFormat.of().formatHex(bytes));
  }

  public MidiNotes note(double quarters, double length, int key) {
    return event(quarters, String.format("90%02X50", key))
        .event(quarters + length, String.format("80%02X00", key));
  }

  public String hex() {
    StringBuilder hex = new StringBuilder();
    long last = 0;
    for (Map.Entry<Long, List<String>> at : events.entrySet()) {
      for (String event : at.getValue()) {
        long delta = at.getKey() - last;
        hex.append(
                String.format(
                    "%02X%02X%02X", 0x80 | delta >> 14, 0x80 | (delta >> 7 & 127), delta & 127))
            .append(event);
        last = at.getKey();
      }
    }
    return hex.toString();
  }
}
