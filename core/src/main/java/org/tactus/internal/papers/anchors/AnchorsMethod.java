package org.tactus.internal.papers.anchors;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.method.Setting;
import org.tactus.internal.papers.Playthrough;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.papers.dtw.ChromaWarp;

/** The paper's three passes: warp the score, find the anchors, and place the other notes. */
public final class AnchorsMethod {

  private static final Setting TONES = Setting.file("tones");
  private static final Setting REFINEMENT = Setting.step("refinement");
  public static final List<Setting> SETTINGS = List.of(TONES, REFINEMENT);

  /** What is left of the warp's confidence in a note that is no anchor. */
  private static final double UNANCHORED_CONFIDENCE = 0.8;

  private final ChromaWarp warp;
  private final NoteEvidence evidence;
  private final boolean refining;

  private AnchorsMethod(Job job, Playthrough playthrough, ToneModels models, Progress progress) {
    BitSet pitches = playthrough.pitches();
    warp = new ChromaWarp(job.take(), playthrough.tuningSemitones(), progress.slice(0, 0.2));
    evidence =
        new NoteEvidence(
            job.take(), pitches, models, playthrough.tuningSemitones(), progress.slice(0.2, 1));
    refining = REFINEMENT.isOn(job.options());
  }

  public static Alignment align(Job job, Progress progress) {
    String file = TONES.value(job.options());
    ToneModels models = file.isEmpty() ? ToneModels.piano() : ToneModels.read(file);
    Playthrough playthrough = Playthrough.of(job, progress.slice(0, 0.2));
    AnchorsMethod method = new AnchorsMethod(job, playthrough, models, progress.slice(0.2, 0.7));
    return playthrough.alignment(playthrough.time(method::time, progress.slice(0.7, 1)), Map.of());
  }

  private ToneTimes time(Run run, Progress progress) {
    ToneTimes timing = warp.time(run, progress.slice(0, 0.4));
    double[] onsets = timing.onsetSeconds;
    double[] anchors = AnchorSearch.anchorSeconds(evidence, run, onsets, progress.slice(0.4, 1));
    Refinement refinement = new Refinement(evidence, run, anchors);
    double[] isAnchor = timing.column("anchor");
    for (int i = 0; i < onsets.length; i++) {
      isAnchor[i] = Double.isNaN(anchors[i]) ? 0 : 1;
      if (isAnchor[i] == 1) {
        onsets[i] = anchors[i];
      } else {
        onsets[i] = refining ? refinement.onsetSeconds(run.tones().get(i), onsets[i]) : onsets[i];
        timing.confidence[i] *= UNANCHORED_CONFIDENCE;
      }
    }
    return timing;
  }
}
