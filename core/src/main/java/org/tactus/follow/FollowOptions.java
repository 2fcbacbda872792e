package org.tactus.follow;

import java.util.Set;
import org.tactus.common.TactusException;

/**
 * How to follow. Start from {@link #DEFAULT}.
 *
 * @param startBar where the player begins, by position in the file from 1
 * @param mutedParts parts that the player does not play, such as those of an accompaniment
 * @param quartersPerMinute the tempo at the start bar; 0 takes the score's own
 * @param transposeSemitones how far above the score the player sounds
 * @param beamWidth how many accounts of the position are kept from hop to hop
 */
public record FollowOptions(
    Model model,
    Decoding decoding,
    int startBar,
    Set<Integer> mutedParts,
    double quartersPerMinute,
    int transposeSemitones,
    int beamWidth) {

  public static final FollowOptions DEFAULT =
      new FollowOptions(Model.ADAPTIVE, Decoding.FORWARD, 1, Set.of(), 0, 0, 200);

  private static final int WIDEST_BEAM = 2000;
  private static final int FARTHEST_TRANSPOSITION = 36;
  private static final double SLOWEST_TEMPO = 5;
  private static final double FASTEST_TEMPO = 1000;

  /** What is assumed about the player. */
  public enum Model {
    /** Tracks the tempo, and copes with stops, repeats and jumps. */
    ADAPTIVE,
    /** A linear Markov chain at a fixed tempo. */
    HMM,
    /** A linear chain with Poisson durations at a fixed tempo. */
    HSMM
  }

  /** Which state of a linear chain is reported. */
  public enum Decoding {
    /** The most probable one. */
    FORWARD,
    /** The end of the most probable path. */
    VITERBI,
    /** The more probable of the one last reported and the next. */
    MONOTONIC
  }

  /**
   * Checks the values.
   *
   * @throws TactusException if one is out of range
   */
  public FollowOptions {
    mutedParts = Set.copyOf(mutedParts);
    if (model == Model.ADAPTIVE && decoding != Decoding.FORWARD) {
      throw new TactusException("A decoding can be chosen only for the models hmm and hsmm.");
    }
    if (quartersPerMinute != 0
        && !(quartersPerMinute >= SLOWEST_TEMPO && quartersPerMinute <= FASTEST_TEMPO)) {
      throw new TactusException("The tempo must be from 5 to 1000 quarter notes a minute.");
    }
    if (transposeSemitones < -FARTHEST_TRANSPOSITION
        || transposeSemitones > FARTHEST_TRANSPOSITION) {
      throw new TactusException(
          "The transposition must be within " + FARTHEST_TRANSPOSITION + " semitones.");
    }
    if (beamWidth < 2 || beamWidth > WIDEST_BEAM) {
      throw new TactusException("The beam width must be from 2 to " + WIDEST_BEAM + ".");
    }
  }

  public FollowOptions withModel(Model other, Decoding otherDecoding) {
    return new FollowOptions(
        other,
        otherDecoding,
        startBar,
        mutedParts,
        quartersPerMinute,
        transposeSemitones,
        beamWidth);
  }

  public FollowOptions withStartBar(int bar) {
    return new FollowOptions(
        model, decoding, bar, mutedParts, quartersPerMinute, transposeSemitones, beamWidth);
  }

  public FollowOptions withMutedParts(Set<Integer> parts) {
    return new FollowOptions(
        model, decoding, startBar, parts, quartersPerMinute, transposeSemitones, beamWidth);
  }

  public FollowOptions withQuartersPerMinute(double tempo) {
    return new FollowOptions(
        model, decoding, startBar, mutedParts, tempo, transposeSemitones, beamWidth);
  }

  public FollowOptions withTransposeSemitones(int semitones) {
    return new FollowOptions(
        model, decoding, startBar, mutedParts, quartersPerMinute, semitones, beamWidth);
  }

  public FollowOptions withBeamWidth(int width) {
    return new FollowOptions(
        model, decoding, startBar, mutedParts, quartersPerMinute, transposeSemitones, width);
  }
}
