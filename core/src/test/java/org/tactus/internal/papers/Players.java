package org.tactus.internal.papers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Writes a small score in 4/4, and plays notes of five partials at known times. */
public final class Players {
  public static final int RATE = 22050;
  public static final int PARTIALS = 5;

  private static final double EDGE_SECONDS = 0.01;

  /**
   * How a note sounds.
   *
   * @param amplitude of the fundamental; partial j has 1 / j of it
   * @param decay in nepers a second
   */
  public record Sound(double pitch, double onset, double offset, double amplitude, double decay) {}

  private final List<Note> notes = new ArrayList<>();
  private final List<Sound> sounds = new ArrayList<>();

  public void write(int part, int pitch, double quarters, double length) {
    notes.add(new Note(part, part, pitch, 80, quarters, length, Note.Kind.PLAIN));
  }

  public void play(Sound sound) {
    sounds.add(sound);
  }

  public List<Sound> sounds() {
    return sounds;
  }

  public Score score(Jump... jumps) {
    int bars = (int) Math.ceil(notes.stream().mapToDouble(Note::endQuarters).max().orElse(4) / 4);
    int parts = notes.stream().mapToInt(Note::part).max().orElse(0) + 1;
    return new Score(
        "test",
        IntStream.range(0, parts).mapToObj(part -> new Part("part " + part)).toList(),
        IntStream.range(0, bars)
            .mapToObj(i -> new Bar(i + 1, "" + (i + 1), 1, 4.0 * i, 4, new Metre(4, 4)))
            .toList(),
        notes.stream().sorted(Comparator.comparingDouble(Note::startQuarters)).toList(),
        List.of(),
        List.of(),
        List.of(jumps),
        IntStream.rangeClosed(1, bars).boxed().toList());
  }

  /** Aligns what was written, with these jumps, to what was played. */
  public Alignment align(AlignOptions options, Jump... jumps) {
    return Tactus.align(score(jumps), take("take"), options, Progress.NONE);
  }

  public Take take(String name) {
    return Take.of(name, RATE, samples());
  }

  public float[] samples() {
    double seconds = sounds.stream().mapToDouble(Sound::offset).max().orElse(0) + 0.5;
    float[] samples = new float[(int) (seconds * RATE)];
    Random dice = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (dice.nextFloat() - 0.5f) * 4e-4f;
    }
    for (Sound sound : sounds) {
      for (int i = (int) Math.ceil(sound.onset * RATE); i < sound.offset * RATE; i++) {
        double t = (double) i / RATE - sound.onset;
        double edge = Math.min(1, Math.min(t, sound.offset - sound.onset - t) / EDGE_SECONDS);
        double phase = 2 * Math.PI * Bands.hertz(sound.pitch) * t;
        double wave = 0;
        for (int j = 1; j <= PARTIALS; j++) {
          wave += Math.sin(j * phase) / j;
        }
        samples[i] += (float) (sound.amplitude * edge * Math.exp(-sound.decay * t) * wave);
      }
    }
    return samples;
  }
}
