package org.tactus.internal.read.musicxml;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.read.musicxml.WrittenPart.Change;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.TempoMark;

/** Reads tempo, dynamics, pedal and signs at one place. Playback values outrank printed ones. */
record Directions(WrittenPart part, WrittenBar bar, int barIndex, double offsetQuarters) {
  /** MusicXML gives loudness in percent of this velocity, which is forte. */
  private static final double FORTE_VELOCITY = 90;

  private static final List<String> DYNAMICS =
      List.of("pppp", "ppp", "pp", "p", "mp", "mf", "f", "ff", "fff", "ffff");
  private static final List<Integer> DYNAMIC_VELOCITIES =
      List.of(12, 20, 33, 49, 64, 80, 96, 112, 124, 127);
  private static final int PEDAL_DOWN = 127;
  private static final double MAX_QUARTERS_PER_MINUTE = 10_000;
  private static final Pattern FIRST_NUMBER = Pattern.compile("\\d+([.,]\\d+)?");

  /** The velocity for a loudness in percent; 0 for none. */
  static int velocity(double percent) {
    return percent <= 0
        ? 0
        : (int) Math.max(1, Math.min(127, percent / 100 * FORTE_VELOCITY + 0.5));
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
          case "pedal" -> readPedal(mark.attribute("type"));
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
    String damper = sound.attribute("damper-pedal");
    if (!damper.isEmpty()) {
      boolean down = damper.equals("yes") || Element.parse(damper, 0) >= 50;
      part.pedalling.add(change(down ? PEDAL_DOWN : 0));
    }
  }

  private void readMetronome(Element metronome) {
    Matcher perMinute = FIRST_NUMBER.matcher(metronome.child("per-minute").text());
    if (perMinute.find()) {
      String unit = metronome.child("beat-unit").text();
      double beatQuarters = NoteValues.quarters(unit, metronome.all("beat-unit-dot").size());
      addTempo(beatQuarters * Element.parse(perMinute.group(), 0));
    }
  }

  private void addTempo(double quartersPerMinute) {
    if (quartersPerMinute >= 1 && quartersPerMinute <= MAX_QUARTERS_PER_MINUTE) {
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

  private void readPedal(String type) {
    if (type.equals("stop") || type.equals("change")) {
      part.pedalling.add(change(0));
    }
    if (type.equals("start") || type.equals("change")) {
      part.pedalling.add(change(PEDAL_DOWN));
    }
  }

  private Change change(int value) {
    return new Change(barIndex, offsetQuarters, value);
  }
}
