package org.tactus.plugin.bridge;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/** The numbers that both ends agree on; the shell has them in protocol.h and parameters.h. */
final class Protocol {
  static final int VERSION = 1;
  static final int HEADER_BYTES = 8;
  static final int LARGEST_PAYLOAD_BYTES = 256 << 20;

  // Messages both ways.
  static final int HELLO = 1;
  static final int PARAMETER = 2;
  static final int SYNC = 3;
  static final int CENSUS = 4;
  static final int WINDOW = 19;

  // Messages from the shell.
  static final int RESTORE = 16;
  static final int AUDIO = 17;
  static final int TRANSPORT = 18;
  static final int SAVED = 20;
  static final int FAREWELL = 21;

  // Messages to the shell.
  static final int HEARTBEAT = 32;
  static final int STATE = 33;
  static final int LIVE = 34;
  static final int SCHEDULE = 35;
  static final int AUDITION = 36;
  static final int AUDITION_STOP = 37;
  static final int PANEL = 38;

  // Flags of AUDIO and TRANSPORT.
  static final int PLAYING = 1;
  static final int CAPTURING = 2;
  static final int OFFLINE = 4;

  // Parameter ids.
  static final int CAPTURE = 1;
  static final int MIDI_OUTPUT = 2;
  static final int STATUS = 3;
  static final int SCRIPT_REQUEST = 4;
  static final int FOLLOW = 5;
  static final int FOLLOW_FROM_BAR = 6;

  /** The steps of the status parameter. Only the shell sets RESTARTING and NO_JAVA. */
  enum Status {
    READY,
    CAPTURING,
    ALIGNING,
    ALIGNED,
    PROBLEM,
    RESTARTING,
    NO_JAVA,
    FOLLOWING
  }

  private Protocol() {}

  /** All of a buffer that {@link #buffer} made. */
  @SuppressWarnings("ByteBufferBackingArray")
  static byte[] bytesOf(ByteBuffer buffer) {
    return buffer.array();
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
  }
}
