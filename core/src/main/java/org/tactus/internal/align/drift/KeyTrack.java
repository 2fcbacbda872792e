package org.tactus.internal.align.drift;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.PitchShift;

/**
 * The key moment by moment, in whole semitones from the take's own: Viterbi over how well the
 * written notes are heard in each key, where a change of key costs seconds of good evidence.
 */
public final class KeyTrack {
  private static final int FARTHEST_SEMITONES = 5; // bands go up by a fourth at most
  private static final int KEYS = 2 * FARTHEST_SEMITONES + 1;

  private static final int FRAMES_PER_MOMENT = 3 * Features.POOLED_FRAMES; // 120 ms: a short note

  /** A change costs this many seconds of the usual match, and this many more for each semitone. */
  private static final double CHANGE_SECONDS = 1.2;

  private static final double SECONDS_PER_SEMITONE = 0.4;

  /**
   * The changes together must make the notes heard this much better, in the time that they move.
   */
  private static final double LEAST_GAIN = 2;

  private final Job job;
  private final List<Event> events;
  private final double[] eventQuarters;

  /** Listens for the job's unmuted parts, around the job's key. */
  public KeyTrack(Job job) {
    this.job = job;
    events =
        ScoreEvents.of(job.score(), job.options().mutedParts(), 0, List.of()).stream()
            .filter(event -> !event.grace())
            .toList();
    eventQuarters = events.stream().mapToDouble(Event::quarters).toArray();
  }

  /** How far the take moves from the key in which it starts; empty if it stays there. */
  public Optional<Modulation> along(List<Passage> passages) {
    double[][] match = match(passages);
    int[] keys = bestKeys(match, usualMatch(match));
    double moved = 0;
    double stayed = 0;
    for (int moment = 0; moment < keys.length; moment++) {
      if (keys[moment] != FARTHEST_SEMITONES) {
        moved += match[keys[moment]][moment];
        stayed += match[FARTHEST_SEMITONES][moment];
      }
    }
    if (Arrays.stream(keys).allMatch(key -> key == keys[0]) || moved < LEAST_GAIN * stayed) {
      return Optional.empty();
    }
    return Optional.of(
        new Modulation(
            keys[0] - FARTHEST_SEMITONES,
            new PitchShift(
                frame -> keys[Math.min(keys.length - 1, frame / FRAMES_PER_MOMENT)] - keys[0],
                job.features().spectra().tuningSemitones())));
  }

  /** For each key and moment, how far the written notes stand out; 0 outside the passages. */
  private double[][] match(List<Passage> passages) {
    PitchCurves curves = job.features().pitchCurves();
    int lowest = job.options().transpositionSemitones().orElse(0) - FARTHEST_SEMITONES;
    int moments = (job.features().frames() + FRAMES_PER_MOMENT - 1) / FRAMES_PER_MOMENT;
    double[][] match = new double[KEYS][moments];
    for (Passage passage : passages) {
      int first =
          (int)
              Math.ceil(
                  Math.max(0, passage.start().seconds()) * FRAMES_PER_SECOND / FRAMES_PER_MOMENT);
      for (int moment = first;
          moment < moments && seconds(moment) < passage.end().seconds();
          moment++) {
        int found = Arrays.binarySearch(eventQuarters, passage.quartersAt(seconds(moment)));
        int event = found < 0 ? -found - 2 : found;
        Chord chord = event < 0 ? Chord.NONE : events.get(event).sounds();
        int frame = moment * FRAMES_PER_MOMENT / Features.POOLED_FRAMES;
        for (int i = 0; i < chord.size(); i++) {
          for (int key = 0; key < KEYS; key++) {
            float heard = curves.ofPitch(chord.pitch(i) + lowest + key)[frame];
            match[key][moment] += heard / Math.sqrt(chord.size());
          }
        }
      }
    }
    return match;
  }

  private static double seconds(int moment) {
    return (double) moment * FRAMES_PER_MOMENT / FRAMES_PER_SECOND;
  }

  /** What the best key of each moment earns on average, over the moments with notes. */
  private static double usualMatch(double[][] match) {
    double sum = 0;
    int count = 0;
    for (int moment = 0; moment < match[0].length; moment++) {
      double best = 0;
      for (double[] ofKey : match) {
        best = Math.max(best, ofKey[moment]);
      }
      sum += best;
      count += best > 0 ? 1 : 0;
    }
    return sum / Math.max(1, count);
  }

  private static int[] bestKeys(double[][] match, double usual) {
    double perSecond = usual / seconds(1);
    int moments = match[0].length;
    byte[][] came = new byte[moments][KEYS];
    double[] total = new double[KEYS];
    for (int moment = 0; moment < moments; moment++) {
      double[] next = new double[KEYS];
      for (int key = 0; key < KEYS; key++) {
        next[key] = total[key];
        came[moment][key] = (byte) key;
        for (int from = 0; from < KEYS; from++) {
          double changed =
              total[from]
                  - perSecond * (CHANGE_SECONDS + SECONDS_PER_SEMITONE * Math.abs(key - from));
          if (changed > next[key]) {
            next[key] = changed;
            came[moment][key] = (byte) from;
          }
        }
        next[key] += match[key][moment];
      }
      total = next;
    }
    int key = FARTHEST_SEMITONES;
    for (int other = 0; other < KEYS; other++) {
      key = total[other] > total[key] ? other : key;
    }
    int[] keys = new int[moments];
    for (int moment = moments - 1; moment >= 0; moment--) {
      keys[moment] = key;
      key = came[moment][key];
    }
    return keys;
  }
}
