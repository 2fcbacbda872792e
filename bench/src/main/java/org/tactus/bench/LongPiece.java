package org.tactus.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.tactus.bench.Case.TrueNote;
import org.tactus.score.Note;

/**
 * Music of any length, made up from a seed, and a performance of it: a tune in eighths and
 * sixteenths over broken triads, 500 notes a minute, on a piano with rubato. A band adds a strummed
 * guitar and a rock beat, and only drifts. A longer piece begins as a shorter.
 */
final class LongPiece {
  private static final int NOTES_PER_MINUTE = 500;
  private static final int TICKS_PER_QUARTER = 480;

  /** A MIDI file with no tempo plays two quarters a second. */
  private static final int TICKS_PER_SECOND = 2 * TICKS_PER_QUARTER;

  private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final int[] BROKEN_TRIAD = {0, 4, 2, 4};
  private static final int BARS_IN_A_KEY = 16;
  private static final double SECONDS_PER_QUARTER = 0.6;
  private static final double JITTER_SECONDS = 0.008;

  private static final int GUITAR_CHANNEL = 1;
  private static final int GUITAR_PROGRAM = 27;
  private static final int[] KICK_AND_SNARE = {36, 0, 38, 0, 36, 36, 38, 0};
  private static final int HI_HAT = 42;

  private final boolean band;
  private final Random dice = new Random(1);
  private final List<TrueNote> truth = new ArrayList<>();
  private final Sequence score;
  private final Sequence performance;

  LongPiece(int minutes, boolean band) {
    this.band = band;
    try {
      score = new Sequence(Sequence.PPQ, TICKS_PER_QUARTER, 1);
      performance = new Sequence(Sequence.PPQ, TICKS_PER_QUARTER, 1);
      performance.getTracks()[0].add(
          new MidiEvent(
              new ShortMessage(ShortMessage.PROGRAM_CHANGE, GUITAR_CHANNEL, GUITAR_PROGRAM, 0), 0));
      int key = 0;
      int degree = 7;
      for (int bar = 0; truth.size() < minutes * NOTES_PER_MINUTE; bar++) {
        key = bar % BARS_IN_A_KEY == 0 ? dice.nextInt(12) : key;
        int root = dice.nextInt(MAJOR_SCALE.length);
        for (int eighth = 0; eighth < 8; eighth++) {
          double at = 4 * bar + eighth / 2.0;
          if (band) {
            accompany(at, key, root);
          }
          play(at, 0.5, 36 + key + pitch(root + BROKEN_TRIAD[eighth % 4]));
          int notes = 1 + dice.nextInt(2);
          for (int i = 0; i < notes; i++) {
            degree = Math.max(4, Math.min(15, degree + dice.nextInt(5) - 2));
            play(at + i / 4.0, 0.5 / notes, 55 + key + pitch(degree));
          }
        }
      }
    } catch (InvalidMidiDataException e) {
      throw new IllegalStateException(e);
    }
  }

  /** In the order written. */
  List<TrueNote> truth() {
    return truth;
  }

  void save(Path scoreFile, Path performanceFile) {
    try {
      MidiSystem.write(score, 1, scoreFile.toFile());
      MidiSystem.write(performance, 1, performanceFile.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int pitch(int degree) {
    return 12 * (degree / MAJOR_SCALE.length) + MAJOR_SCALE[degree % MAJOR_SCALE.length];
  }

  /**
   * The tempo swings by a tenth over a phrase, unless a band plays, and by a fifth over minutes.
   */
  private double seconds(double quarters) {
    double swing = (band ? 0 : 0.3) * Math.sin(quarters / 3) + 12 * Math.sin(quarters / 60);
    return 1 + SECONDS_PER_QUARTER * (quarters + swing);
  }

  private void accompany(double quarters, int key, int root) throws InvalidMidiDataException {
    int drum = KICK_AND_SNARE[(int) (2 * quarters) % KICK_AND_SNARE.length];
    play(Note.DRUM_CHANNEL, quarters, 0.25, drum == 0 ? HI_HAT : drum);
    for (int third = 0; third < 3 && quarters % 1 == 0; third++) {
      play(GUITAR_CHANNEL, quarters, 1, 48 + key + pitch(root + 2 * third));
    }
  }

  private void play(double quarters, double length, int pitch) throws InvalidMidiDataException {
    truth.add(new TrueNote(quarters, pitch, 0, play(0, quarters, length, pitch)));
  }

  /** Returns the onset in seconds. */
  private double play(int channel, double quarters, double length, int pitch)
      throws InvalidMidiDataException {
    long on =
        Math.round((seconds(quarters) + JITTER_SECONDS * dice.nextGaussian()) * TICKS_PER_SECOND);
    long off = Math.round(seconds(quarters + 0.8 * length) * TICKS_PER_SECOND);
    add(performance, channel, on, off, pitch, 50 + dice.nextInt(40));
    long written = Math.round(quarters * TICKS_PER_QUARTER);
    add(score, channel, written, written + Math.round(length * TICKS_PER_QUARTER), pitch, 64);
    return (double) on / TICKS_PER_SECOND;
  }

  private static void add(
      Sequence sequence, int channel, long on, long off, int pitch, int velocity)
      throws InvalidMidiDataException {
    Track track = sequence.getTracks()[0];
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, channel, pitch, velocity), on));
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, channel, pitch, 0), off));
  }
}
