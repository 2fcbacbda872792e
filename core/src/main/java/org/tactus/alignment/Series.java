package org.tactus.alignment;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The lists of numbers that the engine keeps in an alignment's {@link Findings}; see docs/files.md.
 * Later releases may add more.
 */
public enum Series {
  /** Pairs of times between which the passages' points are a pulse. */
  STEADY("steady_s"),
  /** Pairs of times between which nothing is heard to count by. */
  GUESSED("guessed_s"),
  /** Pairs of times between which the tempo bends sharply, as it does where the score is wrong. */
  BENT("bent_s"),
  /** With no score, the chance that each beat is right. */
  BEAT_CONFIDENCE("beat_confidence"),
  /** The beats that the pulse has and the score has not: their times, counts and confidence. */
  UNWRITTEN_SECONDS("unwritten_s"),
  UNWRITTEN_COUNTS("unwritten_beat"),
  UNWRITTEN_CONFIDENCE("unwritten_confidence"),
  /** The beats in a bar of a chart that was put into the metre of the pulse. */
  WRITTEN_BAR_BEATS("written_bar_beats"),
  /** The times of a count-in's clicks. */
  COUNT_IN("count_in_s"),
  /** The parts that the take holds. */
  PARTS("parts_heard"),
  /** How far above the take's key each of them sounds. */
  PART_SHIFTS("part_transpositions"),
  /** The stem that holds each of them, from 0. */
  PART_TRACKS("part_tracks"),
  /** The parts that were listened for, and are not in the take. */
  ABSENT("parts_absent"),
  /** From each of these times on, the take is so many semitones above where it started. */
  SHIFT_SECONDS("shift_s"),
  SHIFT_SEMITONES("shift_semitones"),
  /** The pins that were met: their places in the score, and their times. */
  PIN_QUARTERS("pin_quarters"),
  PIN_SECONDS("pin_seconds");

  private final String storedName;

  Series(String storedName) {
    this.storedName = storedName;
  }

  /** Empty if the alignment does not have it. */
  public List<Double> of(Alignment alignment) {
    return alignment.findings().series().getOrDefault(storedName, List.of());
  }

  /** Whether its values are times in the take, which move when the take is warped. */
  public boolean holdsTimes() {
    return storedName.endsWith("_s") || this == PIN_SECONDS;
  }

  /** For a series of pairs of times: whether one pair has a time between them. */
  public boolean covers(Alignment alignment, double seconds) {
    return overlaps(alignment, seconds, seconds);
  }

  boolean overlaps(Alignment alignment, double fromSeconds, double toSeconds) {
    List<Double> ends = of(alignment);
    for (int i = 0; i + 1 < ends.size(); i += 2) {
      if (toSeconds > ends.get(i) && fromSeconds < ends.get(i + 1)) {
        return true;
      }
    }
    return false;
  }

  /** The alignment with these values; an empty series is left out. */
  public Alignment put(Alignment alignment, Collection<? extends Number> values) {
    Map<String, List<Double>> series = new HashMap<>(alignment.findings().series());
    series.put(storedName, values.stream().map(Number::doubleValue).toList());
    series.remove(storedName, List.of());
    return new Alignment(
        alignment.score(),
        alignment.take(),
        alignment.method(),
        alignment.passages(),
        alignment.notes(),
        new Findings(alignment.findings().noteColumns(), series));
  }
}
