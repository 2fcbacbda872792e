package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tactus.internal.align.grid.Marks.Row;

/**
 * Tracks a piece's beats under the user's corrections. A mark that only won its own beat would be
 * outvoted by the sound a bar later. But most wrong grids have the right pulse, and count it at
 * another level or from the off-beat. So a correction says how to count the found beats anew,
 * throughout the steady stretch that it lies in, and that count replaces the network's evidence.
 */
final class Mending {
  /** How many found beats one of the user's may last. */
  private static final double[] LEVELS = {0.25, 1.0 / 3, 0.5, 1, 2, 3, 4};

  /** How far from a level a typed tempo, and a tapped one, may be. */
  private static final double TYPED_RATIO = 1.25;

  private static final double TAPPED_RATIO = 1.12;

  /** A stretch is steady while each beat, or its tempo, is within these ratios of the usual. */
  private static final double EVEN_BEAT_RATIO = 1.13;

  private static final double EVEN_TEMPO_RATIO = 1.3;

  /** A mark this far from the nearest beat, in beats, is not on it. */
  static final double OFF_BEAT = 0.3;

  /** An off-beat is a half or, in swing, a third of the way; a hand is less exact than that. */
  private static final double HALF_REACH = 1.0 / 8;

  /** How far a beat may lie from a rough mark. No beat is short enough for two to do so. */
  private static final double LOOSE_FRAMES = 3;

  private final BeatEvidence evidence;
  private final float[][] gains;
  private final double heardBpm;
  private final BitSet recounted = new BitSet();
  private List<Track> tracks;

  /**
   * @param tempoGains what a frame earns by second and tempo, with no hint
   */
  Mending(BeatEvidence heard, float[][] tempoGains, double heardBpm) {
    evidence = heard.copy();
    gains = tempoGains.clone();
    this.heardBpm = heardBpm;
    tracks = BeatTracker.tracks(evidence, gains);
  }

  List<Track> tracks() {
    return tracks;
  }

  /** Whether the beats around a frame are the user's count. */
  boolean isRecounted(double frame) {
    return recounted.get((int) Math.max(0, frame));
  }

  /**
   * Counts at about a tempo.
   *
   * @param downbeat for each frame, the log odds of a bar line, which say which beats to keep
   */
  void countAt(double bpm, float[] downbeat) {
    OptionalDouble level = level(heardBpm / bpm, TYPED_RATIO);
    keepNear(bpm, level.isPresent(), 0, evidence.beat.length);
    double step = level.orElse(1);
    if (step != 1) {
      for (Track track : tracks) {
        int first =
            IntStream.range(0, (int) Math.ceil(step))
                .boxed()
                .max(Comparator.comparingDouble(beat -> meanOver(downbeat, track, beat, step)))
                .orElseThrow();
        recount(track, 0, track.last(), first, step);
      }
    }
    tracks = BeatTracker.tracks(evidence, gains);
  }

  private static double meanOver(float[] logOdds, Track track, int first, double step) {
    return IntStream.iterate(
            first, beat -> beat <= track.last(), beat -> beat + (int) Math.ceil(step))
        .mapToDouble(beat -> Odds.chance(logOdds[track.frames[beat]]))
        .average()
        .orElse(0);
  }

  /** Puts a beat near each mark. Only a mark that still has none is forced on the search. */
  void meet(Marks marks) {
    List<Row> rows = marks.rows;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double earlier = i > 0 ? rows.get(i - 1).last() : -1;
      double later = i + 1 < rows.size() ? rows.get(i + 1).first() : evidence.beat.length;
      Optional<Track> track = trackAt((row.first() + row.last()) / 2);
      if (track.isPresent()) {
        follow(row, track.get(), earlier, later);
      } else if (row.givesTempo()) {
        keepNear(bpmOf(row), false, i > 0 ? row.first() : 0, later);
      }
    }
    for (int round = 0; round <= rows.size() && !rows.isEmpty(); round++) {
      tracks = BeatTracker.tracks(evidence, gains);
      List<Double> unmet =
          rows.stream().flatMap(row -> row.frames().stream()).filter(this::isUnmet).toList();
      if (unmet.isEmpty()) {
        break;
      }
      unmet.forEach(frame -> evidence.mark(frame, LOOSE_FRAMES));
    }
  }

  private boolean isUnmet(double frame) {
    return trackAt(frame)
        .map(track -> track.placeAt(frame))
        .map(place -> Math.abs(place - Math.rint(place)) >= OFF_BEAT)
        .orElse(true);
  }

  /** Recounts the stretch around a row, but not what the marks before and after it settle. */
  private void follow(Row row, Track track, double earlierFrame, double laterFrame) {
    int marked = track.beatAt(track.placeAt((row.first() + row.last()) / 2));
    double period = track.usualLength(marked);
    OptionalDouble level =
        row.givesTempo() ? level(row.periodFrames() / period, TAPPED_RATIO) : OptionalDouble.of(1);
    double step = level.orElse(Double.NaN);
    IntPredicate steady =
        step == 1
            ? beat -> isNear(track.length(beat), track.usualLength(beat), EVEN_BEAT_RATIO)
            : beat -> isNear(track.usualLength(beat), period, EVEN_TEMPO_RATIO);
    int from = track.beatAt(track.placeAt(row.first()));
    int to = track.beatAt(track.placeAt(row.last())) + 1;
    int first = from;
    while (first > 0 && steady.test(first - 1)) {
      first--;
    }
    from = earlierFrame >= track.frames[first] ? from : first;
    while (to < track.last() && track.frames[to + 1] <= laterFrame && steady.test(to)) {
      to++;
    }
    if (level.isEmpty()) {
      boolean whole = tracks.size() == 1 && from == 0 && to == track.last();
      keepNear(
          bpmOf(row),
          false,
          whole ? 0 : track.frames[from],
          whole ? evidence.beat.length : track.frames[to]);
      return;
    }
    double place =
        IntStream.range(0, row.frames().size())
            .mapToDouble(i -> track.placeAt(row.frames().get(i)) - i * step)
            .average()
            .orElseThrow();
    double origin = snapped(place, step);
    if (step != 1 || origin != Math.rint(origin)) {
      recount(track, from, to, origin, step);
    }
  }

  private static double snapped(double place, double step) {
    double share = place - Math.floor(place);
    if (step < 1) {
      return step * Math.rint(place / step);
    }
    if (share < OFF_BEAT || share > 1 - OFF_BEAT) {
      return Math.rint(place);
    }
    return Math.floor(place)
        + (Math.abs(share - 0.5) < HALF_REACH ? 0.5 : Math.rint(3 * share) / 3);
  }

  /** Between two found beats, makes the places origin + n · step the only clear beats. */
  private void recount(Track track, int from, int to, double origin, double step) {
    double first = origin + step * Math.ceil((from - origin) / step - 1e-9);
    double[] frames =
        DoubleStream.iterate(first, place -> place <= to + 1e-9, place -> place + step)
            .map(track::frameAt)
            .toArray();
    recounted.set(track.frames[from], track.frames[to] + 1);
    evidence.replace(track.frames[from], track.frames[to], frames);
    Arrays.fill(
        gains, second(track.frames[from]), second(track.frames[to]) + 1, new float[Tempi.COUNT]);
  }

  /**
   * Lets the sound choose among the tempi near one: within half an octave if wide, else closely.
   */
  private void keepNear(double bpm, boolean wide, double fromFrame, double toFrame) {
    int end = (int) Math.min(toFrame, evidence.beat.length - 1);
    Arrays.fill(gains, second(fromFrame), second(end) + 1, HeardTempo.gainsAround(bpm, wide));
    if (!wide) {
      evidence.barOffBeats((int) fromFrame, end);
    }
  }

  private Optional<Track> trackAt(double frame) {
    return tracks.stream()
        .filter(
            track ->
                track.placeAt(frame) > -OFF_BEAT && track.placeAt(frame) < track.last() + OFF_BEAT)
        .findFirst();
  }

  private static OptionalDouble level(double foundBeats, double ratio) {
    return Arrays.stream(LEVELS)
        .boxed()
        .min(Comparator.comparingDouble(level -> Math.abs(Math.log(foundBeats / level))))
        .filter(level -> isNear(level, foundBeats, ratio))
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  private static boolean isNear(double a, double b, double ratio) {
    return a < b * ratio && b < a * ratio;
  }

  private static double bpmOf(Row row) {
    return 60 * FRAMES_PER_SECOND / row.periodFrames();
  }

  private static int second(double frame) {
    return (int) frame / FRAMES_PER_SECOND;
  }
}
