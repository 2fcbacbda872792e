package org.tactus.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.tactus.Tactus;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Random chords for experiments: their score in 2/4, and their sound on FluidSynth's piano. */
final class Piano {
  static final Renderer.Recipe DRY = new Renderer.Recipe("FluidR3_GM.sf2", 0.01, -100, -50);

  private static final int LOWEST_PITCH = 43;
  private static final int PITCHES = 42;
  private static final int VELOCITY = 80;

  /** At MIDI's usual tempo, a tick is then a millisecond. */
  private static final int TICKS_PER_QUARTER = 500;

  /** One press of a key. Each voice has a channel of its own. */
  record Key(int voice, int pitch, double fromSeconds, double toSeconds) {}

  private Piano() {}

  /** By chord, then by voice from the lowest; the pitches of a chord differ. */
  static int[][] chords(int count, int voices, Random dice) {
    int[][] chords = new int[count][];
    Arrays.setAll(
        chords,
        unused ->
            dice.ints(LOWEST_PITCH, LOWEST_PITCH + PITCHES)
                .distinct()
                .limit(voices)
                .sorted()
                .toArray());
    return chords;
  }

  /** A chord on each beat, and a part for each voice. */
  static Score score(int[][] chords, double bpm, List<Jump> jumps) {
    List<Note> notes = new ArrayList<>();
    for (int beat = 0; beat < chords.length; beat++) {
      for (int voice = 0; voice < chords[beat].length; voice++) {
        notes.add(new Note(voice, voice, chords[beat][voice], VELOCITY, beat, 1, Note.Kind.PLAIN));
      }
    }
    List<Integer> numbers = IntStream.rangeClosed(1, (chords.length + 1) / 2).boxed().toList();
    return new Score(
        "Random chords",
        IntStream.range(0, chords[0].length)
            .mapToObj(voice -> new Part("Voice " + (voice + 1)))
            .toList(),
        numbers.stream()
            .map(bar -> new Bar(bar, bar.toString(), 1, 2.0 * (bar - 1), 2, new Metre(2, 4)))
            .toList(),
        notes,
        List.of(),
        List.of(new TempoMark(0, bpm)),
        jumps,
        numbers);
  }

  /** Samples at {@link Renderer#SAMPLE_RATE}. */
  static float[] play(List<Key> keys) {
    try {
      Sequence sequence = new Sequence(Sequence.PPQ, TICKS_PER_QUARTER);
      Track track = sequence.createTrack();
      for (Key key : keys) {
        ShortMessage on = new ShortMessage(ShortMessage.NOTE_ON, key.voice, key.pitch, VELOCITY);
        ShortMessage off = new ShortMessage(ShortMessage.NOTE_OFF, key.voice, key.pitch, 0);
        track.add(new MidiEvent(on, Math.round(1000 * key.fromSeconds)));
        track.add(new MidiEvent(off, Math.round(1000 * key.toSeconds) - 1));
      }
      Path midi = Files.createTempFile("piano", ".mid");
      Path wav = Files.createTempFile("piano", ".wav");
      try {
        MidiSystem.write(sequence, 0, midi.toFile());
        Renderer.render(midi, DRY, wav);
        return Sounds.samples(Tactus.readTake(wav));
      } finally {
        Files.delete(midi);
        Files.delete(wav);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
