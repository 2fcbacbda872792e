package org.tactus.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.follow.FollowOptions;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "follow-jumps",
    description = "Splices restarts and cuts into takes, and times how soon the player is found.")
final class FollowJumpsBench implements Runnable {
  private static final String[] SETS = {
    "piano",
    "disklavier",
    "quartet",
    "violin",
    "guitar",
    "band",
    "rubato",
    "hall",
    "virtuoso",
    "arranged"
  };

  private static final double USED_SECONDS = 60;
  private static final double AFTER_SECONDS = 10;
  private static final double FADE_SECONDS = 0.04;

  /** The follower has found the player once it names the right notes for this long. */
  private static final double HELD_SECONDS = 2;

  private static final double SLACK_SECONDS = 0.3;

  /** Where the take is left and entered again, as shares of its length, and the pause between. */
  private static final double[][] SPLICES = {
    {0.6, 0.2, 0}, {0.7, 0.4, 2}, {0.3, 0.6, 0}, {0.25, 0.5, 2}
  };

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    Map<String, List<Case>> rows = corpus.rows(SETS);
    Table table = new Table("Set", "jumps", "median_s", "within_3_s", "within_5_s");
    rows.forEach(
        (name, cases) -> {
          Errors delays = new Errors();
          for (Case one : cases) {
            measure(one, delays);
          }
          table.row(
              name,
              delays.count(),
              delays.percentileMillis(50) / 1000,
              delays.percentWithin(3000),
              delays.percentWithin(5000));
        });
  }

  private static void measure(Case one, Errors delays) {
    Score score = one.score();
    Take take = one.take();
    float[] whole = Sounds.samples(take);
    int rate = take.sampleRate();
    NavigableMap<Double, Chord> written = new TreeMap<>();
    ScoreEvents.of(score, Set.of(), 0, List.of())
        .forEach(event -> written.put(event.quarters(), event.starts()));
    if (written.isEmpty()) {
      return; // Drums alone have no notes to tell the place by.
    }
    NavigableMap<Double, Chord> played = new TreeMap<>();
    Trace.chords(one).forEach((at, time) -> played.put(time, chordAt(written, at)));
    double used = Math.min(USED_SECONDS, take.seconds());
    for (double[] splice : played.isEmpty() ? new double[0][] : SPLICES) {
      double entry = played.tailMap(splice[1] * used, true).firstKey() - FADE_SECONDS;
      int cut = (int) (splice[0] * used * rate);
      int joint = cut + (int) (splice[2] * rate);
      int length = (int) Math.min(AFTER_SECONDS * rate, whole.length - entry * rate);
      float[] spliced = Arrays.copyOf(whole, joint + length);
      for (int i = cut; i < joint; i++) {
        spliced[i] *= (float) Math.exp((cut - i) / (FADE_SECONDS * rate));
      }
      System.arraycopy(whole, (int) (entry * rate), spliced, joint, length);
      List<TimePoint> after = new ArrayList<>();
      for (TimePoint point : Trace.of(score, rate, spliced, FollowOptions.DEFAULT).points()) {
        after.add(new TimePoint(point.quarters(), point.seconds() - (double) joint / rate + entry));
      }
      delays.add(foundSeconds(after, entry, written, played) - entry);
    }
  }

  /** A passage with the same notes counts as right, since nothing heard tells the two apart. */
  private static double foundSeconds(
      List<TimePoint> points,
      double entry,
      NavigableMap<Double, Chord> written,
      NavigableMap<Double, Chord> played) {
    double rightSince = entry;
    for (TimePoint point : points) {
      if (point.seconds() < entry) {
        continue;
      }
      Double from = played.floorKey(point.seconds() - SLACK_SECONDS);
      var near = played.subMap(from == null ? -1 : from, point.seconds() + SLACK_SECONDS);
      if (!near.containsValue(chordAt(written, point.quarters()))) {
        rightSince = point.seconds();
      } else if (point.seconds() - rightSince > HELD_SECONDS) {
        return rightSince;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static Chord chordAt(NavigableMap<Double, Chord> written, double quarters) {
    var entry = written.floorEntry(quarters + 1e-3);
    return (entry == null ? written.firstEntry() : entry).getValue();
  }
}
