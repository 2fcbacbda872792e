package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tactus.alignment.AlignOptions;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.align.contest.Contest;
import org.tactus.internal.align.contest.Entry;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.judge.Term;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "judge",
    description = "Fits the judge's weights on the corpus that `training/run pairs` makes.")
final class JudgeBench implements Runnable {
  private static final double LEAST_RIGHT_LINES_PERCENT = 70;

  @Mixin Corpus corpus = new Corpus();

  private final JudgeFit fit = new JudgeFit();
  private final List<Verdict> right = new ArrayList<>();
  private final List<Verdict> wrong = new ArrayList<>();

  @Override
  public void run() {
    for (List<Case> set : corpus.rows().values()) {
      for (int i = 0; i < set.size(); i++) {
        add(set.get(i), set.get((i + 1) % set.size()));
      }
    }
    double[] weights = fit.weights();
    Table terms = new Table("Term", "shipped", "fitted");
    int next = 0;
    for (Term term : Term.values()) {
      terms.row(term, term.weight, weights[next++]);
    }
    System.out.println();
    Table pairs = new Table("With the shipped weights", "pairs", "accepted");
    pairs.row("right, and read rightly", right.size(), acceptedPercent(right));
    pairs.row("wrong", wrong.size(), acceptedPercent(wrong));
  }

  /** A take with its own score, and with another of its kind. */
  private void add(Case own, Case other) {
    Take take = own.take();
    Features features = new Features(Spectra.of(take, Progress.NONE));
    Mapper mapper = new Mapper(take, features);
    Function<Case, Stream<Entry>> entries =
        one ->
            new Contest(
                    new Job(one.score(), take, features, AlignOptions.DEFAULT),
                    mapper,
                    Progress.NONE)
                .ranked().stream();
    List<Verdict> rightly =
        entries.apply(own).filter(entry -> hasBarLinesOf(own, entry)).map(Entry::verdict).toList();
    fit.addRight(rightly);
    rightly.stream().findFirst().ifPresent(right::add);
    List<Verdict> wrongly = entries.apply(other).map(Entry::verdict).toList();
    fit.addWrong(wrongly);
    wrong.add(wrongly.get(0));
  }

  private static boolean hasBarLinesOf(Case one, Entry entry) {
    GridAccuracy accuracy = new GridAccuracy();
    accuracy.add(one.trueGrid(), entry.reading().beats());
    return accuracy.linesPercent() > LEAST_RIGHT_LINES_PERCENT;
  }

  private static double acceptedPercent(List<Verdict> verdicts) {
    return 100.0
        * verdicts.stream().filter(one -> one.fit() >= Verdict.LEAST_FIT).count()
        / verdicts.size();
  }
}
