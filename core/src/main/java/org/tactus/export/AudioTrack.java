package org.tactus.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.takes.Comp;

/**
 * A project's track for one take. Its clips do not overlap.
 *
 * @param take index into the project's takes
 * @param gain where its fader stands, as a factor
 */
record AudioTrack(int take, double gain, List<Region> regions) {

  /** A clip, from the take's times to the timeline's. */
  record Region(TimeWarp warp, double fadeInSeconds, double fadeOutSeconds) {}

  /**
   * A track for each take, and a second where a take is spliced to itself. Hosts differ in what
   * they make of clips that overlap on one track, but all of them add two tracks up.
   *
   * @param used the comp's takes that the project holds, in its order
   */
  static List<AudioTrack> ofComp(
      List<Comp.Clip> clips, List<Integer> used, List<Double> gains, double offsetSeconds) {
    List<AudioTrack> tracks = new ArrayList<>();
    for (Comp.Clip clip : clips) {
      Point start = new Point(clip.fromSeconds(), clip.compSeconds() + offsetSeconds);
      int take = used.indexOf(clip.take());
      AudioTrack track =
          tracks.stream()
              .filter(other -> other.take == take && other.endSeconds() <= start.targetSeconds())
              .findFirst()
              .orElse(null);
      if (track == null) {
        track = new AudioTrack(take, gains.get(clip.take()), new ArrayList<>());
        tracks.add(track);
      }
      TimeWarp whole = new TimeWarp(List.of(start, start.after(clip.lengthSeconds())));
      for (TimeWarp heard : whole.pieces()) {
        track.regions.add(new Region(heard, clip.fadeInSeconds(), clip.fadeOutSeconds()));
      }
    }
    tracks.sort(Comparator.comparingInt(AudioTrack::take));
    return tracks;
  }

  private double endSeconds() {
    return regions.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : regions.get(regions.size() - 1).warp.end().targetSeconds();
  }
}
