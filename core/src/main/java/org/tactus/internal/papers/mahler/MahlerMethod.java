package org.tactus.internal.papers.mahler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.method.Setting;
import org.tactus.internal.papers.Playthrough;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.papers.ToneTimes;

/** Dereverberates, finds the repeats, anneals the one-part model, and then frees the parts. */
public final class MahlerMethod {

  private static final Setting DEREVERBERATION = Setting.step("dereverberation");
  private static final Setting PARTS = Setting.step("parts");
  private static final Setting ROUTE_TEMPO = Setting.step("route-tempo");
  public static final List<Setting> SETTINGS = List.of(DEREVERBERATION, PARTS, ROUTE_TEMPO);

  /** σ falls between these in equal ratios. */
  private static final double FIRST_SIGMA = 10;

  private static final double LAST_SIGMA = 0.06;
  private static final int ONE_PART_ROUNDS = 10; // σ falls by 40 % in each

  private static final int PART_ROUNDS = 2; // each costs a pass for every part

  /** Further parts share the last chain. */
  private static final int MOST_CHAINS = 16;

  private static final String STAGE = "Inferring timbre, tempo and timing";

  private final Job job;
  private final Observation observation;
  private final double tuningSemitones;

  private MahlerMethod(Job job, Observation observation, double tuningSemitones) {
    this.job = job;
    this.observation = observation;
    this.tuningSemitones = tuningSemitones;
  }

  public static Alignment align(Job job, Progress progress) {
    Playthrough playthrough = Playthrough.of(job, progress.slice(0, 0.1));
    Observation observation =
        Observation.of(job.take(), DEREVERBERATION.isOn(job.options()), progress.slice(0.1, 0.2));
    MahlerMethod method = new MahlerMethod(job, observation, playthrough.tuningSemitones());
    Optional<List<BarRange>> order = method.order(playthrough, progress.slice(0.2, 0.3));
    if (order.isPresent()) {
      playthrough = playthrough.inOrder(order.get(), progress.slice(0.3, 0.35));
    }
    Map<String, List<Double>> series = new HashMap<>(observation.room);
    series.put("repeats_inferred", List.of(order.isPresent() ? 1.0 : 0.0));
    return playthrough.alignment(playthrough.time(method::time, progress.slice(0.35, 1)), series);
  }

  /** The model assumes a whole performance; for any other take, the engine's route stands. */
  private Optional<List<BarRange>> order(Playthrough playthrough, Progress progress) {
    if (job.score().jumps().isEmpty() || !playthrough.wholeAndUnguided()) {
      return Optional.empty();
    }
    Run run = playthrough.runs().get(0);
    double stretch = ROUTE_TEMPO.isOn(job.options()) ? run.stretch() : 1;
    return new Structure(job.score(), playthrough.writtenTones(), tuningSemitones, stretch)
        .order(observation, run, progress);
  }

  private ToneTimes time(Run run, Progress progress) {
    List<Integer> parts = run.tones().stream().map(Tone::part).distinct().sorted().toList();
    int chains = Math.min(parts.size(), PARTS.isOn(job.options()) ? MOST_CHAINS : 1);
    ToIntFunction<Tone> chainOf = tone -> Math.min(chains - 1, parts.indexOf(tone.part()));
    Inference inference = new Inference(observation, run, tuningSemitones);
    anneal(inference, progress.slice(0, 1.0 / chains));
    double[] pauseEnds = Pauses.ends(observation, inference.models.get(0));
    if (chains > 1) {
      List<List<Tone>> groups = new ArrayList<>();
      for (int chain = 0; chain < chains; chain++) {
        groups.add(new ArrayList<>());
      }
      run.tones().forEach(tone -> groups.get(chainOf.applyAsInt(tone)).add(tone));
      inference.split(groups);
      free(inference, progress.slice(1.0 / chains, 1));
    }
    inference.learnSound();
    inference.learnTempo(LAST_SIGMA);
    return MahlerFindings.of(job.score(), observation, inference, run, chainOf, pauseEnds);
  }

  private static void anneal(Inference inference, Progress progress) {
    inference.decode(FIRST_SIGMA);
    for (int round = 1; round <= ONE_PART_ROUNDS; round++) {
      progress.step(STAGE, (round - 1.0) / ONE_PART_ROUNDS);
      round(
          inference,
          FIRST_SIGMA * Math.pow(LAST_SIGMA / FIRST_SIGMA, (double) round / ONE_PART_ROUNDS));
    }
  }

  private static void free(Inference inference, Progress progress) {
    progress.step(STAGE, 0);
    inference.learnSound();
    inference.loosen(LAST_SIGMA);
    for (int round = 1; round <= PART_ROUNDS; round++) {
      progress.step(STAGE, round / (PART_ROUNDS + 1.0));
      round(inference, LAST_SIGMA);
    }
  }

  private static void round(Inference inference, double sigma) {
    inference.learnSound();
    inference.learnTempo(sigma);
    inference.decode(sigma);
  }
}
