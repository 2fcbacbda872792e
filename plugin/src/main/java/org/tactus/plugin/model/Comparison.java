package org.tactus.plugin.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.common.TactusException;
import org.tactus.export.Words;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.takes.Comp;
import org.tactus.takes.Coverage;
import org.tactus.takes.TakeBar;

/**
 * A project's takes against the bars of its score, and the comp that is chosen from them.
 * Immutable.
 */
public final class Comparison {
  private final List<KeptTake> compared;
  private final Coverage coverage;
  private final Comp comp;
  private final @Nullable Alignment compAlignment;
  private final List<Double> compStarts;
  private final List<Pick> misfits = new ArrayList<>();

  /** Takes with no result, with no score, or barred otherwise than the first are left out. */
  Comparison(List<KeptTake> takes, List<Pick> picks) {
    List<KeptTake> aligned =
        takes.stream()
            .filter(take -> take.result() != null && !alignmentOf(take).fromTakeAlone())
            .toList();
    compared =
        aligned.stream()
            .filter(
                take ->
                    alignmentOf(take)
                        .score()
                        .bars()
                        .equals(alignmentOf(aligned.get(0)).score().bars()))
            .toList();
    coverage = Coverage.of(compared.stream().map(Comparison::alignmentOf).toList());
    List<Comp.Choice> choices = new ArrayList<>();
    for (Pick pick : picks) {
      if (isPlayed(pick)) {
        choices.add(choiceOf(pick));
      } else {
        misfits.add(pick);
      }
    }
    comp = Comp.of(coverage, choices);
    compAlignment = choices.isEmpty() ? null : comp.alignment();
    compStarts = startsIn(comp);
  }

  static Comparison of(Project project) {
    return new Comparison(project.allTakes(), project.takes().picks());
  }

  /** The score's bars; none if no take is compared. */
  public List<Bar> bars() {
    return compared.isEmpty() ? List.of() : alignmentOf(compared.get(0)).score().bars();
  }

  /** What a take plays, in playing order; nothing if it is not compared. */
  public List<TakeBar> barsOf(int take) {
    return indexOf(take) < 0 ? List.of() : coverage.bars(indexOf(take));
  }

  public KeptTake takeOf(TakeBar played) {
    return compared.get(played.take());
  }

  /** False for a bar that is cut short, whose tempo means nothing. */
  public boolean isWhole(TakeBar played) {
    return coverage.isWhole(played);
  }

  /** Where a playing starts on the timeline. */
  public double startOf(TakeBar played) {
    return requireNonNull(takeOf(played).result()).startSeconds() + played.startSeconds();
  }

  /** Each playing, in any take, that starts at the first of some bars and goes on to the last. */
  public List<List<TakeBar>> playingsOf(BarRange range) {
    List<List<TakeBar>> found = new ArrayList<>();
    for (KeptTake take : compared) {
      for (TakeBar first : coverage.playings(indexOf(take.number()), range.first())) {
        Pick pick = new Pick(range, take.number(), first.playing());
        if (isPlayed(pick)) {
          found.add(Comp.of(coverage, List.of(choiceOf(pick))).bars());
        }
      }
    }
    return found;
  }

  public Comp comp() {
    return comp;
  }

  /** The score on the comp's own time; null while the comp is empty. */
  public @Nullable Alignment compAlignment() {
    return compAlignment;
  }

  /** Where in the comp each of its bars starts. */
  public List<Double> compStarts() {
    return compStarts;
  }

  private static List<Double> startsIn(Comp comp) {
    List<Double> starts = new ArrayList<>();
    List<TakeBar> bars = comp.bars();
    for (Comp.Clip clip : comp.clips()) {
      TakeBar bar;
      do {
        bar = bars.get(starts.size());
        starts.add(clip.compSeconds() + bar.startSeconds() - clip.fromSeconds());
      } while (starts.size() < bars.size()
          && follows(comp.coverage(), bar, bars.get(starts.size())));
    }
    return List.copyOf(starts);
  }

  private static boolean follows(Coverage coverage, TakeBar bar, TakeBar next) {
    List<TakeBar> own = coverage.bars(bar.take());
    return !next.restart() && own.indexOf(next) == own.indexOf(bar) + 1;
  }

  /** What is amiss with the comp, in a sentence; empty if nothing is. */
  public String flaw() {
    if (!misfits.isEmpty()) {
      Pick pick = misfits.get(0);
      return "The comp has lost bars %s, as take %d is no longer aligned to them. Align it, or choose again."
          .formatted(printed(pick.bars()), pick.take());
    }
    List<String> gaps = new ArrayList<>();
    for (int i = 1; i < comp.bars().size(); i++) {
      int left = comp.bars().get(i - 1).bar();
      int entered = comp.bars().get(i).bar();
      if (entered > left + 1
          && !coverage.takes().get(0).score().jumps().contains(new Jump(left, entered))) {
        gaps.add(printed(new BarRange(left + 1, entered - 1)));
      }
    }
    return gaps.isEmpty() ? "" : "The comp has no take for bars " + Words.listed(gaps) + ".";
  }

  /** By the numbers that the view's ruler shows. */
  private String printed(BarRange range) {
    if (range.last() > bars().size()) {
      return range.toString();
    }
    String first = bars().get(range.first() - 1).label();
    return range.first() == range.last()
        ? first
        : first + "-" + bars().get(range.last() - 1).label();
  }

  boolean hasMisfits() {
    return !misfits.isEmpty();
  }

  List<KeptTake> compared() {
    return compared;
  }

  /**
   * The picks after one more.
   *
   * @throws TactusException if its take does not play those bars
   */
  List<Pick> with(Pick pick) {
    if (indexOf(pick.take()) < 0) {
      throw new TactusException(
          "Take %d is not aligned to the same bars as the others. Align it to a score or a chart with bars, in their metre."
              .formatted(pick.take()));
    }
    return picksOf(comp.with(choiceOf(pick)));
  }

  /**
   * The picks with some bars played as often as a take plays them, in place of all that the comp
   * had there.
   */
  List<Pick> withRepeats(List<Pick> inOrder) {
    IntSummaryStatistics reach =
        inOrder.stream()
            .flatMapToInt(pick -> IntStream.of(pick.bars().first(), pick.bars().last()))
            .summaryStatistics();
    List<Pick> picks = new ArrayList<>(without(new BarRange(reach.getMin(), reach.getMax())));
    picks.addAll(
        (int) picks.stream().takeWhile(pick -> pick.bars().last() < reach.getMin()).count(),
        inOrder);
    return picksOf(Comp.of(coverage, picks.stream().map(this::choiceOf).toList()));
  }

  List<Pick> without(BarRange range) {
    return picksOf(comp.without(range));
  }

  private List<Pick> picksOf(Comp edited) {
    return edited.choices().stream()
        .map(
            choice ->
                new Pick(choice.bars(), compared.get(choice.take()).number(), choice.playing()))
        .toList();
  }

  private boolean isPlayed(Pick pick) {
    try {
      return !Comp.of(coverage, List.of(choiceOf(pick))).bars().isEmpty();
    } catch (TactusException notPlayed) {
      return false;
    }
  }

  private Comp.Choice choiceOf(Pick pick) {
    return new Comp.Choice(pick.bars(), indexOf(pick.take()), pick.playing());
  }

  private int indexOf(int take) {
    return compared.stream().map(KeptTake::number).toList().indexOf(take);
  }

  private static Alignment alignmentOf(KeptTake take) {
    return requireNonNull(take.result()).alignment();
  }
}
