package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * The evidence that an aligned take holds a part's drums. A bass passes for a kick and a strum for
 * a snare, but neither fills the ranges of a whole kit, nor plays where only a drum is written.
 */
public final class DrumPresence {
  private static final double STRAY_FRAMES = 3; // well short of the next sixteenth
  private static final double SWING_QUARTERS = 0.15; // a shuffled eighth
  private static final double SAME_QUARTERS = 0.1; // a humanised chord

  /** evidence = bias + a · decibels above a mix's + b · (z-score of the lone hits − even). */
  private static final double BIAS = 1.7;

  private static final double DECIBEL_WEIGHT = 0.19;
  private static final double LONE_WEIGHT = 3.3;
  private static final double EVEN_LONE_HEIGHT = 1.5;

  /** A range that the recording lacks, as a telephone's does, counts as no quieter than this. */
  private static final double FAINTEST_DECIBELS = -30;

  /** Where a drum lies clear of most partials, and its level there against a mix's loudest band. */
  private record Noise(double lowestHz, double highestHz, double decibels) {
    static Noise of(DrumRange range) {
      return switch (range) {
        case KICK -> new Noise(0, 120, -3);
        case TOM -> new Noise(90, 400, -10);
        case SNARE -> new Noise(2000, 3500, -22);
        case CYMBAL -> new Noise(4500, 6000, -24);
      };
    }
  }

  /** A written hit as it sounds. It is lone if no pitched note starts with it. */
  private record Hit(DrumRange range, Peak peak, boolean lone) {}

  private final Features features;
  private final List<Hit> hits = new ArrayList<>();

  /**
   * Listens for the drums of a part.
   *
   * @param pitchedParts those that the take is known to hold
   */
  DrumPresence(Job job, List<Passage> passages, int part, Set<Integer> pitchedParts) {
    features = job.features();
    Score score = job.score();
    NavigableSet<Double> struck = new TreeSet<>();
    for (Note note : score.notes()) {
      if (Lineup.isPitched(note) && pitchedParts.contains(note.part())) {
        struck.add(note.startQuarters());
      }
    }
    for (Passage passage : passages) {
      for (Note note : score.notes()) {
        double at = note.startQuarters();
        if (note.isDrum()
            && note.part() == part
            && at >= passage.start().quarters()
            && at < passage.end().quarters()) {
          boolean lone = struck.subSet(at - SAME_QUARTERS, at + SAME_QUARTERS).isEmpty();
          hits.add(
              new Hit(DrumRange.ofKey(note.soundingPitch()), peak(job, passage, note, 0), lone));
        }
      }
    }
  }

  /** The attack in a drum's range some quarters after its hit; an off-beat may come swung. */
  public static Peak peak(Job job, Passage passage, Note hit, double laterQuarters) {
    double at = hit.startQuarters() + laterQuarters;
    double intoBar = at - job.score().barAt(hit.startQuarters()).startQuarters();
    DrumRange range = DrumRange.ofKey(hit.soundingPitch());
    OnsetCurves curves = job.features().onsetCurves();
    Peak straight = peak(curves, range, passage.secondsAt(at));
    Peak swung =
        Math.abs(intoBar % 1) == 0.5
            ? peak(curves, range, passage.secondsAt(at + SWING_QUARTERS))
            : straight;
    return swung.height() > straight.height() ? swung : straight;
  }

  private static Peak peak(OnsetCurves curves, DrumRange range, double seconds) {
    return Peak.near(
        frame -> curves.at(OnsetCurves.ofDrum(range), frame),
        seconds * Spectrogram.FRAMES_PER_SECOND,
        STRAY_FRAMES);
  }

  /** The mean z-score of the hits in their own ranges. */
  double meanHeight() {
    return hits.stream().mapToDouble(hit -> hit.peak.height()).average().orElse(0);
  }

  /** The log-likelihood ratio of played against absent, given how loud the take is. */
  double evidence(double loudDecibels) {
    double decibels =
        hits.stream().mapToDouble(hit -> decibels(hit, loudDecibels)).average().orElse(0);
    DoubleSummaryStatistics lone =
        hits.stream()
            .filter(Hit::lone)
            .mapToDouble(hit -> hit.peak.height() - EVEN_LONE_HEIGHT)
            .summaryStatistics();
    double ratio =
        BIAS
            + DECIBEL_WEIGHT * decibels
            + LONE_WEIGHT * lone.getSum() / (lone.getCount() + Presence.HALF_TRUSTED);
    return ratio * hits.size() / (hits.size() + Presence.HALF_TRUSTED);
  }

  private double decibels(Hit hit, double loudDecibels) {
    Noise noise = Noise.of(hit.range);
    double own =
        features
            .spectra()
            .quick()
            .decibels((int) Math.round(hit.peak.frame()) + 1, noise.lowestHz, noise.highestHz);
    return Math.max(FAINTEST_DECIBELS, own - loudDecibels - noise.decibels);
  }
}
