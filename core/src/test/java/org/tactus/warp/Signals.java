package org.tactus.warp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;

/** Makes up sounds whose every partial and attack is known, and measures them. */
final class Signals {
  private Signals() {}

  /** From pairs of a source and a target time. */
  static TimeWarp warp(double... seconds) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < seconds.length; i += 2) {
      points.add(new Point(seconds[i], seconds[i + 1]));
    }
    return new TimeWarp(points);
  }

  static float[] chord(int rate, double seconds, double... hertz) {
    float[] samples = new float[(int) (rate * seconds)];
    for (double each : hertz) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] += (float) (0.1 * Math.sin(2 * Math.PI * each * i / rate));
      }
    }
    return samples;
  }

  /** Adds a burst of noise that starts at once and dies in some milliseconds. */
  static void addHit(float[] samples, int rate, double seconds, Random dice) {
    int first = (int) Math.round(seconds * rate);
    for (int i = 0; i < rate / 10; i++) {
      samples[first + i] +=
          (float) ((dice.nextBoolean() ? 0.5 : -0.5) * Math.exp(-i / 0.008 / rate));
    }
  }

  /** Adds a plucked note with six partials. */
  static void addNote(float[] samples, int rate, double from, double to, double midiPitch) {
    double hertz = 440 * Math.pow(2, (midiPitch - 69) / 12);
    int first = (int) Math.round(from * rate);
    for (int i = 0; i < (to - from) * rate; i++) {
      double seconds = (double) i / rate;
      double level = 0.2 * Math.exp(-3 * seconds) * Math.min(1, 100 * (to - from - seconds));
      for (int partial = 1; partial <= 6; partial++) {
        samples[first + i] +=
            (float) (level / partial * Math.sin(2 * Math.PI * hertz * partial * seconds));
      }
    }
  }

  static float[] samples(Take take, int channel) {
    float[] samples = new float[(int) take.frames()];
    try (SampleReader reader = take.openChannel(channel, 0)) {
      reader.read(samples, 0, samples.length);
    }
    return samples;
  }

  static double power(float[] samples, int rate, double from, double to) {
    double sum = 0;
    for (int i = (int) (from * rate); i < (int) (to * rate); i++) {
      sum += samples[i] * samples[i];
    }
    return sum / ((to - from) * rate);
  }

  /** The amplitude of one frequency in a Hann window. */
  static double amplitude(float[] samples, int rate, double from, double to, double hertz) {
    double real = 0;
    double imaginary = 0;
    int first = (int) (from * rate);
    int count = (int) ((to - from) * rate);
    for (int i = 0; i < count; i++) {
      double weighted = samples[first + i] * (1 - Math.cos(2 * Math.PI * i / count));
      real += weighted * Math.cos(2 * Math.PI * hertz * i / rate);
      imaginary += weighted * Math.sin(2 * Math.PI * hertz * i / rate);
    }
    return 2 * Math.hypot(real, imaginary) / count;
  }
}
