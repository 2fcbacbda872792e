package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.ScoreBeats.SLOTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Vectors;

/**
 * What a beat earns if one of its slots falls on a tick: the onsets there, plus the running sum of
 * the harmony that ends there, less that of the harmony that begins. A beat's evidence is then the
 * sum of one gain for each slot and one for its end.
 */
final class Gains {
  /** What a written onset costs where nothing starts. */
  private static final float MISS_COST = 0.3f;

  /** The share of the mean harmony that is taken off each harmony. */
  private static final float MEAN_SHARE = 0.7f;

  /** For each tick that a path is held while the take sounds: it should rather be playing. */
  private static final float WAITING_COST = 1 / 16f;

  /** What meeting a pin earns, within the ticks that a slot may be off by. */
  private static final float PIN_GAIN = 1000;

  private static final int PIN_REACH_TICKS = 1;
  private static final float OFF_SCHEDULE_COST = 100; // more than any beat earns

  /** Two more curves than the take has: all ones, and the score's mean harmony. */
  private static final int ONE = PulseCurves.COUNT;

  private static final int MEAN_HARMONY = ONE + 1;

  private final PulseCurves curves;
  private final ScoreBeats beats;
  private final List<TimePoint> pins;
  private final @Nullable Schedule schedule;
  private final List<Blend> distinct = new ArrayList<>();

  /** For each beat and slot, which of the distinct blends it has. */
  private final int[][] blendOf;

  private final float[] chanceCosts;

  /** When each beat may start. */
  interface Schedule {
    boolean allows(int beat, double seconds);
  }

  Gains(PulseCurves curves, ScoreBeats beats, List<TimePoint> pins, @Nullable Schedule schedule) {
    this.schedule = schedule;
    this.curves = curves;
    this.beats = beats;
    this.pins = pins;
    chanceCosts = new float[beats.grid().beats()];
    Map<Blend, Integer> indexOf = new HashMap<>();
    blendOf = new int[beats.grid().beats()][SLOTS + 1];
    for (int beat = 0; beat < blendOf.length; beat++) {
      for (int slot = 0; slot <= SLOTS; slot++) {
        Blend blend = blend(beat, slot);
        Integer known = indexOf.putIfAbsent(blend, distinct.size());
        blendOf[beat][slot] = known == null ? distinct.size() : known;
        if (known == null) {
          distinct.add(blend);
        }
      }
    }
  }

  private Blend blend(int beat, int slot) {
    Blend ending = slot > 0 ? beats.harmony(beat, slot - 1) : Blend.NONE;
    Blend starting = slot < SLOTS ? beats.harmony(beat, slot) : Blend.NONE;
    Blend.Builder blend = new Blend.Builder();
    if (!ending.equals(starting)) {
      blend.add(ending, 1).add(starting, -1);
      blend.add(
          MEAN_HARMONY, MEAN_SHARE * ((ending.isEmpty() ? 1 : 0) - (starting.isEmpty() ? 1 : 0)));
    }
    if (slot < SLOTS) {
      blend.add(beats.onset(beat, slot), 1).add(ONE, beats.struck(beat, slot) ? -MISS_COST : 0);
    }
    return blend.build();
  }

  private Gains(Gains free, float[] chanceCosts) {
    curves = free.curves;
    beats = free.beats;
    pins = free.pins;
    schedule = free.schedule;
    distinct.addAll(free.distinct);
    blendOf = free.blendOf;
    this.chanceCosts = chanceCosts;
  }

  /** The same gains, less a cost for each beat. */
  Gains charging(float[] tollByBeat) {
    return new Gains(this, tollByBeat);
  }

  /** What a path would have paid, in the trellis's units, had it been held up to a tick. */
  long waited(int tick) {
    return (long) Units.of(WAITING_COST) * curves.soundingTicksUpTo(tick);
  }

  /** What a beat's own notes would earn in the time of a found beat. */
  float ofNotes(int beat, FoundBeat at) {
    float anyAttack = curves.at(OnsetCurves.BROADBAND, at.firstTick());
    return heard(beat, at.firstTick(), at.ticks()) - ScoreBeats.BEAT_BROADBAND_WEIGHT * anyAttack;
  }

  /** What one beat earns between two ticks, as in the trellis. */
  float of(int beat, int firstTick, int ticks) {
    float sum = heard(beat, firstTick, ticks) - chanceCosts[beat] - scheduleCost(beat, firstTick);
    for (TimePoint pin : pins) {
      int slot = pinnedSlot(pin) - beat * SLOTS;
      if (slot >= 0 && slot < SLOTS) {
        int off = PulseCurves.tickAt(pin.seconds()) - firstTick;
        boolean swung =
            slot == ScoreBeats.HALF
                && Math.abs(off - Trellis.offset(Trellis.SWUNG_FRACTION, ticks)) <= PIN_REACH_TICKS;
        sum +=
            swung || Math.abs(off - Trellis.offset(beats.fraction(slot), ticks)) <= PIN_REACH_TICKS
                ? PIN_GAIN
                : 0;
      }
    }
    return sum;
  }

  private float scheduleCost(int beat, int tick) {
    return schedule == null || schedule.allows(beat, (double) tick / PulseCurves.TICKS_PER_SECOND)
        ? 0
        : OFF_SCHEDULE_COST;
  }

  /** The pin's slot, counted from the first beat's first. */
  private int pinnedSlot(TimePoint pin) {
    return Math.min(beats.slotAt(pin.quarters()), blendOf.length * SLOTS - 1);
  }

  /** With straight or swung off-beats, whichever earns more. */
  private float heard(int beat, int firstTick, int ticks) {
    float sum = 0;
    for (int slot = 0; slot <= SLOTS; slot++) {
      Blend blend = distinct.get(blendOf[beat][slot]);
      float gain = at(blend, firstTick + Trellis.offset(beats.fraction(slot), ticks));
      if (slot == ScoreBeats.HALF && !beats.grid().compound()) {
        int swung = firstTick + Trellis.offset(Trellis.SWUNG_FRACTION, ticks);
        gain = Math.max(gain, at(blend, swung) - Trellis.SWING_COST);
      }
      sum += gain;
    }
    return sum;
  }

  private float at(Blend blend, int tick) {
    float sum = 0;
    for (int i = 0; i < blend.curves.length; i++) {
      int curve = blend.curves[i];
      sum +=
          blend.weights[i]
              * (curve == ONE
                  ? 1
                  : curve == MEAN_HARMONY
                      ? curves.at(beats.meanHarmony(), tick)
                      : curves.at(curve, tick));
    }
    return sum;
  }

  /**
   * The gains of some beats in the trellis's units, as [slot][tick − firstTick][lane]. They go into
   * {@code spare}, an earlier result, if that has the right size.
   */
  int[][][] over(int[] beatOfLane, int firstTick, int ticks, int[][][] spare) {
    int[][][] gains = spare;
    if (gains.length == 0 || gains[0].length != ticks || gains[0][0].length != beatOfLane.length) {
      gains = new int[SLOTS + 1][ticks][beatOfLane.length];
    }
    float[][] rows = new float[MEAN_HARMONY + 1][];
    rows[ONE] = new float[ticks];
    Arrays.fill(rows[ONE], 1);
    rows[MEAN_HARMONY] = sum(beats.meanHarmony(), rows, firstTick, ticks);
    int[][] sums = new int[distinct.size()][];
    int[][] byLane = new int[beatOfLane.length][];
    for (int slot = 0; slot <= SLOTS; slot++) {
      for (int lane = 0; lane < byLane.length; lane++) {
        int blend = blendOf[beatOfLane[lane]][slot];
        if (sums[blend] == null) {
          sums[blend] = Units.of(sum(distinct.get(blend), rows, firstTick, ticks));
        }
        byLane[lane] = sums[blend];
      }
      for (int tick = 0; tick < ticks; tick++) {
        copyColumn(byLane, tick, gains[slot][tick]);
      }
    }
    int[] paid = new int[beatOfLane.length];
    Arrays.setAll(paid, lane -> Units.of(chanceCosts[beatOfLane[lane]]));
    for (int[] byLaneAtTick : gains[0]) {
      Units.subtract(byLaneAtTick, paid);
    }
    for (int tick = 0; schedule != null && tick < ticks; tick++) {
      for (int lane = 0; lane < beatOfLane.length; lane++) {
        gains[0][tick][lane] -= Units.of(scheduleCost(beatOfLane[lane], firstTick + tick));
      }
    }
    for (TimePoint pin : pins) {
      addPin(pin, beatOfLane, firstTick, gains);
    }
    return gains;
  }

  private static void copyColumn(int[][] rows, int column, int[] into) {
    for (int row = 0; row < into.length; row++) {
      into[row] = rows[row][column];
    }
  }

  private float[] sum(Blend blend, float[][] rows, int firstTick, int ticks) {
    float[] sum = new float[ticks];
    for (int i = 0; i < blend.curves.length; i++) {
      int curve = blend.curves[i];
      if (rows[curve] == null) {
        rows[curve] = curves.read(curve, firstTick, ticks);
      }
      Vectors.addScaled(sum, blend.weights[i], rows[curve]);
    }
    return sum;
  }

  private void addPin(TimePoint pin, int[] beatOfLane, int firstTick, int[][][] gains) {
    int centre = PulseCurves.tickAt(pin.seconds()) - firstTick;
    int slot = pinnedSlot(pin);
    int beat = slot / SLOTS;
    int[][] byTick = gains[slot - beat * SLOTS];
    int last = Math.min(byTick.length - 1, centre + PIN_REACH_TICKS);
    for (int tick = Math.max(0, centre - PIN_REACH_TICKS); tick <= last; tick++) {
      for (int lane = 0; lane < beatOfLane.length; lane++) {
        byTick[tick][lane] += beatOfLane[lane] == beat ? Units.of(PIN_GAIN) : 0;
      }
    }
  }
}
