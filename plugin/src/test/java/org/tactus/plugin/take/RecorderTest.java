package org.tactus.plugin.take;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.common.TactusException;
import org.tactus.plugin.Demo;

class RecorderTest {
  @TempDir Path path;

  private CaptureFolder folder;
  @AutoClose private Recorder recorder;

  @BeforeEach
  void start() {
    folder = new CaptureFolder(path);
    recorder = new Recorder(folder, id -> {});
  }

  private static AudioBlock block(long start, int frames, float value) {
    ByteBuffer samples = ByteBuffer.allocate(Float.BYTES * frames).order(LITTLE_ENDIAN);
    for (int i = 0; i < frames; i++) {
      samples.putFloat(value);
    }
    return new AudioBlock(start, 48_000, 1, frames, samples);
  }

  private float[] read(Capture capture) throws IOException {
    Path file = path.resolve("take.wav");
    capture.writeWav(folder, file);
    byte[] wav = Files.readAllBytes(file);
    float[] samples = new float[(int) capture.frames()];
    ByteBuffer.wrap(wav, wav.length - Float.BYTES * samples.length, Float.BYTES * samples.length)
        .order(LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(samples);
    return samples;
  }

  @Test
  void jumpsLoopsAndPunchesAcrossAChunkBorderLeaveTheLastPassOfEachFrame() throws IOException {
    Random random = new Random(1);
    long origin = Capture.CHUNK_FRAMES - 2000;
    for (int round = 0; round < 20; round++) {
      float[] tape = new float[4500];
      BitSet played = new BitSet();
      Capture capture = null;
      for (int pass = 1; pass <= 12; pass++) {
        int start = random.nextInt(4000);
        int frames = 1 + random.nextInt(500);
        capture = recorder.write(capture, block(origin + start, frames, pass));
        Arrays.fill(tape, start, start + frames, pass);
        played.set(start, start + frames);
      }
      int first = played.nextSetBit(0);
      assertThat(capture.startFrame()).isEqualTo(origin + first);
      assertThat(read(capture)).isEqualTo(Arrays.copyOfRange(tape, first, played.length()));
      assertThat(capture.gaps().stream().mapToLong(gap -> gap.end() - gap.start()).sum())
          .isEqualTo(played.length() - first - played.cardinality());
    }
  }

  @Test
  void aLoopTakesNoMoreRoomAndANewRecordingLeavesTheOldOneAsItWas() throws IOException {
    Capture first = recorder.write(null, block(0, 3, 1));
    long bytes = folder.bytes();
    first = recorder.write(first, block(0, 3, 2));
    assertThat(folder.bytes()).isEqualTo(bytes);
    Capture second = recorder.write(recorder.resume(first), block(1, 1, 3));
    assertThat(read(first)).containsExactly(2, 2, 2);
    assertThat(read(second)).containsExactly(2, 3, 2);
    recorder.close();
    folder.delete(folder.ids());
    assertThat(folder.bytes()).isZero();
  }

  @Test
  void aSealedCaptureKeepsItsAudioAndItsGapsWhileWritingGoesOn() throws IOException {
    Capture sealed = recorder.write(recorder.write(null, block(0, 1, 1)), block(2, 1, 1));
    recorder.seal(sealed);
    Capture filled = recorder.write(sealed, block(1, 1, 2));
    assertThat(folder.ids()).as("filling a gap copies nothing").hasSize(1);
    assertThat(read(recorder.write(filled, block(2, 2, 3)))).containsExactly(1, 2, 3, 3);
    assertThat(read(sealed)).containsExactly(1, 0, 1);
  }

  @Test
  void aPreRollIsCutAtTimeZero() {
    assertThat(recorder.write(null, block(-10, 10, 1))).isNull();
    assertThat(recorder.write(null, block(-2, 5, 1)).spans()).containsExactly(new Span(0, 3));
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    Path blocked = Files.createFile(path.resolve("blocked"));
    recorder = new Recorder(new CaptureFolder(blocked), id -> {});
    assertThatThrownBy(() -> recorder.write(null, block(0, 1, 1)))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("blocked");
  }

  @Test
  void aChunkOfVersion1Opens() throws IOException {
    String id = new UUID(0, 1).toString();
    Files.write(path.resolve(id + ".tcap"), Demo.fixture("chunk-v1.tcap"));
    assertThat(read(new Capture(48_000, 1, List.of(new Span(1, 5)), Map.of(0L, id), 1)))
        .containsExactly(0.5f, -0.25f, 1, 0);
  }

  @Test
  void aProjectCannotNameFilesOutsideTheFolder() throws IOException {
    Path other = Files.createFile(path.resolve("other.tcap"));
    Capture capture = new Capture(48_000, 1, List.of(new Span(0, 1)), Map.of(0L, "../other"), 1);
    folder = new CaptureFolder(Files.createDirectory(path.resolve("captures")));
    assertThatThrownBy(() -> capture.open(folder)).isInstanceOf(TactusException.class);
    folder.delete(Set.of("../other"));
    assertThat(other).exists();
  }
}
