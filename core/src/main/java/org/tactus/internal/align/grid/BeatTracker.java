package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Viterbi over (frame, tempo). The best path whose beat falls on frame t after one of tempo k
 * scores
 *
 * <pre>
 * A(t, k) = max(beat(t), offBeat(t − P/2))
 *   + max over d near the period P of L(t − d, k) + d · tempo(t, k) − (d − P)² / 2σ²
 * L(t, k) = max over k′ of A(t, k′) − min(stiffness · |log P′/P|, new tempo)
 * </pre>
 *
 * unless it comes out of a rest, which earns rest(t) a frame and has no beats.
 */
final class BeatTracker {
  private static final double STIFFNESS = 70;
  private static final float STEP_COST = (float) (STIFFNESS * Math.log(2) / Tempi.PER_OCTAVE);
  private static final float NEW_TEMPO_COST = 24f;

  /** A stop, a fermata or the end of a song; the first beat of the take and the last are free. */
  private static final float REST_COST = 28f;

  private static final int SHORTEST_REST_FRAMES = 20;

  /** σ, as a share of the period, and at least what rounding to frames brings. */
  private static final double LOOSENESS = 0.025;

  private static final double LEAST_LOOSENESS_FRAMES = 0.7;
  private static final int LENGTHS = 5;
  private static final int RING = 128;
  private static final float NEVER = -1e9f;

  private static final int[] SHORTEST = new int[Tempi.COUNT];
  private static final float[][] LENGTH_COSTS = new float[Tempi.COUNT][LENGTHS];

  static {
    for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
      double period = Tempi.periodFrames(tempo);
      double sigma = Math.max(LEAST_LOOSENESS_FRAMES, LOOSENESS * period);
      SHORTEST[tempo] = (int) Math.round(period) - LENGTHS / 2;
      for (int i = 0; i < LENGTHS; i++) {
        double away = (SHORTEST[tempo] + i - period) / sigma;
        LENGTH_COSTS[tempo][i] = (float) (away * away / 2);
      }
    }
  }

  private final BeatEvidence evidence;
  private final float[][] tempoGains;

  /** L, for the last frames. Scores count from that of a path which has only ever rested. */
  private final float[][] leaving = new float[Tempi.COUNT][RING];

  private final float[] arriving = new float[Tempi.COUNT];

  /** By frame and tempo: A's d, or 0 out of a rest; and L's k′. */
  private final byte[][] lengths;

  private final byte[][] earlierTempi;

  /** By frame: the best A and its tempo; the last beat of the best path that rests, or −1. */
  private final float[] best;

  private final byte[] bestTempi;
  private final int[] restedSince;

  private BeatTracker(BeatEvidence evidence, float[][] tempoGains) {
    this.evidence = evidence;
    this.tempoGains = tempoGains;
    int frames = evidence.beat.length;
    lengths = new byte[frames][Tempi.COUNT];
    earlierTempi = new byte[frames][Tempi.COUNT];
    best = new float[frames];
    bestTempi = new byte[frames];
    restedSince = new int[frames];
    for (float[] ring : leaving) {
      Arrays.fill(ring, NEVER);
    }
  }

  /**
   * The best path's beats, in order.
   *
   * @param tempoGains what a frame earns, by second and tempo
   */
  static List<Track> tracks(BeatEvidence evidence, float[][] tempoGains) {
    return new BeatTracker(evidence, tempoGains).search();
  }

  private List<Track> search() {
    // What resting would have earned so far is charged to the beats, so that resting is free.
    float[] rested = new float[best.length];
    float resting = 0;
    int since = -1;
    int last = -1;
    float ending = 0;
    for (int frame = 0; frame < best.length; frame++) {
      rested[frame] = (frame > 0 ? rested[frame - 1] : 0) + evidence.rest[frame];
      int stop = frame - SHORTEST_REST_FRAMES;
      if (stop >= 0 && best[stop] - rested[stop] - REST_COST > resting) {
        resting = best[stop] - rested[stop] - REST_COST;
        since = stop;
      }
      restedSince[frame] = since;
      arrive(frame, resting + rested[frame]);
      leave(frame);
      if (best[frame] - rested[frame] > ending) {
        ending = best[frame] - rested[frame];
        last = frame;
      }
    }
    return traced(last);
  }

  private void arrive(int frame, float fromRest) {
    float[] gains = tempoGains[frame / FRAMES_PER_SECOND];
    byte[] chosen = lengths[frame];
    float beat = evidence.beat[frame];
    int leader = 0;
    for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
      float[] ring = leaving[tempo];
      float[] costs = LENGTH_COSTS[tempo];
      int period = SHORTEST[tempo] + LENGTHS / 2;
      float score = fromRest - gains[tempo] * period;
      for (int i = 0; i < LENGTHS; i++) {
        float going = ring[(frame - SHORTEST[tempo] - i) & (RING - 1)] - costs[i];
        if (going > score) {
          score = going;
          chosen[tempo] = (byte) (SHORTEST[tempo] + i);
        }
      }
      int middle = Math.max(0, frame - (period + 1) / 2);
      float heard = evidence.offBeat[middle] > beat ? evidence.offBeat[middle] : beat;
      arriving[tempo] = score + gains[tempo] * period + heard;
      leader = arriving[tempo] > arriving[leader] ? tempo : leader;
    }
    best[frame] = arriving[leader];
    bestTempi[frame] = (byte) leader;
  }

  /** A cost that grows with the distance takes one pass up the tempi, and one down. */
  private void leave(int frame) {
    byte[] from = earlierTempi[frame];
    float score = NEVER;
    byte source = 0;
    for (int tempo = 0; tempo < Tempi.COUNT; tempo++) {
      score -= STEP_COST;
      if (arriving[tempo] > score) {
        score = arriving[tempo];
        source = (byte) tempo;
      }
      arriving[tempo] = score;
      from[tempo] = source;
    }
    float anew = best[frame] - NEW_TEMPO_COST;
    for (int tempo = Tempi.COUNT - 1; tempo >= 0; tempo--) {
      if (arriving[tempo] >= score) {
        score = arriving[tempo];
        source = from[tempo];
      }
      leaving[tempo][frame & (RING - 1)] = score > anew ? score : anew;
      from[tempo] = score > anew ? source : bestTempi[frame];
      score -= STEP_COST;
    }
  }

  private List<Track> traced(int lastBeat) {
    Deque<Track> runs = new ArrayDeque<>();
    for (int frame = lastBeat; frame >= 0; frame = restedSince[frame]) {
      Deque<Integer> beats = new ArrayDeque<>(List.of(frame));
      for (int tempo = bestTempi[frame]; lengths[frame][tempo] > 0; ) {
        frame -= lengths[frame][tempo];
        tempo = earlierTempi[frame][tempo];
        beats.addFirst(frame);
      }
      if (beats.size() > 1) {
        runs.addFirst(new Track(beats.stream().mapToInt(Integer::intValue).toArray()));
      }
    }
    return new ArrayList<>(runs);
  }
}
