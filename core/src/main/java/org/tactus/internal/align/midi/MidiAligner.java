package org.tactus.internal.align.midi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Heard;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.internal.read.midi.MidiTake.Keystroke;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Finds the key and the parts in which a MIDI take plays a score, and aligns it. */
public final class MidiAligner {
  public static final String NAME = "midi";

  /** Agreements: below the first a take is refused, and from the second nothing else is tried. */
  private static final double MIN_AGREEMENT = 0.6;

  private static final double SURE_AGREEMENT = 0.85;

  private static final int MAX_SEMITONES = 24; // a keyboard's octave switch
  private static final int KEYS_TRIED = 3; // a key and its two fifths
  private static final int PARTS_TRIED = 6; // each costs a search

  private record Hypothesis(Set<Integer> parts, int semitones, double likeness) {}

  private final Score score;
  private final MidiTake take;
  private final AlignOptions options;

  private MidiAligner(Score score, MidiTake take, AlignOptions options) {
    this.score = score;
    this.take = take;
    this.options = options;
  }

  /**
   * Aligns by the keys.
   *
   * @return nothing if the take may be played from the score's chord symbols, which name no keys
   * @throws MismatchException if it is another piece, unless forced
   */
  public static Optional<Alignment> align(
      Score score, MidiTake take, AlignOptions options, Progress progress) {
    Set<Integer> parts = new TreeSet<>();
    score.notes().stream().filter(ChordGraph::isHeard).forEach(note -> parts.add(note.part()));
    parts.removeAll(options.mutedParts());
    boolean hasChart = parts.removeIf(part -> score.parts().get(part).chordSymbols());
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    MidiAligner aligner = new MidiAligner(score, take, options);
    Trial best = aligner.search(parts, progress);
    if (hasChart && best.agreement < MIN_AGREEMENT) {
      return Optional.empty();
    } else if (best.runs.isEmpty() || (best.agreement < MIN_AGREEMENT && !options.force())) {
      throw new MismatchException(
          take.name()
              + " does not fit the score: its notes are not the score's, in any key or part. Check that both are the same piece.");
    }
    return Optional.of(aligner.alignment(best));
  }

  private Trial search(Set<Integer> parts, Progress progress) {
    List<Hypothesis> hypotheses = new ArrayList<>(hypotheses(parts));
    if (parts.size() > 1) {
      parts.stream()
          .map(part -> hypotheses(Set.of(part)).get(0))
          .sorted(Comparator.comparingDouble(hypothesis -> -hypothesis.likeness))
          .limit(PARTS_TRIED)
          .forEach(hypotheses::add);
    }
    Trial best = trial(parts, options.transpositionSemitones().orElse(0), progress.slice(0, 0.5));
    for (int i = 0; i < hypotheses.size() && best.agreement < SURE_AGREEMENT; i++) {
      Hypothesis hypothesis = hypotheses.get(i);
      if (!hypothesis.parts.equals(parts)
          || hypothesis.semitones != options.transpositionSemitones().orElse(0)) {
        Progress share =
            progress
                .slice(0.5, 0.9)
                .slice(i / (double) hypotheses.size(), (i + 1.0) / hypotheses.size());
        Trial other = trial(hypothesis.parts, hypothesis.semitones, share);
        best = other.cost < best.cost ? other : best;
      }
    }
    Set<Integer> played = best.playedParts();
    return played.equals(best.parts) ? best : trial(played, best.semitones, progress.slice(0.9, 1));
  }

  private Trial trial(Set<Integer> parts, int semitones, Progress progress) {
    return new Trial(score, take.keys(), parts, semitones, options, progress);
  }

  /** The transpositions under which the take uses the pitches most as the parts do. */
  private List<Hypothesis> hypotheses(Set<Integer> parts) {
    double[] written = new double[2 * ChordGraph.DRUMS];
    for (Note note : score.notes()) {
      written[ChordGraph.sound(note)] +=
          parts.contains(note.part()) && ChordGraph.isHeard(note) ? 1 : 0;
    }
    double norm =
        Math.sqrt(
            IntStream.range(0, written.length).mapToDouble(i -> written[i] * written[i]).sum());
    List<Hypothesis> hypotheses = new ArrayList<>();
    int lowest = options.transpositionSemitones().orElse(-MAX_SEMITONES);
    for (int shift = lowest;
        shift <= options.transpositionSemitones().orElse(MAX_SEMITONES);
        shift++) {
      double likeness = 0;
      for (Keystroke key : take.keys()) {
        int pitch = key.pitch() - shift;
        likeness +=
            key.isDrum()
                ? written[ChordGraph.DRUMS + key.pitch()]
                : pitch >= 0 && pitch < ChordGraph.DRUMS ? written[pitch] : 0;
      }
      hypotheses.add(new Hypothesis(parts, shift, likeness / norm));
    }
    hypotheses.sort(
        Comparator.<Hypothesis>comparingDouble(hypothesis -> -hypothesis.likeness)
            .thenComparingInt(hypothesis -> Math.abs(hypothesis.semitones)));
    return hypotheses.subList(0, Math.min(KEYS_TRIED, hypotheses.size()));
  }

  private Alignment alignment(Trial trial) {
    options.pins().forEach(pin -> hold(trial, pin));
    double fit =
        trial.agreement < MIN_AGREEMENT
            ? trial.agreement / 2
            : Math.min(1, trial.agreement / SURE_AGREEMENT);
    List<Passage> passages = new ArrayList<>();
    List<PlayedNote> notes = new ArrayList<>();
    for (int i = 0; i < trial.runs.size(); i++) {
      double limit =
          i + 1 < trial.runs.size()
              ? trial.runs.get(i + 1).firstSeconds()
              : Double.POSITIVE_INFINITY;
      trial.runs.get(i).addTo(passages, notes, limit, fit);
    }
    TakeFacts facts = new TakeFacts(take.name(), take.seconds(), trial.semitones, 0, fit);
    return Heard.recordedIn(
        new Alignment(score, facts, NAME, passages, notes, Findings.NONE),
        trial.runs.stream().flatMap(run -> run.heard().stream()).toList());
  }

  /** A pin belongs to the playing of its place that is nearest in time. */
  private void hold(Trial trial, TimePoint pin) {
    for (double reachSeconds = 0.5; reachSeconds < 2 * take.seconds(); reachSeconds *= 2) {
      for (RunTiming run : trial.runs) {
        if (run.pin(pin, reachSeconds)) {
          return;
        }
      }
    }
    throw new TactusException(
        "A pin is in bar %s, which %s does not play. Remove it, or give the order of the bars."
            .formatted(score.barAt(pin.quarters()).number(), take.name()));
  }
}
