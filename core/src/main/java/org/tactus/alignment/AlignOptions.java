package org.tactus.alignment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user says about a take. Immutable: start from {@link #DEFAULT}, which needs no hint. */
public final class AlignOptions {
  public static final AlignOptions DEFAULT = new AlignOptions();

  private String method = "default";
  private String preset = "auto";
  private List<TimePoint> pins = List.of();
  private List<BarRange> order = List.of();
  private @Nullable BarRange bars;
  private OptionalDouble maxShiftSeconds = OptionalDouble.empty();
  private Set<Integer> mutedParts = Set.of();
  private OptionalInt transpositionSemitones = OptionalInt.empty();
  private TimingMode timing = TimingMode.AUTO;
  private boolean allParts;
  private boolean force;
  private Map<String, String> settings = Map.of();
  private GridHints hints = GridHints.NONE;

  private AlignOptions() {}

  public String method() {
    return method;
  }

  /** Picks the alignment method by name. */
  public AlignOptions withMethod(String name) {
    return with(copy -> copy.method = name);
  }

  public String preset() {
    return preset;
  }

  /** Picks the material: a built-in preset's name, a JSON file's path, or {@code auto}. */
  public AlignOptions withPreset(String nameOrPath) {
    return with(copy -> copy.preset = nameOrPath);
  }

  public List<TimePoint> pins() {
    return pins;
  }

  /** Holds score positions to times, exactly. */
  public AlignOptions withPins(List<TimePoint> points) {
    return with(copy -> copy.pins = List.copyOf(points));
  }

  public List<BarRange> order() {
    return order;
  }

  /** Gives the bars in the order played; empty lets Tactus find it. */
  public AlignOptions withOrder(List<BarRange> ranges) {
    return with(copy -> copy.order = List.copyOf(ranges));
  }

  public Optional<BarRange> bars() {
    return Optional.ofNullable(bars);
  }

  /** Says that the take holds only these bars, or any if null. Repeats are still found. */
  public AlignOptions withBars(@Nullable BarRange range) {
    return with(copy -> copy.bars = range);
  }

  public OptionalDouble maxShiftSeconds() {
    return maxShiftSeconds;
  }

  /** Keeps each note within this distance, which may be infinite, of its time as written. */
  public AlignOptions withMaxShiftSeconds(double seconds) {
    boolean none = seconds == Double.POSITIVE_INFINITY;
    return with(
        copy -> copy.maxShiftSeconds = none ? OptionalDouble.empty() : OptionalDouble.of(seconds));
  }

  public Set<Integer> mutedParts() {
    return mutedParts;
  }

  /** Names the parts, from 0, that were not played. They get no notes in the alignment. */
  public AlignOptions withMutedParts(Set<Integer> parts) {
    return with(copy -> copy.mutedParts = Set.copyOf(parts));
  }

  /** Whether the parts that the take holds are to be found: unless the user has named them. */
  public boolean findsParts() {
    return !allParts && mutedParts.isEmpty();
  }

  /** Says that every part which is not muted was played, however faintly. */
  public AlignOptions withAllParts(boolean played) {
    return with(copy -> copy.allParts = played);
  }

  public OptionalInt transpositionSemitones() {
    return transpositionSemitones;
  }

  /** Says how far above the score the take sounds, or with null has that found. */
  public AlignOptions withTranspositionSemitones(@Nullable Integer semitones) {
    return with(
        copy ->
            copy.transpositionSemitones =
                semitones == null ? OptionalInt.empty() : OptionalInt.of(semitones));
  }

  public TimingMode timing() {
    return timing;
  }

  /** Says whether the take keeps a pulse. Only the default method reads it. */
  public AlignOptions withTiming(TimingMode mode) {
    return with(copy -> copy.timing = mode);
  }

  public boolean force() {
    return force;
  }

  /** Aligns even a take that does not fit the score; its confidence is then low. */
  public AlignOptions withForce(boolean evenIfNoFit) {
    return with(copy -> copy.force = evenIfNoFit);
  }

  public Map<String, String> settings() {
    return settings;
  }

  /** Sets one of the method's own choices; docs/methods.md lists them. */
  public AlignOptions withSetting(String name, String value) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(name, value);
    return with(copy -> copy.settings = Collections.unmodifiableMap(changed));
  }

  public GridHints hints() {
    return hints;
  }

  /** Corrects the beats and bars, with a score or with none. */
  public AlignOptions withHints(GridHints given) {
    return with(copy -> copy.hints = given);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AlignOptions options && values().equals(options.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<?> values() {
    return List.of(
        method,
        preset,
        pins,
        order,
        bars(),
        maxShiftSeconds,
        mutedParts,
        transpositionSemitones,
        timing,
        allParts,
        force,
        settings,
        hints);
  }

  private AlignOptions with(Consumer<AlignOptions> change) {
    AlignOptions copy = new AlignOptions();
    copy.method = method;
    copy.preset = preset;
    copy.pins = pins;
    copy.order = order;
    copy.bars = bars;
    copy.maxShiftSeconds = maxShiftSeconds;
    copy.mutedParts = mutedParts;
    copy.transpositionSemitones = transpositionSemitones;
    copy.timing = timing;
    copy.allParts = allParts;
    copy.force = force;
    copy.settings = settings;
    copy.hints = hints;
    change.accept(copy);
    return copy;
  }
}
