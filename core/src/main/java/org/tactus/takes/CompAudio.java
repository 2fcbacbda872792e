package org.tactus.takes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Resampler;
import org.tactus.takes.Comp.Clip;

/**
 * A comp's clips, mixed as they are read. Only the takes that sound at that moment are open. A take
 * with fewer channels than the comp repeats them, so mono lies in the middle.
 */
final class CompAudio implements Take {
  static final String NAME = "Comp";

  private static final int BLOCK_FRAMES = 1 << 13;
  private static final int MIX = -1;

  private final List<Clip> clips;
  private final List<Take> takes;
  private final List<Double> gains;
  private final int sampleRate;
  private final int channels;
  private final long frames;

  CompAudio(List<Clip> clips, List<Take> takes, List<Double> gains) {
    this.clips = clips;
    this.takes = takes;
    this.gains = gains;
    List<Take> used = clips.stream().map(clip -> takes.get(clip.take())).toList();
    sampleRate = used.stream().mapToInt(Take::sampleRate).max().orElseThrow();
    channels = used.stream().mapToInt(Take::channels).max().orElseThrow();
    frames = clips.stream().mapToLong(this::endFrame).max().orElseThrow();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public SampleReader open(long firstFrame) {
    return new Mixer(MIX, firstFrame);
  }

  @Override
  public SampleReader openChannel(int channel, long firstFrame) {
    return new Mixer(channel, firstFrame);
  }

  private long frameAt(double seconds) {
    return Math.round(seconds * sampleRate);
  }

  private long endFrame(Clip clip) {
    return frameAt(clip.compSeconds() + clip.lengthSeconds());
  }

  /** A quarter of a sine: the squares of a fade in and a fade out add up to 1. */
  private static double fade(double framesFromEdge, long fadeFrames) {
    return framesFromEdge >= fadeFrames ? 1 : Math.sin(Math.PI / 2 * framesFromEdge / fadeFrames);
  }

  private record OpenClip(Clip clip, SampleReader reader) {}

  private final class Mixer implements SampleReader {
    private final int channel;
    private final List<OpenClip> open = new ArrayList<>();
    private final float[] block = new float[BLOCK_FRAMES];
    private int nextClip;
    private long position;

    Mixer(int channel, long firstFrame) {
      this.channel = channel;
      position = Math.min(firstFrame, frames);
    }

    @Override
    public int read(float[] mono, int offset, int count) {
      int due = (int) Math.min(count, frames - position);
      Arrays.fill(mono, offset, offset + due, 0);
      for (int done = 0; done < due; done += BLOCK_FRAMES) {
        long end = position + Math.min(BLOCK_FRAMES, due - done);
        while (nextClip < clips.size() && frameAt(clips.get(nextClip).compSeconds()) < end) {
          Clip clip = clips.get(nextClip++);
          if (endFrame(clip) > position) {
            open.add(new OpenClip(clip, readerOf(clip)));
          }
        }
        for (OpenClip each : List.copyOf(open)) {
          add(each, end, mono, offset + done);
          if (endFrame(each.clip) <= end) {
            open.remove(each);
            each.reader.close();
          }
        }
        position = end;
      }
      return due;
    }

    private void add(OpenClip each, long end, float[] mono, int offset) {
      Clip clip = each.clip;
      long clipStart = frameAt(clip.compSeconds());
      long clipEnd = endFrame(clip);
      long fadeIn = frameAt(clip.compSeconds() + clip.fadeInSeconds()) - clipStart;
      long fadeOut =
          clipEnd - frameAt(clip.compSeconds() + clip.lengthSeconds() - clip.fadeOutSeconds());
      double gain = gains.get(clip.take());
      long from = Math.max(position, clipStart);
      int count = each.reader.read(block, 0, (int) (Math.min(end, clipEnd) - from));
      int at = offset + (int) (from - position);
      for (int i = 0; i < count; i++) {
        double centre = from + i + 0.5;
        double share = fade(centre - clipStart, fadeIn) * fade(clipEnd - centre, fadeOut);
        mono[at + i] += (float) (gain * share * block[i]);
      }
    }

    /** From where the clip has got to at the present position. */
    private SampleReader readerOf(Clip clip) {
      Take take = takes.get(clip.take());
      long first =
          frameAt(clip.fromSeconds()) + Math.max(0, position - frameAt(clip.compSeconds()));
      if (take.sampleRate() == sampleRate) {
        return source(take, first);
      }
      // The two rates share a sample at each whole second, and the filter needs a run-up.
      long second = Math.max(0, (first - BLOCK_FRAMES) / sampleRate);
      SampleReader reader =
          Resampler.fine(source(take, second * take.sampleRate()), take.sampleRate(), sampleRate);
      for (long left = first - second * sampleRate; left > 0; left -= BLOCK_FRAMES) {
        reader.read(block, 0, (int) Math.min(left, BLOCK_FRAMES));
      }
      return reader;
    }

    private SampleReader source(Take take, long firstFrame) {
      return channel == MIX
          ? take.open(firstFrame)
          : take.openChannel(channel % take.channels(), firstFrame);
    }

    @Override
    public void close() {
      open.forEach(each -> each.reader.close());
      open.clear();
    }
  }
}
