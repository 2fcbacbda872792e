package org.tactus.internal.read.audio;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.StreamState;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.Info;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.internal.support.text.Limits;

/** An Ogg file that holds one Vorbis stream. */
final class VorbisSound {
  private static final int HEADER_PACKETS = 3;
  private static final int IDENTIFICATION = 1;
  private static final int SETUP = 5;
  private static final int LAST_PAGES_BYTES = 1 << 17;

  /** Decoding starts at least this far before the frame wanted: two of the longest blocks. */
  private static final int SETTLING_FRAMES = 2 * 8192;

  private final Path path;
  private final Info info = new Info();
  private final long firstOffset;

  /** The offset after a page, by the position at which its sound ends. */
  private final NavigableMap<Long, Long> offsets = new TreeMap<>();

  private final long origin;
  private final long frames;

  VorbisSound(Source source, long start) throws ForeignCodecException {
    path = source.path();
    OggPages pages = new OggPages(source, start);
    readHeaders(source, pages, info);
    Limits.checkSound(source.name(), info.rate, info.channels);
    firstOffset = pages.endOffset();
    // A stream caught on its way starts above 0; sound before 0 is to be dropped.
    boolean sounds;
    try (Blocks blocks = new VorbisPages(new Source(path), firstOffset, info, 0)) {
      sounds = blocks.next() > 0;
      origin = Math.max(0, blocks.firstFrame);
    }
    // The last pages show at once whether it is too long; the index below takes a while.
    OggPages last = new OggPages(source, Math.max(firstOffset, source.size() - LAST_PAGES_BYTES));
    while (last.next()) {
      Limits.checkLength(source.name(), last.page.granulepos() - origin, info.rate);
    }
    long end = 0;
    long indexed = Long.MIN_VALUE;
    while (pages.next()) {
      if (pages.page.bos() != 0) {
        throw new ForeignCodecException("an Ogg file of several streams");
      }
      long position = pages.page.granulepos();
      end = Math.max(end, position);
      if (position >= 0 && position >= indexed + SETTLING_FRAMES && pages.page.eos() == 0) {
        offsets.put(position, pages.endOffset());
        indexed = position;
      }
    }
    frames = sounds ? end - origin : 0;
  }

  private static void readHeaders(Source source, OggPages pages, Info info)
      throws ForeignCodecException {
    StreamState packets = new StreamState();
    Packet packet = new Packet();
    Comment comment = new Comment();
    info.init();
    comment.init();
    for (int read = 0, page = 0; read < HEADER_PACKETS; page++) {
      if (!pages.next() || (page == 0 && pages.page.bos() == 0)) {
        throw source.damaged("its Vorbis headers are missing");
      } else if (page == 0) {
        packets.init(pages.page.serialno());
      }
      if (packets.pagein(pages.page) < 0) {
        throw new ForeignCodecException("an Ogg file of several streams");
      }
      for (; read < HEADER_PACKETS && packets.packetout(packet) > 0; read++) {
        if (!takesHeader(info, comment, packet, read)) {
          if (read == 0) {
            throw new ForeignCodecException("an Ogg file with Opus or another codec than Vorbis");
          } else if (info.channels > 2) {
            // JOrbis misreads the coupling of surround channels.
            throw new ForeignCodecException("an Ogg Vorbis file with surround sound");
          }
          throw source.damaged("its Vorbis headers cannot be read");
        }
      }
    }
  }

  /** The second header holds tags, whose stated sizes JOrbis would allocate unchecked. */
  private static boolean takesHeader(Info info, Comment comment, Packet packet, int index) {
    try {
      if (index == 1) {
        comment.vendor = new byte[0];
        return true;
      }
      int type = index == 0 ? IDENTIFICATION : SETUP;
      return packet.packet_base[packet.packet] == type
          && (type != SETUP || VorbisBooks.arePlausible(packet))
          && info.synthesis_headerin(comment, packet) >= 0;
    } catch (RuntimeException damage) {
      return false;
    }
  }

  Sound sound() {
    return new Sound(info.rate, info.channels, frames, this::open);
  }

  private Sound.Decoder open(long firstFrame) {
    // One entry further back, so that the first page read is never the last, which cannot be
    // placed.
    Long near = offsets.floorKey(origin + firstFrame - SETTLING_FRAMES);
    Map.Entry<Long, Long> entry = near == null ? null : offsets.lowerEntry(near);
    long offset = entry == null ? firstOffset : entry.getValue();
    return new GaplessDecoder(
        new VorbisPages(new Source(path), offset, info, origin), info.channels, firstFrame);
  }
}
