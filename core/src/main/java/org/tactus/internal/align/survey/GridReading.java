package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Optional;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.common.Progress;
import org.tactus.internal.align.lay.LaidScore;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.PulseGaps;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pins.Realigner;

/** A score laid on the grid that the take has by itself. The laying chooses the key. */
final class GridReading implements Reading {
  private final Proposal proposal;
  private final LaidScore laid;

  GridReading(Proposal asked, LaidScore laid) {
    this.laid = laid;
    Lineup lineup = Lineup.written(laid.job()).inKey(laid.key());
    Proposal inOneKey =
        new Proposal(asked.decoder(), lineup, laid.job(), asked.shifts(), asked.modulates());
    proposal = laid.modulation().map(shift -> inOneKey.straightened(shift, true)).orElse(inOneKey);
  }

  @Override
  public Proposal proposal() {
    return proposal;
  }

  @Override
  public List<Passage> passages() {
    return laid.passages();
  }

  @Override
  public Alignment withUnwritten(Alignment alignment) {
    return PulseGaps.recordedIn(alignment, laid.unwritten());
  }

  @Override
  public Optional<Alignment> complete(Lineup playing, double fit, Progress progress) {
    Job job = proposal.job();
    Alignment alignment = playing.recordedIn(job, laid.alignment(job, playing, fit));
    return job.options().pins().isEmpty()
        ? Optional.of(alignment)
        : Realigner.realign(job, alignment, Progress.NONE);
  }
}
