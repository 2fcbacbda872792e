package org.tactus.internal.align.midi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.Progress;
import org.tactus.internal.align.midi.KeyDecoder.Role;
import org.tactus.internal.read.midi.MidiTake.Keystroke;
import org.tactus.score.Score;

/** A take matched against some parts of a score, in one key. */
final class Trial {
  /** A part with a smaller share of its notes struck, beside the fullest part's, is not played. */
  private static final double MIN_PLAYED_SHARE = 0.5;

  /** Chance finds a few bars in any piece, so a match must cover this share of the take's keys. */
  private static final double FULL_COVER = 0.5;

  final Set<Integer> parts;
  final int semitones;
  final double cost;
  final List<RunTiming> runs = new ArrayList<>();

  /** The F-measure of notes and keys within the runs, less if those are a scrap of the take. */
  final double agreement;

  private final int[] written;
  private final int[] found;

  Trial(
      Score score,
      List<Keystroke> keys,
      Set<Integer> parts,
      int semitones,
      AlignOptions options,
      Progress progress) {
    this.parts = parts;
    this.semitones = semitones;
    int[] sounds =
        keys.stream()
            .mapToInt(
                key ->
                    key.isDrum()
                        ? ChordGraph.DRUMS + key.pitch()
                        : Math.max(0, Math.min(127, key.pitch() - semitones)))
            .toArray();
    ChordGraph graph = new ChordGraph(score, parts, options);
    KeyDecoder.Result decoded =
        new KeyDecoder(graph, keys, sounds, options.force()).decode(progress);
    cost = decoded.cost();
    List<KeyRun> route = KeyRun.listOf(graph, decoded.readings(), sounds);
    BitSet taken = new BitSet();
    route.forEach(run -> run.keys.values().forEach(taken::set));
    written = new int[score.parts().size()];
    found = new int[written.length];
    int inside = 0;
    double ornaments = 0;
    for (KeyRun run : route) {
      RunTiming timing = new RunTiming(score, parts, run, keys, sounds, taken);
      timing.count(written, found);
      runs.add(timing);
      inside += run.lastKey - run.firstKey + 1;
      ornaments +=
          (double)
              decoded.readings().subList(run.firstKey, run.lastKey).stream()
                  .filter(key -> key.role() == Role.ORNAMENT)
                  .count();
    }
    double recall = IntStream.of(found).sum() / Math.max(1.0, IntStream.of(written).sum());
    double precision =
        Math.min(
            1,
            Math.min(taken.cardinality(), IntStream.of(found).sum())
                / Math.max(1.0, inside - ornaments));
    double cover = Math.min(1, inside / (FULL_COVER * keys.size()));
    agreement = recall == 0 ? 0 : cover * 2 * recall * precision / (recall + precision);
  }

  /** The parts without those that the player has left out. */
  Set<Integer> playedParts() {
    double fullest = parts.stream().mapToDouble(this::share).max().orElse(0);
    return parts.stream()
        .filter(part -> written[part] == 0 || share(part) >= MIN_PLAYED_SHARE * fullest)
        .collect(Collectors.toSet());
  }

  private double share(int part) {
    return found[part] / Math.max(1.0, written[part]);
  }
}
