package org.tactus.internal.read.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.InputFiles;

/** An open file that is read at any offset, by one thread. */
final class Source implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final long size;

  Source(Path path) {
    this.path = path;
    try {
      channel = FileChannel.open(path);
      size = channel.size();
    } catch (IOException e) {
      throw InputFiles.fault(path, e);
    }
  }

  Path path() {
    return path;
  }

  String name() {
    return InputFiles.nameOf(path);
  }

  long size() {
    return size;
  }

  /** Fills what remains of a buffer, or as much of it as the file holds. */
  void fill(ByteBuffer buffer, long offset) {
    try {
      for (long next = offset; buffer.hasRemaining() && next < size; ) {
        int read = channel.read(buffer, next);
        if (read < 0) {
          break;
        }
        next += read;
      }
    } catch (IOException e) {
      throw InputFiles.fault(path, e);
    }
  }

  /** Always {@code length} bytes: those past the end of the file are zero. */
  ByteBuffer bytes(long offset, int length, ByteOrder order) {
    ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
    fill(buffer, offset);
    return buffer.clear();
  }

  /** The four characters that name a chunk or a codec. */
  static String id(ByteBuffer buffer, int offset) {
    byte[] id = new byte[4];
    buffer.get(offset, id);
    return new String(id, StandardCharsets.ISO_8859_1);
  }

  TactusException damaged(String cause) {
    return new TactusException(name() + " is damaged: " + cause + ". Export it again.");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw InputFiles.fault(path, e);
    }
  }
}
