package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tactus.score.Metre;

/**
 * The bars before the music. The last of them clicks at the music's tempo, or with the count-in if
 * there is one, and the odd remainder of the time comes before it.
 */
final class LeadIn {
  /** In tolerances: a beat this near to time 0 needs no remainder before it. */
  private static final double NO_REMAINDER = 0.5;

  /** A beat before the music, at a distance from the downbeat of the music's first bar. */
  private record Beat(double quarters, double seconds, boolean counted) {}

  private final Metre metre;
  private final double entryQuarters;
  private final SteadyOpening opening;
  private final TempoRange range;
  private final MapOptions options;

  /**
   * @param entryQuarters how far into its bar the first chord lies
   */
  LeadIn(
      Metre metre,
      double entryQuarters,
      List<MapTarget> played,
      TempoRange range,
      MapOptions options) {
    this.metre = metre;
    this.entryQuarters = entryQuarters;
    this.range = range;
    this.options = options;
    opening = SteadyOpening.of(played, metre, range, options.toleranceSeconds());
  }

  /**
   * Fills an empty ruler up to the first chord, or leaves it empty if there is no time for a beat.
   *
   * @param countInSeconds the clicks of a count-in, in the take; usually none
   * @return the beats that the map has to meet on the way
   */
  List<MapTarget> addTo(Ruler ruler, List<Double> countInSeconds) {
    List<Beat> beats = beats(countInSeconds);
    for (int first = 0; first < beats.size(); first++) {
      Beat beat = beats.get(first);
      double slack = beat.seconds <= NO_REMAINDER * options.toleranceSeconds() ? beat.seconds : 0;
      Join.Gap remainder =
          new Join.Gap(metre, intoBar(beat.quarters), 0, beat.seconds, opening.pace(), false);
      Join join = Join.choose(ruler, remainder, range, slack);
      double quarters = join.quarters(ruler, metre);
      // A fraction of a beat gets no place in the bar: the next beat takes it in.
      boolean fractional =
          remainder.intoBar() > EPSILON_QUARTERS
              && beat.seconds > slack
              && (!isBeat(beat.quarters - quarters)
                  || beat.seconds < quarters * opening.pace() / 2);
      if ((beat.counted || !fractional) && range.missSeconds(quarters, beat.seconds) <= slack) {
        join.addTo(ruler, metre);
        return lay(ruler, beats.subList(first, beats.size()));
      }
    }
    return List.of();
  }

  private List<MapTarget> lay(Ruler ruler, List<Beat> beats) {
    List<MapTarget> marks = new ArrayList<>();

    for (int i = 0; i < beats.size(); i++) {

      if (ruler.position() > 0) {
        marks.add(MapTarget.beat(ruler.position(), beats.get(i).seconds, options));
      }
      double next = i + 1 < beats.size() ? beats.get(i + 1).quarters : entryQuarters;
      ruler.advance(next - beats.get(i).quarters);
      if (intoBar(next) < EPSILON_QUARTERS) {
        ruler.closeBar(metre);
      }
    }
    return marks;
  }

  /** From a bar line that lies half a bar or more before the music, and before every click. */
  private List<Beat> beats(List<Double> countInSeconds) {
    List<Double> clicks =
        countInSeconds.stream().map(seconds -> seconds + options.offsetSeconds()).sorted().toList();
    long firstClick = clicks.isEmpty() ? Long.MAX_VALUE : beatOfLast(clicks) - clicks.size() + 1;
    List<Beat> beats = new ArrayList<>();
    Beat later = new Beat(entryQuarters, opening.startSeconds(), false);
    for (long beat = (long) Math.ceil(metre.beatsAt(entryQuarters - EPSILON_QUARTERS)) - 1;
        ;
        beat--) {
      double quarters = metre.quartersAt((double) beat);
      boolean counted = beat >= firstClick && beat - firstClick < clicks.size();
      double pace =
          beat < firstClick && clicks.size() > 1 ? countedPace(clicks, firstClick) : opening.pace();
      double seconds =
          counted
              ? clicks.get((int) (beat - firstClick))
              : later.seconds - (later.quarters - quarters) * pace;
      if (seconds < -options.toleranceSeconds() || seconds >= later.seconds) {
        break;
      }
      later = new Beat(quarters, Math.max(0, seconds), counted);
      beats.add(later);
      if (intoBar(quarters) < EPSILON_QUARTERS
          && entryQuarters - quarters >= metre.barQuarters() / 2
          && beat <= firstClick) {
        break;
      }
    }
    Collections.reverse(beats);
    return beats;
  }

  private double countedPace(List<Double> clicks, long firstClick) {
    double quarters =
        metre.quartersAt(firstClick + clicks.size() - 1.0) - metre.quartersAt((double) firstClick);
    return range.clamp((clicks.get(clicks.size() - 1) - clicks.get(0)) / quarters);
  }

  /** Which beat, counted from the first bar's downbeat, the last click falls on. */
  private long beatOfLast(List<Double> clicks) {
    double secondsAhead = opening.startSeconds() - clicks.get(clicks.size() - 1);
    // A count may be slower or faster than the music, which shows most in the beat after it.
    double pace = opening.pace();
    if (clicks.size() > 1 && metre.groups().isEmpty()) {
      double beatSeconds = (clicks.get(clicks.size() - 1) - clicks.get(0)) / (clicks.size() - 1);
      pace = (pace + beatSeconds / metre.beatQuarters()) / 2;
    }
    return Math.round(metre.beatsAt(entryQuarters - secondsAhead / pace));
  }

  private boolean isBeat(double quarters) {
    return Ruler.isMultiple(metre.beatsAt(quarters), 1);
  }

  private double intoBar(double quarters) {
    double bar = metre.barQuarters();
    return Math.max(0, quarters - Math.floor((quarters + EPSILON_QUARTERS) / bar) * bar);
  }
}
