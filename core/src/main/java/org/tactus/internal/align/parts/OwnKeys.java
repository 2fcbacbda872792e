package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.score.Score;

/**
 * Moves each part to the key in which it is much louder than as written: a capo, a bass written an
 * octave up, a man who sings a woman's line.
 */
final class OwnKeys {
  /** Any part has this level in some key. */
  private static final double LEAST_LEVEL = 0.08;

  /** Shares of the loudest part's level: faint, and clearly played. */
  private static final double FAINT_SHARE = 0.12;

  private static final double CLEAR_SHARE = 0.2;
  private static final int FEWEST_MOMENTS = 8; // a level needs over a second

  /** In a key of its own, a part must be this loud, and this many times as loud as it was. */
  private static final double OWN_KEY_SHARE = 0.5;

  private static final double OWN_KEY_GAIN = 2;

  /** The same for the next octave, the written key and that of another part. */
  private static final double LIKELY_KEY_SHARE = 0.25;

  private static final double LIKELY_KEY_GAIN = 1.4;
  private static final int TRIED_KEYS = 3; // a key and its two fifths

  private final Score score;
  private final List<Integer> pitched;
  private final PartLevels levels;

  private OwnKeys(Score score, List<Integer> pitched, PartLevels levels) {
    this.score = score;
    this.pitched = pitched;
    this.levels = levels;
  }

  /** Transposes some pitched parts in their fit. */
  static void find(Score score, List<Integer> pitched, PartLevels levels) {
    new OwnKeys(score, pitched, levels).find();
  }

  private double loudest() {
    return pitched.stream()
        .filter(part -> levels.moments(part) >= FEWEST_MOMENTS)
        .mapToDouble(levels::level)
        .max()
        .orElse(0);
  }

  private void find() {
    List<Integer> judged =
        pitched.stream().filter(part -> levels.moments(part) >= 2 * FEWEST_MOMENTS).toList();
    judged.forEach(part -> tryKeys(part, likelyKeys(part), false));
    // A key that one part is clearly in needs less proof from the next.
    List<Integer> shared =
        judged.stream()
            .filter(part -> levels.level(part) >= CLEAR_SHARE * loudest())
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
    boolean symbols = score.parts().get(part).chordSymbols();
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
}
