package org.tactus.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.score.Note;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "slips",
    description = "How many wrong and missed notes are found, after the score has been altered.")
final class SlipsBench implements Runnable {
  private static final double MOVED_SHARE = 0.06;
  private static final double ADDED_SHARE = 0.03;
  private static final int[] STEPS = {-2, -1, 1, 2};
  private static final int[] CHORD_TONES = {-7, -5, -4, -3, 3, 4, 5, 7};

  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--seed", description = "Picks the notes.")
  long seed;

  /** What became of some notes. */
  static final class Share {
    private int all;
    private int counted;

    void add(boolean counts) {
      all++;
      counted += counts ? 1 : 0;
    }

    double percent() {
      return 100.0 * counted / all;
    }
  }

  /** Of the moved notes, those found and those named; of the added, found; of the rest, accused. */
  record Tally(Share wrong, Share named, Share missed, Share accused) {
    Tally() {
      this(new Share(), new Share(), new Share(), new Share());
    }
  }

  @Override
  public void run() {
    Table table = new Table("Set", "wrong", "named", "missed", "accused");
    corpus
        .rows("piano", "disklavier", "quartet", "ensemble", "guitar", "band", "voice")
        .forEach(
            (name, cases) -> {
              Tally tally = measure(cases, seed);
              table.row(
                  name,
                  tally.wrong.percent(),
                  tally.named.percent(),
                  tally.missed.percent(),
                  tally.accused.percent());
            });
  }

  static Tally measure(List<Case> cases, long seed) {
    Tally tally = new Tally();
    Random dice = new Random(seed);
    cases.forEach(one -> measure(one, dice, tally));
    return tally;
  }

  /** The take stays as it is, so a note that is moved is played wrong, and one added is missed. */
  private static void measure(Case one, Random dice, Tally tally) {
    Score score = one.score();
    List<Note> notes = new ArrayList<>();
    Map<Integer, Integer> playedPitches = new HashMap<>();
    Set<Integer> added = new HashSet<>();
    for (Note note : score.notes()) {
      Note moved = up(note, STEPS[dice.nextInt(STEPS.length)]);
      Note extra = up(note, CHORD_TONES[dice.nextInt(CHORD_TONES.length)]);
      double luck = note.kind() == Note.Kind.PLAIN ? dice.nextDouble() : 1;
      if (luck < MOVED_SHARE && isFree(score, moved)) {
        playedPitches.put(notes.size(), note.soundingPitch());
        notes.add(moved);
      } else {
        notes.add(note);
      }
      if (luck >= MOVED_SHARE && luck < MOVED_SHARE + ADDED_SHARE && isFree(score, extra)) {
        added.add(notes.size());
        notes.add(extra);
      }
    }
    Alignment alignment = Tactus.align(Lineup.withNotes(score, notes), one.take());
    List<Heard> verdicts = Heard.listOf(alignment);
    for (int i = 0; i < verdicts.size(); i++) {
      Heard heard = verdicts.get(i);
      int note = alignment.notes().get(i).note();
      Integer played = playedPitches.get(note);
      if (played != null) {
        tally.wrong.add(heard.slip());
        tally.named.add(heard.pitch() == played + alignment.take().transpositionSemitones());
      } else {
        (added.contains(note) ? tally.missed : tally.accused).add(heard.slip());
      }
    }
  }

  /** Whether no octave of a note is written to start within a quarter of it. */
  private static boolean isFree(Score score, Note note) {
    return score.notes().stream()
        .noneMatch(
            other ->
                Math.abs(other.startQuarters() - note.startQuarters()) <= 1
                    && (other.pitch() - note.pitch()) % 12 == 0);
  }

  private static Note up(Note note, int semitones) {
    return new Note(
        note.part(),
        note.channel(),
        note.soundingPitch() + semitones,
        note.velocity(),
        note.startQuarters(),
        note.lengthQuarters(),
        note.kind());
  }
}
