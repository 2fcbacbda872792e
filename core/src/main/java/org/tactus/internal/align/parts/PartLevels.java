package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tactus.alignment.Passage;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Spectra;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * How loud each part is in an aligned take: the non-negative least-squares fit of the parts'
 * sounding notes to the take's spectral peaks, over a sample of moments. A part that only shares
 * another's partials gets no level for them.
 */
final class PartLevels {
  private static final int MOST_MOMENTS = 700; // bounds the time for a long take
  private static final double CLOSEST_SECONDS = 0.173; // odd, so as to fit no beat

  /** A note's pitch shows this long after it starts. */
  private static final double SETTLING_SECONDS = 0.04;

  /** By now a note has its level, and a short one has not yet stopped. */
  private static final double ATTACK_SECONDS = 0.07;

  private static final int SWEEPS = 100; // parts that double settle slowly

  private final List<Note> notes;
  private final List<Passage> passages;
  private final Spectra spectra;
  private final PitchCurves curves;
  private final double loudDecibels;
  private final List<Integer> frames = new ArrayList<>();

  /** [part][moment]: the pitches that it holds, as written. */
  private final int[][][] held;

  private final int[] shift;
  private final double[] level;
  private final double[] match;
  private final double[][] overlap;

  /** Fits some parts, each at its distance above the score. */
  PartLevels(
      Features features,
      Score score,
      List<Passage> passages,
      List<Integer> parts,
      int[] shiftByPart) {
    notes = score.notes();
    this.passages = passages;
    spectra = features.spectra();
    curves = features.pitchCurves();
    shift = shiftByPart.clone();
    level = new double[shift.length];
    match = new double[shift.length];
    overlap = new double[shift.length][shift.length];
    List<Double> positions = new ArrayList<>();
    double seconds =
        passages.stream().mapToDouble(p -> p.end().seconds() - p.start().seconds()).sum();
    double step = Math.max(CLOSEST_SECONDS, seconds / MOST_MOMENTS);
    for (Passage passage : passages) {
      for (double at = passage.start().seconds() + 2 * SETTLING_SECONDS;
          at < passage.end().seconds() && Spectrogram.frameAt(at) < features.frames();
          at += step) {
        frames.add(Spectrogram.frameAt(at));
        positions.add(passage.quartersAt(at - SETTLING_SECONDS));
      }
    }
    DoubleStream powers =
        frames.stream()
            .mapToDouble(frame -> Math.pow(10, spectra.fine().loudestDecibels(frame) / 10));
    loudDecibels = 10 * Math.log10(powers.average().orElse(1));
    held = heldPitches(score, parts, positions);
    for (int part = 0; part < shift.length; part++) {
      measure(part);
    }
    solve();
  }

  private static int[][][] heldPitches(Score score, List<Integer> parts, List<Double> positions) {
    int[][][] held = new int[score.parts().size()][positions.size()][0];
    List<Note> notes =
        score.notes().stream()
            .filter(note -> note.kind() != Note.Kind.UNPITCHED && parts.contains(note.part()))
            .toList();
    List<Note> sounding = new ArrayList<>();
    int next = 0;
    for (int moment = 0; moment < positions.size(); moment++) {
      double quarters = positions.get(moment);
      if (moment > 0 && quarters < positions.get(moment - 1)) {
        sounding.clear();
        next = 0;
      }
      while (next < notes.size() && notes.get(next).startQuarters() <= quarters) {
        sounding.add(notes.get(next++));
      }
      sounding.removeIf(note -> note.endQuarters() <= quarters);
      for (Note note : sounding) {
        int[] more = Arrays.copyOf(held[note.part()][moment], held[note.part()][moment].length + 1);
        more[more.length - 1] = note.soundingPitch();
        held[note.part()][moment] = more;
      }
    }
    return held;
  }

  /** The dot products of one part's unit-length chords with the take and with the other parts'. */
  private void measure(int part) {
    match[part] = match(part, shift[part]);
    for (int other = 0; other < shift.length; other++) {
      overlap[part][other] = overlap(part, shift[part], other);
      overlap[other][part] = overlap[part][other];
    }
  }

  private double match(int part, int semitones) {
    double sum = 0;
    for (int moment = 0; moment < frames.size(); moment++) {
      int[] pitches = held[part][moment];
      double own = 0;
      for (int pitch : pitches) {
        own += curves.ofPitch(pitch + semitones)[frames.get(moment) / Features.POOLED_FRAMES];
      }
      sum += pitches.length == 0 ? 0 : own / Math.sqrt(dot(pitches, semitones, pitches, semitones));
    }
    return sum;
  }

  private double overlap(int part, int semitones, int other) {
    double sum = 0;
    for (int moment = 0; moment < frames.size(); moment++) {
      int[] own = held[part][moment];
      int[] others = held[other][moment];
      if (own.length > 0 && others.length > 0) {
        double lengths =
            dot(own, semitones, own, semitones) * dot(others, shift[other], others, shift[other]);
        sum += dot(own, semitones, others, shift[other]) / Math.sqrt(lengths);
      }
    }
    return sum;
  }

  private double dot(int[] pitches, int semitones, int[] others, int otherSemitones) {
    double sum = 0;
    for (int pitch : pitches) {
      for (int other : others) {
        sum += curves.overlap(pitch + semitones, other + otherSemitones);
      }
    }
    return sum;
  }

  /** Coordinate descent. */
  private void solve() {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int part = 0; part < level.length; part++) {
        double rest = match[part];
        for (int other = 0; other < level.length; other++) {
          rest -= other == part ? 0 : overlap[part][other] * level[other];
        }
        level[part] = moments(part) == 0 ? 0 : Math.max(0, rest / overlap[part][part]);
      }
    }
  }

  /** The cosine with the take that a part's chords have to themselves; about 0.5 for a solo. */
  double level(int part) {
    return level[part];
  }

  int shift(int part) {
    return shift[part];
  }

  /** In how many of the moments a part sounds. */
  int moments(int part) {
    return (int) Math.round(overlap[part][part]);
  }

  /** How well a part's notes are heard in some key, whoever plays them. */
  double cosineAt(int part, int semitones) {
    return match(part, semitones) / Math.max(1, moments(part));
  }

  /** The level that a part would have in some key, were the others to keep theirs. */
  double levelAt(int part, int semitones) {
    double rest = match(part, semitones);
    for (int other = 0; other < level.length; other++) {
      rest -=
          other == part || level[other] == 0 ? 0 : overlap(part, semitones, other) * level[other];
    }
    return rest / Math.max(1, moments(part));
  }

  void transpose(int part, int semitones) {
    shift[part] = semitones;
    measure(part);
    solve();
  }

  /** The share of a part's notes that a better heard part plays too, at the same pitch. */
  double doubledShare(int part) {
    int[] better =
        IntStream.range(0, level.length)
            .filter(
                other -> gain(other) > gain(part) || (gain(other) == gain(part) && other < part))
            .toArray();
    int all = 0;
    int doubled = 0;
    for (int moment = 0; moment < frames.size(); moment++) {
      Set<Integer> sounding = new HashSet<>();
      for (int other : better) {
        Arrays.stream(held[other][moment]).forEach(pitch -> sounding.add(pitch + shift[other]));
      }
      for (int pitch : held[part][moment]) {
        doubled += sounding.contains(pitch + shift[part]) ? 1 : 0;
        all++;
      }
    }
    return (double) doubled / Math.max(1, all);
  }

  /** How much of the take a part explains by itself. */
  private double gain(int part) {
    return match[part] * Math.abs(match[part]) / Math.max(1, overlap[part][part]);
  }

  /** The mean power of the take's loudest band. */
  double loudDecibels() {
    return loudDecibels;
  }

  /**
   * The lower quartile of the take's level at a part's fundamentals, against {@link #loudDecibels},
   * just after each note starts. Other sound can only raise it, so it bounds how loud the part is.
   */
  double fundamentalDecibels(int part, boolean anyOctave) {
    DoubleStream.Builder all = DoubleStream.builder();
    List<Note> own =
        notes.stream().filter(note -> note.part() == part && Lineup.isPitched(note)).toList();
    for (Passage passage : passages) {
      for (Note note : own) {
        double at = note.startQuarters();
        if (at >= passage.start().quarters() && at < passage.end().quarters()) {
          int frame = Spectrogram.frameAt(passage.secondsAt(at) + ATTACK_SECONDS);
          double pitch = note.soundingPitch() + shift[part] + spectra.tuningSemitones();
          double loudest = Double.NEGATIVE_INFINITY;
          for (int octave = anyOctave ? -1 : 0; octave <= (anyOctave ? 1 : 0); octave++) {
            double hertz = Bands.hertz(pitch + PitchCurves.OCTAVE * octave);
            loudest = Math.max(loudest, spectra.fine().decibels(frame, hertz, hertz));
          }
          all.add(loudest - loudDecibels);
        }
      }
    }
    double[] sorted = all.build().sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 4];
  }
}
