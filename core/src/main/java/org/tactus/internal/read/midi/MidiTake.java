package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.read.WrittenClock;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Note;
import org.tactus.score.Score;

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

  /** Lets the last drum's burst die away within the take. */
  private static final double TAIL_SECONDS = 0.5;

  public static MidiTake read(String fileName, byte[] content) {
    Score played = MidiScoreReader.readPlayed(fileName, content);
    WrittenClock clock = new WrittenClock(played);
    List<Keystroke> keys = new ArrayList<>();
    double end = 0;
    for (Note note : played.notes()) {
      if (note.kind() != Note.Kind.UNPITCHED || note.isDrum()) {
        double offset = clock.seconds(note.endQuarters());
        keys.add(
            new Keystroke(
                clock.seconds(note.startQuarters()),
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
