package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.TimePoint;

/** A way through a score's beats, with what is needed to judge it. */
public final class BeatPath {
  final PulseCurves curves;
  final ScoreBeats beats;

  final List<FoundBeat> found;
  final Chance chance;
  private final List<TimePoint> pins;

  /** Whether it lies on a {@link GivenGrid}. */
  private final boolean given;

  BeatPath(
      PulseCurves curves,
      ScoreBeats beats,
      Gains gains,
      List<FoundBeat> found,
      List<TimePoint> pins,
      boolean given) {
    this.curves = curves;
    this.beats = beats;
    this.found = found;
    this.pins = pins;
    this.given = given;
    chance = new Chance(gains, beats, found);
  }

  public ScoreBeats beats() {
    return beats;
  }

  /** The same way, listening for other parts. */
  public BeatPath with(ScoreBeats other) {
    return new BeatPath(curves, other, new Gains(curves, other, pins, null), found, pins, given);
  }

  public boolean isSameWay(BeatPath other) {
    return found.equals(other.found);
  }

  /** The pins that the path does not pass through. */
  public List<TimePoint> missedPins() {
    return pins.stream()
        .filter(pin -> found.stream().noneMatch(beat -> beat.meets(pin, beats.grid())))
        .toList();
  }

  /** The path under a smooth tempo, cut wherever it stops or starts anew. */
  public List<BeatRun> runs() {
    List<BeatRun> runs = new ArrayList<>();
    for (int first = 0, end = 1; end <= found.size(); end++) {
      if (end == found.size() || found.get(end).entered()) {
        if (first == 0 || end < found.size() || isStruckOrPinned(found.subList(first, end))) {
          runs.add(
              BeatFit.of(
                  curves.features().onsetCurves(), beats, found.subList(first, end), pins, given));
        }
        first = end;
      }
    }
    return runs;
  }

  /** A last chord rings on, and a path may stop to hold it longer: no onset says that it should. */
  private boolean isStruckOrPinned(List<FoundBeat> run) {
    return run.stream()
        .anyMatch(
            beat ->
                beats.nextStruckBeat(beat.beat()) == beat.beat()
                    || pins.stream().anyMatch(pin -> beat.meets(pin, beats.grid())));
  }

  /** How sure the path is of its beats. */
  public BeatConfidence confidence() {
    return new BeatConfidence(this);
  }
}
