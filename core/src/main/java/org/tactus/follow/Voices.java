package org.tactus.follow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tactus.score.Control;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** What an accompaniment has sounding. Each start gets one end, and time never runs backward. */
final class Voices {
  private static final int NOTE_OFF = 0x80;
  private static final int NOTE_ON = 0x90;
  private static final int CONTROLLER = 0xB0;
  private static final int CHANNEL_MASK = 0x0F;
  private static final int DAMPER_PEDAL = 64;
  private static final int SOSTENUTO_PEDAL = 66;

  private final Accompanist.Output output;
  private final List<Control> controls;

  /** The first to end comes first. */
  private final List<Note> sounding = new ArrayList<>();

  private final BitSet pedalledChannels = new BitSet();
  private int nextControl;
  private double lastSeconds;

  Voices(Score score, Set<Integer> parts, Accompanist.Output output) {
    this.output = output;
    controls = score.controls().stream().filter(control -> parts.contains(control.part())).toList();
  }

  /** Starts a note. One that sounds on its key is ended, or joined if they start together. */
  void start(Note note, double seconds) {
    Note held = null;
    for (Note other : sounding) {
      held = other.channel() == note.channel() && other.pitch() == note.pitch() ? other : held;
    }
    boolean unison = held != null && held.startQuarters() == note.startQuarters();
    if (held != null) {
      if (unison && held.endQuarters() >= note.endQuarters()) {
        return;
      }
      sounding.remove(held);
    }
    if (!unison) {
      if (held != null) {
        end(held, seconds);
      }
      send(seconds, NOTE_ON | note.channel(), note.pitch(), note.velocity());
    }
    sounding.add(note);
    sounding.sort(Comparator.comparingDouble(Note::endQuarters));
  }

  /** Where the next end or control lies; infinite if there is none. */
  double nextQuarters() {
    return Math.min(nextEndQuarters(), nextControlQuarters());
  }

  void sendNext(double seconds) {
    if (nextEndQuarters() <= nextControlQuarters()) {
      end(sounding.remove(0), seconds);
    } else {
      send(controls.get(nextControl++), seconds);
    }
  }

  void releaseAll(double seconds) {
    while (!sounding.isEmpty()) {
      end(sounding.remove(0), seconds);
    }
    for (int channel; (channel = pedalledChannels.nextSetBit(0)) >= 0; ) {
      send(seconds, CONTROLLER | channel, DAMPER_PEDAL, 0);
      send(seconds, CONTROLLER | channel, SOSTENUTO_PEDAL, 0);
      pedalledChannels.clear(channel);
    }
  }

  /** Sends the programs and controllers that hold at a position, and goes on from there. */
  void restoreControls(double quarters, double seconds) {
    Map<List<Integer>, Control> holding = new LinkedHashMap<>();
    for (nextControl = 0; nextControlQuarters() < quarters; nextControl++) {
      Control control = controls.get(nextControl);
      List<Integer> key = List.of(control.status(), isController(control) ? control.data1() : 0);
      holding.remove(key);
      holding.put(key, control);
    }
    holding.values().forEach(control -> send(control, seconds));
  }

  private double nextEndQuarters() {
    return sounding.isEmpty() ? Double.POSITIVE_INFINITY : sounding.get(0).endQuarters();
  }

  private double nextControlQuarters() {
    return nextControl < controls.size()
        ? controls.get(nextControl).quarters()
        : Double.POSITIVE_INFINITY;
  }

  private static boolean isController(Control control) {
    return (control.status() & ~CHANNEL_MASK) == CONTROLLER;
  }

  private void end(Note note, double seconds) {
    send(seconds, NOTE_OFF | note.channel(), note.pitch(), 0);
  }

  private void send(Control control, double seconds) {
    if (isController(control)
        && (control.data1() == DAMPER_PEDAL || control.data1() == SOSTENUTO_PEDAL)) {
      pedalledChannels.set(control.status() & CHANNEL_MASK);
    }
    send(seconds, control.status(), control.data1(), control.data2());
  }

  private void send(double seconds, int status, int data1, int data2) {
    lastSeconds = Math.max(lastSeconds, seconds);
    output.send(lastSeconds, status, data1, data2);
  }
}
