package org.tactus.plugin.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.WavFile;

/** The system's own sound output, for the editor outside a host. */
public final class SoundCard implements Speaker {
  private static final int SAMPLE_RATE = 48_000;
  private static final int BUFFER_BYTES = Short.BYTES * SAMPLE_RATE / 5;

  private final SourceDataLine line;

  /**
   * Opens the default output.
   *
   * @throws TactusException if there is none, or it is taken
   */
  public SoundCard() {
    AudioFormat format = new AudioFormat(SAMPLE_RATE, Short.SIZE, 1, true, false);
    try {
      line = AudioSystem.getSourceDataLine(format);
      line.open(format, BUFFER_BYTES);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new TactusException(
          "There is no sound output, or another program holds it. Close that program, or export the take with a"
              + " click and listen to that.",
          e);
    }
    line.start();
  }

  @Override
  public int sampleRate() {
    return SAMPLE_RATE;
  }

  @Override
  public void write(float[] samples, int count) {
    Progress.checkInterrupt();
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * count).order(LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      bytes.putShort(WavFile.to16Bits(samples[i]));
    }
    line.write(bytes.array(), 0, bytes.capacity());
  }

  @Override
  public long heardFrames() {
    return line.getLongFramePosition();
  }

  @Override
  public void close() {
    line.stop();
    line.flush();
    line.close();
  }
}
