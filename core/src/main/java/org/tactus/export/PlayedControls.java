package org.tactus.export;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;
import org.tactus.alignment.Passage;
import org.tactus.score.Control;
import org.tactus.score.Score;

/** The programs and controllers that a passage needs, wherever in the score it starts. */
final class PlayedControls {
  private static final int SUSTAIN_PEDAL = 64;
  private static final int BEND_CENTRE = 64;

  /** Data entry and parameter numbers mean something only in sequence, so all are sent again. */
  private static final List<Integer> SEQUENCED = List.of(6, 38, 96, 97, 98, 99, 100, 101);

  private PlayedControls() {}

  /**
   * The settings in force at the passage's start, moved there; then its own controls; then, at its
   * end, the release of any pedal or bend still held.
   */
  static List<Control> of(Score score, Passage passage) {
    double from = passage.start().quarters();
    double to = passage.end().quarters();
    Map<Long, Control> before = new LinkedHashMap<>();
    Map<Long, Control> held = new LinkedHashMap<>();
    List<Control> within = new ArrayList<>();
    long sequenced = 0;
    for (Control control : score.controls()) {
      if (control.quarters() >= to - EPSILON_QUARTERS) {
        break;
      }
      int command = control.status() & 0xF0;
      boolean numbered = MidiTrack.isNumbered(command);
      long key =
          (long) control.part() << 16 | control.status() << 8 | (numbered ? control.data1() : 0);
      if (command == ShortMessage.PITCH_BEND
          || (command == ShortMessage.CONTROL_CHANGE && control.data1() == SUSTAIN_PEDAL)) {
        held.put(key, control);
      }
      if (control.quarters() >= from) {
        within.add(control);
      } else if (command == ShortMessage.CONTROL_CHANGE && SEQUENCED.contains(control.data1())) {
        before.put(--sequenced, control);
      } else {
        before.remove(key);
        before.put(key, control);
      }
    }
    List<Control> controls = new ArrayList<>();
    for (Control c : before.values()) {
      controls.add(new Control(c.part(), from, c.status(), c.data1(), c.data2()));
    }
    controls.addAll(within);
    for (Control c : held.values()) {
      boolean bend = (c.status() & 0xF0) == ShortMessage.PITCH_BEND;
      Control rest =
          new Control(c.part(), to, c.status(), bend ? 0 : SUSTAIN_PEDAL, bend ? BEND_CENTRE : 0);
      if (rest.data1() != c.data1() || rest.data2() != c.data2()) {
        controls.add(rest);
      }
    }
    return controls;
  }
}
