package org.tactus.internal.papers.violin;

import java.util.List;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.papers.signal.PitchTrack;

/** How sharp each note that sounds alone is played, against equal temperament at A = 440 Hz. */
final class NoteTuning {
  /** This share of a note is left out at each end, where the player slides. */
  private static final double EDGE_SHARE = 0.2;

  private NoteTuning() {}

  /** Fills the column {@code intonation_cents} from the notes' onsets and ends. */
  static void measure(PitchTrack track, Run run, ToneTimes timing) {
    double[] cents = timing.column("intonation_cents");
    List<Tone> tones = run.tones();
    double heldUntil = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < tones.size(); i++) {
      Tone tone = tones.get(i);
      double slack = EDGE_SHARE * (tone.writtenEnd() - tone.writtenStart());
      boolean alone =
          heldUntil <= tone.writtenStart() + slack
              && (i + 1 == tones.size()
                  || tones.get(i + 1).writtenStart() >= tone.writtenEnd() - slack);
      heldUntil = Math.max(heldUntil, tone.writtenEnd());
      if (alone) {
        double edge = EDGE_SHARE * (timing.offsetSeconds[i] - timing.onsetSeconds[i]);
        cents[i] =
            100
                * track.semitonesAbove(
                    tone.pitch(), timing.onsetSeconds[i] + edge, timing.offsetSeconds[i] - edge);
      }
    }
  }
}
