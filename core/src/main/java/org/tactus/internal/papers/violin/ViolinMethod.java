package org.tactus.internal.papers.violin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.method.Setting;
import org.tactus.internal.papers.Playthrough;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.papers.dtw.Distance;
import org.tactus.internal.papers.dtw.Reference;
import org.tactus.internal.papers.signal.PitchTrack;

/** The paper's Figure 1, followed by each note's end and intonation. */
public final class ViolinMethod {

  private static final Setting COST = Setting.oneOf("cost", "cosine", "euclidean", "kl");
  private static final Setting NOISE = Setting.step("noise-template");
  private static final Setting OVERLAP = Setting.step("second-stage");
  private static final Setting SILENCE = Setting.step("silence");
  private static final Setting REPEATS = Setting.step("repeated-notes");
  private static final Setting ATTACKS = Setting.step("attacks");
  public static final List<Setting> SETTINGS =
      List.of(COST, NOISE, OVERLAP, SILENCE, REPEATS, ATTACKS);

  /** A repeated note's bow change is sought within this share of the shorter of the two notes. */
  private static final double BOW_CHANGE_REACH = 0.4;

  /** How long a note rings on into the next, unless silence parts them. */
  private static final int OVERLAP_FRAMES = 3;

  private final AlignOptions options;
  private final ViolinSpectra take;
  private final LearnedTones tones;
  private final Silences silences;
  private final PitchTrack pitchTrack;

  private ViolinMethod(Job job, Playthrough playthrough, Progress progress) {
    options = job.options();
    take = new ViolinSpectra(job.take(), progress.slice(0, 0.3));
    BitSet pitches = playthrough.pitches();
    tones =
        new LearnedTones(
            take,
            pitches,
            playthrough.tuningSemitones(),
            NOISE.isOn(options),
            progress.slice(0.3, 0.6));
    silences = new Silences(take.level);
    pitchTrack = PitchTrack.of(job.take(), progress.slice(0.6, 1));
  }

  public static Alignment align(Job job, Progress progress) {
    Playthrough playthrough = Playthrough.of(job, progress.slice(0, 0.2));
    ViolinMethod method = new ViolinMethod(job, playthrough, progress.slice(0.2, 0.8));
    return playthrough.alignment(playthrough.time(method::time, progress.slice(0.8, 1)), Map.of());
  }

  private ToneTimes time(Run run, Progress progress) {
    Reference reference = new Reference(run, ViolinSpectra.FRAMES_PER_SECOND);
    ToneTimes timing = warp(reference, new int[run.tones().size()], progress.slice(0, 0.5));
    if (OVERLAP.isOn(options)) {
      timing = warp(reference, overlaps(run, timing), progress.slice(0.5, 1));
    }
    double[] onsets = timing.onsetSeconds;
    if (SILENCE.isOn(options)) {
      Arrays.setAll(onsets, i -> silences.skip(onsets[i]));
    }
    if (REPEATS.isOn(options)) {
      RepeatedNotes.refine(run, onsets, silences);
    }
    if (ATTACKS.isOn(options)) {
      moveToAttacks(run, onsets);
    }
    double[] writtenEnds = run.endSeconds(onsets);
    for (int i = 0; i < onsets.length; i++) {
      timing.offsetSeconds[i] =
          tones.envelope(run.tones().get(i).pitch()).endSeconds(onsets[i], writtenEnds[i]);
    }
    NoteTuning.measure(pitchTrack, run, timing);
    return timing;
  }

  /** Not in the paper: a repeated note starts at a bow change, and no note before it sounds. */
  private void moveToAttacks(Run run, double[] onsets) {
    double[] warped = onsets.clone();
    double[] ends = run.endSeconds(warped);
    int[] firstTone = run.firstTones();
    for (int i = 0; i < onsets.length; i++) {
      Tone tone = run.tones().get(i);
      EnergyEnvelope envelope = tones.envelope(tone.pitch());
      for (int before = firstTone[Math.max(0, tone.visit() - 1)];
          before < firstTone[tone.visit()];
          before++) {
        if (run.tones().get(before).pitch() == tone.pitch()
            && silences.next(warped[before]) > warped[i]) {
          double shorter = Math.min(warped[i] - warped[before], ends[i] - warped[i]);
          onsets[i] = envelope.dipSeconds(warped[i], BOW_CHANGE_REACH * shorter);
        }
      }
      onsets[i] = envelope.startSeconds(onsets[i], ends[i]);
    }
  }

  private ToneTimes warp(Reference reference, int[] extraFrames, Progress progress) {
    Distance distance =
        switch (COST.value(options)) {
          case "euclidean" -> Distance.EUCLIDEAN;
          case "kl" -> Distance.SYMMETRIC_KL;
          default -> Distance.COSINE;
        };
    return reference.warp(
        reference.render(extraFrames, tones::sound), take.bands, distance, progress);
  }

  /** Section 2.3: how much longer each tone sounds in the second stage. */
  private int[] overlaps(Run run, ToneTimes first) {
    double[] ends = run.endSeconds(first.onsetSeconds);
    int[] frames = new int[ends.length];
    Arrays.setAll(
        frames,
        i -> silences.next(silences.skip(first.onsetSeconds[i])) > ends[i] ? OVERLAP_FRAMES : 0);
    return frames;
  }
}
