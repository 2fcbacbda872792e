package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer.Guide;
import org.tactus.internal.listen.DrumRange;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;
import org.tactus.score.Note;

/** Places each drum hit at the attack in its own range that is nearest to where it is expected. */
public final class DrumPlacer {
  private static final double STRAY_FRAMES = 3; // well short of the next sixteenth

  /** Against 1 for the drum's own range: a ghost note shows in little else than the whole. */
  private static final double BROADBAND_WEIGHT = 0.5;

  /** A peak of this height is as likely to be the hit as something else. */
  private static final double EVEN_HEIGHT = 0.5;

  /** The pulse alone puts this share of hits right. */
  private static final double UNHEARD_CONFIDENCE = 0.7;

  private DrumPlacer() {}

  /** The onsets of the job's unmuted drums. Each names its guide as its passage. */
  static List<Start> place(Job job, List<Guide> guides) {
    List<Start> starts = new ArrayList<>();
    List<Note> notes = job.score().notes();
    for (int passage = 0; passage < guides.size(); passage++) {
      for (int index = 0; index < notes.size(); index++) {
        Note note = notes.get(index);
        if (note.isDrum()
            && !job.options().mutedParts().contains(note.part())
            && guides.get(passage).holds(note.startQuarters())) {
          double seconds = guides.get(passage).secondsAt().applyAsDouble(note.startQuarters());
          starts.add(place(job, index, passage, seconds));
        }
      }
    }
    return starts;
  }

  private static Start place(Job job, int note, int passage, double expectedSeconds) {
    OnsetCurves curves = job.features().onsetCurves();
    int own = OnsetCurves.ofDrum(DrumRange.ofKey(job.score().notes().get(note).soundingPitch()));
    double expected = expectedSeconds * FRAMES_PER_SECOND - OnsetCurves.LEAD_FRAMES;
    Peak peak =
        Peak.near(
            frame ->
                curves.at(own, frame) + BROADBAND_WEIGHT * curves.at(OnsetCurves.BROADBAND, frame),
            expected,
            STRAY_FRAMES);
    double frame =
        (peak.height() > EVEN_HEIGHT ? peak.frame() : expected) + OnsetCurves.LEAD_FRAMES;
    double heard = peak.height() / (peak.height() + EVEN_HEIGHT);
    return new Start(
        note,
        passage,
        Math.max(0, Math.min(job.take().seconds(), frame / FRAMES_PER_SECOND)),
        UNHEARD_CONFIDENCE + (1 - UNHEARD_CONFIDENCE) * heard);
  }
}
