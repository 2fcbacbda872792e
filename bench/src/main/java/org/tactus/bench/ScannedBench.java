package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.bench.Case.TrueNote;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.score.Note;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scanned",
    description = "Accuracy with some of the score's notes dropped or wrong.")
final class ScannedBench implements Runnable {
  /** A misread line or accidental moves a note by up to a third. */
  private static final int FARTHEST_SEMITONES = 4;

  private static final List<String> FAULTS = List.of("none", "dropped", "wrong");

  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--share", description = "Of the notes (${DEFAULT-VALUE}).")
  double share = 0.1;

  @Override
  public void run() {
    Map<String, List<Case>> rows = corpus.rows("piano", "rubato", "quartet", "violin", "partita");
    Table table = new Table("Set, fault", "in50", "in100", "bars");
    rows.forEach(
        (name, cases) -> {
          List<Tally> tallies = FAULTS.stream().map(Tally::new).toList();
          for (Case one : cases) {
            Aligner aligner = Aligner.listen(one.take(), Progress.NONE);
            tallies.forEach(tally -> tally.add(one, aligner));
          }
          for (Tally tally : tallies) {
            table.errorRow(
                name + ", " + tally.fault, tally.onsets, 100.0 * tally.barsRight / tally.bars);
          }
        });
  }

  /** The results under one fault. A wrong note is still scored; a dropped one cannot be. */
  private final class Tally {
    final String fault;
    final Errors onsets = new Errors();
    int bars;
    int barsRight;

    Tally(String fault) {
      this.fault = fault;
    }

    void add(Case one, Aligner aligner) {
      List<TrueNote> truth = new ArrayList<>(one.trueNotes());
      Score score = spoilt(one.score(), truth);
      bars += one.trueBars().size();
      try {
        Alignment alignment = aligner.align(score, AlignOptions.DEFAULT, Progress.NONE);
        onsets.addAll(Scoring.pairs(truth, alignment));
        barsRight += Scoring.barsRight(one.trueBars(), alignment);
      } catch (MismatchException e) {
        truth.forEach(note -> onsets.add(Double.POSITIVE_INFINITY));
      }
    }

    /** Changes the truth along with the score. */
    private Score spoilt(Score score, List<TrueNote> truth) {
      Random random = new Random(1);
      List<Note> notes = new ArrayList<>();
      List<TrueNote> moved = new ArrayList<>();
      for (Note note : score.notes()) {
        if (fault.equals("none") || random.nextDouble() >= share) {
          notes.add(note);
          continue;
        }
        int shift = (1 + random.nextInt(FARTHEST_SEMITONES)) * (random.nextBoolean() ? 1 : -1);
        int pitch = Math.max(0, Math.min(127, note.pitch() + shift));
        List<TrueNote> own =
            truth.stream()
                .filter(t -> t.pitch() == note.pitch())
                .filter(t -> Math.abs(t.quarters() - note.startQuarters()) < 1e-3)
                .toList();
        truth.removeAll(own);
        if (fault.equals("wrong")) {
          own.forEach(
              t -> moved.add(new TrueNote(t.quarters(), pitch, t.part(), t.onsetSeconds())));
          notes.add(
              new Note(
                  note.part(),
                  note.channel(),
                  pitch,
                  note.velocity(),
                  note.startQuarters(),
                  note.lengthQuarters(),
                  note.kind()));
        }
      }
      truth.addAll(moved);
      return Lineup.withNotes(score, notes);
    }
  }
}
