package org.tactus.internal.align.lay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.Series;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;

/** The signs that a search by the score has met bars which the score lacks. */
final class Roughness {
  /** No band drifts this much from its usual tempo, unless it means to. */
  private static final double BENT_RATIO = 1.2;

  private static final double LEAST_LEFT_OUT_SECONDS = 3;
  private static final double SAME_BEAT_SECONDS = 0.1;

  /** Two readings agree unless this many beats in a row differ. */
  private static final int FEWEST_DIFFERING_BEATS = 3;

  private Roughness() {}

  /** Whether music that is steady throughout has a beat far from its usual tempo, or waits. */
  static boolean bendsTempo(Alignment alignment) {
    List<PlayedBeat> beats = PlayedBeat.listOf(alignment);
    double usual = PlayedBeat.tempoQuantile(beats, 0.5);
    for (int i = 1; i + 1 < beats.size(); i++) {
      PlayedBeat beat = beats.get(i);
      double seconds = beats.get(i + 1).seconds() - beat.seconds();
      double ratio = seconds * beat.beatsPerMinute() / 60 * usual / beat.quartersPerMinute();
      if (ratio > BENT_RATIO || ratio < 1 / BENT_RATIO) {
        return beats.stream()
            .allMatch(one -> isSteadyAt(alignment, one.seconds() + SAME_BEAT_SECONDS));
      }
    }
    return false;
  }

  private static boolean isSteadyAt(Alignment alignment, double seconds) {
    List<Double> spans = Series.STEADY.of(alignment);
    return IntStream.range(0, spans.size() / 2)
        .anyMatch(i -> seconds >= spans.get(2 * i) && seconds < spans.get(2 * i + 1));
  }

  /** Whether the take sounds for a few seconds outside the score. */
  static boolean leavesOutSound(Alignment alignment, Features features) {
    return PlayedBar.listOf(alignment).stream()
        .filter(bar -> !bar.inScore())
        .anyMatch(
            gap ->
                features.soundingFrames(
                        Spectrogram.frameAt(gap.startSeconds()),
                        Spectrogram.frameAt(gap.endSeconds()))
                    > Spectrogram.frameAt(LEAST_LEFT_OUT_SECONDS));
  }

  /** Whether one alignment's beats, but for its last bar's, are another's with the same count. */
  static boolean agrees(Alignment one, Alignment other) {
    List<GridBeat> beats = GridBeat.listOf(one);
    List<GridBeat> others = GridBeat.listOf(other);
    int next = 0;
    int differing = 0;
    for (GridBeat beat : beats.subList(0, Math.max(0, beats.size() - FEWEST_DIFFERING_BEATS))) {
      while (next + 1 < others.size()
          && others.get(next).seconds() < beat.seconds() - SAME_BEAT_SECONDS) {
        next++;
      }
      GridBeat near = others.get(next);
      boolean same =
          Math.abs(near.seconds() - beat.seconds()) <= SAME_BEAT_SECONDS
              && near.beat() == beat.beat();
      differing = same ? 0 : differing + 1;
      if (differing == FEWEST_DIFFERING_BEATS) {
        return false;
      }
    }
    return true;
  }

  /** How often some runs stop, or change their tempo within two beats as no drift does. */
  static int breaks(List<PulseRun> runs) {
    int breaks = runs.size() - 1;
    for (PulseRun run : runs) {
      int beat = 2;
      while (beat < run.beats()) {
        double ratio =
            (run.seconds(beat + 1) - run.seconds(beat))
                / (run.seconds(beat - 1) - run.seconds(beat - 2));
        boolean sudden = ratio > BENT_RATIO || ratio < 1 / BENT_RATIO;
        breaks += sudden ? 1 : 0;
        beat += sudden ? FEWEST_DIFFERING_BEATS : 1;
      }
    }
    return breaks;
  }

  /** An alignment with those of another's unwritten beats that lie outside its own passages. */
  static Alignment withUnwrittenOf(Alignment own, Alignment other) {
    List<GridBeat> beats = new ArrayList<>();
    GridBeat.unwrittenRuns(other).forEach(beats::addAll);
    double countedUntil =
        Series.COUNT_IN.of(own).isEmpty() ? -1 : own.passages().get(0).start().seconds();
    beats.removeIf(
        beat ->
            beat.seconds() < countedUntil
                || own.passages().stream()
                    .anyMatch(
                        passage ->
                            beat.seconds() > passage.start().seconds() - SAME_BEAT_SECONDS
                                && beat.seconds() < passage.end().seconds() - SAME_BEAT_SECONDS));
    return LaidScore.withUnwritten(own, beats);
  }
}
