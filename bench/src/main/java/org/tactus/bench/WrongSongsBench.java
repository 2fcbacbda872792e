package org.tactus.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.score.Note;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "wrong-songs",
    description = "How often a take is refused for another song's score.")
final class WrongSongsBench implements Runnable {
  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--scores", description = "Other scores to try on each take (default: 2).")
  int scoresPerTake = 2;

  @Option(names = "--seed", description = "Picks those scores.")
  long seed;

  @Override
  public void run() {
    List<Case> cases = corpus.cases();
    Random dice = new Random(seed);
    int pairs = 0;
    int refused = 0;
    for (Case take : cases) {
      Aligner aligner = Aligner.listen(take.take(), Progress.NONE);
      List<Case> others = new ArrayList<>(cases);
      Collections.shuffle(others, dice);
      for (Case score :
          others.stream().filter(other -> isFairPair(take, other)).limit(scoresPerTake).toList()) {
        pairs++;
        try {
          double fit =
              aligner.align(score.score(), AlignOptions.DEFAULT, Progress.NONE).take().fit();
          System.err.println(
              take.name() + " passes for " + score.name() + ", with a fit of " + fit);
        } catch (MismatchException expected) {
          refused++;
        }
      }
    }
    new Table("Pairs", "refused").row(pairs, 100.0 * refused / pairs);
  }

  /** Cases of one piece start their names alike. Drums cannot be told from other drums. */
  private static boolean isFairPair(Case take, Case score) {
    return !piece(take).equals(piece(score)) && !(isDrums(take) && isDrums(score));
  }

  private static String piece(Case one) {
    return one.name().split("[/-]", -1)[1];
  }

  private static boolean isDrums(Case one) {
    return one.name().endsWith("-drums") || one.score().notes().stream().allMatch(Note::isDrum);
  }
}
