package org.tactus.internal.read.audio;

import java.io.InputStream;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;
import org.tactus.common.TactusException;

/** Has JLayer decode the frames that the index lists, to floats and without clipping. */
final class Mp3Frames extends Blocks {
  private static final int WINDOW_BYTES = 1 << 15;

  /** JLayer's own factor, which is a little under 2^15. */
  private static final float JLAYER_FULL_SCALE = 32_700;

  /** JLayer fills its shared tables, unguarded, while a decoder reads its first frame. */
  private static final Object TABLES = new Object();

  private final Window window;
  private final Mp3Header format;
  private final LongBuffer offsets;
  private final int delayFrames;
  private final Output output;
  private Bitstream stream;
  private Decoder decoder = new Decoder();
  private boolean started;

  /** Decodes the frames that remain in {@code offsets}. */
  Mp3Frames(Source source, Mp3Header format, LongBuffer offsets, int delayFrames) {
    super(source);
    this.format = format;
    this.offsets = offsets;
    this.delayFrames = delayFrames;
    window = new Window(source, WINDOW_BYTES);
    output = new Output(format.channels(), format.samples());
    samples = output.samples;
    stream = new Bitstream(new FrameBytes(window, offsets.duplicate()));
  }

  @Override
  int next() {
    if (!offsets.hasRemaining()) {
      return 0;
    }
    firstFrame = (long) offsets.position() * format.samples() - delayFrames;
    offsets.get();
    try {
      decode();
    } catch (TactusException | CancellationException e) {
      throw e;
    } catch (JavaLayerException | RuntimeException damage) {
      output.clear_buffer();
      stream = new Bitstream(new FrameBytes(window, offsets.duplicate()));
      decoder = new Decoder();
      started = false;
    }
    return format.samples();
  }

  private void decode() throws JavaLayerException {
    Header header = stream.readFrame();
    if (header == null) {
      throw new JavaLayerException("no frame");
    } else if (started) {
      decoder.decodeFrame(header, stream);
    } else {
      decoder.setOutputBuffer(output);
      synchronized (TABLES) {
        decoder.decodeFrame(header, stream);
      }
      started = true;
    }
    stream.closeFrame();
  }

  /** The listed frames end to end, without the tags and damage between them. */
  private static final class FrameBytes extends InputStream {
    private final Window window;
    private final LongBuffer offsets;
    private long offset;
    private int left;

    FrameBytes(Window window, LongBuffer offsets) {
      this.window = window;
      this.offsets = offsets;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
      if (left == 0 && offsets.hasRemaining()) {
        offset = offsets.get();
        Mp3Header header = new Mp3Header(window.word(offset));
        left = header.isValid() ? header.frameBytes() : 0;
      }
      if (left == 0) {
        return -1;
      }
      int count = Math.min(length, left);
      System.arraycopy(window.bytes, window.show(offset, count), bytes, start, count);
      offset += count;
      left -= count;
      return count;
    }
  }

  private static final class Output extends Obuffer {
    private final float[] samples;
    private final int[] written;

    Output(int channels, int frames) {
      samples = new float[channels * frames];
      written = new int[channels];
    }

    @Override
    public void appendSamples(int channel, float[] values) {
      int channels = written.length;
      int at = written[channel] * channels + channel;
      for (int i = 0; i < values.length; i++) {
        samples[at + i * channels] = PcmFormat.sound(values[i] * (1 / JLAYER_FULL_SCALE));
      }
      written[channel] += values.length;
    }

    @Override
    public void append(int channel, short value) {
      appendSamples(channel, new float[] {value});
    }

    @Override
    public void clear_buffer() {
      Arrays.fill(samples, 0);
      Arrays.fill(written, 0);
    }

    @Override
    public void write_buffer(int unused) {}

    @Override
    public void set_stop_flag() {}

    @Override
    public void close() {}
  }
}
