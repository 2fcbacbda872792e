package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.UserScore;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Score;

/**
 * All that is saved, and all that an undo brings back. The take, hints, corrections and result are
 * those of the take that is shown. Immutable.
 *
 * @param hints with their pins on the timeline, which are kept in the order of time
 * @param result of the score, or a map from the take alone if there is no score
 * @param chosenAccompaniment the parts that Follow mode plays; null until the user has chosen
 * @param earlierAudio ids of captured audio that the track once held; see {@link Storage}
 */
public record Project(
    @Nullable ScoreFile score,
    @Nullable TakeSource take,
    AlignOptions hints,
    Corrections corrections,
    MapShape shape,
    @Nullable Result result,
    @Nullable Set<Integer> chosenAccompaniment,
    Set<String> earlierAudio,
    Takes takes) {
  public static final Project EMPTY =
      new Project(
          null,
          null,
          AlignOptions.DEFAULT,
          Corrections.NONE,
          MapShape.DEFAULT,
          null,
          null,
          Set.of(),
          Takes.ONE);

  public Project {
    hints =
        hints.withPins(
            hints.pins().stream().sorted(Comparator.comparingDouble(TimePoint::seconds)).toList());
  }

  /** A take is enough. */
  public boolean canAlign() {
    return take != null;
  }

  /** The name of the step that makes a result, and of its button. */
  public String mainStep() {
    return score == null ? "Make map" : "Align";
  }

  /** Whether the result was made from the audio that is there now. */
  public boolean aligned() {
    return result != null && result.take().equals(take);
  }

  /** Whether the take has changed since it was aligned. */
  public boolean stale() {
    return result != null && take != null && !aligned();
  }

  /** The parts that Follow mode plays: those chosen, or else those that the user has unticked. */
  public Set<Integer> accompaniment() {
    return chosenAccompaniment == null ? hints.mutedParts() : chosenAccompaniment;
  }

  /** The parts that the take does not hold: as the user says, or else as the aligner found. */
  public Set<Integer> absentParts() {
    return hints.findsParts() && result != null ? result.absentParts() : hints.mutedParts();
  }

  /** The ids of the captured audio that the takes and their results need. */
  Set<String> audio() {
    return allTakes().stream()
        .flatMap(
            each -> Stream.of(each.source(), each.result() == null ? null : each.result().take()))
        .flatMap(
            source ->
                source instanceof Capture held ? held.chunks().values().stream() : Stream.of())
        .collect(Collectors.toSet());
  }

  /** For a corrected score. The other takes are left to be aligned to it. */
  Project withScore(@Nullable ScoreFile next) {
    Takes kept =
        Objects.equals(next, score) ? takes : takes.withEach(each -> each.unaligned(each.hints()));
    return new Project(
        next, take, hints, corrections, shape, result, chosenAccompaniment, earlierAudio, kept);
  }

  /** Keeps only what does not depend on the score. */
  Project withOtherScore(@Nullable ScoreFile next) {
    return new Project(
        next,
        take,
        HintEdits.forAnotherScore(hints),
        corrections,
        shape,
        null,
        null,
        earlierAudio,
        takes
            .withPicks(List.of())
            .withEach(each -> each.unaligned(HintEdits.forAnotherScore(each.hints()))));
  }

  Project withTake(@Nullable TakeSource next) {
    return new Project(
        score, next, hints, corrections, shape, result, chosenAccompaniment, earlierAudio, takes);
  }

  /** Keeps only what does not depend on the take. What was said before there was any is kept. */
  Project withOtherTake(@Nullable TakeSource next) {
    return take == null && result == null
        ? withTake(next)
        : withTake(next)
            .withHints(HintEdits.forAnotherTake(hints))
            .withCorrections(Corrections.NONE)
            .withResult(null)
            .withTakes(takes.withoutPicksOf(takes.shown()));
  }

  Project withHints(AlignOptions next) {
    return new Project(
        score, take, next, corrections, shape, result, chosenAccompaniment, earlierAudio, takes);
  }

  Project withCorrections(Corrections next) {
    return new Project(
        score, take, hints, next, shape, result, chosenAccompaniment, earlierAudio, takes);
  }

  Project withShape(MapShape next) {
    return new Project(
        score, take, hints, corrections, next, result, chosenAccompaniment, earlierAudio, takes);
  }

  Project withResult(@Nullable Result next) {
    return new Project(
        score, take, hints, corrections, shape, next, chosenAccompaniment, earlierAudio, takes);
  }

  Project withAccompanying(int part, boolean accompanies) {
    Set<Integer> parts = switched(accompaniment(), part, accompanies);
    return new Project(score, take, hints, corrections, shape, result, parts, earlierAudio, takes);
  }

  /** From now on the ticks are the user's. */
  Project withPartPlayed(int part, boolean played) {
    return withHints(HintEdits.withAbsentParts(hints, switched(absentParts(), part, !played)));
  }

  private static Set<Integer> switched(Set<Integer> parts, int part, boolean included) {
    Set<Integer> changed = new HashSet<>(parts);
    changed.remove(part);
    if (included) {
      changed.add(part);
    }
    return Set.copyOf(changed);
  }

  Project withEarlierAudio(Set<String> ids) {
    return new Project(
        score,
        take,
        hints,
        corrections,
        shape,
        result,
        chosenAccompaniment,
        Set.copyOf(ids),
        takes);
  }

  Project withTakes(Takes next) {
    return new Project(
        score, take, hints, corrections, shape, result, chosenAccompaniment, earlierAudio, next);
  }

  /** The take that is shown and the others, in the order of their numbers. */
  public List<KeptTake> allTakes() {
    return Stream.concat(Stream.of(shownTake()), takes.others().stream())
        .sorted(Comparator.comparingInt(KeptTake::number))
        .toList();
  }

  public boolean hasSeveralTakes() {
    return !takes.others().isEmpty();
  }

  KeptTake shownTake() {
    return new KeptTake(takes.shown(), take, hints, corrections, result);
  }

  Optional<KeptTake> takeNumbered(int number) {
    return allTakes().stream().filter(each -> each.number() == number).findFirst();
  }

  /** The same takes with one of them shown; unchanged if there is none of that number. */
  Project showing(int number) {
    return takeNumbered(number)
        .map(
            next -> {
              List<KeptTake> rest =
                  allTakes().stream().filter(each -> each.number() != number).toList();
              return new Project(
                  score,
                  next.source(),
                  next.hints(),
                  next.corrections(),
                  shape,
                  next.result(),
                  chosenAccompaniment,
                  earlierAudio,
                  new Takes(number, rest, takes.picks()));
            })
        .orElse(this);
  }

  /** Changes a take as if it were shown. */
  Project inTake(int number, UnaryOperator<Project> change) {
    return takeNumbered(number).isEmpty()
        ? this
        : change.apply(showing(number)).showing(takes.shown());
  }

  /** One more take, last and not shown, with those of the hints that do not depend on a take. */
  Project withAddedTake(@Nullable TakeSource source) {
    KeptTake added =
        new KeptTake(
            takes.nextNumber(), source, HintEdits.forAnotherTake(hints), Corrections.NONE, null);
    return withTakes(
        takes.withOthers(Stream.concat(takes.others().stream(), Stream.of(added)).toList()));
  }

  /** Drops the captured audio of every take. The results stay. */
  Project withoutCaptures() {
    Project left = this;
    for (KeptTake each : allTakes()) {
      if (each.source() instanceof Capture) {
        left = left.inTake(each.number(), shown -> shown.withTake(null));
      }
    }
    return left;
  }

  ScoreFile requireScore() {
    return needed(score, "There is no score yet. Load a MIDI or MusicXML file, or type chords.");
  }

  /**
   * The score with the bars that are shown and typed, which a corrected metre or a sheet changes.
   */
  Score barredScore() {
    Score loaded = requireScore().score();
    return result != null && (corrections.hints().metre().isPresent() || UserScore.isSheet(loaded))
        ? result.alignment().score()
        : loaded;
  }

  TakeSource requireTake() {
    return needed(take, "There is no take yet. Capture it, or load an audio file.");
  }

  Result requireResult() {
    return needed(result, "There is no result yet. Press " + mainStep() + " first.");
  }

  /** The result, if it is of the audio that is there now. */
  Result requireAligned() {
    return needed(
        stale() ? null : requireResult(), "The take has changed. Press " + mainStep() + " first.");
  }

  private static <T> T needed(@Nullable T part, String otherwise) {
    if (part == null) {
      throw new TactusException(otherwise);
    }
    return part;
  }
}
