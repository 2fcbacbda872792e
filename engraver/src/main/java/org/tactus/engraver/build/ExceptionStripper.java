package org.tactus.engraver.build;

import java.io.ByteArrayOutputStream;

/**
 * Takes the legacy exception instructions, which Chicory cannot read, out of a WebAssembly module:
 * a try becomes a block, its handlers go, and a throw traps. This is Binaryen's --strip-eh, which
 * Debian 12's Binaryen lacks. The numbers are those of the WebAssembly binary format.
 */
final class ExceptionStripper {
  private static final int HEADER_BYTES = 8;
  private static final int CODE_SECTION = 10;

  private static final int UNREACHABLE = 0x00;
  private static final int BLOCK = 0x02;
  private static final int LOOP = 0x03;
  private static final int IF = 0x04;
  private static final int TRY = 0x06;
  private static final int CATCH = 0x07;
  private static final int THROW = 0x08;
  private static final int RETHROW = 0x09;
  private static final int END = 0x0B;
  private static final int DELEGATE = 0x18;
  private static final int CATCH_ALL = 0x19;

  private final byte[] wasm;
  private int at;

  private ExceptionStripper(byte[] wasm) {
    this.wasm = wasm;
  }

  static byte[] strip(byte[] wasm) {
    return new ExceptionStripper(wasm).module();
  }

  private byte[] module() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(wasm, 0, HEADER_BYTES);
    at = HEADER_BYTES;
    while (at < wasm.length) {
      int start = at;
      int section = next();
      int bytes = number();
      if (section == CODE_SECTION) {
        out.write(section);
        writeSized(out, functions());
      } else {
        at += bytes;
        out.write(wasm, start, at - start);
      }
    }
    return out.toByteArray();
  }

  private ByteArrayOutputStream functions() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int count = number();
    writeNumber(out, count);
    for (int i = 0; i < count; i++) {
      int bytes = number();
      writeSized(out, function(at + bytes));
    }
    return out;
  }

  private ByteArrayOutputStream function(int end) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int locals = at;
    skipNumbers(2 * number());
    out.write(wasm, locals, at - locals);
    int depth = 1;
    // The depth of the try whose handlers are being left out, or 0.
    int dropping = 0;
    while (at < end) {
      int start = at;
      int opcode = next();
      skipOperands(opcode);
      if (opcode == BLOCK || opcode == LOOP || opcode == IF || opcode == TRY) {
        depth++;
      } else if (opcode == END || opcode == DELEGATE) {
        dropping = dropping == depth ? 0 : dropping;
        depth--;
      } else if ((opcode == CATCH || opcode == CATCH_ALL) && dropping == 0) {
        dropping = depth;
      }
      if (dropping == 0) {
        switch (opcode) {
          case THROW, RETHROW -> out.write(UNREACHABLE);
          case DELEGATE -> out.write(END);
          default -> {
            out.write(opcode == TRY ? BLOCK : opcode);
            out.write(wasm, start + 1, at - start - 1);
          }
        }
      }
    }
    return out;
  }

  private void skipOperands(int opcode) {
    switch (opcode) {
      // Branches, calls, variables, the memory's size, and whole constants.
      case BLOCK, LOOP, IF, TRY, CATCH, THROW, RETHROW, DELEGATE -> skipNumbers(1);
      case 0x0C, 0x0D, 0x10, 0x20, 0x21, 0x22, 0x23, 0x24, 0x3F, 0x40, 0x41, 0x42 -> skipNumbers(1);
      case 0x0E -> skipNumbers(number() + 1); // br_table
      case 0x11 -> skipNumbers(2); // call_indirect
      case 0x43 -> at += Float.BYTES;
      case 0x44 -> at += Double.BYTES;
      case 0xFC -> skipBulkOperands(number());
      // Control, drop and select.
      case UNREACHABLE, 0x01, 0x05, END, 0x0F, CATCH_ALL, 0x1A, 0x1B -> {}
      default -> {
        boolean loadsOrStores = opcode >= 0x28 && opcode <= 0x3E;
        boolean computes = opcode >= 0x45 && opcode <= 0xC4;
        if (!loadsOrStores && !computes) {
          throw new IllegalArgumentException("unknown instruction " + opcode + " before " + at);
        }
        skipNumbers(loadsOrStores ? 2 : 0);
      }
    }
  }

  private void skipBulkOperands(int operation) {
    switch (operation) {
      case 0, 1, 2, 3, 4, 5, 6, 7 -> {} // saturating conversions
      case 10 -> skipNumbers(2); // memory.copy
      case 11 -> skipNumbers(1); // memory.fill
      default -> throw new IllegalArgumentException("unknown bulk instruction before " + at);
    }
  }

  private int next() {
    return wasm[at++] & 0xFF;
  }

  private void skipNumbers(int count) {
    for (int i = 0; i < count; i++) {
      number();
    }
  }

  /** LEB128: seven bits to a byte, lowest first. */
  private int number() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      int part = next();
      value |= (part & 0x7F) << shift;
      if (part < 0x80) {
        return value;
      }
    }
  }

  private static void writeSized(ByteArrayOutputStream out, ByteArrayOutputStream content) {
    writeNumber(out, content.size());
    out.writeBytes(content.toByteArray());
  }

  private static void writeNumber(ByteArrayOutputStream out, int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }
}
