package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.read.musicxml.WrittenPart.Change;
import org.tactus.internal.read.musicxml.WrittenPart.Message;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.TempoMark;

/** Reads tempo, dynamics, pedal and signs at one place. Playback values outrank printed ones. */
record Directions(
    WrittenPart part, int partIndex, WrittenBar bar, int barIndex, double offsetQuarters) {
  /** MusicXML gives loudness in percent of this velocity, which is forte. */
  private static final double FORTE_VELOCITY = 90;

  private static final List<String> DYNAMICS =
      List.of("pppp", "ppp", "pp", "p", "mp", "mf", "f", "ff", "fff", "ffff");
  private static final List<Integer> DYNAMIC_VELOCITIES =
      List.of(12, 20, 33, 49, 64, 80, 96, 112, 124, 127);
  static final int PROGRAM_CHANGE = 0xC0;
  private static final int CONTROLLER = 0xB0;
  private static final int DAMPER = 64;
  private static final int SOSTENUTO = 66;
  private static final int SOFT = 67;
  private static final int PEDAL_DOWN = 127;
  private static final double MAX_QUARTERS_PER_MINUTE = 10_000;
  private static final Pattern FIRST_NUMBER = Pattern.compile("\\d+([.,]\\d+)?");

  /** The velocity for a loudness in percent; 0 for none. */
  static int velocity(double percent) {
    return percent <= 0
        ? 0
        : (int) Math.max(1, Math.min(127, percent / 100 * FORTE_VELOCITY + 0.5));
  }

  static boolean isTempo(double quartersPerMinute) {
    return quartersPerMinute >= 1 && quartersPerMinute <= MAX_QUARTERS_PER_MINUTE;
  }

  void readDirection(Element direction) {
    boolean atStart = offsetQuarters <= 0;
    boolean atEnd = !atStart && bar.metre != null && bar.fills(offsetQuarters);
    StringBuilder words = new StringBuilder();
    for (Element type : direction.all("direction-type")) {
      for (Element mark : type.children) {
        switch (mark.name) {
          case "words" -> words.append(mark.text()).append(' ');
          case "metronome" -> readMetronome(mark);
          case "dynamics" -> readDynamics(mark);
          case "pedal" -> readPedal(mark);
          default -> new SignReader(bar.signs).readSymbol(mark, atStart, atEnd);
        }
      }
    }
    if (words.length() > 0) {
      bar.signs.readWords(TextFiles.oneLine(words.toString()), atStart, atEnd);
    }
    if (direction.has("sound")) {
      readSound(direction.child("sound"));
    }
  }

  void readSound(Element sound) {
    new SignReader(bar.signs).readSound(sound);
    addTempo(sound.number("tempo", 0));
    int velocity = velocity(sound.number("dynamics", 0));
    if (velocity > 0) {
      part.velocities.add(change(velocity));
    }
    readPedal(DAMPER, sound.attribute("damper-pedal"));
    readPedal(SOSTENUTO, sound.attribute("sostenuto-pedal"));
    readPedal(SOFT, sound.attribute("soft-pedal"));
    int program =
        PartList.fromOne(sound.child("midi-instrument").child("midi-program").number(0), 128);
    if (program >= 0) {
      part.messages.add(new Message(barIndex, offsetQuarters, PROGRAM_CHANGE, program, 0));
    }
    if (sound.has("swing")) {
      bar.swings.removeIf(
          swing -> swing.part() == partIndex && swing.offsetQuarters() == offsetQuarters);
      bar.swings.add(Swing.of(sound.child("swing"), partIndex, offsetQuarters));
    }
  }

  private void readMetronome(Element metronome) {
    List<Double> beats = beatUnits(metronome);
    Matcher perMinute = FIRST_NUMBER.matcher(metronome.child("per-minute").text());
    if (!beats.isEmpty() && perMinute.find()) {
      addTempo(beats.get(0) * Element.parse(perMinute.group(), 0));
    } else if (beats.size() == 2 && beats.get(0) > 0 && beats.get(1) > 0) {
      bar.modulations.add(new TempoMark(offsetQuarters, beats.get(1) / beats.get(0)));
    }
  }

  /** The quarters in each side of a metronome mark, with its dots and tied notes. */
  private static List<Double> beatUnits(Element metronome) {
    List<Double> beats = new ArrayList<>();
    double dot = 0;
    for (Element mark : metronome.children) {
      int last = beats.size() - 1;
      if (mark.name.equals("beat-unit")) {
        dot = NoteValues.quarters(mark.text(), 0);
        beats.add(dot);
      } else if (mark.name.equals("beat-unit-dot") && last >= 0) {
        dot /= 2;
        beats.set(last, beats.get(last) + dot);
      } else if (mark.name.equals("beat-unit-tied") && last >= 0) {
        double tied =
            NoteValues.quarters(mark.child("beat-unit").text(), mark.all("beat-unit-dot").size());
        beats.set(last, beats.get(last) + tied);
      }
    }
    return beats;
  }

  private void addTempo(double quartersPerMinute) {
    if (isTempo(quartersPerMinute)) {
      bar.tempoMarks.add(new TempoMark(offsetQuarters, quartersPerMinute));
    }
  }

  private void readDynamics(Element dynamics) {
    for (Element mark : dynamics.children) {
      if (DYNAMICS.contains(mark.name)) {
        part.velocities.add(change(DYNAMIC_VELOCITIES.get(DYNAMICS.indexOf(mark.name))));
      }
    }
  }

  /** The end of a line belongs to the pedal that began a line of its number. */
  private void readPedal(Element pedal) {
    String type = pedal.attribute("type");
    String line = pedal.attribute("number").isEmpty() ? "1" : pedal.attribute("number");
    if (type.equals("sostenuto")) {
      part.sostenutoLines.add(line);
    }
    int controller =
        !type.equals("start") && part.sostenutoLines.contains(line) ? SOSTENUTO : DAMPER;
    if (type.equals("stop") || type.equals("change")) {
      press(controller, false);
    }
    if (type.equals("stop")) {
      part.sostenutoLines.remove(line);
    } else if (List.of("start", "sostenuto", "change").contains(type)) {
      press(controller, true);
    }
  }

  private void readPedal(int controller, String value) {
    if (!value.isEmpty()) {
      press(controller, value.equals("yes") || Element.parse(value, 0) >= 50);
    }
  }

  private void press(int controller, boolean down) {
    part.messages.add(
        new Message(barIndex, offsetQuarters, CONTROLLER, controller, down ? PEDAL_DOWN : 0));
  }

  private Change change(int value) {
    return new Change(barIndex, offsetQuarters, value);
  }
}
