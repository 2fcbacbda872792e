package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.Activations.FRAMES_PER_SECOND;
import static org.tactus.internal.align.grid.Tempi.PER_OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tactus.alignment.GridHints;
import org.tactus.common.Progress;
import org.tactus.internal.align.beats.Activations;
import org.tactus.internal.listen.Features;
import org.tactus.score.Metre;

/** Finds the beats and bars of each piece of a take, under the user's hints. */
public final class GridSearch {
  /** Fewer beats in a row are chance, unless the user has marked one. */
  private static final int FEWEST_BEATS = 7;

  /** Half or double tempo is tried if the network gives it this chance. */
  private static final double LEAST_RIVAL_CHANCE = 0.12;

  /** What the bars' mean score for a second counts, beside the log of the tempo's chance. */
  private static final double BAR_VOTE_WEIGHT = 2;

  private static final float SURE_LOG_ODDS = 3;
  private static final Metre COMPOUND_TIME = new Metre(6, 8);

  private final Activations heard;
  private final BeatHarmony.Source harmony;
  private final GridHints hints;
  private final Piece piece;
  private final BeatEvidence evidence;
  private final HeardTempo tempo;
  private final Marks marks;
  private final boolean compound;
  private final double tripleChance;

  private GridSearch(
      Activations heard, float[] pulse, BeatHarmony.Source harmony, GridHints hints, Piece piece) {
    this.heard = heard;
    this.harmony = harmony;
    this.hints = hints;
    this.piece = piece;
    evidence = new BeatEvidence(heard, pulse, piece);
    tempo = new HeardTempo(heard, piece);
    marks = new Marks(hints, piece);
    compound = piece.meanChance(heard, heard.compound()) > 0.5;
    tripleChance = piece.meanChance(heard, heard.triple());
  }

  /**
   * The runs of beats, in order; none if the take has no pulse.
   *
   * @param forced whether to take all that sounds as having a pulse
   */
  public static List<PulseRun> runs(
      Features features, Activations heard, GridHints hints, boolean forced, Progress progress) {
    float[] pulse = forced ? wherever(features, heard.frames()) : heard.pulse();
    BeatHarmony.Source harmony = new BeatHarmony.Source(features);
    List<PulseRun> runs = new ArrayList<>();
    for (Piece piece : forced ? List.of(new Piece(0, heard.frames())) : Piece.listOf(heard)) {
      progress.step("Finding the beats", (double) piece.firstFrame() / heard.frames());
      runs.addAll(new GridSearch(heard, pulse, harmony, hints, piece).best());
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

  private List<PulseRun> best() {
    OptionalDouble given = givenBpm();
    if (given.isPresent()) {
      float[][] gains = new float[piece.frames() / FRAMES_PER_SECOND + 1][];
      Arrays.fill(gains, tempo.gainsAround(given.getAsDouble()));
      return new Level(gains, 1).runs(1);
    }
    int main = tempo.likeliest();
    int rival =
        tempo.chance(main - PER_OCTAVE) > tempo.chance(main + PER_OCTAVE)
            ? main - PER_OCTAVE
            : main + PER_OCTAVE;
    Level first = new Level(tempo.gains(main), tempo.chance(main));
    double rivalChance = tempo.chance(rival);
    if (rivalChance < LEAST_RIVAL_CHANCE) {
      return first.runs(first.chance / (first.chance + rivalChance));
    }
    Level second = new Level(tempo.gains(rival), rivalChance);
    double lead = first.score() - second.score();
    return (lead >= 0 ? first : second).runs(Odds.chance(Math.abs(lead)));
  }

  /** The user's tempo; or where their metre counts another note value than is heard, that one's. */
  private OptionalDouble givenBpm() {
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
    double bpm = factor * Tempi.bpm(tempo.likeliest());
    return factor != 1 && bpm >= Tempi.bpm(0) && bpm <= Tempi.bpm(Tempi.COUNT - 1)
        ? OptionalDouble.of(bpm)
        : OptionalDouble.empty();
  }

  /** The piece, counted at one metrical level. */
  private final class Level {
    private final double chance;
    private final List<double[]> times = new ArrayList<>();
    private final List<BeatHarmony> harmonies = new ArrayList<>();
    private final List<double[]> votes = new ArrayList<>();
    private final List<BarLines.Counted> bars = new ArrayList<>();

    Level(float[][] tempoGains, double chance) {
      this.chance = chance;
      BarLines lines =
          hints
              .metre()
              .map(metre -> BarLines.inMetre(metre.beats()))
              .orElseGet(() -> BarLines.inAnyMetre(compound, tripleChance));
      for (int[] frames : marks.track(evidence, tempoGains, tempo)) {
        if (frames.length >= FEWEST_BEATS
            || (frames.length > 1 && Arrays.stream(frames).anyMatch(marks::vouchFor))) {
          double[] seconds = BeatTimes.of(heard, piece, frames, marks.exactFrames());
          BeatHarmony own = new BeatHarmony(harmony, seconds);
          double[] voted = DownbeatVotes.of(heard, seconds, own);
          times.add(seconds);
          harmonies.add(own);
          votes.add(voted);
          bars.add(lines.count(voted, markedBeats(seconds)));
        }
      }
    }

    private List<Integer> markedBeats(double[] seconds) {
      double reach = (seconds[1] - seconds[0]) / 2;
      return hints.downbeatSeconds().stream()
          .filter(at -> at > seconds[0] - reach && at < seconds[seconds.length - 1] - reach)
          .map(at -> PulseRun.nearest(seconds, at))
          .distinct()
          .toList();
    }

    /** Chord changes and repeats fall on the bar lines of the right level. */
    double score() {
      double seconds = times.stream().mapToDouble(run -> run[run.length - 1] - run[0]).sum();
      double barScore = bars.stream().mapToDouble(counted -> counted.score).sum();
      return Math.log(chance) + BAR_VOTE_WEIGHT * barScore / (seconds + 1);
    }

    List<PulseRun> runs(double levelChance) {
      Metre unit = hints.metre().orElse(compound ? COMPOUND_TIME : Metre.COMMON_TIME);
      List<PulseRun> runs = new ArrayList<>();
      for (int i = 0; i < times.size(); i++) {
        double[] sure =
            Doubt.confidences(heard, times.get(i), votes.get(i), bars.get(i), levelChance);
        runs.add(new PulseRun(times.get(i), bars.get(i), sure, unit, harmonies.get(i)));
      }
      return runs;
    }
  }
}
