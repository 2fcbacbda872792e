package org.tactus.internal.expect;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Reads a score as a list of events, in written order. */
public final class ScoreEvents {
  /** Starts this close, in written time and in position, are one chord of a humanised score. */
  private static final double SAME_CHORD_SECONDS = 0.03;

  private static final double SAME_CHORD_QUARTERS = 0.06;
  private static final double GRACE_SECONDS = 0.07;
  private static final float HELD_WEIGHT = 0.7f;
  private static final float NEIGHBOUR_WEIGHT = 0.4f;

  /** Released notes still count for this many events, each time less by the release weight. */
  private static final int RELEASE_EVENTS = 2;

  private final Score score;
  private final WrittenClock clock;

  private ScoreEvents(Score score) {
    this.score = score;
    clock = new WrittenClock(score);
  }

  /** Notes that start together, before their chords are worked out. */
  private static final class Group {
    final double quarters;
    final int gracesAhead;
    final List<Integer> notes = new ArrayList<>();

    Group(double quarters, int gracesAhead) {
      this.quarters = quarters;
      this.gracesAhead = gracesAhead;
    }
  }

  /**
   * Builds the events of every pitched note outside the muted parts.
   *
   * @param releaseWeight how much a note still counts in the event after its end
   * @param extraQuarters positions that get an event even if no note starts there
   */
  public static List<Event> of(
      Score score, Set<Integer> mutedParts, float releaseWeight, List<Double> extraQuarters) {
    ScoreEvents builder = new ScoreEvents(score);
    List<Group> groups = builder.groups(mutedParts);
    for (double quarters : extraQuarters) {
      if (groups.stream().noneMatch(g -> g.gracesAhead == 0 && same(g.quarters, quarters))) {
        groups.add(new Group(quarters, 0));
      }
    }
    groups.sort(
        Comparator.<Group>comparingDouble(g -> g.quarters).thenComparingInt(g -> -g.gracesAhead));
    return builder.events(groups, releaseWeight);
  }

  /** Whether a position that a user typed, or a file rounded, means an event's position. */
  public static boolean same(double quarters, double otherQuarters) {
    return Math.abs(quarters - otherQuarters) < 1e-3;
  }

  private List<Group> groups(Set<Integer> mutedParts) {
    List<Group> groups = new ArrayList<>();
    List<Integer> graces = new ArrayList<>();
    Group chord = null;
    for (int index = 0; index < score.notes().size(); index++) {
      Note note = score.notes().get(index);
      if (note.kind() == Note.Kind.UNPITCHED || mutedParts.contains(note.part())) {
        continue;
      }
      if (note.kind() == Note.Kind.GRACE) {
        if (!graces.isEmpty() && !same(note(graces.get(0)).startQuarters(), note.startQuarters())) {
          addGraces(graces, groups);
        }
        graces.add(index);
        continue;
      }
      if (chord == null || !belongs(note, chord)) {
        chord = new Group(note.startQuarters(), 0);
        groups.add(chord);
      }
      chord.notes.add(index);
    }
    addGraces(graces, groups);
    return groups;
  }

  private boolean belongs(Note note, Group chord) {
    return note.startQuarters() - chord.quarters < SAME_CHORD_QUARTERS
        && clock.seconds(note.startQuarters()) - clock.seconds(chord.quarters) < SAME_CHORD_SECONDS;
  }

  /** The parts' grace notes at one position end together, just before it. */
  private void addGraces(List<Integer> graces, List<Group> groups) {
    List<Group> byDistance = new ArrayList<>();
    Map<Integer, Integer> countByPart = new HashMap<>();
    for (int i = graces.size() - 1; i >= 0; i--) {
      int ahead = countByPart.merge(note(graces.get(i)).part(), 1, Integer::sum);
      if (ahead > byDistance.size()) {
        byDistance.add(new Group(note(graces.get(0)).startQuarters(), ahead));
      }
      byDistance.get(ahead - 1).notes.add(graces.get(i));
    }
    groups.addAll(byDistance);
    graces.clear();
  }

  private List<Event> events(List<Group> groups, float releaseWeight) {
    List<Event> events = new ArrayList<>(groups.size());
    List<Note> held = new ArrayList<>();
    float[] starts = new float[Chord.MIDI_PITCHES];
    float[] sounds = new float[Chord.MIDI_PITCHES];
    int[] lastSounded = new int[Chord.MIDI_PITCHES];
    Arrays.fill(lastSounded, -RELEASE_EVENTS - 1);
    double previousSeconds = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < groups.size(); index++) {
      Group group = groups.get(index);
      Arrays.fill(starts, 0);
      Arrays.fill(sounds, 0);
      held.removeIf(note -> note.endQuarters() <= group.quarters + EPSILON_QUARTERS);
      for (Note note : held) {
        add(note, HELD_WEIGHT, sounds);
      }
      for (int noteIndex : group.notes) {
        add(note(noteIndex), 1, starts);
        add(note(noteIndex), 1, sounds);
        held.add(note(noteIndex));
      }
      addRinging(sounds, lastSounded, index, releaseWeight);
      double seconds = clock.seconds(group.quarters);
      double room = (seconds - previousSeconds) / (group.gracesAhead + 1);
      previousSeconds = seconds - group.gracesAhead * Math.min(GRACE_SECONDS, room);
      events.add(
          new Event(
              group.quarters,
              score.barAt(group.quarters).number(),
              previousSeconds,
              List.copyOf(group.notes),
              new Chord(starts),
              new Chord(sounds),
              group.gracesAhead > 0));
    }
    return events;
  }

  private static void addRinging(float[] sounds, int[] lastSounded, int event, float weight) {
    for (int pitch = 0; pitch < sounds.length; pitch++) {
      if (sounds[pitch] > NEIGHBOUR_WEIGHT) {
        lastSounded[pitch] = event;
      } else if (event - lastSounded[pitch] <= RELEASE_EVENTS) {
        float ringing = (float) Math.pow(weight, event - lastSounded[pitch]);
        sounds[pitch] = Math.max(sounds[pitch], ringing);
      }
    }
  }

  private static void add(Note note, float weight, float[] weightByPitch) {
    int pitch = note.soundingPitch();
    weightByPitch[pitch] = Math.max(weightByPitch[pitch], weight);
    if (note.kind() == Note.Kind.ORNAMENTED) {
      for (int above = pitch + 1; above <= pitch + 2 && above < Chord.MIDI_PITCHES; above++) {
        weightByPitch[above] = Math.max(weightByPitch[above], NEIGHBOUR_WEIGHT * weight);
      }
    }
  }

  private Note note(int index) {
    return score.notes().get(index);
  }
}
