package org.tactus.internal.align.contest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.TimingMode;
import org.tactus.common.Progress;
import org.tactus.internal.align.drift.KeptShift;
import org.tactus.internal.align.drift.TuningTrack;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Candidates;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.parts.Presence;
import org.tactus.internal.align.survey.Proposal;
import org.tactus.internal.align.survey.Proposal.Decoder;
import org.tactus.internal.align.survey.Reading;
import org.tactus.internal.align.survey.Readings;
import org.tactus.internal.align.survey.Refusal;

/** Tries readings in the order of their prior, until the leader needs no rival. */
public final class Contest {
  /** A pulse with more roughness may have bent to a fault of the score. */
  private static final double MOST_ROUGHNESS = 0.4;

  /** Below these log odds, no restart, cut or change of key will make a reading fit. */
  private static final double HOPELESS_LOG_ODDS = -9;

  /** A route that is lost for a few bars has less than these. */
  private static final double CERTAIN_LOG_ODDS = 9;

  private static final double READING_SHARE = 0.5; // of the progress bar

  private final Job job;
  private final Readings readings;
  private final Standings standings;
  private final Progress progress;
  private final Set<Proposal> tried = new HashSet<>();
  private final Map<Reading, Lineup> heard = new HashMap<>();
  private double reached;

  /** Holds the contest. The mapper is of the job's take. */
  public Contest(Job job, Mapper mapper, Progress progress) {
    this.job = job;
    this.progress = progress;
    readings = new Readings(mapper);
    standings = new Standings(Feel.expectedDecoder(job), mapper);
    Proposal plain = new Proposal(Decoder.BEATS, Lineup.written(job), job, List.of(), false);
    TuningTrack.of(job.features())
        .map(shift -> plain.straightened(shift, false))
        .ifPresent(this::propose);
    propose(plain);
    if (job.options().transpositionSemitones().isEmpty()) {
      standings.leader(entry -> true).ifPresent(this::followKey);
      standings.leader(Decoder.ROUTE).filter(route -> !isSure()).ifPresent(this::followKey);
    }
  }

  private void propose(Proposal beats) {
    Proposal grid = beats.with(Decoder.GRID);
    Proposal route = beats.with(Decoder.ROUTE);
    boolean free = standings.expected == Decoder.ROUTE;
    List<Runnable> steadyTrials =
        List.of(
            () -> enter(standings.expected == Decoder.GRID ? grid : beats),
            () -> enter(beats),
            () -> enter(grid),
            () -> enterOtherLineups(beats));
    List<Runnable> freeTrials =
        List.of(
            () ->
                standings
                    .leader(Decoder.BEATS)
                    .ifPresent(pulse -> enter(pulse.proposal().with(Decoder.ROUTE))),
            () -> enterInItsKey(route, false),
            () -> enterInItsKey(route, free ? !isSure() : !fits()));
    List<Runnable> trials = new ArrayList<>(free ? freeTrials : steadyTrials);
    trials.addAll(free ? List.of(() -> enterOtherLineups(route)) : freeTrials);
    trials.addAll(free ? steadyTrials : List.of());
    for (int i = 0; i < trials.size() && !isSettled(); i++) {
      trials.get(i).run();
    }
  }

  private void enterInItsKey(Proposal route, boolean ofAllKeys) {
    if (allows(route)) {
      enter(readings.inRoutesKey(route, ofAllKeys));
    }
  }

  private void enterOtherLineups(Proposal asWritten) {
    List<Lineup> lineups = isSure() ? List.of() : Candidates.of(asWritten.job());
    for (int i = 0; i < lineups.size() && !isSure(); i++) {
      enter(asWritten.with(lineups.get(i)));
    }
  }

  /**
   * A reading that leads its decoder's is tried with the parts that it hears, and gets its jumps.
   */
  private void enter(Proposal proposal) {
    Entry first = added(proposal).filter(standings::leadsItsDecoder).orElse(null);
    if (first == null || proposal.decoder() == Decoder.GRID) {
      return;
    }
    Proposal playing = proposal.with(heard(first.reading()));
    Optional<Entry> second = added(playing);
    if (standings
        .leader(entry -> entry.proposal().equals(playing) && replaces(entry, first))
        .isPresent()) {
      standings.withdraw(first);
    }
    if (!standings.leadsItsDecoder(first) && second.filter(standings::leadsItsDecoder).isEmpty()) {
      return;
    }
    Entry best = second.filter(standings::leadsItsDecoder).orElse(first);
    Verdict verdict = best.verdict();
    if (proposal.decoder() == Decoder.ROUTE) {
      if (standings.expected == Decoder.ROUTE
          && standings.isEligible(best)
          && Feel.suggestsPulse(job, best.reading().passages(), verdict)) {
        standings.expected = Decoder.BEATS;
      }
    } else if (verdict.logOdds() > HOPELESS_LOG_ODDS || job.options().force()) {
      // The beat search weighs its own jumps, so the way without them does not compete.
      Reading jumping = readings.reconsidered(best.reading(), verdict.isSure(), slice());
      if (!jumping.equals(best.reading())) {
        standings.withdraw(first);
        standings.withdraw(best);
        standings.add(Entry.judged(jumping));
      }
    }
  }

  /** The parts that play time the take best. More of them need only fit, and fewer must be sure. */
  private static boolean replaces(Entry playing, Entry tried) {
    int more =
        playing.proposal().lineup().parts().size() - tried.proposal().lineup().parts().size();
    return !playing.equals(tried)
        && playing.verdict().fit() >= (more > 0 ? Verdict.LEAST_FIT : Verdict.SURE_FIT);
  }

  /** Empty for a proposal that was tried before, or that yields nothing. */
  private Optional<Entry> added(Proposal proposal) {
    Optional<Entry> entry =
        allows(proposal) && tried.add(proposal)
            ? readings.of(proposal, slice()).map(Entry::judged)
            : Optional.empty();
    entry.ifPresent(standings::add);
    return entry;
  }

  /** A route cannot follow drums or strumming, and the grid is for music that should have one. */
  private boolean allows(Proposal proposal) {
    TimingMode timing = job.options().timing();
    boolean pitched = proposal.lineup().hasPitches(job.score());
    return switch (proposal.decoder()) {
      case ROUTE ->
          timing != TimingMode.STEADY && (pitched || tried.isEmpty()) && !isBandsPulseSure();
      case BEATS -> timing != TimingMode.FREE;
      case GRID -> pitched && standings.expected != Decoder.ROUTE;
    };
  }

  private boolean isBandsPulseSure() {
    return standings
        .leader(entry -> entry.decoder() != Decoder.ROUTE && entry.verdict().isSure())
        .filter(entry -> entry.proposal().lineup().hasRhythmSection(job.score()))
        .isPresent();
  }

  /** Each search moves the progress bar half of the way that is left. */
  private Progress slice() {
    double from = reached;
    reached = (reached + READING_SHARE) / 2;
    return progress.slice(from, reached);
  }

  /**
   * One line may slip from note to note, and a route that is lost cannot show where its key went.
   */
  private void followKey(Entry leader) {
    Verdict verdict = leader.verdict();
    boolean line = Lineup.isOneLine(job.score(), leader.proposal().lineup().parts());
    boolean trusted =
        leader.decoder() == Decoder.ROUTE
            ? !line && verdict.logOdds() > CERTAIN_LOG_ODDS
            : verdict.isSure();
    if (line || verdict.logOdds() > HOPELESS_LOG_ODDS) {
      readings.modulated(leader.reading(), trusted, slice()).ifPresent(this::enter);
    }
  }

  /** The parts that play along a reading; those that it was searched for, if none is heard. */
  private Lineup heard(Reading reading) {
    Proposal own = reading.proposal();
    if (own.decoder() != Decoder.BEATS && Lineup.written(job).parts().size() == 1) {
      return own.lineup();
    }
    Lineup found =
        heard.computeIfAbsent(
            reading, unused -> Presence.of(own.job(), own.lineup(), reading.passages()));
    return found.parts().isEmpty() ? own.lineup() : found;
  }

  private boolean fits() {
    return standings.fit() >= Verdict.LEAST_FIT;
  }

  private boolean isSure() {
    return standings.fit() >= Verdict.SURE_FIT;
  }

  private boolean isSettled() {
    boolean free = standings.expected == Decoder.ROUTE;
    return standings
        .leader(entry -> true)
        .filter(leader -> leader.verdict().isSure() && free == (leader.decoder() == Decoder.ROUTE))
        .filter(leader -> free || leader.roughness() < MOST_ROUGHNESS)
        .isPresent();
  }

  /** Every reading, the winner first. */
  public List<Entry> ranked() {
    return standings.ranked();
  }

  /**
   * The best reading that meets the pins, with its notes placed.
   *
   * @throws org.tactus.common.MismatchException if none fits, and none is forced to
   */
  public Alignment alignment() {
    List<Entry> ranked = ranked();
    standings.lines().forEach(progress::remark);
    for (Entry entry : ranked) {
      if (job.options().force() || standings.isEligible(entry)) {
        Reading reading = entry.reading();
        Optional<Alignment> done =
            reading.complete(heard(reading), standings.fit(), progress.slice(READING_SHARE, 1));
        if (done.isPresent()) {
          return KeptShift.recordedIn(doubted(entry, done.get()), entry.proposal().shifts());
        }
      }
    }
    throw Refusal.of(job, ranked.get(0).reading(), standings.fit());
  }

  private Alignment doubted(Entry winner, Alignment alignment) {
    return standings
        .leader(entry -> entry.decoder() != winner.decoder() && standings.isEligible(entry))
        .map(
            rival ->
                Dispute.weighed(
                    alignment,
                    rival.reading().beats(),
                    standings.score(winner) - standings.score(rival)))
        .orElse(alignment);
  }
}
