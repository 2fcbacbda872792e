package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/**
 * A performance in a MIDI file, timed by the file's own tempi. It is aligned by its keys; its
 * samples are plain tones, for pictures and for listening.
 *
 * @param keys sorted by onset
 */
public record MidiTake(String name, List<Keystroke> keys, long frames) implements Take {
  /** One struck key; {@code pitch} is the one that sounds. */
  public record Keystroke(
      double onsetSeconds, double offsetSeconds, int pitch, int velocity, boolean isDrum) {}

  private record Pace(double seconds, double secondsPerQuarter) {}

  private static final double UNMARKED_SECONDS_PER_QUARTER = 0.5;

  /** Lets the last drum's burst die away within the take. */
  private static final double TAIL_SECONDS = 0.5;

  public static MidiTake read(String fileName, byte[] content) {
    Score played = MidiScoreReader.read(fileName, content, "");
    NavigableMap<Double, Pace> clock =
        new TreeMap<>(Map.of(0.0, new Pace(0, UNMARKED_SECONDS_PER_QUARTER)));
    for (TempoMark mark : played.tempoMarks()) {
      clock.put(
          mark.quarters(),
          new Pace(seconds(clock, mark.quarters()), 60 / mark.quartersPerMinute()));
    }
    List<Keystroke> keys = new ArrayList<>();
    double end = 0;
    for (Note note : played.notes()) {
      if (note.kind() != Note.Kind.UNPITCHED || note.isDrum()) {
        double offset = seconds(clock, note.endQuarters());
        keys.add(
            new Keystroke(
                seconds(clock, note.startQuarters()),
                offset,
                note.soundingPitch(),
                note.velocity(),
                note.isDrum()));
        end = Math.max(end, offset);
      }
    }
    if (keys.isEmpty()) {
      throw new TactusException(
          fileName + " holds only keyswitches. Export the track that was played.");
    }
    long frames = Math.round((end + TAIL_SECONDS) * KeyTones.SAMPLE_RATE);
    Limits.checkLength(fileName, frames, KeyTones.SAMPLE_RATE);
    return new MidiTake(fileName, List.copyOf(keys), frames);
  }

  private static double seconds(NavigableMap<Double, Pace> clock, double quarters) {
    Map.Entry<Double, Pace> mark = clock.floorEntry(quarters);
    return mark.getValue().seconds + (quarters - mark.getKey()) * mark.getValue().secondsPerQuarter;
  }

  @Override
  public int sampleRate() {
    return KeyTones.SAMPLE_RATE;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public SampleReader open(long firstFrame) {
    if (firstFrame < 0) {
      throw new IllegalArgumentException("not a frame: " + firstFrame);
    }
    return new KeyTones(this, firstFrame);
  }
}
