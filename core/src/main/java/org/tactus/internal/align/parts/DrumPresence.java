package org.tactus.internal.align.parts;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.tactus.alignment.Passage;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Tells whether an aligned take holds the score's drums. A bass passes for a kick and a strum for a
 * snare, but neither for both, and neither plays where only a drum is written.
 */
final class DrumPresence {
  private static final double STRAY_FRAMES = 3; // well short of the next sixteenth

  /** The mean z-score of the hits in their own range; and of those that no note goes with. */
  private static final double LEAST_HEIGHT = 1.1;

  private static final double LEAST_LONE_HEIGHT = 0.5;
  private static final double SURE_LONE_HEIGHT = 1.5; // nothing but a drum does that
  private static final int FEWEST_LONE_HITS = 12; // for a mean worth trusting
  private static final double SWING_QUARTERS = 0.15; // a shuffled eighth
  private static final double SAME_QUARTERS = 0.1; // a humanised chord

  /** Against the loudest band at a hit: a kick's lowest bands, and the noise of the other drums. */
  private static final double LEAST_KICK_DECIBELS = -12;

  private static final double LEAST_NOISE_DECIBELS = -36;
  private static final double KICK_TOP_HZ = 120; // above it are toms and guitars
  private static final double NOISE_BOTTOM_HZ = 2000; // above most partials
  private static final double NOISE_TOP_HZ = 3500;

  private final Features features;
  private final Map<DrumRange, Tally> byRange = new EnumMap<>(DrumRange.class);
  private final Tally lone = new Tally();

  private static final class Tally {
    int hits;
    double height;
    double decibels;
  }

  private DrumPresence(Features features) {
    this.features = features;
  }

  /**
   * Listens for the drums of some parts.
   *
   * @param pitchedParts those that the take is known to hold
   */
  static DrumPresence of(
      Features features,
      Score score,
      List<Passage> passages,
      Set<Integer> drumParts,
      Set<Integer> pitchedParts) {
    NavigableSet<Double> struck = new TreeSet<>();
    for (Note note : score.notes()) {
      if (note.kind() != Note.Kind.UNPITCHED && pitchedParts.contains(note.part())) {
        struck.add(note.startQuarters());
      }
    }
    DrumPresence presence = new DrumPresence(features);
    for (Passage passage : passages) {
      for (Note note : score.notes()) {
        double at = note.startQuarters();
        if (note.isDrum()
            && drumParts.contains(note.part())
            && at >= passage.start().quarters()
            && at < passage.end().quarters()) {
          boolean offBeat = (at - score.barAt(at).startQuarters()) % 1 == 0.5;
          presence.add(
              DrumRange.ofKey(note.soundingPitch()),
              passage.secondsAt(at),
              passage.secondsAt(at + (offBeat ? SWING_QUARTERS : 0)),
              struck.subSet(at - SAME_QUARTERS, at + SAME_QUARTERS).isEmpty());
        }
      }
    }
    return presence;
  }

  private Peak peak(DrumRange range, double seconds) {
    OnsetCurves curves = features.onsetCurves();
    return Peak.near(
        frame -> curves.at(OnsetCurves.ofDrum(range), frame),
        seconds * Spectrogram.FRAMES_PER_SECOND,
        STRAY_FRAMES);
  }

  private void add(DrumRange range, double seconds, double swungSeconds, boolean alone) {
    Peak straight = peak(range, seconds);
    Peak swung = peak(range, swungSeconds);
    Peak peak = swung.height() > straight.height() ? swung : straight;
    Tally tally = byRange.computeIfAbsent(range, unused -> new Tally());
    tally.hits++;
    tally.height += peak.height();
    Spectrogram quick = features.spectra().quick();
    int frame = (int) peak.frame() + 1;
    tally.decibels +=
        range == DrumRange.KICK
            ? quick.decibels(frame, 0, KICK_TOP_HZ)
            : quick.decibels(frame, NOISE_BOTTOM_HZ, NOISE_TOP_HZ);
    tally.decibels -= quick.loudestDecibels(frame);
    lone.hits += alone ? 1 : 0;
    lone.height += alone ? peak.height() : 0;
  }

  /** The mean z-score of the hits in their own ranges. */
  double meanHeight() {
    int hits = byRange.values().stream().mapToInt(tally -> tally.hits).sum();
    return byRange.values().stream().mapToDouble(tally -> tally.height).sum() / Math.max(1, hits);
  }

  /** Whether any hit lies in the passages. */
  boolean isJudged() {
    return !byRange.isEmpty();
  }

  /**
   * Whether they are played.
   *
   * @param inFullMix whether the pitched parts are, which may cover soft drums but for lone hits
   */
  boolean heard(boolean inFullMix) {
    if (inFullMix && lone.hits >= FEWEST_LONE_HITS && lone.height >= SURE_LONE_HEIGHT * lone.hits) {
      return true;
    }
    if (lone.hits >= FEWEST_LONE_HITS && lone.height < LEAST_LONE_HEIGHT * lone.hits) {
      return false;
    }
    boolean hasKit = byRange.containsKey(DrumRange.KICK) || byRange.containsKey(DrumRange.SNARE);
    return hasKit
        ? passes(DrumRange.KICK, LEAST_KICK_DECIBELS)
            && passes(DrumRange.SNARE, LEAST_NOISE_DECIBELS)
        : passes(DrumRange.CYMBAL, LEAST_NOISE_DECIBELS)
            && passes(DrumRange.TOM, Double.NEGATIVE_INFINITY);
  }

  /** A drum that is not written passes. */
  private boolean passes(DrumRange range, double leastDecibels) {
    Tally tally = byRange.get(range);
    return tally == null
        || (tally.height >= LEAST_HEIGHT * tally.hits
            && tally.decibels >= leastDecibels * tally.hits);
  }
}
