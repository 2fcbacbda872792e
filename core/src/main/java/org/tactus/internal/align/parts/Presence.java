package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.score.Note;

/**
 * Finds the parts that an aligned take holds. In a full mix a soft part is masked, and is kept
 * unless it is clearly missing. In a thin take, a part is kept only if it is clearly there.
 */
public final class Presence {
  /** Below this level, no pitched part is played at all. */
  private static final double LEAST_LEVEL = 0.08;

  /**
   * Shares of the loudest part's level: missing from a full mix, faint, and kept in a thin take.
   */
  private static final double MISSING_SHARE = 0.06;

  private static final double FAINT_SHARE = 0.12;
  private static final double KEPT_SHARE = 0.2;

  /** A thin take is a solo if one part explains this share of what all do. */
  private static final double SOLO_SHARE = 0.8;

  /** Whether a part that mostly doubles others is missing cannot be told. */
  private static final double MOST_DOUBLED_SHARE = 0.75;

  private static final int FEWEST_MOMENTS = 8; // a level needs over a second

  /** In a key of its own, a part must be this loud, and this many times as loud as it was. */
  private static final double OWN_KEY_SHARE = 0.5;

  private static final double OWN_KEY_GAIN = 2;

  /** The same for the next octave, the written key and that of another part. */
  private static final double LIKELY_KEY_SHARE = 0.25;

  private static final double LIKELY_KEY_GAIN = 1.4;
  private static final int TRIED_KEYS = 3; // a key and its two fifths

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
      presence.findOwnKeys();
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
              : DrumPresence.of(track.features(), track.score(), passages, Set.of(part), Set.of())
                  .meanHeight());
    }
    return clarity;
  }

  private double loudest() {
    return pitched.stream().filter(this::isJudged).mapToDouble(levels::level).max().orElse(0);
  }

  private boolean isJudged(int part) {
    return levels.moments(part) >= FEWEST_MOMENTS;
  }

  /** A capo, a bass written an octave up, a man who sings a woman's line. */
  private void findOwnKeys() {
    List<Integer> judged =
        pitched.stream().filter(part -> levels.moments(part) >= 2 * FEWEST_MOMENTS).toList();
    judged.forEach(part -> tryKeys(part, likelyKeys(part), false));
    // A key that one part is clearly in needs less proof from the next.
    List<Integer> shared =
        judged.stream()
            .filter(part -> levels.level(part) >= KEPT_SHARE * loudest())
            .map(levels::shift)
            .map(KeyPrior::nearestOctave)
            .distinct()
            .toList();
    judged.forEach(part -> tryKeys(part, shared, true));
  }

  /** Those in which the part's notes are heard best, whoever plays them; and an octave down. */
  private List<Integer> likelyKeys(int part) {
    List<Integer> keys = new ArrayList<>();
    Map<Integer, Double> cosines = new HashMap<>();
    for (int key = -KeyPrior.FARTHEST_SEMITONES; key <= KeyPrior.FARTHEST_SEMITONES; key++) {
      cosines.put(key, KeyPrior.discounted(levels.cosineAt(part, key), key));
      keys.add(key);
    }
    keys.sort(Comparator.comparing(cosines::get).reversed());
    keys.add(0, levels.shift(part) - PitchCurves.OCTAVE);
    return keys.subList(0, TRIED_KEYS + 1);
  }

  private void tryKeys(int part, List<Integer> keys, boolean shared) {
    int was = levels.shift(part);
    boolean symbols = job.score().parts().get(part).chordSymbols();
    int best = was;
    double most = shared ? LEAST_LEVEL : 2 * LEAST_LEVEL;
    for (int key : keys) {
      boolean octave = KeyPrior.isOctave(key - was);
      if (key == was || (octave && (symbols || shared))) {
        continue;
      }
      // Overtones and the tones between them pass for other octaves, the more the farther.
      boolean likely = shared || key == 0 || (octave && Math.abs(key - was) == PitchCurves.OCTAVE);
      double least =
          Math.max(
              (likely ? LIKELY_KEY_SHARE : OWN_KEY_SHARE) * loudest(),
              (likely ? LIKELY_KEY_GAIN : OWN_KEY_GAIN)
                  * Math.max(levels.level(part), octave ? levels.cosineAt(part, was) : 0));
      double level = levels.levelAt(part, key);
      if (level > Math.max(most, least)
          && !(octave && !likely && levels.level(part) > FAINT_SHARE * loudest())) {
        most = level;
        best = key;
      }
    }
    if (best != was) {
      levels.transpose(part, best);
    }
  }

  private Set<Integer> heard() {
    double loudest = loudest();
    List<Integer> judged = pitched.stream().filter(this::isJudged).toList();
    Set<Integer> clear = new TreeSet<>();
    judged.stream()
        .filter(part -> loudest >= LEAST_LEVEL && levels.level(part) >= KEPT_SHARE * loudest)
        .forEach(clear::add);
    DrumPresence kit = DrumPresence.of(job.features(), job.score(), passages, drums, clear);
    long soft = judged.stream().filter(part -> levels.level(part) < FAINT_SHARE * loudest).count();
    // One soft part may be a soloist whom the accompaniment covers. Two are hardly that.
    long faint =
        soft > 1
            ? soft
            : judged.stream().filter(part -> isBelow(part, FAINT_SHARE * loudest)).count();
    boolean fewPitched = !judged.isEmpty() && (loudest < LEAST_LEVEL || 2 * faint >= judged.size());
    boolean drumsHeard = kit.isJudged() ? kit.heard(!fewPitched) : !fewPitched;
    boolean thin = fewPitched || (!judged.isEmpty() && kit.isJudged() && !drumsHeard);
    Set<Integer> heard = new TreeSet<>(drumsHeard ? drums : Set.of());
    if (thin) {
      List<Integer> solo =
          clear.stream()
              .filter(
                  part -> levels.level(part) == loudest && levels.shareAlone(part) >= SOLO_SHARE)
              .toList();
      heard.addAll(solo.isEmpty() ? clear : solo);
    } else {
      pitched.stream().filter(part -> !isBelow(part, MISSING_SHARE * loudest)).forEach(heard::add);
    }
    return heard;
  }

  /** Whether a part is surely under a level, as written and as a man would sing it. */
  private boolean isBelow(int part, double level) {
    return isJudged(part)
        && levels.level(part) < level
        && levels.doubledShare(part) < MOST_DOUBLED_SHARE
        && levels.levelAt(part, levels.shift(part) - PitchCurves.OCTAVE) < level;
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
