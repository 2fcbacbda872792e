package org.tactus.warp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.internal.stretch.Attacks;
import org.tactus.internal.stretch.Rendering;

/** Renders a warp. Pitch and attacks are kept, and a ratio of 1 keeps every sample. */
public final class Stretcher {
  private static final double ATTACKS_SHARE = 0.15; // of the progress bar

  private Stretcher() {}

  /**
   * Warps the tracks of one performance, which start together. All channels at one sample rate stay
   * in phase. The results lie in temporary files, which go when the results are collected.
   *
   * @return each track with its name, rate and channels
   * @throws TactusException if a track is MIDI or cannot be read, or the disk is full
   * @throws java.util.concurrent.CancellationException if cancelled or interrupted
   */
  public static List<Take> render(List<Take> tracks, TimeWarp warp, Progress progress) {
    check(tracks);
    Attacks attacks = Attacks.of(tracks, progress.slice(0, ATTACKS_SHARE));
    List<Take> results = new ArrayList<>(tracks);
    double done = ATTACKS_SHARE;
    for (int rate : tracks.stream().mapToInt(Take::sampleRate).distinct().toArray()) {
      int[] group =
          IntStream.range(0, tracks.size())
              .filter(track -> tracks.get(track).sampleRate() == rate)
              .toArray();
      double share = (1 - ATTACKS_SHARE) * group.length / tracks.size();
      List<Take> rendered =
          Rendering.of(
              IntStream.of(group).mapToObj(tracks::get).toList(),
              IntStream.of(group).mapToDouble(attacks::meanPower).toArray(),
              attacks,
              warp,
              progress.slice(done, done + share));
      for (int i = 0; i < group.length; i++) {
        results.set(group[i], rendered.get(i));
      }
      done += share;
    }
    return List.copyOf(results);
  }

  /**
   * Refuses what cannot be rendered, before any time is spent on it.
   *
   * @throws TactusException with the cause
   */
  public static void check(List<Take> tracks) {
    if (tracks.isEmpty()) {
      throw new TactusException("A warp needs at least one track.");
    }
    for (Take track : tracks) {
      if (track instanceof MidiTake) {
        throw new TactusException(
            track.name() + " is a MIDI file, and only audio is warped. Bounce it to audio first.");
      }
    }
  }
}
