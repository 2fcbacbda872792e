package org.tactus.plugin.take;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.WavFile;
import org.tactus.internal.facade.HostAudio;

/**
 * Audio captured from the host. The timeline is cut into chunks of equal length, with a file for
 * each chunk that holds sound. The take runs from the first span to the last; the rest is silence,
 * whatever the files hold there.
 *
 * @param spans what has been captured: one or more, sorted and apart
 * @param chunks file ids by the chunk's index
 * @param revision counts the blocks written, so that captures with other audio are not equal
 */
public record Capture(
    int sampleRate, int channels, List<Span> spans, Map<Long, String> chunks, long revision)
    implements TakeSource {
  static final int CHUNK_FRAMES = 1 << 20;
  private static final int BLOCK_BYTES = 1 << 15;

  public Capture {
    spans = List.copyOf(spans);
    chunks = Map.copyOf(chunks);

    if (spans.isEmpty()) {
      throw new IllegalArgumentException("a capture has at least one span");
    }
    for (int i = 1; i < spans.size(); i++) {
      if (spans.get(i).start() <= spans.get(i - 1).end()) {
        throw new IllegalArgumentException("the spans of a capture are out of order");
      }
    }
    long start = spans.get(0).start();
    HostAudio.check(
        "The captured audio", sampleRate, channels, spans.get(spans.size() - 1).end() - start);
    if (start > AudioFile.LATEST_START_SECONDS * sampleRate) {
      throw new TactusException("Tactus captures only in the first 24 hours of the timeline.");
    }
  }

  @Override
  public String name() {
    return "Captured take";
  }

  @Override
  public double startSeconds() {
    return (double) startFrame() / sampleRate;
  }

  public double endSeconds() {
    return (double) (startFrame() + frames()) / sampleRate;
  }

  public long startFrame() {
    return spans.get(0).start();
  }

  public long frames() {
    return spans.get(spans.size() - 1).end() - startFrame();
  }

  /** The stretches within the take that were skipped, or lost to an overload. */
  public List<Span> gaps() {
    List<Span> gaps = new ArrayList<>();
    for (int i = 1; i < spans.size(); i++) {
      gaps.add(new Span(/* start= */ spans.get(i - 1).end(), /* end= */ spans.get(i).start()));
    }
    return gaps;
  }

  /** What has been captured apart from some stretches, which are sorted and apart. */
  public List<Span> spansOutside(List<Span> stretches) {
    return spans.stream().flatMap(span -> span.without(stretches).stream()).toList();
  }

  /** Only the audio of some stretches, which have all been captured. */
  public Capture within(List<Span> stretches) {
    Map<Long, String> needed = new HashMap<>(chunks);
    needed
        .keySet()
        .removeIf(
            index -> !new Span(index * CHUNK_FRAMES, (index + 1) * CHUNK_FRAMES).meets(stretches));
    return new Capture(sampleRate, channels, stretches, needed, revision + 1);
  }

  @Override
  public Take open(CaptureFolder captures) {
    captures.require(this);
    return HostAudio.take(
        name(), sampleRate, channels, frames(), first -> new ChunkReader(this, captures, first));
  }

  /** Writes the samples as the host gave them, in a WAV file of floats. */
  public void writeWav(CaptureFolder captures, Path file) {
    captures.require(this);
    WavFile.write(
        file,
        new WavFile.Format(sampleRate, channels, Float.SIZE, frames()),
        out -> {
          try (ChunkReader reader = new ChunkReader(this, captures, 0)) {
            byte[] block = new byte[BLOCK_BYTES];
            for (int read; (read = reader.read(block, 0, block.length)) > 0; ) {
              Progress.checkInterrupt();
              out.write(block, 0, read);
            }
          }
        });
  }
}
