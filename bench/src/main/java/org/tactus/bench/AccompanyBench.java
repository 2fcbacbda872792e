package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sound.midi.ShortMessage;
import org.tactus.Follower;
import org.tactus.audio.Take;
import org.tactus.bench.Case.TrueNote;
import org.tactus.follow.Accompanist;
import org.tactus.follow.FollowOptions;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "accompany",
    description = "Accompanies each violin take with the other parts of its quartet, with no host.")
final class AccompanyBench implements Runnable {

  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--latency", paramLabel = "SECONDS", description = "From sound in to MIDI out.")
  double latencySeconds = 0.03;

  @Override
  public void run() {
    List<Case> quartets = corpus.cases("quartet");
    Table table = new Table("Take", "notes", "p50_ms", "in50", "in100", "in300");
    Errors all = new Errors();
    for (Case solo : corpus.cases("violin")) {
      for (Case quartet : quartets) {
        if (quartet.folder().getFileName().equals(solo.folder().getFileName())) {
          Errors errors = new Errors();
          accompany(solo.take(), quartet)
              .forEach(error -> List.of(errors, all).forEach(e -> e.add(error)));
          table.errorRow(solo.name(), errors, errors.count());
        }
      }
    }
    table.errorRow("All", all, all.count());
  }

  /** For each true note of the other parts, how far the nearest played note of its pitch is. */
  private List<Double> accompany(Take take, Case quartet) {
    Score score = quartet.score();
    Set<Integer> others =
        IntStream.range(1, score.parts().size()).boxed().collect(Collectors.toSet());
    FollowOptions options = FollowOptions.DEFAULT.withMutedParts(others);
    List<TrueNote> played = new ArrayList<>();
    double[] earliest = new double[1];
    Accompanist accompanist =
        new Accompanist(
            score,
            options,
            (seconds, status, pitch, velocity) -> {
              if ((status & 0xF0) == ShortMessage.NOTE_ON) {
                played.add(new TrueNote(0, pitch, 0, Math.max(earliest[0], seconds)));
              }
            });
    float[] mono = Sounds.samples(take);
    new Follower(score, take.sampleRate(), options)
        .hear(
            mono,
            0,
            mono.length,
            position -> {
              earliest[0] = position.seconds() + latencySeconds;
              accompanist.follow(position, latencySeconds + 1.0 / Follower.HOPS_PER_SECOND);
            });
    return quartet.trueNotes().stream()
        .filter(note -> others.contains(note.part()))
        .map(
            note ->
                played.stream()
                    .filter(other -> other.pitch() == note.pitch())
                    .mapToDouble(other -> Math.abs(other.onsetSeconds() - note.onsetSeconds()))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY))
        .toList();
  }
}
