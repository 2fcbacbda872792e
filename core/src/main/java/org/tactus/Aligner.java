package org.tactus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.DefaultMethod;
import org.tactus.internal.align.Stems;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.hints.Hinting;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.method.Method;
import org.tactus.internal.align.midi.MidiAligner;
import org.tactus.internal.align.notes.BentTempo;
import org.tactus.internal.align.notes.PulseGaps;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.pins.Realigner;
import org.tactus.internal.align.sheet.FoundChart;
import org.tactus.internal.align.sheet.SheetAligner;
import org.tactus.internal.align.slips.Slips;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;
import org.tactus.internal.listen.StemMix;
import org.tactus.internal.read.Playings;
import org.tactus.internal.read.chart.Unmeasured;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.score.Score;

/**
 * A take that has been listened to once, and can be aligned any number of times, from any thread.
 * It holds about 6 MB for each minute of the take.
 */
public final class Aligner {
  private static final double SPECTRA_SHARE = 0.8; // of the progress bar

  private static final int FARTHEST_SEMITONES = 48; // four octaves: more is a typo

  private final Take take;
  private final Features features;
  private final Mapper mapper;

  /** The tracks that the take is the mix of; none for a single take. */
  private final List<Features> stems;

  private Aligner(Take take, Features features, List<Features> stems) {
    this.stems = stems;
    this.take = take;
    this.features = features;
    mapper = new Mapper(take, features);
  }

  /** Reads a take through and keeps its features. */
  public static Aligner listen(Take take, Progress progress) {
    Spectra spectra = Spectra.of(take, progress.slice(0, SPECTRA_SHARE));
    progress.step("Listening to the take", SPECTRA_SHARE);
    return new Aligner(take, new Features(spectra), List.of());
  }

  /**
   * Reads the tracks of one performance, which start together. They are aligned as their {@link
   * #take() mix}, and each note is then placed from the track that holds its part.
   *
   * @throws TactusException if there is no track, or one cannot be read
   */
  public static Aligner listenToStems(List<Take> tracks, Progress progress) {
    if (tracks.isEmpty()) {
      throw new TactusException("Stems need at least one track.");
    }
    if (tracks.size() == 1) {
      return listen(tracks.get(0), progress);
    }
    double share = 1.0 / (tracks.size() + 1);
    List<Features> stems = new ArrayList<>();
    for (Take track : tracks) {
      stems.add(
          listen(track, progress.slice(share * stems.size(), share * (stems.size() + 1))).features);
    }
    Take mix = StemMix.of(tracks, stems);
    return new Aligner(mix, listen(mix, progress.slice(1 - share, 1)).features, stems);
  }

  /** What was listened to: the take, or the stems mixed at even loudness. */
  public Take take() {
    return take;
  }

  Features features() {
    return features;
  }

  /** Aligns a score to the take, and throws, as {@link Tactus#align} does. */
  public Alignment align(Score score, AlignOptions options, Progress progress) {
    check(options);
    if (Unmeasured.isSheet(score)) {
      return alignSheet(score, options, progress);
    }
    return withSlips(
        options.hints().equals(GridHints.NONE)
            ? alignOnce(score, options, progress)
            : Hinting.align(
                mapper, score, options, (own, chosen) -> alignOnce(own, chosen, progress)),
        options);
  }

  /** Keys tell their own slips, and the papers' methods are left as they were published. */
  private Alignment withSlips(Alignment alignment, AlignOptions options) {
    return alignment.method().equals(Method.DEFAULT)
        ? Slips.judged(new Job(alignment.score(), take, features, options), alignment, stems)
        : alignment;
  }

  /** Carries the pulse through what the score lacks, and doubts it where it bends. */
  private static Alignment withPulse(Job job, Alignment alignment) {
    return alignment.method().equals(Method.DEFAULT)
        ? BentTempo.doubted(job, PulseGaps.filled(job, alignment))
        : alignment;
  }

  private Alignment alignSheet(Score sheet, AlignOptions options, Progress progress) {
    Alignment alignment = SheetAligner.align(sheet, mapper, features, options, progress);
    progress.step("Aligned", 1);
    return alignment;
  }

  private Alignment alignOnce(Score score, AlignOptions options, Progress progress) {
    Job job = new Job(score, take, features, options);
    Optional<Alignment> byKeys =
        take instanceof MidiTake midi && options.method().equalsIgnoreCase(Method.DEFAULT)
            ? MidiAligner.align(score, midi, options, progress)
            : Optional.empty();
    Alignment alignment = byKeys.orElseGet(() -> withPulse(job, bySound(job, progress)));
    if (!stems.isEmpty() && options.method().equalsIgnoreCase(Method.DEFAULT)) {
      alignment = Stems.placed(job, alignment, stems);
    }
    progress.step("Aligned", 1);
    return Playings.withoutRestingNotes(alignment);
  }

  private Alignment bySound(Job job, Progress progress) {
    return job.options().method().equalsIgnoreCase(Method.DEFAULT)
        ? DefaultMethod.align(job, mapper, progress)
        : Methods.chosen(job.options()).align(job, progress);
  }

  /**
   * Changes an alignment of this take to meet other pins. Only the seconds around each pin that was
   * added, moved or removed get new times, and none beyond the neighbouring pins. A pin that lies
   * off the alignment's route causes a whole new alignment, as do hints and any method but the
   * default. After any other change, call {@link #align}.
   *
   * @param options those of the previous alignment, with the new pins
   * @throws TactusException if pins contradict each other
   */
  public Alignment realign(Alignment previous, AlignOptions options, Progress progress) {
    check(options);
    if (previous.fromTakeAlone()) {
      return map(options, progress);
    } else if (FoundChart.isOf(previous)) {
      return alignSheet(previous.score(), options.withTranspositionSemitones(0), progress);
    }
    if (!options.method().equalsIgnoreCase(Method.DEFAULT)
        || !options.hints().equals(GridHints.NONE)
        || take instanceof MidiTake
        || !stems.isEmpty()
        || Playings.matter(previous.score())) {
      return align(previous.score(), options, progress);
    }
    Job job = new Job(previous.score(), take, features, options);
    return Realigner.realign(job, previous, progress)
        .map(moved -> Slips.judgedWhereMoved(job, moved, previous))
        .orElseGet(() -> align(previous.score(), options, progress));
  }

  /** Finds the take's beats, bars and chords with no score, and throws, as {@link Tactus#map}. */
  public Alignment map(AlignOptions options, Progress progress) {
    Alignment map = mapper.map(options, progress);
    progress.step("Mapped", 1);
    return map;
  }

  /** What the take looks like, for drawing notes over it. */
  public PitchPicture picture() {
    return Pictures.of(features);
  }

  /** Refuses options that are wrong whatever the take, before any time is spent on it. */
  public static void check(AlignOptions options) {
    Methods.chosen(options);
    if (!options.preset().equalsIgnoreCase(Material.AUTO)) {
      Material.named(options.preset());
    }
    if (Math.abs((long) options.transpositionSemitones().orElse(0)) > FARTHEST_SEMITONES) {
      throw new TactusException("The transposition must be from -48 to 48 semitones.");
    }
    if (!(options.maxShiftSeconds().orElse(1) > 0)) {
      throw new TactusException("The largest shift must be more than 0 seconds.");
    }
  }
}
