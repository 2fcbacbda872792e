package org.tactus.follow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Plays the first part of a made-up score as decaying tones over faint noise. */
final class Player {
  static final int BARS = 16;
  private static final int[] STEPS = {0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19};

  final int sampleRate;

  /** When each note was played. */
  final List<TimePoint> onsets = new ArrayList<>();

  double secondsPerQuarter = 0.5;
  double shiftSemitones;
  private final Score score;
  private final Random random = new Random(1);
  private float[] samples = new float[0];

  Player(Score score, int sampleRate) {
    this.score = score;
    this.sampleRate = sampleRate;
  }

  /** A wandering tune in quarters and eighths, and a bass in eighths on another channel. */
  static Score score(int barCount, Jump... jumps) {
    Random random = new Random(7);
    List<Note> notes = new ArrayList<>();
    int step = 0;
    for (int eighth = 0, next = 0; eighth < 8 * barCount; eighth++) {
      if (eighth == next) {
        next += eighth % 2 == 0 && random.nextBoolean() ? 2 : 1;
        step = (step + 1 + random.nextInt(STEPS.length - 1)) % STEPS.length;
        double length = (next - eighth) / 2.0;
        notes.add(new Note(0, 0, 60 + STEPS[step], 80, eighth / 2.0, length, Note.Kind.PLAIN));
      }
      notes.add(new Note(1, 1, 30 + eighth / 2 % 64, 70, eighth / 2.0, 0.5, Note.Kind.PLAIN));
    }
    List<Integer> order = IntStream.rangeClosed(1, barCount).boxed().toList();
    List<Bar> bars =
        order.stream()
            .map(n -> new Bar(n, "" + n, 1, 4.0 * (n - 1), 4, Metre.COMMON_TIME))
            .toList();
    List<Part> parts = List.of(new Part("Tune"), new Part("Bass"));
    return new Score("Tune", parts, bars, notes, List.of(), List.of(), List.of(jumps), order);
  }

  Player bars(int first, int last) {
    for (Note note : score.notes()) {
      int bar = score.barAt(note.startQuarters()).number();
      if (note.part() == 0 && bar >= first && bar <= last) {
        onsets.add(new TimePoint(note.startQuarters(), seconds()));
        tone(note.pitch() + shiftSemitones, note.lengthQuarters() * secondsPerQuarter);
      }
    }
    return this;
  }

  Player noise(double seconds, double level) {
    for (int i = lengthen(seconds); i < samples.length; i++) {
      samples[i] = (float) (level * random.nextGaussian());
    }
    return this;
  }

  Player pause(double seconds) {
    return noise(seconds, 1e-3);
  }

  double seconds() {
    return (double) samples.length / sampleRate;
  }

  float[] samples() {
    return samples;
  }

  private void tone(double pitch, double seconds) {
    int start = samples.length;
    pause(seconds);
    double radians = 2 * Math.PI * 440 * Math.pow(2, (pitch - 69) / 12);
    for (int i = start; i < samples.length; i++) {
      double time = (double) (i - start) / sampleRate;
      double level = Math.min(1, Math.min(time, seconds - time) / 0.01) * Math.exp(-2 * time);
      for (int partial = 1; partial <= 3; partial++) {
        samples[i] += (float) (0.3 * level * Math.sin(partial * radians * time) / partial);
      }
    }
  }

  private int lengthen(double seconds) {
    int start = samples.length;
    samples = Arrays.copyOf(samples, start + (int) (seconds * sampleRate));
    return start;
  }
}
