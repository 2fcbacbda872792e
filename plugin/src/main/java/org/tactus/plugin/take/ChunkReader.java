package org.tactus.plugin.take;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.HostAudio;

/** One pass over a capture's chunk files. */
final class ChunkReader implements HostAudio.Samples {
  private final Capture capture;
  private final CaptureFolder folder;

  private final int frameBytes;
  private long timelineFrame;
  private long openChunk = -1;
  private @Nullable RandomAccessFile file;

  ChunkReader(Capture capture, CaptureFolder folder, long firstFrame) {
    this.capture = capture;
    this.folder = folder;
    frameBytes = Float.BYTES * capture.channels();

    timelineFrame = capture.startFrame() + firstFrame;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    long leftInTake = capture.startFrame() + capture.frames() - timelineFrame;
    long leftInChunk = Capture.CHUNK_FRAMES - timelineFrame % Capture.CHUNK_FRAMES;
    int frames = (int) Math.min(length / frameBytes, Math.min(leftInTake, leftInChunk));
    int wanted = frames * frameBytes;
    int filled = 0;
    try {
      RandomAccessFile chunk = chunk(timelineFrame / Capture.CHUNK_FRAMES);
      if (chunk != null) {
        chunk.seek(CaptureFolder.positionOf(timelineFrame, capture.channels()));
        for (int read; (read = chunk.read(into, offset + filled, wanted - filled)) > 0; ) {
          filled += read;
        }
      }
    } catch (IOException e) {
      throw new TactusException(
          "Cannot read the captured audio in " + folder.path() + ". Capture the take again.", e);
    }
    Arrays.fill(into, offset + filled, offset + wanted, (byte) 0);
    if (frames > 0) {
      // A later pass may have filled a gap in the same file.
      for (Span gap : new Span(timelineFrame, timelineFrame + frames).without(capture.spans())) {
        int from = offset + (int) (gap.start() - timelineFrame) * frameBytes;
        Arrays.fill(into, from, offset + (int) (gap.end() - timelineFrame) * frameBytes, (byte) 0);
      }
    }
    timelineFrame += frames;
    return wanted;
  }

  private @Nullable RandomAccessFile chunk(long index) throws IOException {
    if (index != openChunk) {
      close();
      openChunk = index;
      String id = capture.chunks().get(index);
      if (id != null) {
        file = new RandomAccessFile(folder.file(id).toFile(), "r");
        byte[] header = new byte[CaptureFolder.HEADER_BYTES];
        file.readFully(header);
        ByteBuffer expected = CaptureFolder.header(capture.sampleRate(), capture.channels());
        if (!ByteBuffer.wrap(header).equals(expected)) {
          throw new IOException("not a chunk of this take");
        }
      }
    }
    return file;
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      file = null;
    }
  }
}
