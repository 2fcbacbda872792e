package org.tactus.follow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.tactus.internal.read.WrittenClock;
import org.tactus.internal.support.HoldBack;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Plays the parts that the player does not, in time with a follower. It plays each note when the
 * player's tempo says that it is due, or at once if the player gets there first, and stops at the
 * player's next note until that has been heard. It starts no note while the follower is unsure. For
 * one thread.
 */
public final class Accompanist {
  /** Receives MIDI messages in order of time. */
  @FunctionalInterface
  public interface Output {
    /** A message for a time on the clock of {@link Position#seconds()}. */
    void send(double seconds, int status, int data1, int data2);
  }

  /** A note that the player has left behind by more than this is not played. */
  private static final double LATEST_SECONDS = 0.15;

  /**
   * An early player corrects the accompaniment and a late one cannot, so it leans back a little.
   */
  private static final double CAUTION = 1.02;

  /** After a longer note, a guess at the player's next is further off than hearing it is late. */
  private static final double LONGEST_PREDICTED_SECONDS = 0.3;

  /** After a rest of this length the player comes in with the accompaniment, not it with them. */
  private static final double LONG_REST_QUARTERS = 2;

  /** After waiting this long for the player, the accompaniment falls silent. */
  private static final double LONGEST_WAIT_SECONDS = 3;

  /** A step back of up to this is the follower correcting itself, so nothing is played again. */
  private static final double CORRECTION_QUARTERS = 4;

  /** A step on of more than this, past the player's next note, is a cut. */
  private static final double CUT_QUARTERS = 2;

  private static final double SAME_QUARTERS = 0.03;
  private static final double GRACE_QUARTERS = 0.125;

  private final Score score;
  private final WrittenClock clock;
  private final List<Note> notes = new ArrayList<>();
  private final NavigableSet<Double> forks = new TreeSet<>();

  /** Where the player comes in after a long rest, or the score ends. */
  private final NavigableSet<Double> entries = new TreeSet<>();

  private final Voices voices;
  private final double startQuarters;
  private int nextNote;
  private boolean unsure;
  private double introductionSeconds = Double.NaN;
  private double chordQuarters = Double.NaN;
  private double nextChordQuarters;

  /** The line along which the accompaniment moves: a position, its time, and the tempo's ratio. */
  private double anchorQuarters;

  private double anchorSeconds;
  private double stretch;

  /** Plays the parts that the options mute, from their start bar. */
  public Accompanist(Score score, FollowOptions options, Output output) {
    this.score = score;
    clock = new WrittenClock(score);
    Map<List<Object>, Integer> gracesAhead = new HashMap<>();
    for (int i = score.notes().size() - 1; i >= 0; i--) {
      Note note = score.notes().get(i);
      if (options.mutedParts().contains(note.part())) {
        notes.add(note.kind() == Note.Kind.GRACE ? ahead(note, gracesAhead) : note);
      }
    }
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    score.jumps().forEach(jump -> forks.add(score.bar(jump.fromBar()).endQuarters()));
    double playedTo = 0;
    for (Note note : score.notes()) {
      if (!options.mutedParts().contains(note.part())) {
        if (note.startQuarters() >= playedTo + LONG_REST_QUARTERS) {
          entries.add(note.startQuarters());
        }
        playedTo = Math.max(playedTo, note.endQuarters());
      }
    }
    entries.add(score.lengthQuarters());
    voices = new Voices(score, options.mutedParts(), output);
    startQuarters = score.bar(options.startBar()).startQuarters();
  }

  private static Note ahead(Note grace, Map<List<Object>, Integer> gracesAhead) {
    int count = gracesAhead.merge(List.of(grace.part(), grace.startQuarters()), 1, Integer::sum);
    double start = grace.startQuarters() - count * GRACE_QUARTERS;
    return grace.at(start, GRACE_QUARTERS);
  }

  /** Plays what comes before the player's first note, if anything does, from a time on. */
  public void introduce(double seconds) {
    introductionSeconds = seconds;
  }

  /**
   * Sends what is due. Call it after every hop.
   *
   * @param aheadSeconds how long before its time a message must be sent
   */
  public void follow(Position player, double aheadSeconds) {
    double now = player.seconds();
    unsure = player.started() && HoldBack.at(player.confidence(), unsure);
    double limitQuarters;
    if (player.started()) {
      moveTo(player);
      Double fork = forks.floor(nextChordQuarters + SAME_QUARTERS);
      boolean undecided = fork != null && fork > Math.max(chordQuarters, nextChordQuarters - 1);
      limitQuarters = undecided ? fork - SAME_QUARTERS : nextChordQuarters + reach();
    } else if (leadsIn(player)) {
      limitQuarters = player.chordQuarters() + SAME_QUARTERS;
    } else {
      voices.releaseAll(now);
      return;
    }
    play(limitQuarters, now, now + aheadSeconds);
    if (now > secondsAt(limitQuarters) + LONGEST_WAIT_SECONDS) {
      voices.releaseAll(now);
    }
  }

  /**
   * Whether notes that go with the player's next are played unheard, as a step past or short of it.
   */
  private double reach() {
    Double entry = entries.floor(nextChordQuarters + SAME_QUARTERS);
    boolean leads =
        secondsAt(nextChordQuarters) - anchorSeconds < LONGEST_PREDICTED_SECONDS
            || (entry != null && entry > nextChordQuarters - SAME_QUARTERS);
    return leads ? SAME_QUARTERS : -SAME_QUARTERS;
  }

  /** Ends every note and lifts the pedals. */
  public void stop(double seconds) {
    voices.releaseAll(seconds);
  }

  private boolean leadsIn(Position player) {
    if (!Double.isNaN(introductionSeconds) && Double.isNaN(chordQuarters)) {
      int first = firstNoteFrom(startQuarters);
      if (first < notes.size()
          && notes.get(first).startQuarters() < player.chordQuarters() - GRACE_QUARTERS) {
        chordQuarters = notes.get(first).startQuarters();
        nextChordQuarters = player.chordQuarters();
        anchor(chordQuarters, introductionSeconds, player);
        relocate(chordQuarters, player.seconds());
      } else {
        introductionSeconds = Double.NaN;
      }
    }
    return !Double.isNaN(introductionSeconds);
  }

  private void moveTo(Position player) {
    double quarters = player.chordQuarters();
    boolean goesBack = quarters < chordQuarters - CORRECTION_QUARTERS;
    boolean cuts = quarters > nextChordQuarters + CUT_QUARTERS;
    if (Double.isNaN(chordQuarters) || goesBack || cuts || takesJump(quarters)) {
      relocate(quarters, player.seconds());
    }
    introductionSeconds = Double.NaN;
    chordQuarters = quarters;
    nextChordQuarters = player.nextChordQuarters();
    anchor(quarters, player.chordSeconds(), player);
  }

  /** Whether a step back is a written repeat, however short. */
  private boolean takesJump(double quarters) {
    if (quarters < chordQuarters) {
      for (Jump jump : score.jumps()) {
        if (jump.toBar() == score.barAt(quarters).number()
            && jump.fromBar() == score.barAt(chordQuarters).number()
            && nextChordQuarters > score.bar(jump.fromBar()).endQuarters() - SAME_QUARTERS) {
          return true;
        }
      }
    }
    return false;
  }

  private void anchor(double quarters, double seconds, Position player) {
    double from = player.chordQuarters();
    double span = Math.max(SAME_QUARTERS, player.nextChordQuarters() - from);
    double writtenSeconds = clock.seconds(from + span) - clock.seconds(from);
    anchorQuarters = quarters;
    anchorSeconds = seconds;
    stretch = CAUTION * span * 60 / player.quartersPerMinute() / writtenSeconds;
  }

  private void relocate(double quarters, double seconds) {
    voices.releaseAll(seconds);
    voices.restoreControls(quarters - SAME_QUARTERS, seconds);
    nextNote = firstNoteFrom(quarters);
  }

  private int firstNoteFrom(double quarters) {
    int index = 0;
    while (index < notes.size() && notes.get(index).startQuarters() < quarters - SAME_QUARTERS) {
      index++;
    }
    return index;
  }

  private double secondsAt(double quarters) {
    return anchorSeconds + stretch * (clock.seconds(quarters) - clock.seconds(anchorQuarters));
  }

  /** Sends what lies before a position and is due before a time: ends, controls, then starts. */
  private void play(double limitQuarters, double now, double untilSeconds) {
    while (true) {
      double start =
          nextNote < notes.size() ? notes.get(nextNote).startQuarters() : Double.POSITIVE_INFINITY;
      double other = voices.nextQuarters();
      double quarters = Math.min(start, other);
      if (quarters > limitQuarters || secondsAt(quarters) > untilSeconds) {
        return;
      }
      double due = secondsAt(quarters);
      if (other <= start) {
        voices.sendNext(Math.max(now, due));
        continue;
      }
      Note note = notes.get(nextNote++);
      boolean withPlayer = start > anchorQuarters - SAME_QUARTERS;
      boolean inTime =
          due > now - LATEST_SECONDS || (withPlayer && secondsAt(note.endQuarters()) > now);
      if (inTime && !unsure) {
        voices.start(note, Math.max(now, due));
      }
    }
  }
}
