package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.score.Note;

/**
 * Finds the parts that an aligned take holds: the set S with the highest
 *
 * <pre>log prior(S) + Σ over S of evidence(part)</pre>
 *
 * where the evidence is a log-likelihood ratio of played against absent. A faint part may only be
 * masked; what speaks against it is a take that is quiet where its notes should sound. The weights
 * here and in {@link DrumPresence} are the likeliest for rendered mixes, tracks and subsets of 25
 * MIDI songs.
 */
public final class Presence {
  /** Most takes hold every part, or one. The rest of the prior is spread over the other counts. */
  private static final double ALL_PRIOR = 0.45;

  private static final double ONE_PRIOR = 0.35;
  private static final double SOME_PRIOR = 0.2;

  /** Against those, the odds of a take that holds none. */
  private static final double NONE_PRIOR = 0.05;

  /** This many moments or hits give half the evidence that very many would. */
  static final double HALF_TRUSTED = 8;

  /** evidence = bias + a · log(level + leak) + b · the decibels at its fundamentals. */
  private static final double BIAS = 5.7;

  private static final double LEVEL_WEIGHT = 1.45;
  private static final double LEAKED_LEVEL = 0.02;
  private static final double DECIBEL_WEIGHT = 0.12;

  private final Job job;
  private final List<Passage> passages;
  private final List<Integer> pitched = new ArrayList<>();
  private final Set<Integer> drums = new TreeSet<>();
  private final PartLevels levels;

  private Presence(Job job, Lineup tried, List<Passage> passages) {
    this.job = job;
    this.passages = passages;
    Set<Integer> all = Lineup.written(job).parts();
    Set<Integer> withPitches = new TreeSet<>();
    for (Note note : job.score().notes()) {
      if (Lineup.sounds(note)
          && (all.contains(note.part()) || tried.parts().contains(note.part()))) {
        (note.isDrum() ? drums : withPitches).add(note.part());
      }
    }
    pitched.addAll(withPitches);
    drums.removeAll(withPitches);
    int[] shifts = new int[job.score().parts().size()];
    // That one part is played an octave off says nothing of the others.
    boolean ownOctave =
        KeyPrior.isOctave(tried.transposition())
            && job.options().transpositionSemitones().isEmpty();
    Arrays.fill(shifts, ownOctave ? 0 : tried.transposition());
    tried.shiftByPart().forEach((part, shift) -> shifts[part] = tried.transposition() + shift);
    levels = new PartLevels(job.features(), job.score(), passages, pitched, shifts);
  }

  /**
   * The lineup that the take has along some passages; it may have no parts. The user's muted parts
   * and key stand.
   */
  public static Lineup of(Job job, Lineup tried, List<Passage> passages) {
    Presence presence = new Presence(job, tried, passages);
    if (job.options().transpositionSemitones().isEmpty()) {
      OwnKeys.find(job.score(), presence.pitched, presence.levels);
    }
    return presence.lineup(job.options().findsParts() ? presence.heard() : tried.parts());
  }

  /** For each part of a lineup, a figure that is highest in the track that holds it. */
  public static Map<Integer, Double> clarity(Job track, Lineup lineup, List<Passage> passages) {
    Presence presence = new Presence(track, lineup, passages);
    Map<Integer, Double> clarity = new TreeMap<>();
    for (int part : lineup.parts()) {
      clarity.put(
          part,
          presence.pitched.contains(part)
              ? presence.levels.level(part)
              : new DrumPresence(track, passages, part, Set.of()).meanHeight());
    }
    return clarity;
  }

  private Set<Integer> heard() {
    Map<Integer, Double> evidence = new TreeMap<>();
    pitched.forEach(part -> evidence.put(part, evidence(part)));
    Set<Integer> clear = new TreeSet<>(pitched);
    clear.removeIf(part -> evidence(part) <= 0);
    for (int part : drums) {
      evidence.put(
          part, new DrumPresence(job, passages, part, clear).evidence(levels.loudDecibels()));
    }
    return likeliest(evidence);
  }

  /** Notes that another part plays too say nothing, so the prior decides on a double. */
  private double evidence(int part) {
    double decibels =
        levels.fundamentalDecibels(part, job.score().parts().get(part).chordSymbols());
    double ratio =
        BIAS
            + LEVEL_WEIGHT * Math.log(levels.level(part) + LEAKED_LEVEL)
            + DECIBEL_WEIGHT * decibels;
    return ratio
        * (1 - levels.doubledShare(part))
        * levels.moments(part)
        / (levels.moments(part) + HALF_TRUSTED);
  }

  /** The prior goes by a set's size alone, so the best of each size is the parts ranked first. */
  private static Set<Integer> likeliest(Map<Integer, Double> evidence) {
    List<Integer> ranked = new ArrayList<>(new TreeSet<>(evidence.keySet()));
    ranked.sort(Comparator.comparing(evidence::get).reversed());
    int all = ranked.size();
    int best = 0;
    double most = Math.log(NONE_PRIOR);
    double sum = 0;
    double setsOfSize = 1;
    for (int size = 1; size <= all; size++) {
      sum += evidence.getOrDefault(ranked.get(size - 1), 0.0);
      setsOfSize *= (all - size + 1.0) / size;
      double prior = size == all ? ALL_PRIOR : size == 1 ? ONE_PRIOR : SOME_PRIOR / (all - 2);
      if (sum + Math.log(prior / setsOfSize) > most) {
        most = sum + Math.log(prior / setsOfSize);
        best = size;
      }
    }
    return new TreeSet<>(ranked.subList(0, best));
  }

  /** The take's key is the one that most of its parts are in, and of those the nearest. */
  private Lineup lineup(Set<Integer> parts) {
    List<Integer> keys = parts.stream().filter(pitched::contains).map(levels::shift).toList();
    int key =
        job.options()
            .transpositionSemitones()
            .orElse(
                keys.stream()
                    .min(
                        Comparator.<Integer>comparingInt(one -> -Collections.frequency(keys, one))
                            .thenComparingInt(Math::abs))
                    .orElse(0));
    SortedMap<Integer, Integer> shifts = new TreeMap<>();
    parts.forEach(part -> shifts.put(part, pitched.contains(part) ? levels.shift(part) - key : 0));
    return new Lineup(key, shifts);
  }
}
