package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;
import static org.tactus.internal.align.grid.Tempi.PER_OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.tactus.alignment.GridHints;
import org.tactus.common.Progress;
import org.tactus.internal.align.beats.BeatActivations;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Metre;

/** Finds the beats and bars of each piece of a take, under the user's hints. */
final class GridSearch {
  /** Fewer beats in a row are chance, unless the user has marked one. */
  private static final int FEWEST_BEATS = 7;

  /** Half or double tempo is tried if the network gives it this chance. */
  private static final double LEAST_RIVAL_CHANCE = 0.12;

  /** What the bars' mean score for a second counts, beside the log of the tempo's chance. */
  private static final double BAR_VOTE_WEIGHT = 5;

  /** Among known beats, one this many times as long as the last is a pause. */
  private static final double PAUSE_RATIO = 2;

  private static final double LONGEST_BEAT_SECONDS = 2;
  private static final double LATEST_SOUND_SECONDS = 0.15; // after a first beat
  private static final float SURE_LOG_ODDS = 3;
  private static final Metre COMPOUND_TIME = new Metre(6, 8);

  private final Features features;
  private final BeatActivations heard;
  private final BeatHarmony.Source harmony;
  private final Piece piece;
  private final BeatEvidence evidence;
  private final HeardTempo tempo;
  private final boolean compound;
  private final double tripleChance;

  private GridSearch(
      Features features,
      BeatActivations heard,
      float[] pulse,
      BeatHarmony.Source harmony,
      Piece piece) {
    this.features = features;
    this.heard = heard;
    this.harmony = harmony;
    this.piece = piece;
    evidence = new BeatEvidence(heard, pulse, piece);
    tempo = new HeardTempo(heard, piece);
    compound = piece.meanChance(heard, heard.compound()) > 0.5;
    tripleChance = piece.meanChance(heard, heard.triple());
  }

  /**
   * The runs of beats, in order; none if the take has no pulse.
   *
   * @param forced whether to take all that sounds as having a pulse
   */
  static List<PulseRun> runs(
      Features features,
      BeatActivations heard,
      BeatHarmony.Source harmony,
      GridHints hints,
      boolean forced,
      Progress progress) {
    float[] pulse = forced ? wherever(features, heard.frames()) : heard.pulse();
    List<PulseRun> runs = new ArrayList<>();
    for (Piece piece : forced ? List.of(new Piece(0, heard.frames())) : Piece.listOf(heard)) {
      progress.step("Finding the beats", (double) piece.firstFrame() / heard.frames());
      runs.addAll(new GridSearch(features, heard, pulse, harmony, piece).best(hints));
    }
    return runs;
  }

  /** The runs of beats that are known already: they are the user's if the hints have beats. */
  static List<PulseRun> runsAt(
      Features features,
      List<Double> beats,
      BeatActivations heard,
      BeatHarmony.Source harmony,
      GridHints hints) {
    GridSearch search =
        new GridSearch(features, heard, heard.pulse(), harmony, new Piece(0, heard.frames()));
    List<PulseRun> runs = new ArrayList<>();
    for (int first = 0, end = 1; end <= beats.size(); end++) {
      double usual =
          end - first < 2 ? LONGEST_BEAT_SECONDS : beats.get(end - 1) - beats.get(end - 2);
      if (end == beats.size() || beats.get(end) - beats.get(end - 1) > PAUSE_RATIO * usual) {
        double[] seconds = new double[end - first + 1];
        for (int beat = first; beat < end; beat++) {
          seconds[beat - first] = beats.get(beat);
        }
        seconds[end - first] = beats.get(end - 1) + usual;
        if (end - first > 1) {
          runs.add(search.counted(seconds, hints, at -> !hints.beatSeconds().isEmpty()));
        }
        first = end;
      }
    }
    return runs;
  }

  private static float[] wherever(Features features, int frames) {
    float[] pulse = new float[frames];
    for (int first = 0; first < frames; first += FRAMES_PER_SECOND) {
      int from = (int) ((long) first * features.frames() / frames);
      int sounding =
          features.soundingFrames(from, from + FRAMES_PER_SECOND * features.frames() / frames);
      int end = Math.min(frames, first + FRAMES_PER_SECOND);
      Arrays.fill(pulse, first, end, sounding > 0 ? SURE_LOG_ODDS : -SURE_LOG_ODDS);
    }
    return pulse;
  }

  private List<PulseRun> best(GridHints hints) {
    int main = tempo.likeliest();
    int rival =
        main
            + (tempo.chance(main - PER_OCTAVE) > tempo.chance(main + PER_OCTAVE)
                ? -PER_OCTAVE
                : PER_OCTAVE);
    Level best = new Level(main, GridHints.NONE);
    if (tempo.chance(rival) >= LEAST_RIVAL_CHANCE) {
      Level other = new Level(rival, GridHints.NONE);
      best = other.score() > best.score() ? other : best;
    }
    // The level is chosen without the hints, so that marking a bar line cannot change the tempo.
    return hints.equals(GridHints.NONE) ? best.runs : new Level(best.mainTempo, hints).runs;
  }

  /** The user's tempo; or where their metre counts another note value than is heard, that one's. */
  private OptionalDouble givenBpm(GridHints hints, int heardTempo) {
    if (hints.beatsPerMinute().isPresent() || hints.metre().isEmpty()) {
      return hints.beatsPerMinute();
    }
    Metre metre = hints.metre().get();
    boolean dotted = metre.numerator() > metre.beats();
    double factor = 1;
    if (dotted && !compound && tripleChance > 0.5) {
      factor = 1.0 / 3;
    } else if (!dotted && compound && metre.beats() == 3) {
      factor = 3;
    } else if (!dotted && metre.beats() != 3 && metre.denominator() != 4) {
      factor = metre.denominator() / 4.0;
    }
    double bpm = factor * Tempi.bpm(heardTempo);
    return factor != 1 && bpm >= Tempi.bpm(0) && bpm <= Tempi.bpm(Tempi.COUNT - 1)
        ? OptionalDouble.of(bpm)
        : OptionalDouble.empty();
  }

  /**
   * Finds the bars of some beats.
   *
   * @param byUser whether the user's corrections, and not the network, gave the beat at a time
   */
  private PulseRun counted(double[] seconds, GridHints hints, DoublePredicate byUser) {
    BeatHarmony own = new BeatHarmony(harmony, seconds);
    double[] votes = DownbeatVotes.of(heard, seconds, own);
    double reach = (seconds[1] - seconds[0]) / 2;
    List<Integer> marked =
        hints.downbeatSeconds().stream()
            .filter(at -> at > seconds[0] - reach && at < seconds[seconds.length - 1] - reach)
            .map(at -> PulseRun.nearest(seconds, at))
            .distinct()
            .toList();
    BarLines.Counted bars =
        hints
            .metre()
            .map(metre -> BarLines.inMetre(metre.beats()))
            .orElseGet(() -> BarLines.inAnyMetre(compound, tripleChance))
            .count(votes, marked);
    Metre unit = hints.metre().orElse(compound ? COMPOUND_TIME : Metre.COMMON_TIME);
    return new PulseRun(
        seconds, bars, votes, new Doubt(heard, seconds, byUser, votes, bars), unit, own);
  }

  private boolean sounds(int frame) {
    int first = Spectrogram.frameAt(piece.secondsAt(frame));
    return features.soundingFrames(first, first + Spectrogram.frameAt(LATEST_SOUND_SECONDS)) > 0;
  }

  /** The piece, counted at one metrical level. */
  private final class Level {
    private final int mainTempo;
    private final List<PulseRun> runs = new ArrayList<>();

    Level(int mainTempo, GridHints hints) {
      this.mainTempo = mainTempo;
      Marks marks = new Marks(hints, piece);
      Mending mending = new Mending(evidence, tempo.gains(mainTempo), Tempi.bpm(mainTempo));
      float[] downbeat = Arrays.copyOfRange(heard.downbeat(), piece.firstFrame(), piece.endFrame());
      givenBpm(hints, mainTempo).ifPresent(bpm -> mending.countAt(bpm, downbeat));
      mending.meet(marks);
      for (Track track : mending.tracks()) {
        // The network may count on into the silence before the music.
        int[] frames =
            Arrays.stream(track.frames)
                .dropWhile(frame -> !sounds(frame) && !marks.vouchFor(frame))
                .toArray();
        if (frames.length >= FEWEST_BEATS
            || (frames.length > 1 && Arrays.stream(frames).anyMatch(marks::vouchFor))) {
          double[] seconds = BeatTimes.of(heard, piece, frames, marks.exactFrames());
          runs.add(counted(seconds, hints, at -> mending.isRecounted(piece.frameAt(at))));
        }
      }
    }

    /** Chord changes and repeats fall on the bar lines of the right level. */
    double score() {
      double barScore = runs.stream().mapToDouble(PulseRun::barScore).sum();
      double seconds =
          runs.stream().mapToDouble(run -> run.seconds(run.beats()) - run.seconds(0)).sum();
      return Math.log(tempo.chance(mainTempo)) + BAR_VOTE_WEIGHT * barScore / (seconds + 1);
    }
  }
}
