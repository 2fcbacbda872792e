package org.tactus.internal.align.survey;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimingMode;
import org.tactus.common.MismatchException;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.score.Bar;

/** Tells the user why a take was refused: what was tried, and the likeliest way out. */
public final class Refusal {
  /** A reading with this fit came close. */
  private static final double NEAR_FIT = 0.02;

  private Refusal() {}

  /** For the default method, whose best reading does not fit. */
  public static MismatchException of(Job job, Reading best, double fit) {
    return new MismatchException(
        opening(job) + " Tactus tried " + tried(job) + ". " + wayOut(job, best, fit));
  }

  /** For the papers' methods, which have only the route search. */
  static MismatchException ofMethod(Job job) {
    return job.features().silent()
        ? silent(job)
        : new MismatchException(
            opening(job)
                + " Check that both are the same piece. The method \""
                + job.options().method()
                + "\" listens for every part in free time: for a band, strumming or one part of the score, use the default method.");
  }

  public static MismatchException silent(Job job) {
    return new MismatchException(
        "The take " + job.take().name() + " is silent. Check that it is the right file.");
  }

  private static String opening(Job job) {
    return "The take " + job.take().name() + " does not fit the score.";
  }

  private static String tried(Job job) {
    AlignOptions options = job.options();
    boolean pitched = Lineup.written(job).hasPitches(job.score());
    List<String> tried = new ArrayList<>();
    tried.add(
        options.timing() == TimingMode.FREE
            ? "free timing"
            : options.timing() == TimingMode.STEADY || !pitched
                ? "steady timing"
                : "steady and free timing");
    if (pitched) {
      tried.add(
          options.transpositionSemitones().isPresent()
              ? "in the key given"
              : "in the written key and others");
    }
    if (job.score().parts().size() > 1) {
      tried.add(
          options.findsParts()
              ? "with all parts and the likeliest alone"
              : "with the parts not muted");
    }
    return String.join(", ", tried);
  }

  private static String wayOut(Job job, Reading best, double fit) {
    AlignOptions options = job.options();
    List<String> hints = new ArrayList<>();
    if (options.transpositionSemitones().isPresent()) {
      hints.add("the transposition");
    }
    if (options.timing() != TimingMode.AUTO) {
      hints.add("the timing");
    }
    if (!options.findsParts()) {
      hints.add("the parts");
    }
    if (!options.order().isEmpty() || options.bars().isPresent()) {
      hints.add("the bars");
    }
    if (!hints.isEmpty()) {
      return "Let it find "
          + String.join(" and ", hints)
          + " by itself, or check that both are the same piece.";
    }
    List<Passage> passages = best.passages();
    if (fit < NEAR_FIT || passages.isEmpty()) {
      return "Nothing came close: check that both are the same piece, or map the take with no score.";
    }
    IntSummaryStatistics bars =
        passages.stream()
            .flatMap(passage -> passage.bars(job.score()).stream())
            .mapToInt(Bar::number)
            .summaryStatistics();
    int key = best.proposal().lineup().transposition();
    return "Bars "
        + bars.getMin()
        + "-"
        + bars.getMax()
        + (key == 0 ? "" : ", transposed by " + key + " semitones,")
        + " came close. If the score is only rough, name the bars and the transposition, force the"
        + " alignment and listen to it, or map the take with no score.";
  }
}
