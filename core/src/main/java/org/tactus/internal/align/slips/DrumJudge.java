package org.tactus.internal.align.slips;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedNote;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Note;

/**
 * Sets each drum hit against the other hits of its drum, by the level in that drum's range. The
 * level includes whatever else sounds there, so a hit that is covered is never called missing.
 */
final class DrumJudge {
  /** A full stroke is as loud as this share of a drum's written hits; the rest may be missing. */
  private static final double FULL_QUANTILE = 0.75;

  /** This far under a full stroke, a hit is either soft or missing. */
  private static final double FAINT_DECIBELS = 15;

  /** A hit stands out from what went before if it raises its range by this much. */
  private static final double ATTACK_DECIBELS = 6;

  /** Spill from another drum has this much less of its sound in the range than most true hits. */
  private static final double SPILL_DECIBELS = 10;

  private static final double MOST_HITS_QUANTILE = 0.25;

  /** The usual MIDI law. */
  private static final double DECIBELS_PER_DECADE_OF_VELOCITY = 40;

  /** Around the onset: the last frames with none of the hit, and those that hold its peak. */
  private static final int BEFORE_FRAMES = 3;

  private static final int PEAK_FRAMES = 3;

  private static final double FAINTEST_POWER = 1e-18; // keeps silence finite

  /** A verdict on the alignment's note with this index. */
  record Hit(int index, boolean played, int velocity) {}

  /**
   * What the take has where a hit is written.
   *
   * @param shareDecibels the range's level against the whole spectrum's
   * @param louder the drum whose sound adds to its range, if one is written with it; else its own
   */
  private record Stroke(
      int index,
      Note note,
      double decibels,
      double riseDecibels,
      double shareDecibels,
      DrumRange louder) {}

  private DrumJudge() {}

  /** The drums among some of an alignment's notes. */
  static List<Hit> hits(Features features, Alignment alignment, List<Integer> indices) {
    List<Integer> drums = new ArrayList<>();
    Map<DrumRange, NavigableSet<Double>> onsets = new EnumMap<>(DrumRange.class);
    for (int index : indices) {
      Note note = alignment.score().notes().get(alignment.notes().get(index).note());
      if (note.isDrum()) {
        drums.add(index);
        onsets
            .computeIfAbsent(DrumRange.ofKey(note.soundingPitch()), range -> new TreeSet<>())
            .add(alignment.notes().get(index).onsetSeconds());
      }
    }
    List<Hit> hits = new ArrayList<>();
    if (!drums.isEmpty()) {
      drums.stream()
          .map(index -> stroke(features.spectra().quick(), alignment, index, onsets))
          .collect(Collectors.groupingBy(stroke -> stroke.note.soundingPitch()))
          .forEach((key, strokes) -> judge(strokes, hits));
    }
    return hits;
  }

  private static Stroke stroke(
      Spectrogram quick,
      Alignment alignment,
      int index,
      Map<DrumRange, NavigableSet<Double>> onsets) {
    PlayedNote played = alignment.notes().get(index);
    Note note = alignment.score().notes().get(played.note());
    DrumRange range = DrumRange.ofKey(note.soundingPitch());
    int onset = Spectrogram.frameAt(played.onsetSeconds());
    double peak = Double.NEGATIVE_INFINITY;
    double whole = Double.NEGATIVE_INFINITY;
    for (int frame = onset - 1; frame <= onset + PEAK_FRAMES; frame++) {
      peak = Math.max(peak, decibels(quick, frame, range.firstBand(), range.lastBand()));
      whole = Math.max(whole, decibels(quick, frame, 0, quick.bands().count() - 1));
    }
    double before =
        Math.min(
            decibels(quick, onset - BEFORE_FRAMES, range.firstBand(), range.lastBand()),
            decibels(quick, onset - BEFORE_FRAMES - 1, range.firstBand(), range.lastBand()));
    return new Stroke(
        index,
        note,
        peak,
        peak - before,
        peak - whole,
        louder(range, played.onsetSeconds(), onsets));
  }

  /** A snare spills into every range, and a kick's beater into the toms' and the cymbals'. */
  private static DrumRange louder(
      DrumRange own, double seconds, Map<DrumRange, NavigableSet<Double>> onsets) {
    double reach = (double) PEAK_FRAMES / Spectrogram.FRAMES_PER_SECOND;
    for (DrumRange range : List.of(DrumRange.SNARE, DrumRange.KICK)) {
      NavigableSet<Double> times = onsets.get(range);
      if (times != null && !times.subSet(seconds - reach, seconds + reach).isEmpty()) {
        return range;
      }
    }
    return own;
  }

  /** Nothing sounds before the take. */
  private static double decibels(Spectrogram quick, int frame, int firstBand, int lastBand) {
    double power = FAINTEST_POWER;
    for (int band = firstBand; band <= lastBand && frame >= 0; band++) {
      float magnitude = quick.magnitude(frame, band);
      power += magnitude * magnitude;
    }
    return 10 * Math.log10(power);
  }

  /** A faint hit was played if it has an attack, and as much of its sound in range as is usual. */
  private static void judge(List<Stroke> ofDrum, List<Hit> hits) {
    double faint = quantile(ofDrum, Stroke::decibels, FULL_QUANTILE) - FAINT_DECIBELS;
    List<Stroke> plain = ofDrum.stream().filter(stroke -> stroke.decibels >= faint).toList();
    double spill = quantile(plain, Stroke::shareDecibels, MOST_HITS_QUANTILE) - SPILL_DECIBELS;
    List<Stroke> played = new ArrayList<>();
    for (Stroke stroke : ofDrum) {
      if (stroke.decibels >= faint
          || (stroke.riseDecibels >= ATTACK_DECIBELS && stroke.shareDecibels >= spill)) {
        played.add(stroke);
      } else {
        hits.add(new Hit(stroke.index, false, stroke.note.velocity()));
      }
    }
    played.stream()
        .collect(Collectors.groupingBy(Stroke::louder))
        .forEach((louder, alike) -> addVelocities(alike, hits));
  }

  /**
   * The median hit keeps the written velocity, and so the kit its balance. Of a hit that does not
   * stand out, it is only known that it is no louder than its range.
   */
  private static void addVelocities(List<Stroke> alike, List<Hit> hits) {
    double usualDecibels = quantile(alike, Stroke::decibels, 0.5);
    double usualVelocity = quantile(alike, stroke -> stroke.note.velocity(), 0.5);
    for (Stroke stroke : alike) {
      double decades = (stroke.decibels - usualDecibels) / DECIBELS_PER_DECADE_OF_VELOCITY;
      int most = stroke.riseDecibels >= ATTACK_DECIBELS ? Byte.MAX_VALUE : stroke.note.velocity();
      long velocity = Math.round(usualVelocity * Math.pow(10, decades));
      hits.add(new Hit(stroke.index, true, (int) Math.max(1, Math.min(most, velocity))));
    }
  }

  private static double quantile(
      List<Stroke> strokes, ToDoubleFunction<Stroke> value, double share) {
    double[] sorted = strokes.stream().mapToDouble(value).sorted().toArray();
    return sorted[(int) (share * sorted.length)];
  }
}
