package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Bands;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Plays a made-up score with decaying harmonic tones, and remembers when each note came. */
final class Pianist {
  static final int RATE = 16000;

  private static final double ROLL_SECONDS_PER_SEMITONE = 0.005;
  private static final double TREMOLO_SECONDS = 0.11;
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final double[][] RHYTHMS = {
    {1, 1, 1, 1}, {0.5, 0.5, 1, 0.5, 0.5, 1}, {1.5, 0.5, 1, 1}, {1, 0.5, 0.5, 2}, {2, 0.5, 0.5, 1}
  };

  record Played(int note, double onsetSeconds, double offsetSeconds, double gain) {}

  final Score score;
  final List<Played> played = new ArrayList<>();
  double quartersPerMinute = 120;
  double semitones;
  double melodyLeadSeconds;
  double heldShare = 0.95;
  double now = 0.5;
  private final Random random = new Random(1);
  private float[] samples = new float[RATE];

  Pianist(Score score) {
    this.score = score;
  }

  /** A tune in part 0 over two-note chords in part 1. */
  static Score compose(long seed, int barCount, Jump... jumps) {
    Random random = new Random(seed);
    List<Note> notes = new ArrayList<>();
    List<Bar> bars = new ArrayList<>();
    for (int bar = 0; bar < barCount; bar++) {
      bars.add(new Bar(bar + 1, "" + (bar + 1), 1, 4.0 * bar, 4, Metre.COMMON_TIME));
      double at = 4.0 * bar;
      for (double length : RHYTHMS[random.nextInt(RHYTHMS.length)]) {
        notes.add(new Note(0, 0, pitch(37 + random.nextInt(11)), 64, at, length, Note.Kind.PLAIN));
        at += length;
      }
      for (int half = 0; half < 2; half++) {
        int root = 26 + random.nextInt(6);
        for (int degree : new int[] {root, root + 2}) {
          notes.add(new Note(1, 1, pitch(degree), 64, 4.0 * bar + 2 * half, 2, Note.Kind.PLAIN));
        }
      }
    }
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    List<Integer> order = IntStream.rangeClosed(1, barCount).boxed().toList();
    List<Part> parts = List.of(new Part("Right"), new Part("Left"));
    return new Score("Study", parts, bars, notes, List.of(), List.of(), List.of(jumps), order);
  }

  private static int pitch(int degree) {
    return 12 * (degree / 7) + SCALE[degree % 7];
  }

  Pianist playAll() {
    return play(1, score.bars().size());
  }

  /** Plays some bars, swaying by a tenth around the tempo. */
  Pianist play(int firstBar, int lastBar) {
    double from = score.bar(firstBar).startQuarters();
    double to = score.bar(lastBar).endQuarters();
    for (int index = 0; index < score.notes().size(); index++) {
      Note note = score.notes().get(index);
      if (note.startQuarters() >= from && note.startQuarters() < to) {
        double start = seconds(note.startQuarters() - from);
        double length = heldShare * (seconds(note.endQuarters() - from) - start);
        double onset = now + start - (note.part() == 0 ? melodyLeadSeconds : 0);
        onset +=
            note.kind() == Note.Kind.ARPEGGIATED
                ? ROLL_SECONDS_PER_SEMITONE * (note.pitch() - 52)
                : 0;
        double gain = 0.04 * Math.pow(4, random.nextDouble());
        played.add(new Played(index, onset, onset + length, gain));
        double stroke = note.kind() == Note.Kind.TREMOLO ? TREMOLO_SECONDS : length;
        for (double at = 0; at < length; at += stroke) {
          addTone(Bands.hertz(note.pitch() + semitones), onset + at, stroke, gain);
        }
      }
    }
    now += seconds(to - from);
    return this;
  }

  private double seconds(double quarters) {
    return (quarters + 0.2 * Math.sin(quarters / 2)) * 60 / quartersPerMinute;
  }

  Pianist pause(double seconds) {
    now += seconds;
    return this;
  }

  /** Bursts of noise, as from talk or applause. */
  Pianist clap(double seconds) {
    for (int i = (int) (now * RATE); i < (now + seconds) * RATE; i++) {
      add(i, 0.1 * random.nextGaussian() * Math.exp(-(i % 5000) / 600.0));
    }
    return pause(seconds);
  }

  private void addTone(double hertz, double onset, double length, double gain) {
    for (int partial = 1; partial <= 6 && partial * hertz < RATE / 2.0; partial++) {
      double turn = 2 * Math.PI * partial * hertz / RATE;
      double twiceCosine = 2 * Math.cos(turn);
      double value = 0;
      double before = -Math.sin(turn);
      double level = gain / partial;
      for (int i = 0; i < (length + 0.1) * RATE; i++) {
        level *= 1 - (i < length * RATE ? 0.7 * partial : 50) / RATE;
        add((int) (onset * RATE) + i, value * level * Math.min(1, i / 48.0));
        double next = twiceCosine * value - before;
        before = value;
        value = next;
      }
    }
  }

  private void add(int index, double value) {
    if (index >= samples.length) {
      samples = Arrays.copyOf(samples, 2 * index);
    }
    samples[index] += (float) value;
  }

  Take take() {
    float[] mono = Arrays.copyOf(samples, (int) ((now + 0.5) * RATE));
    for (int i = 0; i < mono.length; i++) {
      mono[i] += (float) (2e-4 * random.nextGaussian());
    }
    return Take.of("take.wav", RATE, mono);
  }

  /** The share of the played notes that an alignment has within some milliseconds. */
  double shareWithin(Alignment alignment, double millis) {
    long right =
        played.stream()
            .filter(
                truth ->
                    alignment.notes().stream()
                        .anyMatch(
                            found ->
                                found.note() == truth.note()
                                    && Math.abs(found.onsetSeconds() - truth.onsetSeconds())
                                        <= millis / 1000))
            .count();
    return (double) right / played.size();
  }
}
