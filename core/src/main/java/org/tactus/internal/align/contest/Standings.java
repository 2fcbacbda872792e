package org.tactus.internal.align.contest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.survey.Proposal;
import org.tactus.internal.align.survey.Proposal.Decoder;
import org.tactus.internal.align.survey.Reading;
import org.tactus.internal.support.text.Decimals;

/**
 * The readings so far, ranked by
 *
 * <pre>score = log odds in the piece − prior cost of the timing + support of the beat network</pre>
 */
final class Standings {
  /** A pulse that is expected gains this, and one that is not loses twice as much. */
  private static final double TIMING_COST = 4;

  /** For the grid where the score has a rhythm of its own, or the beats where it has none. */
  private static final double OTHER_PULSE_COST = 0.6;

  /** A pulse with this roughness is rubato, unless a rhythm section plays. */
  private static final double RUBATO_ROUGHNESS = 2;

  private static final double SUPPORT_WEIGHT = 2.5;

  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> withdrawn = new ArrayList<>();

  /** The decoder that the kind of music calls for. */
  Decoder expected;

  private final Mapper mapper;
  private final Map<Reading, Double> support = new HashMap<>();

  private final Map<Decoder, Double> fits = new EnumMap<>(Decoder.class);

  Standings(Decoder expected, Mapper mapper) {
    this.expected = expected;
    this.mapper = mapper;
  }

  void add(Entry entry) {
    entries.add(entry);
    fits.merge(entry.decoder(), entry.verdict().fit(), Math::max);
  }

  /** It no longer competes, but what it showed of the piece stands. */
  void withdraw(Entry entry) {
    if (entries.remove(entry)) {
      withdrawn.add(entry);
    }
  }

  /** The network counts for all readings, once one of them has needed it. */
  double score(Entry entry) {
    double heard =
        entries.stream().noneMatch(one -> one.decoder() == Decoder.GRID)
            ? 0
            : support.computeIfAbsent(entry.reading(), reading -> mapper.support(reading.beats()));
    return entry.logOddsInPiece() - priorCost(entry) + SUPPORT_WEIGHT * heard;
  }

  private double priorCost(Entry entry) {
    if (entry.decoder() == Decoder.ROUTE) {
      return 0;
    } else if (expected == Decoder.ROUTE) {
      return 2 * TIMING_COST;
    }
    Proposal own = entry.proposal();
    boolean holds =
        entry.roughness() < RUBATO_ROUGHNESS || own.lineup().hasRhythmSection(own.job().score());
    return (holds ? -TIMING_COST : 0) + (own.decoder() == expected ? 0 : OTHER_PULSE_COST);
  }

  /** It must fit given the piece, and its decoder must have shown that this is the piece. */
  boolean isEligible(Entry entry) {
    return entry.logOddsInPiece() >= 0
        && fits.getOrDefault(entry.decoder(), 0.0) >= Verdict.LEAST_FIT;
  }

  /** Those that are eligible come first. */
  List<Entry> ranked() {
    return entries.stream()
        .sorted(
            Comparator.<Entry, Boolean>comparing(entry -> !isEligible(entry))
                .thenComparingDouble(entry -> -score(entry)))
        .toList();
  }

  Optional<Entry> leader(Predicate<Entry> among) {
    return ranked().stream().filter(among).findFirst();
  }

  Optional<Entry> leader(Decoder decoder) {
    return leader(entry -> entry.decoder() == decoder);
  }

  boolean leadsItsDecoder(Entry entry) {
    return leader(entry.decoder()).equals(Optional.of(entry));
  }

  /** The chance that the take is this piece, by the reading that shows it best. */
  double fit() {
    return fits.values().stream().max(Double::compare).orElse(0.0);
  }

  /** A line for each reading, the winner first, with the terms that moved its log odds. */
  List<String> lines() {
    return Stream.concat(
            ranked().stream().map(this::describe),
            withdrawn.stream().map(entry -> describe(entry) + ", replaced"))
        .toList();
  }

  private String describe(Entry entry) {
    Verdict verdict = entry.verdict();
    Lineup lineup = entry.proposal().lineup();
    return "%s, parts %s, key %d: score %s, fit %s (%s)"
        .formatted(
            words(entry.decoder()),
            lineup.parts().stream().map(part -> part + 1).toList(),
            lineup.transposition(),
            Decimals.of(score(entry), 1),
            Decimals.of(verdict.fit(), 3),
            verdict.terms().keySet().stream()
                .filter(term -> !Decimals.of(verdict.logOddsOf(term), 1).equals("0"))
                .map(term -> words(term) + " " + Decimals.of(verdict.logOddsOf(term), 1))
                .collect(Collectors.joining(", ")));
  }

  private static String words(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
