package org.tactus.internal.align.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Bar;
import org.tactus.score.Control;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Tells whether a take's departures from an even pulse are feel or tempo. By sound alone, a
 * guitarist on a click strays as far as a pianist who shapes a phrase. The one wants a steady click
 * with the notes off it, and the other a click that follows; the kind of music tells them apart.
 */
final class Feel {
  private static final int PROGRAM_CHANGE = 0xC0;

  /** General MIDI's electric pianos and organs, guitars and basses, synthesizers, and banjo. */
  private static final int[][] BAND_PROGRAMS = {{4, 5}, {16, 18}, {24, 39}, {80, 95}, {105, 105}};

  private static final List<String> BAND_NAMES =
      List.of("guit", "gitar", "chitarr", "gtr", "ukulele", "banjo", "synth");

  /** Music is strummed if this share of its chords strikes the notes of the one before again. */
  private static final double LEAST_REPEATED_SHARE = 0.5;

  private static final int FEWEST_STRUMMED_NOTES = 3; // a triad

  /** Notes this close are one strum. */
  private static final double STRUM_QUARTERS = 0.15;

  /** The median off-beat comes this far into its beat, or later, in swung music. */
  private static final double SWUNG_FRACTION = 0.57;

  private static final int FEWEST_OFF_BEATS = 8; // for a median worth trusting

  /** A band has both ends of the spectrum this near its loudest band, this share of the time. */
  private static final double LOW_END_DECIBELS = -14;

  private static final double TOP_END_DECIBELS = -32;
  private static final double OVER_HISS_DECIBELS = 8; // a noisy take is not bright
  private static final double LEAST_FULL_SHARE = 0.12;
  private static final double LOW_END_HZ = 120; // kick and bass
  private static final double TOP_END_HZ = 4500; // cymbals, above a piano's top
  private static final int SAMPLED_FRAMES = 600; // enough for a share

  private static final double MOST_REGULAR_CHANGE = 0.06; // from bar to bar
  private static final double LEAST_REGULAR_SHARE = 0.7; // allows for stops

  private Feel() {}

  /** Whether the score is for a band, or the lineup's parts are strummed. */
  static boolean isWrittenForPulse(Score score, Lineup lineup) {
    return score.notes().stream().anyMatch(Note::isDrum)
        || lineup.hasRhythmSection(score)
        || score.controls().stream().anyMatch(Feel::picksBandInstrument)
        || score.parts().stream()
            .anyMatch(
                part ->
                    BAND_NAMES.stream().anyMatch(part.name().toLowerCase(Locale.ROOT)::contains))
        || isStrummed(score, lineup);
  }

  /** Whether the take is bright and has a low end at once, as only a drum kit or a full mix is. */
  static boolean soundsLikeBand(Features features) {
    Spectrogram quick = features.spectra().quick();
    int stride = quick.frames() / SAMPLED_FRAMES + 1;
    double[] top = new double[(quick.frames() + stride - 1) / stride];
    Arrays.setAll(top, i -> quick.decibels(i * stride, TOP_END_HZ, Double.POSITIVE_INFINITY));
    double hiss = Arrays.stream(top).sorted().skip(top.length / 10).findFirst().orElse(0);
    int sounding = 0;
    int full = 0;
    for (int i = 0; i < top.length; i++) {
      int frame = i * stride;
      if (features.soundingFrames(frame, frame + 1) > 0) {
        double loudest = quick.loudestDecibels(frame);
        boolean low = quick.decibels(frame, 0, LOW_END_HZ) > loudest + LOW_END_DECIBELS;
        full +=
            low && top[i] > Math.max(loudest + TOP_END_DECIBELS, hiss + OVER_HISS_DECIBELS) ? 1 : 0;
        sounding++;
      }
    }
    return full > LEAST_FULL_SHARE * sounding;
  }

  private static boolean picksBandInstrument(Control control) {
    return (control.status() & 0xF0) == PROGRAM_CHANGE
        && Arrays.stream(BAND_PROGRAMS)
            .anyMatch(range -> control.data1() >= range[0] && control.data1() <= range[1]);
  }

  private static boolean isStrummed(Score score, Lineup lineup) {
    TreeMap<Double, BitSet> chords = new TreeMap<>();
    for (Note note : score.notes()) {
      if (Lineup.isPitched(note) && lineup.parts().contains(note.part())) {
        if (chords.isEmpty() || note.startQuarters() > chords.lastKey() + STRUM_QUARTERS) {
          chords.put(note.startQuarters(), new BitSet());
        }
        chords.lastEntry().getValue().set(note.pitch() % PitchCurves.OCTAVE);
      }
    }
    int repeated = 0;
    BitSet before = new BitSet();
    for (BitSet chord : chords.values()) {
      before.and(chord);
      repeated += before.cardinality() >= FEWEST_STRUMMED_NOTES ? 1 : 0;
      before = (BitSet) chord.clone();
    }
    return repeated >= LEAST_REPEATED_SHARE * chords.size();
  }

  /** Whether nearly every bar lasts about as long as the one before. */
  static boolean isRegular(Score score, List<Passage> passages) {
    int bars = 0;
    int regular = 0;
    for (Passage passage : passages) {
      double before = Double.NaN;
      for (Bar bar : passage.bars(score)) {
        double quarterSeconds =
            (passage.secondsAt(bar.endQuarters()) - passage.secondsAt(bar.startQuarters()))
                / bar.lengthQuarters();
        regular += Math.abs(quarterSeconds / before - 1) < MOST_REGULAR_CHANGE ? 1 : 0;
        bars++;
        before = quarterSeconds;
      }
    }
    return regular >= LEAST_REGULAR_SHARE * bars;
  }

  /** Whether the eighths between the quarters of some timed chords come late. */
  static boolean isSwung(Score score, List<Passage> passages) {
    List<Double> fractions = new ArrayList<>();
    for (Passage passage : passages) {
      List<TimePoint> points = passage.points();
      for (int i = 1; i + 1 < points.size(); i++) {
        TimePoint before = points.get(i - 1);
        TimePoint after = points.get(i + 1);
        double intoBar = before.quarters() - score.barAt(before.quarters()).startQuarters();
        if (intoBar % 1 == 0
            && points.get(i).quarters() == before.quarters() + 0.5
            && after.quarters() == before.quarters() + 1) {
          fractions.add(
              (points.get(i).seconds() - before.seconds()) / (after.seconds() - before.seconds()));
        }
      }
    }
    fractions.sort(null);
    return fractions.size() >= FEWEST_OFF_BEATS
        && fractions.get(fractions.size() / 2) >= SWUNG_FRACTION;
  }
}
