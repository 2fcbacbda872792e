package org.tactus.internal.read.audio;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.StreamState;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.util.Arrays;

/** Has JOrbis decode a page at a time. A page states the frame at which its sound ends. */
final class VorbisPages extends Blocks {

  private final OggPages pages;
  private final int channels;
  private final long origin;
  private final StreamState packets = new StreamState();
  private final Packet packet = new Packet();
  private final DspState synthesis = new DspState();
  private final Block block;
  private final float[][][] planes = new float[1][][];
  private final int[] planeStarts;

  private boolean started;

  private int frames;

  /** {@code origin} is the position that the pages give the first frame. */
  VorbisPages(Source source, long offset, Info info, long origin) {
    super(source);
    this.origin = origin;
    pages = new OggPages(source, offset);
    channels = info.channels;
    planeStarts = new int[channels];
    // JOrbis fills tables that its decoders share.
    synchronized (VorbisPages.class) {
      try {
        synthesis.synthesis_init(info);
        block = new Block(synthesis);
      } catch (RuntimeException damage) {
        source.close();
        throw source.damaged("its Vorbis headers make no sense");
      }
    }
  }

  @Override
  int next() {
    long end = firstFrame + frames;
    frames = 0;
    while (frames == 0 && pages.next()) {
      if (!started) {
        packets.init(pages.page.serialno());
        started = true;
      }
      packets.pagein(pages.page);
      for (int result = packets.packetout(packet); result != 0; ) {
        if (result > 0) {
          decodePacket();
        }
        result = packets.packetout(packet);
      }
      // The last page states where to stop, which may be before the end of its sound.
      boolean last = pages.page.eos() != 0;
      long stated = pages.page.granulepos();
      firstFrame = last || stated < 0 ? end : stated - origin - frames;
      end = firstFrame;
    }
    return frames;
  }

  private void decodePacket() {
    packet.granulepos = -1;
    try {
      if (block.synthesis(packet) != 0) {
        return;
      }
      synthesis.synthesis_blockin(block);
    } catch (RuntimeException damage) {
      return;
    }
    int count = synthesis.synthesis_pcmout(planes, planeStarts);
    if ((frames + count) * channels > samples.length) {
      samples = Arrays.copyOf(samples, 2 * (frames + count) * channels);
    }
    for (int channel = 0; count > 0 && channel < channels; channel++) {
      float[] plane = planes[0][channel];
      int start = planeStarts[channel];
      for (int i = 0; i < count; i++) {
        samples[(frames + i) * channels + channel] = PcmFormat.sound(plane[start + i]);
      }
    }
    synthesis.synthesis_read(count);
    frames += count;
  }
}
