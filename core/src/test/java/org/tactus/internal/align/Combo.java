package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Bands;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** A made-up rock band, which remembers when each beat and note came. */
public final class Combo {
  public static final int DRUMS = 0;
  public static final int BASS = 1;
  public static final int GUITAR = 2;
  public static final int LEAD = 3;

  private static final int RATE = 16000;
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final int KICK = 36;
  private static final int SNARE = 38;
  private static final int HAT = 42;
  private static final double STRING_SECONDS = 0.008;

  record Played(int note, double seconds) {}

  final Score score;
  public final List<TimePoint> beats = new ArrayList<>();
  final List<Played> played = new ArrayList<>();

  public Set<Integer> parts = Set.of(DRUMS, BASS, GUITAR, LEAD);
  public double quartersPerMinute = 112;
  public double driftShare = 0.04;
  public double offBeat = 0.5;
  int[] semitonesByPart = new int[4];
  double[] decibelsByPart = new double[4];
  DoubleUnaryOperator semitonesAt = seconds -> 0;
  public double now = 0.7;

  private final Random random = new Random(2);
  private double partGain = 1;
  private float[] samples = new float[RATE];

  public Combo(Score score) {
    this.score = score;
  }

  /** A chord to a bar, strummed in eighths over a rock beat, with a bass line and a tune. */
  public static Score compose(long seed, int barCount, Jump... jumps) {
    Random random = new Random(seed);
    List<Note> notes = new ArrayList<>();
    List<Bar> bars = new ArrayList<>();
    for (int bar = 0; bar < barCount; bar++) {
      bars.add(new Bar(bar + 1, "" + (bar + 1), 1, 4.0 * bar, 4, Metre.COMMON_TIME));
      int root = random.nextInt(6);
      for (int eighth = 0; eighth < 8; eighth++) {
        double at = 4.0 * bar + eighth / 2.0;
        notes.add(drum(HAT, at));
        if (eighth % 4 == 2) {
          notes.add(drum(SNARE, at));
        } else if (eighth % 4 == 0 || random.nextInt(4) == 0) {
          notes.add(drum(KICK, at));
        }
        if (eighth % 2 == 0 || random.nextBoolean()) {
          notes.add(note(BASS, 21 + root + (eighth > 5 ? random.nextInt(3) : 0), at, 0.5));
        }
        for (int string = 0; string < 4 && eighth != 1; string++) {
          notes.add(note(GUITAR, 28 + root + (string == 3 ? 7 : 2 * string), at, 0.5));
        }
        if (random.nextInt(3) > 0) {
          notes.add(note(LEAD, 42 + random.nextInt(8), at, 0.5));
        }
      }
    }
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    List<Part> parts =
        List.of(new Part("Drums"), new Part("Bass"), new Part("Guitar"), new Part("Lead"));
    List<Integer> order = IntStream.rangeClosed(1, barCount).boxed().toList();
    return new Score("Song", parts, bars, notes, List.of(), List.of(), List.of(jumps), order);
  }

  /** The score with only the notes that pass a test. */
  public static Score only(Score score, Predicate<Note> kept) {
    List<Note> notes = score.notes().stream().filter(kept).toList();
    return new Score(
        score.title(),
        score.parts(),
        score.bars(),
        notes,
        List.of(),
        List.of(),
        score.jumps(),
        score.defaultOrder());
  }

  private static Note drum(int key, double at) {
    return new Note(DRUMS, Note.DRUM_CHANNEL, key, 90, at, 0.25, Note.Kind.UNPITCHED);
  }

  private static Note note(int part, int degree, double at, double length) {
    return new Note(
        part, part, 12 * (degree / 7) + SCALE[degree % 7], 80, at, length, Note.Kind.PLAIN);
  }

  public Combo playAll() {
    return play(1, score.bars().size());
  }

  public Combo play(int firstBar, int lastBar) {
    return play(firstBar, lastBar, this::steadySeconds);
  }

  /** Plays some bars, given the time from their start to each position in them. */
  Combo play(int firstBar, int lastBar, DoubleUnaryOperator seconds) {
    double from = score.bar(firstBar).startQuarters();
    double to = score.bar(lastBar).endQuarters();
    for (int beat = 0; beat < to - from; beat++) {
      beats.add(new TimePoint(from + beat, now + seconds.applyAsDouble(beat)));
    }
    int string = 0;
    for (int index = 0; index < score.notes().size(); index++) {
      Note note = score.notes().get(index);
      if (note.startQuarters() >= from
          && note.startQuarters() < to
          && parts.contains(note.part())) {
        double at = note.startQuarters() - from;
        double onset =
            now
                + seconds.applyAsDouble(at % 1 == 0.5 ? at - 0.5 + offBeat : at)
                + 0.005 * random.nextGaussian();
        double end = now + seconds.applyAsDouble(at + note.lengthQuarters());
        onset += note.part() == GUITAR ? STRING_SECONDS * (string++ % 4 - 1.5) : 0;
        played.add(new Played(index, onset));
        sound(note, onset, Math.max(0.08, end - onset - 0.02));
      }
    }
    now += seconds.applyAsDouble(to - from);
    return this;
  }

  private double steadySeconds(double quarters) {
    return (quarters + 6 * driftShare * Math.sin(quarters / 6)) * 60 / quartersPerMinute;
  }

  public Combo countIn() {
    for (int click = 0; click < 4; click++) {
      addNoise(now, 0.3, 0.008, 0.5);
      now += steadySeconds(1);
    }
    return this;
  }

  public Combo pause(double seconds) {
    now += seconds;
    return this;
  }

  private void sound(Note note, double onset, double length) {
    partGain = Math.pow(10, decibelsByPart[note.part()] / 20);
    if (!note.isDrum()) {
      double pitch = note.pitch() + semitonesByPart[note.part()] + semitonesAt.applyAsDouble(onset);
      addTone(Bands.hertz(pitch), onset, length, note.part() == GUITAR ? 0.035 : 0.08);
    } else if (note.pitch() == KICK) {
      for (int i = 0; i < RATE / 6; i++) {
        double seconds = (double) i / RATE;
        add(
            onset,
            i,
            0.4
                * Math.sin(2 * Math.PI * (55 * seconds + 1 - Math.exp(-40 * seconds)))
                * Math.exp(-28 * seconds));
      }
    } else if (note.pitch() == SNARE) {
      addNoise(onset, 0.15, 0.04, -0.5);
    } else {
      addNoise(onset, 0.03, 0.015, 1);
    }
  }

  /** Brighter as {@code tilt} goes from −1 to 1. */
  private void addNoise(double onset, double gain, double decaySeconds, double tilt) {
    double before = 0;
    for (int i = 0; i < 5 * decaySeconds * RATE; i++) {
      double white = random.nextGaussian();
      add(onset, i, gain * (white - tilt * before) * Math.exp(-i / (decaySeconds * RATE)));
      before = white;
    }
  }

  private void addTone(double hertz, double onset, double length, double gain) {
    for (int partial = 1; partial <= 8 && partial * hertz < RATE / 2.0; partial++) {
      double turn = 2 * Math.PI * partial * hertz / RATE;
      double twiceCosine = 2 * Math.cos(turn);
      double value = 0;
      double before = -Math.sin(turn);
      double level = gain / partial;
      for (int i = 0; i < (length + 0.05) * RATE; i++) {
        level *= 1 - (i < length * RATE ? 1.5 + 0.5 * partial : 90) / RATE;
        add(onset, i, value * level * Math.min(1, i / 48.0));
        double next = twiceCosine * value - before;
        before = value;
        value = next;
      }
    }
  }

  private void add(double onset, int offset, double value) {
    int index = Math.max(0, (int) (onset * RATE) + offset);
    if (index >= samples.length) {
      samples = Arrays.copyOf(samples, 2 * index);
    }
    samples[index] += (float) (partGain * value);
  }

  /** Through an overdriven amplifier, with hiss. */
  public Take take() {
    float[] mono = Arrays.copyOf(samples, (int) ((now + 0.6) * RATE));
    for (int i = 0; i < mono.length; i++) {
      mono[i] = (float) (Math.tanh(1.5 * mono[i]) / 2 + 2e-4 * random.nextGaussian());
    }
    return Take.of("band.wav", RATE, mono);
  }

  /** The share of the played beats that an alignment has within some milliseconds. */
  double beatsWithin(Alignment alignment, double millis) {
    List<PlayedBeat> found = PlayedBeat.listOf(alignment);
    long right =
        beats.stream()
            .filter(
                truth ->
                    found.stream()
                        .anyMatch(
                            beat ->
                                beat.quarters() == truth.quarters()
                                    && Math.abs(beat.seconds() - truth.seconds()) <= millis / 1000))
            .count();
    return (double) right / beats.size();
  }

  double notesWithin(Alignment alignment, double millis) {
    long right =
        played.stream()
            .filter(
                truth ->
                    alignment.notes().stream()
                        .anyMatch(
                            note ->
                                note.note() == truth.note()
                                    && Math.abs(note.onsetSeconds() - truth.seconds())
                                        <= millis / 1000))
            .count();
    return (double) right / played.size();
  }
}
