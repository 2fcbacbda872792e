package org.tactus.internal.stretch;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.WindowedFft;

/**
 * Where sounds start in the tracks of one performance: the peaks of the spectral flux, taken
 * against a spectrum that is widened by a band so that vibrato makes none (Böck and Widmer 2013).
 */
public final class Attacks {
  private static final int WINDOW_HOPS = 4;
  private static final int LAG_HOPS = 2;

  /** Sound counts by its logarithm down to 60 dB under the loudest band of the last seconds. */
  private static final float FLOOR_SHARE = 1e-3f;

  private static final double LOUDEST_DECAY_SECONDS = 4;
  private static final float SILENT_MAGNITUDE = 1e-7f;

  /** An attack's flux, in nepers a band, stands this far above the mean around it. */
  private static final double LEAST_FLUX = 0.06;

  private static final int MEAN_REACH_HOPS = 12;

  /** About 25 ms: closer attacks are heard as one. */
  private static final int PEAK_REACH_HOPS = 4;

  /** The flux says that there is an attack; the energy in steps of a quarter hop says where. */
  private static final int STEPS_PER_HOP = 4;

  /** In steps: the energy from an attack on is set against that before it. */
  private static final int STEPS_AFTER = 4;

  private static final int STEPS_BEFORE = 8;

  private final double[] seconds;
  private final double[] meanPowers;

  private Attacks(double[] seconds, double[] meanPowers) {
    this.seconds = seconds;
    this.meanPowers = meanPowers;
  }

  /** In order. Not a copy. */
  double[] seconds() {
    return seconds;
  }

  /** How loud a track is. */
  public double meanPower(int track) {
    return meanPowers[track];
  }

  /** A hit in any one track is an attack for all, since all must move alike. */
  public static Attacks of(List<Take> tracks, Progress progress) {
    List<Peak> peaks = new ArrayList<>();
    double[] meanPowers = new double[tracks.size()];
    for (int i = 0; i < tracks.size(); i++) {
      Progress own = progress.slice((double) i / tracks.size(), (i + 1.0) / tracks.size());
      meanPowers[i] = listen(tracks.get(i), peaks, own);
    }
    peaks.sort((one, other) -> Double.compare(one.seconds, other.seconds));
    int rate = tracks.get(0).sampleRate();
    double apartSeconds = (double) PEAK_REACH_HOPS * Vocoder.hopFrames(rate) / rate;
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : peaks) {
      int last = kept.size() - 1;
      if (last < 0 || peak.seconds - kept.get(last).seconds > apartSeconds) {
        kept.add(peak);
      } else if (peak.flux > kept.get(last).flux) {
        kept.set(last, peak);
      }
    }
    return new Attacks(kept.stream().mapToDouble(Peak::seconds).toArray(), meanPowers);
  }

  private record Peak(double seconds, double flux) {}

  /** Adds a track's peaks, and returns its mean power. */
  private static double listen(Take track, List<Peak> peaks, Progress progress) {
    int hop = Vocoder.hopFrames(track.sampleRate());
    int length = WINDOW_HOPS * hop;
    double hopSeconds = (double) hop / track.sampleRate();
    WindowedFft fft = new WindowedFft(length, length);
    Bands bands = new Bands(track.sampleRate(), length, length, 1);
    float[][] recent = new float[LAG_HOPS + 1][bands.count()];
    float[] flux = new float[(int) (track.frames() / hop) + 1];
    float[] energy = new float[flux.length * STEPS_PER_HOP];
    float decay = (float) Math.exp(-hopSeconds / LOUDEST_DECAY_SECONDS);
    float loudest = 0;
    double power = 0;
    try (SlidingWindow window = new SlidingWindow(track::open, -length / 2, length)) {
      for (int i = 0; i < flux.length; i++) {
        if (i % Vocoder.HOPS_PER_REPORT == 0) {
          progress.step("Finding the attacks", (double) i / flux.length);
        }
        window.moveTo((long) i * hop - length / 2);
        addEnergy(window.samples, hop / STEPS_PER_HOP, energy, i * STEPS_PER_HOP);
        float[] now = recent[i % recent.length];
        bands.magnitudes(fft.power(window.samples, length / 2), now);
        loudest *= decay;
        for (float magnitude : now) {
          loudest = Math.max(loudest, magnitude);
          power += magnitude * magnitude;
        }
        float floor = FLOOR_SHARE * loudest + SILENT_MAGNITUDE;
        flux[i] = flux(recent[(i + 1) % recent.length], now, floor);
      }
    }
    for (int i = 0; i < flux.length; i++) {
      if (isPeak(flux, i)) {
        peaks.add(new Peak(steepestStep(energy, i) * hopSeconds / STEPS_PER_HOP, flux[i]));
      }
    }
    return power / flux.length;
  }

  /** Of the samples' differences, in the hop that starts in the middle of the window. */
  private static void addEnergy(float[] window, int stepFrames, float[] energy, int firstStep) {
    for (int step = 0, at = window.length / 2; step < STEPS_PER_HOP; step++) {
      float sum = 0;
      for (int i = 0; i < stepFrames; i++, at++) {
        sum += (window[at] - window[at - 1]) * (window[at] - window[at - 1]);
      }
      energy[firstStep + step] = sum;
    }
  }

  /**
   * The flux peaks while the attack is in the later half of the window, or just past its middle.
   */
  private static int steepestStep(float[] energy, int hop) {
    int steepest = hop * STEPS_PER_HOP;
    double most = 0;
    for (int step = Math.max(0, hop - 1) * STEPS_PER_HOP;
        step <= (hop + WINDOW_HOPS / 2) * STEPS_PER_HOP;
        step++) {
      double growth =
          Math.sqrt(mean(energy, step, step + STEPS_AFTER))
              - Math.sqrt(mean(energy, step - STEPS_BEFORE, step));
      if (growth > most) {
        most = growth;
        steepest = step;
      }
    }
    return steepest;
  }

  /** With zeros beyond the ends. */
  private static double mean(float[] values, int from, int to) {
    double sum = 0;
    for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  private static float flux(float[] before, float[] now, float floor) {
    double growth = 1;
    for (int band = 0; band < now.length; band++) {
      float around = Math.max(before[Math.max(0, band - 1)], before[band]);
      around = Math.max(around, before[Math.min(now.length - 1, band + 1)]);
      growth *= Math.max(1, (now[band] + floor) / (around + floor));
    }
    return (float) (Math.log(Math.min(growth, Double.MAX_VALUE)) / now.length);
  }

  private static boolean isPeak(float[] flux, int at) {
    for (int i = Math.max(0, at - PEAK_REACH_HOPS); i <= at + PEAK_REACH_HOPS; i++) {
      if (i < flux.length && flux[i] > flux[at]) {
        return false;
      }
    }
    return flux[at] > mean(flux, at - MEAN_REACH_HOPS, at + MEAN_REACH_HOPS + 1) + LEAST_FLUX;
  }
}
