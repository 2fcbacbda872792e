package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a project holds beside the take that is shown. Immutable.
 *
 * @param shown that take's number
 * @param others kept in the order of their numbers
 * @param picks the comp, in playing order
 */
public record Takes(int shown, List<KeptTake> others, List<Pick> picks) {
  static final Takes ONE = new Takes(1, List.of(), List.of());

  public Takes {
    others = others.stream().sorted(Comparator.comparingInt(KeptTake::number)).toList();
    picks = List.copyOf(picks);
    if (others.stream().map(KeptTake::number).filter(number -> number != shown).distinct().count()
        < others.size()) {
      throw new IllegalArgumentException("two takes have one number");
    }
  }

  int nextNumber() {
    return 1 + others.stream().mapToInt(KeptTake::number).reduce(shown, Math::max);
  }

  Takes withOthers(List<KeptTake> next) {
    return new Takes(shown, next, picks);
  }

  Takes withPicks(List<Pick> next) {
    return new Takes(shown, others, next);
  }

  Takes withEach(UnaryOperator<KeptTake> change) {
    return withOthers(others.stream().map(change).toList());
  }

  Takes withoutPicksOf(int number) {
    return withPicks(picks.stream().filter(pick -> pick.take() != number).toList());
  }

  Takes without(int number) {
    return withoutPicksOf(number)
        .withOthers(others.stream().filter(take -> take.number() != number).toList());
  }
}
