package org.tactus.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A beat of the music, whether or not a score holds it.
 *
 * @param beat place in the bar from 1
 * @param confidence 0 to 1: the chance that both the time and the count are right
 */
public record GridBeat(double seconds, int beat, double confidence) {
  private static final double PAUSE_RATIO = 1.5;

  public boolean doubtful() {
    return confidence < PlayedBar.DOUBTFUL_BELOW;
  }

  /** Every beat of the take, in order. */
  public static List<GridBeat> listOf(Alignment alignment) {
    List<GridBeat> own = withOwnConfidence(alignment);
    List<GridBeat> beats = new ArrayList<>(own.isEmpty() ? withBarConfidence(alignment) : own);
    unwrittenRuns(alignment).forEach(beats::addAll);
    beats.sort(Comparator.comparingDouble(GridBeat::seconds));
    return List.copyOf(beats);
  }

  /** The beats at which the pulse goes on and the score does not: a list for each stretch. */
  public static List<List<GridBeat>> unwrittenRuns(Alignment alignment) {
    List<Double> times = Series.UNWRITTEN_SECONDS.of(alignment);
    List<Double> counts = Series.UNWRITTEN_COUNTS.of(alignment);
    List<Double> confidences = Series.UNWRITTEN_CONFIDENCE.of(alignment);
    List<List<GridBeat>> runs = new ArrayList<>();
    List<GridBeat> run = new ArrayList<>();
    for (int i = 0; i < Math.min(times.size(), Math.min(counts.size(), confidences.size())); i++) {
      double seconds = times.get(i);
      if (!run.isEmpty() && breaksBetween(alignment, run, seconds)) {
        runs.add(List.copyOf(run));
        run.clear();
      }
      run.add(new GridBeat(seconds, counts.get(i).intValue(), confidences.get(i)));
    }
    runs.addAll(run.isEmpty() ? List.of() : List.of(List.copyOf(run)));
    return List.copyOf(runs);
  }

  /** Whether a passage or a pause comes between a run and a later beat. */
  private static boolean breaksBetween(Alignment alignment, List<GridBeat> run, double seconds) {
    double last = run.get(run.size() - 1).seconds;
    double usual = run.size() < 2 ? Double.MAX_VALUE : last - run.get(run.size() - 2).seconds;
    return seconds - last > PAUSE_RATIO * usual
        || alignment.passages().stream()
            .anyMatch(
                passage -> passage.start().seconds() > last && passage.start().seconds() < seconds);
  }

  /** The beats of a take alone, each of which has its own confidence; none for any other. */
  static List<GridBeat> withOwnConfidence(Alignment alignment) {
    List<Double> own = Series.BEAT_CONFIDENCE.of(alignment);
    List<GridBeat> beats = new ArrayList<>();
    if (!own.isEmpty()) {
      for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
        double confidence = own.get(Math.min(beats.size(), own.size() - 1));
        beats.add(new GridBeat(beat.seconds(), beat.beat(), confidence));
      }
    }
    return List.copyOf(beats);
  }

  private static List<GridBeat> withBarConfidence(Alignment alignment) {
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    List<GridBeat> beats = new ArrayList<>();
    int bar = 0;
    for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
      while (bar + 1 < bars.size() && bars.get(bar + 1).startSeconds() <= beat.seconds()) {
        bar++;
      }
      beats.add(
          new GridBeat(
              beat.seconds(), beat.beat(), bars.isEmpty() ? 0 : bars.get(bar).confidence()));
    }
    return List.copyOf(beats);
  }
}
