package org.tactus.internal.align.pulse;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * The score cut into beats. Within a section they have one length, so that one period suits them
 * all, and they run on across the bar lines of an odd metre. A lasting change of metre or of
 * written tempo starts a new section.
 */
public final class BeatGrid {
  /** A beat that is written to last longer is counted in its parts. */
  private static final double LONGEST_WRITTEN_SECONDS = 1.15;

  /** The beat search follows a change of tempo up to this ratio from one beat to the next. */
  private static final double SAME_TEMPO_RATIO = 1.08;

  private static final int FEWEST_LASTING_BEATS = 8; // fewer are an odd bar, or a ritardando
  private static final double DOTTED_QUARTER = 1.5;

  /** Some bars' beat, as it is written. */
  private record Pulse(double quarters, double seconds) {
    static Pulse of(double beatQuarters, double quarterSeconds) {
      boolean slow = beatQuarters * quarterSeconds > LONGEST_WRITTEN_SECONDS;
      double quarters = beatQuarters / (!slow ? 1 : beatQuarters == DOTTED_QUARTER ? 3 : 2);
      return new Pulse(quarters, quarters * quarterSeconds);
    }

    boolean keepsTempoOf(Pulse other) {
      return Math.max(seconds / other.seconds, other.seconds / seconds) < SAME_TEMPO_RATIO;
    }

    boolean continues(Pulse other) {
      return quarters == other.quarters && keepsTempoOf(other);
    }
  }

  private record Section(int firstBeat, double startQuarters, Pulse pulse) {
    double beatAt(double quarters) {
      return firstBeat + (quarters - startQuarters) / pulse.quarters;
    }

    int firstFrom(double quarters) {
      return (int) Math.ceil(beatAt(quarters) - EPSILON_QUARTERS);
    }
  }

  private final TreeMap<Integer, Section> byBeat = new TreeMap<>();
  private final TreeMap<Double, Section> byQuarters = new TreeMap<>();
  private final int beats;
  private final boolean compound;

  private BeatGrid(List<Section> sections, double lengthQuarters) {
    beats = Math.max(1, sections.get(sections.size() - 1).firstFrom(lengthQuarters));
    int dotted = 0;
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      byBeat.put(section.firstBeat, section);
      byQuarters.put(section.startQuarters, section);
      int end = i + 1 < sections.size() ? sections.get(i + 1).firstBeat : beats;
      dotted += section.pulse.quarters == DOTTED_QUARTER ? end - section.firstBeat : 0;
    }
    compound = 2 * dotted > beats;
  }

  public static BeatGrid of(Score score) {
    WrittenClock clock = new WrittenClock(score);
    List<Section> sections = new ArrayList<>(List.of(opening(score, usualPulse(score, clock))));
    List<Bar> bars = score.bars();
    for (int first = 0, end = 0; first < bars.size(); first = end) {
      Pulse pulse = pulseOf(bars.get(first), clock);
      do {
        end++;
      } while (end < bars.size() && pulseOf(bars.get(end), clock).continues(pulse));
      double start = bars.get(first).startQuarters();
      boolean lasts =
          bars.get(end - 1).endQuarters() - start >= FEWEST_LASTING_BEATS * pulse.quarters;
      Section before = sections.get(sections.size() - 1);
      boolean onBeat = before.firstFrom(start) < before.beatAt(start) + EPSILON_QUARTERS;
      if (lasts
          && start - sections.get(0).startQuarters < FEWEST_LASTING_BEATS * pulse.quarters / 2) {
        sections = new ArrayList<>(List.of(opening(score, pulse)));
      } else if (first > 0
          && !pulse.continues(before.pulse)
          && (lasts || (onBeat && pulse.keepsTempoOf(before.pulse)))) {
        sections.add(new Section(before.firstFrom(start), start, pulse));
      }
    }
    return new BeatGrid(sections, score.lengthQuarters());
  }

  /** Beat 0 starts at 0, or before it for a pickup. */
  private static Section opening(Score score, Pulse pulse) {
    Bar first = score.bar(1);
    double downbeat =
        first.lengthQuarters() < first.metre().barQuarters() ? first.endQuarters() : 0;
    double upbeats = Math.ceil(downbeat / pulse.quarters - EPSILON_QUARTERS);
    return new Section(0, downbeat - upbeats * pulse.quarters, pulse);
  }

  /** The commonest beat, at the mean tempo. */
  private static Pulse usualPulse(Score score, WrittenClock clock) {
    Map<Double, Double> quartersByBeat = new TreeMap<>();
    for (Bar bar : score.bars()) {
      quartersByBeat.merge(beatOf(bar), bar.lengthQuarters(), Double::sum);
    }
    return Pulse.of(
        quartersByBeat.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey(),
        clock.seconds(score.lengthQuarters()) / score.lengthQuarters());
  }

  private static Pulse pulseOf(Bar bar, WrittenClock clock) {
    double seconds = clock.seconds(bar.endQuarters()) - clock.seconds(bar.startQuarters());
    return Pulse.of(beatOf(bar), seconds / bar.lengthQuarters());
  }

  /** Eighths come too fast to count. */
  private static double beatOf(Bar bar) {
    double beat = bar.metre().beatQuarters();
    double dotted = bar.metre().barQuarters() / DOTTED_QUARTER;
    return beat >= 1 ? beat : dotted == Math.rint(dotted) ? DOTTED_QUARTER : 1;
  }

  public int beats() {
    return beats;
  }

  /** Whether most beats fall into three. */
  public boolean compound() {
    return compound;
  }

  /** Whether the score gives a beat another period than the one before it. */
  boolean changesTempoAt(int beat) {
    Section section = byBeat.get(beat);
    return beat > 0 && section != null && !section.pulse.keepsTempoOf(sectionOf(beat - 1).pulse);
  }

  /** The length of the beats at a position. */
  public double beatQuartersAt(double quarters) {
    return sectionAt(quarters).pulse.quarters;
  }

  private Section sectionOf(int beat) {
    Map.Entry<Integer, Section> entry = byBeat.floorEntry(beat);
    return (entry == null ? byBeat.firstEntry() : entry).getValue();
  }

  private Section sectionAt(double quarters) {
    Map.Entry<Double, Section> entry = byQuarters.floorEntry(quarters + EPSILON_QUARTERS);
    return (entry == null ? byQuarters.firstEntry() : entry).getValue();
  }

  /** Where a beat, or a fraction of one, starts. A section's last beat may be cut short. */
  public double quartersAt(double beat) {
    Section section = sectionOf((int) Math.floor(beat));
    Double next = byQuarters.higherKey(section.startQuarters);
    double quarters = section.startQuarters + (beat - section.firstBeat) * section.pulse.quarters;
    return next == null ? quarters : Math.min(next, quarters);
  }

  public double beatAt(double quarters) {
    return sectionAt(quarters).beatAt(quarters);
  }

  /** The first beat that starts at a position or after it. */
  public int firstFrom(double quarters) {
    return sectionAt(quarters).firstFrom(quarters);
  }

  /** The beat that holds a position. */
  public int holding(double quarters) {
    return Math.min(beats - 1, (int) Math.floor(beatAt(quarters) + EPSILON_QUARTERS));
  }
}
