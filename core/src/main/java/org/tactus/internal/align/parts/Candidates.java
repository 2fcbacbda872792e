package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.score.Note;

/**
 * The few lineups worth a search, whatever the number of parts: those whose pitches, by how long
 * each is written, best match the pitches that the take holds on average.
 */
public final class Candidates {
  private static final int TRIED_KEYS = 2; // each costs a search
  private static final int TRIED_PARTS = 3; // likewise

  private final Job job;
  private final PitchCurves curves;
  private final double[] heard = new double[PitchCurves.PITCHES];
  private final double[][] quartersByPart;

  private record Match(Lineup lineup, double cosine) {}

  private Candidates(Job job) {
    this.job = job;
    curves = job.features().pitchCurves();
    for (int pitch = 0; pitch < heard.length; pitch++) {
      for (float value : curves.ofPitch(pitch)) {
        heard[pitch] += value;
      }
    }
    quartersByPart = new double[job.score().parts().size()][PitchCurves.PITCHES];
    for (Note note : job.score().notes()) {
      if (Lineup.isPitched(note)) {
        quartersByPart[note.part()][note.soundingPitch()] += note.lengthQuarters();
      }
    }
  }

  /** The likeliest first. The written lineup is not among them. */
  public static List<Lineup> of(Job job) {
    Candidates candidates = new Candidates(job);
    Lineup written = Lineup.written(job);
    List<Match> matches = new ArrayList<>(candidates.keys(written.parts(), TRIED_KEYS));
    Set<Integer> drums = new TreeSet<>();
    if (job.options().findsParts()) {
      List<List<Match>> solos = new ArrayList<>();
      for (int part : Lineup.everyPart(job)) {
        Lineup alone = Lineup.of(Set.of(part), written.transposition());
        if (!alone.hasPitches(job.score())) {
          drums.add(part);
        } else if (job.score().parts().get(part).chordSymbols()) {
          matches.addAll(candidates.keys(alone.parts(), 1));
        } else {
          solos.add(candidates.keys(alone.parts(), 1));
        }
      }
      solos.sort(Comparator.comparingDouble(keys -> -keys.get(0).cosine));
      solos.stream().limit(TRIED_PARTS).forEach(matches::addAll);
    }
    matches.sort(Comparator.comparingDouble(match -> -match.cosine));
    Set<Lineup> lineups = new LinkedHashSet<>();
    matches.forEach(match -> lineups.add(match.lineup));
    if (!drums.isEmpty()) {
      lineups.add(Lineup.of(drums, 0));
    }
    lineups.remove(written);
    return List.copyOf(lineups);
  }

  /** Some parts in their best few keys, and then as written. */
  private List<Match> keys(Set<Integer> parts, int count) {
    double[] quarters = new double[PitchCurves.PITCHES];
    for (int part : parts) {
      for (int pitch = 0; pitch < quarters.length; pitch++) {
        quarters[pitch] += quartersByPart[part][pitch];
      }
    }
    int[] pitches =
        IntStream.range(0, quarters.length).filter(pitch -> quarters[pitch] > 0).toArray();
    int given = job.options().transpositionSemitones().orElse(0);
    Match written = new Match(Lineup.of(parts, given), cosine(pitches, quarters, given));
    List<Match> matches = new ArrayList<>();
    boolean searched = job.options().transpositionSemitones().isEmpty() && pitches.length > 0;
    boolean symbols = parts.stream().allMatch(part -> job.score().parts().get(part).chordSymbols());
    // Each of several parts finds its own octave later.
    int farthest =
        symbols || parts.size() > 1 ? PitchCurves.OCTAVE / 2 : KeyPrior.FARTHEST_SEMITONES;
    for (int key = -farthest; searched && key <= farthest; key++) {
      double cosine = KeyPrior.discounted(cosine(pitches, quarters, key), key);
      if (cosine > written.cosine) {
        matches.add(new Match(Lineup.of(parts, key), cosine));
      }
    }
    matches.sort(Comparator.comparingDouble(match -> -match.cosine));
    List<Match> best = new ArrayList<>(matches.subList(0, Math.min(count, matches.size())));
    best.add(written);
    return best;
  }

  /** Up to a factor that is the same for all. */
  private double cosine(int[] pitches, double[] quarters, int key) {
    double dot = 0;
    double square = 0;
    for (int pitch : pitches) {
      dot += quarters[pitch] * heard[Math.max(0, Math.min(heard.length - 1, pitch + key))];
      for (int other : pitches) {
        square += quarters[pitch] * quarters[other] * curves.overlap(pitch + key, other + key);
      }
    }
    return square > 0 ? dot / Math.sqrt(square) : 0;
  }
}
