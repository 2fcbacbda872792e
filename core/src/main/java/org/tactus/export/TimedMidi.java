package org.tactus.export;

import static org.tactus.export.PartTracks.MARKER_PITCH;
import static org.tactus.export.PartTracks.MARKER_SECONDS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.internal.read.Playings;
import org.tactus.score.Control;
import org.tactus.score.Note;

/**
 * A MIDI channel message at an exact time, for playing live beside the take. Each list is in
 * playing order, and ends every note that it starts.
 *
 * @param seconds from the take's first sample
 * @param data2 0 for a message with one data byte
 */
public record TimedMidi(double seconds, int status, int data1, int data2) {
  // General MIDI's wood blocks.
  private static final int DOWNBEAT_KEY = 76;
  private static final int BEAT_KEY = 77;
  private static final int CLICK_VELOCITY = 100;

  /** Strikes of one key that lie closer than this are one strike. */
  private static final double TOGETHER_SECONDS = 0.0005;

  private record Strike(double on, double off, int channel, int pitch, int velocity) {}

  /**
   * The score's notes as they were played, with its programs and controllers. A part that the take
   * does not hold, and a chart's chords, play along in its time.
   */
  public static List<TimedMidi> score(Alignment alignment) {
    List<Strike> strikes = new ArrayList<>();
    double[] openings =
        alignment.passages().stream().mapToDouble(passage -> passage.start().seconds()).toArray();
    BitSet timed = PartTracks.timedParts(alignment);
    for (PlayedNote played : alignment.notes()) {
      Note note = alignment.score().notes().get(played.note());
      if (timed.get(note.part())) {
        double on = played.onsetSeconds();
        strikes.add(
            new Strike(
                on, played.offsetSeconds(), note.channel(), note.pitch(), played.velocity()));
        openings[played.passage()] = Math.min(openings[played.passage()], on);
      }
    }
    strikes.addAll(playedAlong(alignment, timed));
    List<TimedMidi> controls = new ArrayList<>();
    for (int i = 0; i < openings.length; i++) {
      Passage passage = alignment.passages().get(i);
      for (Control control : PlayedControls.of(alignment.score(), passage)) {
        boolean opening = control.quarters() <= passage.start().quarters();
        double seconds = opening ? openings[i] : passage.secondsAt(control.quarters());
        controls.add(new TimedMidi(seconds, control.status(), control.data1(), control.data2()));
      }
    }
    return merge(strikes, controls);
  }

  /** A side stick for each onset. */
  public static List<TimedMidi> onsets(Alignment alignment) {
    List<Strike> strikes = new ArrayList<>();
    for (PlayedNote note : alignment.notes()) {
      double on = note.onsetSeconds();
      strikes.add(
          new Strike(on, on + MARKER_SECONDS, Note.DRUM_CHANNEL, MARKER_PITCH, note.velocity()));
    }
    return merge(strikes, List.of());
  }

  /** A wood block for each beat, a higher one on the downbeat. */
  public static List<TimedMidi> beats(Alignment alignment) {
    List<Strike> strikes = new ArrayList<>();
    for (GridBeat beat : GridBeat.listOf(alignment)) {
      int key = beat.beat() == 1 ? DOWNBEAT_KEY : BEAT_KEY;
      double on = beat.seconds();
      strikes.add(new Strike(on, on + MARKER_SECONDS, Note.DRUM_CHANNEL, key, CLICK_VELOCITY));
    }
    return merge(strikes, List.of());
  }

  private static List<Strike> playedAlong(Alignment alignment, BitSet timedParts) {
    List<Strike> strikes = new ArrayList<>();
    Playings playings = new Playings(alignment);
    for (int i = 0; i < alignment.passages().size(); i++) {
      Passage passage = alignment.passages().get(i);
      for (Note note : alignment.score().notes()) {
        double start = note.startQuarters();
        if (!timedParts.get(note.part()) && playings.plays(i, start, note.passes())) {
          double end = PartTracks.endOnGrid(note);
          double off = passage.secondsAt(Math.min(end, passage.end().quarters()));
          strikes.add(
              new Strike(
                  passage.secondsAt(start), off, note.channel(), note.pitch(), note.velocity()));
        }
      }
    }
    return strikes;
  }

  /** At one instant, notes end, then controls change, then notes start. */
  private static List<TimedMidi> merge(List<Strike> strikes, List<TimedMidi> controls) {
    List<Strike> apart = withoutOverlaps(strikes);
    List<TimedMidi> events = new ArrayList<>();
    for (Strike key : apart) {
      events.add(new TimedMidi(key.off, ShortMessage.NOTE_OFF | key.channel, key.pitch, 0));
    }
    events.addAll(controls);
    for (Strike key : apart) {
      int velocity = Math.max(1, key.velocity);
      events.add(new TimedMidi(key.on, ShortMessage.NOTE_ON | key.channel, key.pitch, velocity));
    }
    events.sort(Comparator.comparingDouble(TimedMidi::seconds));
    return List.copyOf(events);
  }

  /** A key that is struck again is let go first, or its release would cut the new note short. */
  private static List<Strike> withoutOverlaps(List<Strike> strikes) {
    List<Strike> apart = new ArrayList<>();
    Map<Integer, Integer> lastOfKey = new HashMap<>();
    for (Strike next : strikes.stream().sorted(Comparator.comparingDouble(Strike::on)).toList()) {
      int key = next.channel << 7 | next.pitch;
      Integer last = lastOfKey.get(key);
      if (last != null) {
        Strike before = apart.get(last);
        if (next.on - before.on < TOGETHER_SECONDS) {
          apart.set(last, endingAt(before, Math.max(before.off, next.off)));
          continue;
        }
        apart.set(last, endingAt(before, Math.min(before.off, next.on)));
      }
      lastOfKey.put(key, apart.size());
      apart.add(endingAt(next, Math.max(next.off, next.on + TOGETHER_SECONDS)));
    }
    return apart;
  }

  private static Strike endingAt(Strike strike, double off) {
    return new Strike(strike.on, off, strike.channel, strike.pitch, strike.velocity);
  }
}
