package org.tactus.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Note;

/**
 * The sound of a click track or a score: plucked tones whose sharp attacks show up timing errors. A
 * tone is level * exp(-t / decay) * sum of sin(2 pi k f t) / k^2, faded out after its end.
 */
final class GuideTones {

  // A6 and D6: above most melodies, so that the clicks cut through.
  private static final double DOWNBEAT_HZ = 1760;
  private static final double BEAT_HZ = 1175;

  /** Short enough to hear a flam of 20 ms. */
  private static final double CLICK_DECAY_SECONDS = 0.008;

  /** Drives the audition's limiter, so that a click is heard over a loud take. */
  private static final double CLICK_LEVEL = 2;

  // Like a soft piano: a chord stays under the take, and its attack stands out.
  private static final double NOTE_DECAY_SECONDS = 0.6;
  private static final double NOTE_LEVEL = 0.35;
  private static final double RELEASE_SECONDS = 0.03;
  private static final int PARTIALS = 4;

  /** After this many decay times a tone is 52 dB down, and is ended. */
  private static final double AUDIBLE_DECAYS = 6;

  private record Tone(double start, double end, double hertz, double level) {}

  private final List<Tone> tones;
  private final double decaySeconds;

  private GuideTones(List<Tone> tones, double decaySeconds) {
    this.tones = tones.stream().sorted(Comparator.comparingDouble(Tone::start)).toList();
    this.decaySeconds = decaySeconds;
  }

  static GuideTones clicks(Alignment alignment) {
    List<Tone> tones = new ArrayList<>();
    for (GridBeat beat : GridBeat.listOf(alignment)) {
      double hertz = beat.beat() == 1 ? DOWNBEAT_HZ : BEAT_HZ;
      tones.add(new Tone(beat.seconds(), Double.POSITIVE_INFINITY, hertz, CLICK_LEVEL));
    }
    return new GuideTones(tones, CLICK_DECAY_SECONDS);
  }

  /** In the key and tuning of the take. */
  static GuideTones notes(Alignment alignment) {
    double shift = alignment.take().transpositionSemitones() + alignment.take().tuningCents() / 100;
    List<Tone> tones = new ArrayList<>();
    for (PlayedNote played : alignment.notes()) {
      Note note = alignment.score().notes().get(played.note());
      if (note.kind() != Note.Kind.UNPITCHED) {
        double hertz = 440 * Math.pow(2, (note.soundingPitch() + shift - 69) / 12);
        double level = NOTE_LEVEL * (0.5 + played.velocity() / 127.0);
        tones.add(new Tone(played.onsetSeconds(), played.offsetSeconds(), hertz, level));
      }
    }
    return new GuideTones(tones, NOTE_DECAY_SECONDS);
  }

  float[] render(long firstFrame, int count, int sampleRate) {
    float[] block = new float[count];
    double from = (double) firstFrame / sampleRate;
    double to = (double) (firstFrame + count) / sampleRate;
    double longest = AUDIBLE_DECAYS * decaySeconds;
    for (int i = firstStartingAt(from - longest - RELEASE_SECONDS);
        i < tones.size() && tones.get(i).start < to;
        i++) {
      Tone tone = tones.get(i);
      double end = Math.min(tone.end, tone.start + longest) + RELEASE_SECONDS;
      for (int k = 1; k <= PARTIALS && 2 * k * tone.hertz < sampleRate && end > from; k++) {
        addPartial(block, tone, k, from - tone.start, end - tone.start, sampleRate);
      }
    }
    return block;
  }

  /** Turns a shrinking phasor. The block starts {@code age} seconds into the tone. */
  private void addPartial(float[] block, Tone tone, int k, double age, double length, int rate) {
    int first = (int) Math.max(0, Math.ceil(-age * rate));
    int last = (int) Math.min(block.length, Math.ceil((length - age) * rate));
    double radians = 2 * Math.PI * k * tone.hertz;
    double time = age + (double) first / rate;
    double level = tone.level / (k * k) * Math.exp(-time / decaySeconds);
    double real = level * Math.cos(radians * time);
    double imaginary = level * Math.sin(radians * time);
    double shrink = Math.exp(-1 / (decaySeconds * rate));
    double turnReal = shrink * Math.cos(radians / rate);
    double turnImaginary = shrink * Math.sin(radians / rate);
    double fade = (length - time) / RELEASE_SECONDS;
    double fadeStep = 1 / (RELEASE_SECONDS * rate);
    for (int i = first; i < last; i++, fade -= fadeStep) {
      block[i] += (float) (imaginary * Math.min(1, fade));
      double next = real * turnReal - imaginary * turnImaginary;
      imaginary = real * turnImaginary + imaginary * turnReal;
      real = next;
    }
  }

  private int firstStartingAt(double seconds) {
    int found =
        Collections.binarySearch(
            tones, new Tone(seconds, 0, 0, 0), (tone, key) -> tone.start < key.start ? -1 : 1);
    return -found - 1;
  }
}
