package org.tactus.internal.align.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Series;
import org.tactus.internal.align.method.Job;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Which parts a take holds, and in which key.
 *
 * @param transposition how far above the score the take sounds
 * @param shiftByPart each part that is played, and how far above that it sounds
 */
public record Lineup(int transposition, SortedMap<Integer, Integer> shiftByPart) {
  /** A score is one line if no more than this share of its notes start with another. */
  private static final double MOST_CHORD_SHARE = 0.03;

  public Lineup {
    shiftByPart = Collections.unmodifiableSortedMap(new TreeMap<>(shiftByPart));
  }

  public static Lineup of(Set<Integer> parts, int transposition) {
    SortedMap<Integer, Integer> shifts = new TreeMap<>();
    parts.forEach(part -> shifts.put(part, 0));
    return new Lineup(transposition, shifts);
  }

  /**
   * The parts that are not muted, in the key that the user gave or else as written. Chord symbols
   * are left out where the other parts spell the harmony themselves.
   */
  public static Lineup written(Job job) {
    Set<Integer> parts = everyPart(job);
    Set<Integer> played = new TreeSet<>(parts);
    played.removeIf(part -> job.score().parts().get(part).chordSymbols());
    boolean spelled = !isOneLine(job.score(), played);
    return of(spelled ? played : parts, job.options().transpositionSemitones().orElse(0));
  }

  /** The lineup that {@link #recordedIn} put into an alignment. */
  public static Lineup recorded(Job job, Alignment alignment) {
    List<Double> parts = Series.PARTS.of(alignment);
    List<Double> shifts = Series.PART_SHIFTS.of(alignment);
    SortedMap<Integer, Integer> shiftByPart =
        new TreeMap<>(parts.isEmpty() ? written(job).shiftByPart() : Map.of());
    for (int i = 0; i < parts.size(); i++) {
      shiftByPart.put(parts.get(i).intValue(), i < shifts.size() ? shifts.get(i).intValue() : 0);
    }
    return new Lineup(alignment.take().transpositionSemitones(), shiftByPart);
  }

  /** Gives an alignment the user's own score, and says which of its parts were heard. */
  public Alignment recordedIn(Job job, Alignment played) {
    Set<Integer> written = written(job).parts();
    Set<Integer> absent = new TreeSet<>(written);
    absent.removeAll(parts());
    boolean shifted = shiftByPart.values().stream().anyMatch(shift -> shift != 0);
    Alignment own =
        new Alignment(
            job.score(),
            played.take(),
            played.method(),
            played.passages(),
            played.notes(),
            played.findings());
    own = Series.ABSENT.put(own, absent);
    own = Series.PARTS.put(own, shifted || !parts().equals(written) ? parts() : List.of());
    return Series.PART_SHIFTS.put(own, shifted ? shiftByPart.values() : List.of());
  }

  /** The parts that sound and are not muted. */
  public static Set<Integer> everyPart(Job job) {
    Set<Integer> parts = new TreeSet<>();
    for (Note note : job.score().notes()) {
      if (sounds(note) && !job.options().mutedParts().contains(note.part())) {
        parts.add(note.part());
      }
    }
    return parts;
  }

  /** Whether some parts together hardly ever start two pitches at once. */
  public static boolean isOneLine(Score score, Set<Integer> parts) {
    int notes = 0;
    int inChords = 0;
    double lastStart = -1;
    for (Note note : score.notes()) {
      if (isPitched(note) && note.kind() != Note.Kind.GRACE && parts.contains(note.part())) {
        notes++;
        inChords += note.startQuarters() == lastStart ? 1 : 0;
        lastStart = note.startQuarters();
      }
    }
    return inChords <= MOST_CHORD_SHARE * notes;
  }

  public static boolean sounds(Note note) {
    return note.isDrum() || isPitched(note);
  }

  public static boolean isPitched(Note note) {
    return note.kind() != Note.Kind.UNPITCHED;
  }

  public Set<Integer> parts() {
    return shiftByPart.keySet();
  }

  public Lineup inKey(int otherTransposition) {
    return new Lineup(otherTransposition, shiftByPart);
  }

  /** The {@link KeyPrior#doubt} of its key, and that of each other key that a part is in. */
  public double keyDoubt() {
    return KeyPrior.doubt(transposition)
        + shiftByPart.values().stream().distinct().mapToDouble(KeyPrior::doubt).sum();
  }

  public boolean hasPitches(Score score) {
    return score.notes().stream()
        .anyMatch(note -> isPitched(note) && parts().contains(note.part()));
  }

  /** Whether it has a note in the bars that the user named. */
  public boolean playsIn(Job job) {
    List<BarRange> named = new ArrayList<>(job.options().order());
    job.options().bars().ifPresent(named::add);
    return job.score().notes().stream()
        .filter(note -> sounds(note) && parts().contains(note.part()))
        .mapToInt(note -> job.score().barAt(note.startQuarters()).number())
        .anyMatch(
            bar ->
                named.isEmpty()
                    || named.stream().anyMatch(bars -> bar >= bars.first() && bar <= bars.last()));
  }

  /** Whether it has drums or chord symbols, which only the decoder over beats can follow. */
  public boolean hasRhythmSection(Score score) {
    return score.notes().stream()
        .anyMatch(
            note ->
                parts().contains(note.part())
                    && (note.isDrum() || score.parts().get(note.part()).chordSymbols()));
  }

  /**
   * The job as this lineup plays it: the other parts muted, the key fixed, and each note at the
   * pitch that it has in that key. Notes keep their indices.
   */
  public Job applied(Job job) {
    Job played = inAnyKey(job);
    return new Job(
        played.score(),
        job.take(),
        job.features(),
        played.options().withTranspositionSemitones(transposition));
  }

  /** The same, with the key left as the user gave it. */
  public Job inAnyKey(Job job) {
    Score score = job.score();
    Set<Integer> muted = new TreeSet<>();
    for (int part = 0; part < score.parts().size(); part++) {
      muted.add(part);
    }
    muted.removeAll(parts());
    List<Note> notes = new ArrayList<>();
    for (Note note : score.notes()) {
      notes.add(isPitched(note) ? shifted(note, shiftByPart.getOrDefault(note.part(), 0)) : note);
    }
    return new Job(
        notes.equals(score.notes()) ? score : withNotes(score, notes),
        job.take(),
        job.features(),
        job.options().withMutedParts(muted));
  }

  private static Note shifted(Note note, int semitones) {
    int pitch = Math.max(0, Math.min(127, note.soundingPitch() + semitones));
    return pitch == note.pitch() && pitch == note.soundingPitch()
        ? note
        : new Note(
            note.part(),
            note.channel(),
            pitch,
            note.velocity(),
            note.startQuarters(),
            note.lengthQuarters(),
            note.kind(),
            false,
            pitch,
            note.passes());
  }

  /** The score with other notes, and without its markings. */
  public static Score withNotes(Score score, List<Note> notes) {
    return new Score(
        score.title(),
        score.parts(),
        score.bars(),
        notes,
        score.controls(),
        score.tempoMarks(),
        score.jumps(),
        score.defaultOrder());
  }
}
