package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveFeatures.RISES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * What is heard at each event of a {@link FollowedScore} if some of its parts play. The other
 * parts' events pass unheard, which is how a player of one part counts their rests.
 */
final class ExpectedSounds {
  /** The parts that are tried alone, those with the most notes first. It bounds a hop's work. */
  private static final int MOST_SINGLE_PARTS = 8;

  /** A part's own event and the score's are the same one if they lie this close. */
  private static final double SAME_QUARTERS = 0.06;

  /** A struck note loses most of its level in about this time. */
  private static final double FADING_SECONDS = 0.25;

  /** What starts and sounds at one event. */
  static final class Sound {
    Chord starts = Chord.NONE;
    Chord sounds = Chord.NONE;

    /** What brings the templates of the two chords to unit length. */
    float sustainScale;

    final float[] riseScale = new float[RISES];

    /** The share of the starting notes that sound already, less as they have had time to fade. */
    float repeatedShare;

    /** A bit for each drum range that is struck, and whether any drum still rings. */
    int drumRanges;

    boolean drummed;

    /** The last event before this one at which a pitch starts; -1 for none. */
    int pitchedBefore;

    boolean struck() {
      return starts.size() > 0 || drumRanges != 0;
    }
  }

  /** The first event, from the start on, that is heard; the start if there is none. */
  final int first;

  /** The same from the next bar on, where a band is first heard if its pickup or intro is not. */
  final int second;

  /** Whether it is one note at a time, as from a singer. */
  final boolean oneLine;

  /** False for drums alone. */
  final boolean pitched;

  private final Sound[] sounds;

  private ExpectedSounds(FollowedScore followed, Set<Integer> mutedParts) {
    Score score = followed.score();
    List<Event> own = ScoreEvents.of(score, mutedParts, FollowedScore.RELEASE_WEIGHT, List.of());
    DrumHits drums = new DrumHits(score, mutedParts);
    sounds = new Sound[followed.size()];
    int next = 0;
    int lastPitched = -1;
    double soundsToQuarters = 0;
    for (int node = 0; node < sounds.length; node++) {
      Event event = followed.events().get(node);
      Sound sound = new Sound();
      sound.pitchedBefore = lastPitched;
      for (; next < own.size() && reached(own.get(next), event); next++) {
        sound.starts = own.get(next).starts();
        lastPitched = node;
        for (int note : own.get(next).notes()) {
          soundsToQuarters = Math.max(soundsToQuarters, score.notes().get(note).endQuarters());
        }
      }
      if (lastPitched == node || (next > 0 && event.quarters() < soundsToQuarters)) {
        sound.sounds = own.get(next - 1).sounds();
      }
      sound.drumRanges = event.grace() ? 0 : drums.rangesAt(event.quarters());
      sound.drummed = drums.ringAt(event.quarters());
      measure(sound, node == 0 ? Chord.NONE : sounds[node - 1].sounds);
      sound.repeatedShare *=
          node == 0 ? 0 : (float) Math.exp(-followed.writtenSeconds(node - 1) / FADING_SECONDS);
      sounds[node] = sound;
    }
    first = firstStruck(followed.start(), followed.start());
    int nextBar = followed.events().get(first).bar() + 1;
    second = firstStruck(ScoreGraph.firstFromBar(followed.events(), nextBar), first);
    pitched = !own.isEmpty();
    oneLine = own.stream().allMatch(event -> event.starts().size() <= 1);
  }

  private int firstStruck(int from, int otherwise) {
    return IntStream.range(from, sounds.length)
        .filter(node -> sounds[node].struck())
        .findFirst()
        .orElse(otherwise);
  }

  /** For all the parts that are not muted, and then, if there are several, for each alone. */
  static List<ExpectedSounds> choices(FollowedScore followed, Set<Integer> mutedParts) {
    Map<Integer, Long> notesByPart =
        followed.score().notes().stream()
            .filter(note -> !mutedParts.contains(note.part()))
            .filter(note -> note.isDrum() || note.kind() != Note.Kind.UNPITCHED)
            .collect(Collectors.groupingBy(Note::part, Collectors.counting()));
    List<ExpectedSounds> choices = new ArrayList<>();
    choices.add(new ExpectedSounds(followed, mutedParts));
    notesByPart.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(notesByPart.size() > 1 ? MOST_SINGLE_PARTS : 0)
        .map(part -> new ExpectedSounds(followed, allBut(followed.score(), part.getKey())))
        .forEach(choices::add);
    return choices;
  }

  private static Set<Integer> allBut(Score score, int part) {
    return IntStream.range(0, score.parts().size())
        .filter(other -> other != part)
        .boxed()
        .collect(Collectors.toSet());
  }

  private static boolean reached(Event own, Event event) {
    return (own.grace() || event.grace())
        ? own.writtenSeconds() <= event.writtenSeconds()
        : own.quarters() <= event.quarters()
            || (own.quarters() < event.quarters() + SAME_QUARTERS
                && event.notes().contains(own.notes().get(0)));
  }

  private static void measure(Sound sound, Chord before) {
    sound.sustainScale = PitchCombs.FINE.inverseLength(sound.sounds);
    for (int rise = 0; rise < RISES; rise++) {
      sound.riseScale[rise] = PitchCombs.ofRise(rise).inverseLength(sound.starts);
    }
    for (int i = 0; i < sound.starts.size(); i++) {
      sound.repeatedShare += before.weightOf(sound.starts.pitch(i)) / sound.starts.size();
    }
  }

  Sound at(int event) {
    return sounds[event];
  }
}
