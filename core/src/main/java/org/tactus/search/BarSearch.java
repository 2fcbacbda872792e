package org.tactus.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.listen.Spectra;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.signal.Chroma;
import org.tactus.score.Score;

/**
 * Searches one take for bars, any number of times and from any thread.
 *
 * <pre>{@code
 * BarSearch search = BarSearch.of(alignment, take, Progress.NONE);
 * List<Match> places = search.find(List.of(new BarRange(33, 40)));
 * }</pre>
 */
public final class BarSearch {
  /** With {@link #BEST_TEMPO}, the least confused of the 20 settings; see bench/papers.md. */
  public static final Steps BEST_STEPS = Steps.FOCUSSED;

  public static final QueryTempo BEST_TEMPO = QueryTempo.AUDIO;

  /** A frame for each window: about the 10 a second that are usual in matching. */
  private static final int HOP_SAMPLES = Chroma.STFT.windowSamples();

  /** Below the first pitch a picture does not tell semitones apart; above the second is noise. */
  private static final int LOWEST_PICTURED_PITCH = 43;

  private static final int HIGHEST_PICTURED_PITCH = 100;

  /** Pools a picture's 25 frames a second to about the same rate. */
  private static final int POOLED_PICTURE_FRAMES = 2;

  /** More places than anyone will listen to. */
  private static final int MOST_MATCHES = 50;

  /** Another place sounds alike if it costs at most this many times what a playing does. */
  private static final double ALIKE_COST_RATIO = 1.1;

  private static final Comparator<Match> BEST_FIRST = Comparator.comparingDouble(Match::cost);

  private final Score score;
  private final Chroma heard;
  private final Playback written;

  /** Both are empty for a take that was not aligned. */
  private final List<Passage> passages;

  private final List<PlayedBar> playedBars;

  private BarSearch(Score score, Chroma heard, @Nullable Alignment alignment) {
    this.score = score;
    this.heard = heard.lessNoise();
    written = new Playback(score);
    passages = alignment == null ? List.of() : alignment.passages();
    playedBars =
        alignment == null
            ? List.of()
            : PlayedBar.listOf(alignment).stream().filter(PlayedBar::inScore).toList();
  }

  /**
   * Prepares a take for matching alone, as in the paper. It need not fit the score, but must be in
   * the written key. No match is then {@link Match#played}.
   */
  public static BarSearch of(Score score, Take take, Progress progress) {
    double tuning = Spectra.of(take, progress.slice(0, 0.5)).tuningSemitones();
    return new BarSearch(score, Chroma.of(take, HOP_SAMPLES, tuning, progress.slice(0.5, 1)), null);
  }

  /** Prepares an aligned take, in any key. */
  public static BarSearch of(Alignment alignment, Take take, Progress progress) {
    double shift = alignment.take().transpositionSemitones() + alignment.take().tuningCents() / 100;
    return new BarSearch(
        alignment.score(), Chroma.of(take, HOP_SAMPLES, shift, progress), alignment);
  }

  /** The same from the take's picture, which is coarser but spares reading the take again. */
  public static BarSearch of(Alignment alignment, PitchPicture picture) {
    float[][] sums =
        new float[Math.max(1, picture.frames() / POOLED_PICTURE_FRAMES)][Chroma.CLASSES];
    for (int pitch = LOWEST_PICTURED_PITCH; pitch <= HIGHEST_PICTURED_PITCH; pitch++) {
      int pitchClass =
          Math.floorMod(pitch - alignment.take().transpositionSemitones(), Chroma.CLASSES);
      for (int frame = 0; frame < picture.frames(); frame++) {
        float level = picture.level(pitch, frame);
        sums[Math.min(sums.length - 1, frame / POOLED_PICTURE_FRAMES)][pitchClass] += level * level;
      }
    }
    Chroma chroma = new Chroma(sums, picture.framesPerSecond() / POOLED_PICTURE_FRAMES);
    return new BarSearch(alignment.score(), chroma, alignment);
  }

  /**
   * Every place where the bars are played, best first, and then the places that sound like them.
   * With no alignment, it is {@link #match} with the settings that need no tempo.
   *
   * @param bars ranges that follow each other; see {@link #sequence}
   * @throws TactusException if the score has no such bars
   */
  public List<Match> find(List<BarRange> bars) {
    if (passages.isEmpty()) {
      return match(bars, Steps.NORMALIZED, QueryTempo.ADAPTIVE);
    }
    List<Integer> sequence = sequence(score, bars);
    List<Match> playings = playings(sequence);
    double usualCost =
        playings.stream().mapToDouble(Match::cost).max().orElseGet(() -> cost(playedBars));
    Stream<Match> alike =
        matches(sequence, BEST_STEPS, BEST_TEMPO).stream()
            .filter(match -> match.cost() <= ALIKE_COST_RATIO * usualCost)
            .filter(match -> playings.stream().noneMatch(match::overlaps))
            .map(
                match ->
                    new Match(match.startSeconds(), match.endSeconds(), 1 + match.cost(), false));
    return Stream.concat(playings.stream(), alike).sorted(BEST_FIRST).toList();
  }

  /**
   * The paper's matching: the best 50 places by subsequence DTW alone, however poor. It cannot tell
   * the bars from others with the same notes.
   *
   * @throws TactusException if the score has no such bars
   */
  public List<Match> match(List<BarRange> bars, Steps steps, QueryTempo tempo) {
    List<Integer> sequence = sequence(score, bars);
    List<Match> playings = playings(sequence);
    return matches(sequence, steps, tempo).stream()
        .map(
            match ->
                new Match(
                    match.startSeconds(),
                    match.endSeconds(),
                    match.cost(),
                    playings.stream().anyMatch(match::overlaps)))
        .toList();
  }

  /**
   * The bars that a search looks for, one by one. A range that is never played straight through, as
   * over a first ending, stands for the shortest written way from its first bar to its last.
   *
   * @throws TactusException if the score has no such bars
   */
  public static List<Integer> sequence(Score score, List<BarRange> ranges) {
    List<Integer> order = score.defaultOrder();
    List<Integer> sequence = new ArrayList<>();
    for (BarRange range : ranges) {
      if (range.last() > score.bars().size()) {
        throw new TactusException(
            "The score has no bar " + range.last() + "; its last is " + score.bars().size() + ".");
      }
      List<Integer> way = IntStream.rangeClosed(range.first(), range.last()).boxed().toList();
      if (Collections.indexOfSubList(order, way) < 0) {
        int shortest = Integer.MAX_VALUE;
        for (int i = 0, from = -1; i < order.size(); i++) {
          from = order.get(i) == range.first() ? i : from;
          if (from >= 0 && order.get(i) == range.last() && i - from < shortest) {
            shortest = i - from;
            way = order.subList(from, i + 1);
          }
        }
      }
      sequence.addAll(way);
    }
    if (sequence.isEmpty()) {
      throw new TactusException("Name one or more bars to search for.");
    }
    return List.copyOf(sequence);
  }

  /** Where the alignment has the bars in a row. A pause may split a bar into two entries. */
  private List<Match> playings(List<Integer> sequence) {
    List<Match> playings = new ArrayList<>();
    for (int first = 0; first < playedBars.size(); first++) {
      int end = first;
      int found = 0;
      while (!resumes(first)
          && found < sequence.size()
          && end < playedBars.size()
          && playedBars.get(end).bar() == sequence.get(found)) {
        do {
          end++;
        } while (resumes(end));
        found++;
      }
      if (found == sequence.size()) {
        List<PlayedBar> bars = playedBars.subList(first, end);
        double start = bars.get(0).startSeconds();
        playings.add(new Match(start, bars.get(bars.size() - 1).endSeconds(), cost(bars), true));
      }
    }
    return playings;
  }

  /** Whether an entry goes on with the bar of the one before, from where that broke off. */
  private boolean resumes(int index) {
    if (index == 0 || index == playedBars.size()) {
      return false;
    }
    PlayedBar before = playedBars.get(index - 1);
    PlayedBar bar = playedBars.get(index);
    return before.bar() == bar.bar()
        && passage(bar).start().quarters()
            > passage(before).end().quarters() - Score.EPSILON_QUARTERS;
  }

  /** The mean cost along the alignment's own path. */
  private double cost(List<PlayedBar> bars) {
    double sum = 0;
    int count = 0;
    for (PlayedBar bar : bars) {
      int end =
          Math.min(heard.frames.length, (int) Math.ceil(bar.endSeconds() * heard.framesPerSecond));
      for (int frame = (int) (bar.startSeconds() * heard.framesPerSecond); frame < end; frame++) {
        double quarters = passage(bar).quartersAt((frame + 0.5) / heard.framesPerSecond);
        sum += cost(written.at(quarters), frame);
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private float cost(float[] chroma, int frame) {
    return 1 - Vectors.dot(chroma, heard.frames[frame]);
  }

  private Passage passage(PlayedBar bar) {
    return passages.get(bar.passage());
  }

  /** With no alignment, the whole take is held to be the score with all its repeats. */
  private double meanSecondsPerQuarter() {
    if (passages.isEmpty()) {
      double quarters =
          score.defaultOrder().stream().mapToDouble(bar -> score.bar(bar).lengthQuarters()).sum();
      return heard.frames.length
          / heard.framesPerSecond
          / Math.max(quarters, score.lengthQuarters());
    }
    return passages.stream().mapToDouble(one -> one.end().seconds() - one.start().seconds()).sum()
        / passages.stream().mapToDouble(one -> one.end().quarters() - one.start().quarters()).sum();
  }

  /** The cheapest minima of the last row, each well apart from those before it. */
  private List<Match> matches(List<Integer> sequence, Steps steps, QueryTempo tempo) {
    SubsequenceDtw dtw = new SubsequenceDtw(steps, heard.frames.length);
    float[] costs = new float[heard.frames.length];
    float[] previous = {};
    for (float[] chroma :
        written.frames(sequence, tempo, meanSecondsPerQuarter(), heard.framesPerSecond)) {
      if (chroma != previous) {
        Progress.checkInterrupt();
        for (int frame = 0; frame < costs.length; frame++) {
          costs[frame] = cost(chroma, frame);
        }
        previous = chroma;
      }
      dtw.add(costs);
    }
    List<Match> minima = new ArrayList<>();
    for (int end = 0; end < costs.length; end++) {
      double cost = dtw.cost(end);
      if (cost < (end == 0 ? Double.MAX_VALUE : dtw.cost(end - 1))
          && (end == costs.length - 1 || cost <= dtw.cost(end + 1))) {
        double start = dtw.startFrame(end) / heard.framesPerSecond;
        minima.add(new Match(start, (end + 1.0) / heard.framesPerSecond, cost, false));
      }
    }
    minima.sort(BEST_FIRST);
    List<Match> matches = new ArrayList<>();
    for (Match minimum : minima) {
      if (matches.size() < MOST_MATCHES && matches.stream().noneMatch(minimum::overlaps)) {
        matches.add(minimum);
      }
    }
    return matches;
  }
}
