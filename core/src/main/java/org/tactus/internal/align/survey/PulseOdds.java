package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Set;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatPath;
import org.tactus.internal.align.pulse.PulseFit;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.score.Score;

/** Weighs a path's fit against how many lineups were there to choose from. */
final class PulseOdds {
  /** Turns the doubt about a key into evidence that the fit needs besides. */
  private static final double KEY_DOUBT_WEIGHT = 1.2;

  /** Of several parts, one fits better than the rest by chance. */
  private static final double PICKED_PARTS_DOUBT = 0.08;

  /** Many songs have the same few chords, and a chart has no rhythm to tell them apart. */
  private static final double CHART_DOUBT = 0.15;

  private PulseOdds() {}

  /** The log odds of a path that was searched between two times, for the job as it was asked. */
  static double of(Job asked, Lineup lineup, BeatPath path, double fromSeconds, double toSeconds) {
    PulseFit fit = new PulseFit(path, fromSeconds, toSeconds);
    Score score = lineup.applied(asked).score();
    if (!lineup.hasPitches(score)) {
      return fit.ofDrums(
          asked.options().findsParts() && score.notes().stream().anyMatch(Lineup::isPitched));
    }
    boolean chart =
        lineup.parts().stream().allMatch(part -> score.parts().get(part).chordSymbols());
    boolean picked = lineup.parts().size() < Lineup.written(asked).parts().size();
    double doubt = (chart ? CHART_DOUBT : 0) + (picked ? PICKED_PARTS_DOUBT : 0);
    if (asked.options().transpositionSemitones().isEmpty()) {
      doubt += KEY_DOUBT_WEIGHT * lineup.keyDoubt();
    }
    double whole = fit.ofPitches(doubt);
    if (lineup.parts().size() == 1 || chance(whole) >= Reading.SURE_FIT) {
      return whole;
    }
    List<ScoreBeats> parts =
        lineup.parts().stream()
            .map(
                part ->
                    new ScoreBeats(
                        score, path.beats().grid(), Set.of(part), lineup.transposition()))
            .toList();
    return Math.max(whole, fit.ofBestPart(parts, doubt));
  }

  static double chance(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
