package org.tactus.plugin.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Sends messages to the shell. For any thread. */
final class ShellWriter {
  private static final int SCHEDULED_EVENT_BYTES = 16;

  /** A MIDI message for a frame of the shell's sample clock. */
  record Scheduled(long clockFrame, int status, int data1, int data2) {
    /** Forgets all that is scheduled, and ends its notes. */
    static final Scheduled CANCEL = new Scheduled(0, 0, 0, 0);
  }

  private final OutputStream out;

  ShellWriter(OutputStream out) {
    this.out = out;
  }

  void hello() {
    sendIntegers(Protocol.HELLO, Protocol.VERSION);
  }

  void heartbeat() {
    sendIntegers(Protocol.HEARTBEAT);
  }

  void parameter(int id, int step) {
    sendIntegers(Protocol.PARAMETER, id, step);
  }

  void synced(int request) {
    sendIntegers(Protocol.SYNC, request);
  }

  void census(boolean withOtherProjects) {
    sendIntegers(Protocol.CENSUS, withOtherProjects ? 1 : 0);
  }

  void windowClosed() {
    sendIntegers(Protocol.WINDOW, 0);
  }

  void state(int generation, byte[] sequences, byte[] document) {
    ByteBuffer payload = Protocol.buffer(3 * Integer.BYTES + sequences.length + document.length);
    payload.putInt(generation).putInt(sequences.length).put(sequences);
    send(Protocol.STATE, payload.putInt(document.length).put(document));
  }

  /** While live, the shell sends all audio, and plays only what is scheduled. */
  void live(boolean on) {
    sendIntegers(Protocol.LIVE, on ? 1 : 0);
  }

  void schedule(List<Scheduled> events) {
    ByteBuffer payload = Protocol.buffer(SCHEDULED_EVENT_BYTES * events.size());
    for (Scheduled event : events) {
      payload
          .putLong(event.clockFrame)
          .putLong(event.status | event.data1 << 8 | event.data2 << 16);
    }
    send(Protocol.SCHEDULE, payload);
  }

  void audition(float[] samples, int count) {
    ByteBuffer payload = Protocol.buffer(Float.BYTES * count);
    payload.asFloatBuffer().put(samples, 0, count);
    send(Protocol.AUDITION, payload);
  }

  void stopAudition() {
    sendIntegers(Protocol.AUDITION_STOP);
  }

  /** The lines that the host's panel shows under its heading. */
  void panel(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    send(
        Protocol.PANEL,
        Protocol.buffer(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes));
  }

  private void sendIntegers(int type, int... values) {
    ByteBuffer payload = Protocol.buffer(Integer.BYTES * values.length);
    payload.asIntBuffer().put(values);
    send(type, payload);
  }

  private synchronized void send(int type, ByteBuffer payload) {
    ByteBuffer frame = Protocol.buffer(Protocol.HEADER_BYTES + payload.capacity());
    try {
      out.write(
          Protocol.bytesOf(frame.putInt(type).putInt(payload.capacity()).put(payload.clear())));
      out.flush();
    } catch (IOException hostHasGone) {
      // The reader meets the end of its input next, and ends the process.
    }
  }
}
