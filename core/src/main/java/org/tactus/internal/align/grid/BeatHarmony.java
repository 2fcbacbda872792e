package org.tactus.internal.align.grid;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import java.util.List;
import java.util.stream.IntStream;
import org.tactus.internal.align.beats.Chromagram;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.read.chart.Harmony;

/** The pitch classes that sound in each beat of a run, in the bass and above it. */
public final class BeatHarmony {
  /** The major triads by root, and then the minor ones. They have no names. */
  public static final List<Harmony> TRIADS =
      IntStream.of(0b10010001, 0b10001001)
          .boxed()
          .flatMap(
              tones ->
                  IntStream.range(0, OCTAVE).mapToObj(root -> new Harmony("", root, tones, root)))
          .toList();

  private static final double BASS_SHARE = 0.25;

  /** Added to a chroma's length, so that drums and noise fit no chord. */
  private static final float CHROMA_FLOOR = 0.08f;

  private final float[][] chroma;
  private final float[][] bass;

  /** The take's two chromagrams, which all its runs share. */
  public record Source(Chromagram chords, Chromagram bass) {
    public Source(Features features) {
      this(Chromagram.chords(features), Chromagram.bass(features));
    }
  }

  /**
   * @param seconds where each beat starts, and where the last ends
   */
  public BeatHarmony(Source source, double[] seconds) {
    chroma = new float[seconds.length - 1][];
    bass = new float[chroma.length][];
    for (int beat = 0; beat < chroma.length; beat++) {
      chroma[beat] = unit(source.chords.between(seconds[beat], seconds[beat + 1]));
      bass[beat] = unit(source.bass.between(seconds[beat], seconds[beat + 1]));
    }
  }

  private static float[] unit(float[] values) {
    Vectors.scale(values, 1 / ((float) Math.sqrt(Vectors.dot(values, values)) + CHROMA_FLOOR));
    return values;
  }

  public int beats() {
    return chroma.length;
  }

  /** How well a beat fits a chord: a correlation from −1 to 1, and 0 for no chord. */
  public double fit(int beat, Harmony chord) {
    int tones = Integer.bitCount(chord.intervals() & ((1 << OCTAVE) - 1));
    if (tones == 0 || tones == OCTAVE) {
      return 0;
    }
    double sum = 0;
    for (int interval = 0; interval < OCTAVE; interval++) {
      sum += (chord.intervals() >> interval & 1) * chroma[beat][(chord.root() + interval) % OCTAVE];
    }
    return (1 - BASS_SHARE) * sum / Math.sqrt(tones * (1 - (double) tones / OCTAVE))
        + BASS_SHARE * bass[beat][chord.bass()];
  }

  /** How alike two beats are, from −1 to 1. */
  double likeness(int beat, int other) {
    return (1 - BASS_SHARE) * Vectors.dot(chroma[beat], chroma[other])
        + BASS_SHARE * Vectors.dot(bass[beat], bass[other]);
  }
}
