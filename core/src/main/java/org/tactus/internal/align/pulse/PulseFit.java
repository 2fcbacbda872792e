package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.PulseCurves.FRAMES_PER_TICK;
import static org.tactus.internal.align.pulse.ScoreBeats.SLOTS;

import java.util.BitSet;
import java.util.List;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Spectrogram;

/**
 * Judges whether a path is a performance of the score. Any score can be laid on any pulse, and the
 * more liberties a path takes, the better a wrong one fits by chance. So a path that plays the
 * whole score through the whole take needs little evidence, and one that picks its places needs
 * much.
 */
public final class PulseFit {
  /**
   * Evidence is how far the written pitches stand above their own mean over the take, which any
   * shift or shuffle of the score would earn. The square of that mean adds this much: it is small
   * for a mere common key, and large for a riff on one chord, which has nothing else to show.
   */
  private static final double LEVEL_WEIGHT = 0.2;

  /** The evidence that a path with no liberties needs, and the scale of its odds. */
  private static final double LEAST_EVIDENCE = 0.22;

  private static final double EVIDENCE_SCALE = 0.04;

  /** It needs this much more for leaving out a quarter of the score, or of the take's sound. */
  private static final double PART_OF_SCORE = 0.25;

  private static final double PART_OF_TAKE = 0.55;
  private static final double FULL_LOSS = 0.25;

  /** A count-in and a ringing last chord are no loss. */
  private static final double FREE_SECONDS = 3;

  /** And this much for each stop in this many beats; a jump counts as two. */
  private static final double STOP = 0.16;

  private static final double STOP_BEATS = 64;
  private static final double MOST_LIBERTIES = 1; // a clear take passes with all

  /** Evidence lost for few beats, over their number, and for a path that is all rests. */
  private static final double FEW_BEATS = 2;

  private static final double RESTS = 0.45;

  /** A rough score may have only one good part. The best of several is better by chance. */
  private static final double BEST_PART = 0.15;

  /** Drums are judged by their z-scores and contrast, on a scale of their own. */
  private static final double LEAST_DRUM_EVIDENCE = 1.2;

  private static final double DRUM_EVIDENCE_SCALE = 0.1;

  /** What liberties cost drums in a take of drums alone, and in one where they have to be found. */
  private static final double BARE_DRUM_LIBERTY = 1.5;

  private static final double MIXED_DRUM_LIBERTY = 6;

  /** Most songs have much the same beat, so drums alone prove less of a score for a whole band. */
  private static final double UNPLAYED_NOTES = 0.6;

  /** And nothing, in a take full of other notes than the score's: this times how pitched it is. */
  private static final double UNMATCHED_NOTES = 40;

  /** A take whose pitches stand out this far holds more than drums. */
  private static final double PITCHED_TAKE = 0.23;

  /**
   * A rough score fits poorly, but no better with its bars shuffled. Another song in the same key
   * does, and loses this share of what shuffling gains beyond some slack.
   */
  private static final double SHUFFLE_WEIGHT = 0.7;

  private static final double SHUFFLE_SLACK = 0.1;
  private static final int WINDOW_BEATS = 4; // a bar
  private static final int MOST_WINDOWS = 24; // the cost is their square

  private final BeatPath path;
  private final double liberties;

  /** Judges a path that was searched between two times. */
  public PulseFit(BeatPath path, double fromSeconds, double toSeconds) {
    this.path = path;
    long written = path.found.stream().filter(beat -> !path.beats.rests(beat.beat())).count();
    double taken =
        PART_OF_SCORE * Math.min(1, scoreLeftOut() / FULL_LOSS)
            + PART_OF_TAKE * Math.min(1, takeLeftOut(fromSeconds, toSeconds) / FULL_LOSS)
            + STOP * stops() * Math.min(1, STOP_BEATS / Math.max(1, written));
    liberties = Math.min(MOST_LIBERTIES, taken);
  }

  private double scoreLeftOut() {
    BitSet played = new BitSet();
    path.found.forEach(beat -> played.set(beat.beat()));
    int written = 0;
    int leftOut = 0;
    for (int beat : path.offered) {
      written += path.beats.rests(beat) ? 0 : 1;
      leftOut += path.beats.rests(beat) || played.get(beat) ? 0 : 1;
    }
    return (double) leftOut / Math.max(1, written);
  }

  private double takeLeftOut(double fromSeconds, double toSeconds) {
    Features features = path.curves.features();
    int all =
        features.soundingFrames(Spectrogram.frameAt(fromSeconds), Spectrogram.frameAt(toSeconds));
    double leftOut = all - FREE_SECONDS * Spectrogram.FRAMES_PER_SECOND;
    for (FoundBeat beat : path.found) {
      leftOut -=
          features.soundingFrames(
              FRAMES_PER_TICK * beat.firstTick(), FRAMES_PER_TICK * beat.endTick());
    }
    return Math.max(0, leftOut) / Math.max(1, all);
  }

  private int stops() {
    int stops = 0;
    for (int i = 1; i < path.found.size(); i++) {
      FoundBeat beat = path.found.get(i);
      boolean goesOn = beat.jump() != null || beat.beat() == path.found.get(i - 1).beat() + 1;
      stops += !beat.entered() ? 0 : goesOn ? 1 : 2;
    }
    return stops;
  }

  /**
   * The log odds by the pitches of the path's own parts.
   *
   * @param doubt the evidence needed besides, as for a transposition
   */
  public double ofPitches(double doubt) {
    return ofPitches(path.beats, doubt);
  }

  /** The same by the best of those parts alone. */
  public double ofBestPart(List<ScoreBeats> parts, double doubt) {
    return parts.stream()
        .mapToDouble(part -> ofPitches(part, doubt + BEST_PART))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private double ofPitches(ScoreBeats beats, double doubt) {
    double change = 0;
    double level = 0;
    double ticks = 0;
    int sounding = 0;
    for (FoundBeat beat : path.found) {
      double ticksBefore = ticks;
      change += harmony(beats, beat.beat(), beat);
      for (int slot = 0; slot < SLOTS; slot++) {
        Blend harmony = beats.harmony(beat.beat(), slot);
        double length = (beats.fraction(slot + 1) - beats.fraction(slot)) * beat.ticks();
        level += length * path.curves.mean(harmony);
        ticks += harmony.isEmpty() ? 0 : length;
      }
      sounding += ticks > ticksBefore ? 1 : 0;
    }
    double weight = ScoreBeats.HARMONY_WEIGHT_PER_TICK * Math.max(1, ticks);
    double evidence = change / weight + LEVEL_WEIGHT * level / weight * Math.abs(level / weight);
    // The mean of n beats strays by about 1 / √n, and a few notes among rests pick their places.
    evidence -= 1 / Math.sqrt(sounding + 1) + FEW_BEATS / (sounding + 1);
    evidence -= RESTS * (1 - (double) sounding / Math.max(1, path.found.size()));
    evidence -= SHUFFLE_WEIGHT * Math.max(0, (ceiling(beats) - change) / weight - SHUFFLE_SLACK);
    return (evidence - LEAST_EVIDENCE - liberties - doubt) / EVIDENCE_SCALE;
  }

  /** What the path's harmony would earn if each bar or so could be any of the score's. */
  private double ceiling(ScoreBeats beats) {
    List<FoundBeat> found = path.found;
    int windows = found.size() / WINDOW_BEATS;
    int judged = 0;
    int stride = windows / MOST_WINDOWS + 1;
    double sum = 0;
    for (int window = 0; window < windows; window += stride) {
      List<FoundBeat> heard = found.subList(window * WINDOW_BEATS, (window + 1) * WINDOW_BEATS);
      double best = 0;
      boolean sounds = heard.stream().anyMatch(beat -> !beats.rests(beat.beat()));
      for (int other = 0; other < windows && sounds; other += stride) {
        double earned = 0;
        for (int i = 0; i < WINDOW_BEATS; i++) {
          earned += harmony(beats, found.get(other * WINDOW_BEATS + i).beat(), heard.get(i));
        }
        best = Math.max(best, earned);
      }
      sum += best;
      judged++;
    }
    return judged == 0 ? 0 : sum / judged * found.size() / WINDOW_BEATS;
  }

  /** What a beat's harmony earns in the time of a found beat. */
  private double harmony(ScoreBeats beats, int beat, FoundBeat at) {
    double sum = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      Blend harmony = beats.harmony(beat, slot);
      sum +=
          path.curves.at(
              harmony, at.firstTick() + Trellis.offset(beats.fraction(slot + 1), at.ticks()));
      sum -=
          path.curves.at(
              harmony, at.firstTick() + Trellis.offset(beats.fraction(slot), at.ticks()));
    }
    return sum;
  }

  /**
   * The log odds for a path of drums alone.
   *
   * @param notesUnheard whether the score has pitched parts, which the take was found to lack
   */
  public double ofDrums(boolean notesUnheard) {
    double height = 0;
    int hits = 0;
    double contrast = 0;
    double variance = 0;
    int struck = 0;
    for (FoundBeat beat : path.found) {
      for (int slot = 0; slot < SLOTS; slot++) {
        for (int drum :
            path.beats.onset(beat.beat(), slot).from(OnsetCurves.BROADBAND + 1).curves) {
          float straight =
              path.curves.at(
                  drum, beat.firstTick() + Trellis.offset(path.beats.fraction(slot), beat.ticks()));
          float swung =
              path.curves.at(
                  drum, beat.firstTick() + Trellis.offset(Trellis.SWUNG_FRACTION, beat.ticks()));
          height += slot == ScoreBeats.HALF ? Math.max(straight, swung) : straight;
          hits++;
        }
      }
      contrast += path.chance.contrast(beat);
      variance += path.chance.variance(beat.beat());
      struck += path.beats.rests(beat.beat()) ? 0 : 1;
    }
    double evidence =
        hits == 0 || variance == 0
            ? 0
            : height / hits + contrast / Math.sqrt(variance * struck) - 1 / Math.sqrt(struck);
    double pitchedness = path.curves.features().pitchCurves().pitchedness();
    boolean mixed = pitchedness > PITCHED_TAKE;
    double needed =
        LEAST_DRUM_EVIDENCE
            + liberties * (mixed ? MIXED_DRUM_LIBERTY : BARE_DRUM_LIBERTY)
            + (!notesUnheard
                ? 0
                : UNPLAYED_NOTES + UNMATCHED_NOTES * Math.max(0, pitchedness - PITCHED_TAKE));
    return (evidence - needed) / DRUM_EVIDENCE_SCALE;
  }
}
