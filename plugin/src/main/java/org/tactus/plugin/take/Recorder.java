package org.tactus.plugin.take;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;

/**
 * Writes the host's audio into a take, over whatever was there. For one thread.
 *
 * <p>It changes only files that it made itself, and in them only frames that are not sealed; for
 * any other write it copies the file first. So a loop takes no more room on each pass, while the
 * take that a saved state, an undo step or another track holds stays as it is.
 */
public final class Recorder implements AutoCloseable {
  private final CaptureFolder folder;
  private final Consumer<String> made;

  /** The files that it may change, each with the frames that it may not. */
  private final Map<String, List<Span>> ownFiles = new HashMap<>();

  private String openId = "";
  private @Nullable FileChannel openFile;

  /** {@code made} hears the id of each new file. */
  public Recorder(CaptureFolder folder, Consumer<String> made) {
    this.folder = folder;
    this.made = made;
  }

  /** Keeps the audio of the capture that was last written as it is. Writing can go on. */
  public void seal(Capture capture) {
    capture.chunks().values().forEach(id -> ownFiles.replace(id, capture.spans()));
  }

  /**
   * Gives up the files written so far, and says what a new recording can add to.
   *
   * @return null if the take is no capture or has lost its audio
   */
  public @Nullable Capture resume(@Nullable TakeSource take) {
    close();
    ownFiles.clear();
    return take instanceof Capture capture && folder.holds(capture) ? capture : null;
  }

  /**
   * Adds a block to a capture, which must have the block's format.
   *
   * @return the capture as it is now; still null after a block that lies before time 0
   */
  public @Nullable Capture write(@Nullable Capture capture, AudioBlock block) {
    long start = Math.max(0, block.timelineFrame());
    long end = block.timelineFrame() + block.frames();
    if (end <= start) {
      return capture;
    }
    List<Span> spans = new Span(start, end).addedTo(capture == null ? List.of() : capture.spans());
    Map<Long, String> chunks = capture == null ? Map.of() : capture.chunks();
    long revision = capture == null ? 1 : capture.revision() + 1;
    // Made first, as it refuses a take that would be too long.
    Capture grown = new Capture(block.sampleRate(), block.channels(), spans, chunks, revision);
    try {
      for (long at = start; at < end; ) {
        long stop = Math.min(end, (at / Capture.CHUNK_FRAMES + 1) * Capture.CHUNK_FRAMES);
        grown = writeInChunk(grown, block, at, stop);
        at = stop;
      }
    } catch (IOException e) {
      throw new TactusException(
          "Capture has stopped: Tactus cannot write to "
              + folder.path()
              + ". Make room on that disk, then turn Capture on again.",
          e);
    }
    return grown;
  }

  /** Whether a block can be added to a capture. */
  public static boolean fits(Capture capture, AudioBlock block) {
    return capture.sampleRate() == block.sampleRate() && capture.channels() == block.channels();
  }

  private Capture writeInChunk(Capture capture, AudioBlock block, long start, long end)
      throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate((int) (end - start) * block.channels() * Float.BYTES)
            .order(LITTLE_ENDIAN);
    int anyBits = 0;
    for (long frame = start; frame < end; frame++) {
      for (int channel = 0; channel < block.channels(); channel++) {
        float sample = block.sample(channel, (int) (frame - block.timelineFrame()));
        anyBits |= Float.floatToRawIntBits(sample);
        bytes.putFloat(sample);
      }
    }
    long index = start / Capture.CHUNK_FRAMES;
    String id = capture.chunks().get(index);
    if (id == null && anyBits == 0) {
      return capture;
    }
    Map<Long, String> chunks = capture.chunks();
    List<Span> sealed = ownFiles.get(id);
    if (id == null || sealed == null || new Span(start, end).meets(sealed)) {
      ownFiles.remove(id);
      id = newFile(capture, id);
      chunks = new HashMap<>(chunks);
      chunks.put(index, id);
    }
    FileChannel file = open(id).position(CaptureFolder.positionOf(start, block.channels()));
    for (bytes.flip(); bytes.hasRemaining(); ) {
      file.write(bytes);
    }
    return new Capture(
        capture.sampleRate(), capture.channels(), capture.spans(), chunks, capture.revision());
  }

  private String newFile(Capture capture, @Nullable String copyOf) throws IOException {
    String id = UUID.randomUUID().toString();
    if (!Files.isDirectory(folder.path())) {
      Files.createDirectories(folder.path());
    }
    // Before it is written, so that what a full disk leaves of it is reclaimed too.
    made.accept(id);
    if (copyOf == null) {
      Files.write(
          folder.file(id), CaptureFolder.header(capture.sampleRate(), capture.channels()).array());
    } else {
      Files.copy(folder.file(copyOf), folder.file(id));
    }
    ownFiles.put(id, List.of());
    return id;
  }

  private FileChannel open(String id) throws IOException {
    if (openFile == null || !id.equals(openId)) {
      close();
      openFile = FileChannel.open(folder.file(id), StandardOpenOption.WRITE);
      openId = id;
    }
    return openFile;
  }

  /** Lets go of the open file. Writing can go on afterwards. */
  @Override
  public void close() {
    try {
      if (openFile != null) {
        openFile.close();
      }
    } catch (IOException e) {
      throw new TactusException("Cannot write to " + folder.path() + ". Capture again.", e);
    } finally {
      openFile = null;
    }
  }
}
