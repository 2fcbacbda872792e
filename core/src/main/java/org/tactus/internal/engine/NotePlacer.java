package org.tactus.internal.engine;

import static org.tactus.internal.features.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.features.Features;
import org.tactus.score.Score;

/** Places each note near its chord, at the peak of its own pitch's rise. */
final class NotePlacer {
  private static final int NEAR_FRAMES = 12;
  private static final double PULL = 0.15;
  private static final int WRONG_FRAMES = 8;

  private NotePlacer() {}

  static List<Onset> place(
      Score score, Features features, Material material, Chain chain, TimingFit fit) {
    Curves curves = new Curves(features.rise(), fit.timbre.rise());
    List<float[]> rises = new ArrayList<>();
    for (int i = 0; i < chain.size(); i++) {
      for (int note : chain.event[i].notes()) {
        int pitch = score.notes().get(note).pitch();
        rises.add(curves.request(pitch, fit.start[i] - NEAR_FRAMES, 2 * NEAR_FRAMES + 1));
      }
    }
    curves.fill();
    List<Onset> onsets = new ArrayList<>();
    double spreadFrames = Math.max(1e-3, material.chordSpreadSeconds() * FRAMES_PER_SECOND);
    for (int i = 0; i < chain.size(); i++) {
      double margin = 3;
      for (int k = 0; k < fit.regrets[i].length; k++) {
        if (Math.abs(fit.band.first[i] + k - fit.start[i]) > WRONG_FRAMES) {
          margin = Math.min(margin, fit.regrets[i][k]);
        }
      }
      for (int note : chain.event[i].notes()) {
        float[] rise = rises.get(onsets.size());
        int best = NEAR_FRAMES;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < rise.length; k++) {
          double away = (k - NEAR_FRAMES) / spreadFrames;
          double value = rise[k] * Math.pow(1 + away * away, -PULL);
          if (value > bestScore) {
            bestScore = value;
            best = k;
          }
        }
        double seconds = (double) (fit.start[i] + best - NEAR_FRAMES) / FRAMES_PER_SECOND;
        onsets.add(new Onset(i, note, seconds, 1 - Math.exp(-5 * margin)));
      }
    }
    return onsets;
  }
}
