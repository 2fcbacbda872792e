package org.tactus.internal.read.audio;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Limits;

/**
 * Sound that was made once into a temporary file, because its decoder or stretcher cannot start in
 * the middle. The file has no name where the system allows that, and goes when the sound is
 * collected.
 */
public final class Spool {
  private static final Cleaner CLEANER = Cleaner.create();

  private final String name;
  private final PcmFormat format;

  /** Not a channel: an interrupt of one reader would close that for all. */
  private final RandomAccessFile file;

  private final Cleaner.Cleanable cleanable;
  private long bytes;

  public Spool(String name, int sampleRate, int channels) {
    Limits.checkSound(name, sampleRate, channels);
    this.name = name;
    format = PcmFormat.floats(sampleRate, channels);
    try {
      Path path = Files.createTempFile("tactus-", ".f32");
      file = new RandomAccessFile(path.toFile(), "rw");
      if (!path.toFile().delete()) {
        path.toFile().deleteOnExit();
      }
      cleanable = CLEANER.register(this, new Removal(file, path));
    } catch (IOException e) {
      throw fault(e);
    }
  }

  /** Adds interleaved little-endian floats. */
  public synchronized void append(byte[] floats, int length) {
    Limits.checkLength(name, (bytes + length) / format.frameBytes(), format.sampleRate());
    try {
      file.write(floats, 0, length);
    } catch (IOException e) {
      throw fault(e);
    }
    bytes += length;
  }

  /** Frees the disk space at once, after a failure. */
  public void discard() {
    cleanable.clean();
  }

  /** What has been appended. */
  public synchronized Sound sound() {
    long end = bytes;
    return new Sound(
        format.sampleRate(),
        format.channels(),
        end / format.frameBytes(),
        firstFrame ->
            new PcmDecoder(
                format,
                PcmDecoder.between(firstFrame * format.frameBytes(), end, this::fill),
                () -> {}));
  }

  private synchronized void fill(ByteBuffer buffer, long offset) {
    try {
      file.seek(offset);
      file.readFully(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
      buffer.position(buffer.limit());
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private TactusException fault(IOException cause) {
    return new TactusException(
        "Cannot unpack %s in %s (%s). Free some space there, or convert the take to WAV or FLAC."
            .formatted(name, System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }

  private record Removal(RandomAccessFile file, Path path) implements Runnable {
    @Override
    public void run() {
      try {
        file.close();
        Files.deleteIfExists(path);
      } catch (IOException e) {
        path.toFile().deleteOnExit();
      }
    }
  }
}
