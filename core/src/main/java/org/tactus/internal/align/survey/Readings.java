package org.tactus.internal.align.survey;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tactus.common.Progress;
import org.tactus.internal.align.drift.KeyRoute;
import org.tactus.internal.align.drift.KeyTrack;
import org.tactus.internal.align.drift.Modulation;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.lay.LaidScore;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.pulse.PulseCurves;
import org.tactus.internal.listen.Features;

/** Runs the decoders on one take and score. It chooses nothing. */
public final class Readings {
  /** A route through every key is affordable up to this many notes times seconds. */
  private static final double MOST_NOTE_SECONDS = 200_000;

  private final Mapper mapper;
  private final Map<Features, PulseCurves> curves = new HashMap<>();
  private final Map<Proposal, Surveyor> surveyors = new HashMap<>();

  public Readings(Mapper mapper) {
    this.mapper = mapper;
  }

  /** Empty if the take has no grid that the score can be laid on. */
  public Optional<Reading> of(Proposal proposal, Progress progress) {
    return switch (proposal.decoder()) {
      case ROUTE -> Optional.of(new RouteReading(proposal, surveyor(proposal), progress));
      case BEATS -> {
        PulseCurves own = curves.computeIfAbsent(proposal.job().features(), PulseCurves::new);
        yield Optional.of(PulseReading.asWritten(proposal, own, progress));
      }
      case GRID ->
          LaidScore.of(mapper, proposal.job(), progress)
              .map(laid -> new GridReading(proposal, laid));
    };
  }

  private Surveyor surveyor(Proposal proposal) {
    return surveyors.computeIfAbsent(
        proposal.with(proposal.lineup().inKey(0)),
        any -> new Surveyor(any.lineup().inAnyKey(any.job())));
  }

  /** The proposal in the key in which a short route does best: of the likeliest few, or of all. */
  public Proposal inRoutesKey(Proposal proposal, boolean ofAll) {
    return proposal.with(proposal.lineup().inKey(surveyor(proposal).key(ofAll)));
  }

  /** The reading with its restarts and cuts, which the beat search leaves out at first. */
  public Reading reconsidered(Reading reading, boolean sure, Progress progress) {
    return reading instanceof PulseReading pulse ? pulse.reconsidered(sure, progress) : reading;
  }

  /**
   * The proposal with its changes of key taken out; empty if it has none.
   *
   * @param trusted whether they can be found along the reading's own way, with no new search
   */
  public Optional<Proposal> modulated(Reading reading, boolean trusted, Progress progress) {
    Proposal proposal = reading.proposal();
    Job job = proposal.played();
    if (!proposal.lineup().hasPitches(job.score())) {
      return Optional.empty();
    }
    boolean affordable = job.score().notes().size() * job.take().seconds() < MOST_NOTE_SECONDS;
    Optional<Modulation> found =
        trusted || !affordable
            ? new KeyTrack(job).along(reading.passages())
            : KeyRoute.of(job, progress);
    int key = proposal.lineup().transposition();
    return found.map(
        moves ->
            proposal
                .straightened(moves.shift(), true)
                .with(proposal.lineup().inKey(key + moves.openingSemitones())));
  }
}
