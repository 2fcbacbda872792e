package org.tactus.internal.read.midi;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tactus.score.Control;
import org.tactus.score.Note;

/** Says what the keys of one channel of one track stand for: drums, pitches or keyswitches. */
final class ChannelNotes {
  private static final int BANK_SELECT = 0;
  private static final int GENERAL_MIDI_2_DRUM_BANK = 120;

  /** Holds drums on Yamaha's devices, and the MT-32's instruments on Roland's. */
  private static final int XG_DRUM_BANK = 127;

  private ChannelNotes() {}

  /**
   * The reading of the channel's notes.
   *
   * @param name the track's names, if they can be meant for this channel
   * @param controls those of the notes' part
   */
  static UnaryOperator<Note> reading(
      MidiEvents events,
      boolean onDrumChannel,
      String name,
      List<Note> notes,
      List<Control> controls,
      PlayingRange range,
      PitchBends bends) {
    int channel = notes.get(0).channel();
    int program = -1;
    boolean drumBank = false;
    boolean drumChannel = onDrumChannel;
    for (Control control : controls) {
      if (control.status() == (MidiEvents.PROGRAM_CHANGE | channel) && program < 0) {
        program = control.data1();
      } else if (control.status() == (MidiEvents.CONTROLLER | channel)
          && control.data1() == BANK_SELECT) {
        drumBank |= control.data2() == XG_DRUM_BANK;
        drumChannel |= control.data2() == GENERAL_MIDI_2_DRUM_BANK;
      }
    }
    if (drumChannel || (drumBank && events.yamahaXg)) {
      return note -> as(note, Note.Kind.UNPITCHED, true, note.pitch());
    }
    DrumTracks track = new DrumTracks(name, notes);
    if (track.holdsDrums(program, drumBank)) {
      return note -> as(note, Note.Kind.UNPITCHED, true, track.drumKey(note.pitch()));
    }
    return note ->
        range.holds(note.pitch())
            ? as(note, Note.Kind.PLAIN, false, bends.soundingPitch(note))
            : as(note, Note.Kind.UNPITCHED, false, note.pitch());
  }

  private static Note as(Note note, Note.Kind kind, boolean isDrum, int soundingPitch) {
    return new Note(
        note.part(),
        note.channel(),
        note.pitch(),
        note.velocity(),
        note.startQuarters(),
        note.lengthQuarters(),
        kind,
        isDrum,
        soundingPitch,
        note.passes());
  }
}
