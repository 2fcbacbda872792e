package org.tactus.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tactus.alignment.Alignment;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

/** A take with a click or the aligned score mixed in, to check an alignment by ear. Mono. */
public final class Audition implements Take {
  /** What is heard against the take. */
  public enum Guide {
    CLICK,
    SCORE
  }

  /** The guide's share of full scale, unless {@link #withGuideShare} gives another. */
  public static final double USUAL_GUIDE_SHARE = 0.4;

  private static final int BLOCK_FRAMES = 1 << 14;

  private final Take take;
  private final GuideTones tones;

  /** With this gain on the take, and the guide limited to the rest, the mix cannot clip. */
  private final float takeGain;

  private Audition(Take take, GuideTones tones, double guideShare) {
    this.take = take;
    this.tones = tones;
    takeGain = (float) (1 - guideShare);
  }

  /** The mix. It is made as it is read, and is the same wherever reading starts. */
  public static Audition of(Take take, Alignment alignment, Guide guide) {
    return new Audition(
        take,
        guide == Guide.CLICK ? GuideTones.clicks(alignment) : GuideTones.notes(alignment),
        USUAL_GUIDE_SHARE);
  }

  /** The same mix in another balance: from 0 for the take alone to 1 for the guide alone. */
  public Audition withGuideShare(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("the guide's share must be from 0 to 1, not " + share);
    }
    return new Audition(take, tones, share);
  }

  /** Writes the mix as a 16-bit WAV file, whole or not at all. */
  public void writeTo(Path file) {
    WholeFile.write(file, wav());
  }

  WholeFile.Content wav() {
    return WavFile.content(
        new WavFile.Format(sampleRate(), 1, Short.SIZE, frames()),
        out -> {
          float[] block = new float[BLOCK_FRAMES];
          ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * BLOCK_FRAMES).order(LITTLE_ENDIAN);
          try (SampleReader reader = open(0)) {
            for (int count; (count = reader.read(block, 0, block.length)) > 0; ) {
              Progress.checkInterrupt();
              for (int i = 0; i < count; i++) {
                bytes.putShort(Short.BYTES * i, WavFile.to16Bits(block[i]));
              }
              out.write(bytes.array(), 0, Short.BYTES * count);
            }
          }
        });
  }

  @Override
  public String name() {
    return take.name();
  }

  @Override
  public int sampleRate() {
    return take.sampleRate();
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public long frames() {
    return take.frames();
  }

  @Override
  public SampleReader open(long firstFrame) {
    SampleReader recording = take.open(firstFrame);
    return new SampleReader() {
      private long frame = firstFrame;

      @Override
      public int read(float[] mono, int offset, int count) {
        int read = recording.read(mono, offset, count);
        float[] guide = tones.render(frame, read, sampleRate());
        for (int i = 0; i < read; i++) {
          float limited = guide[i] / (1 + Math.abs(guide[i]));
          mono[offset + i] = takeGain * mono[offset + i] + (1 - takeGain) * limited;
        }
        frame += read;
        return read;
      }

      @Override
      public void close() {
        recording.close();
      }
    };
  }
}
