package org.tactus.export;

import static org.tactus.export.Arrangement.quarters;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;

/**
 * A lane's notes as a clip of a DAWproject, and a curve for each controller that it uses. The
 * curves lie beside the clip, since some readers skip a clip that holds more than notes.
 */
final class NoteClip {
  private static final double LARGEST_VALUE = 127;
  private static final double BEND_STEPS = 1 << 14;

  /** What a curve changes. {@code number} is a controller or a key, and else 0. */
  private record Target(int command, int channel, int number) {}

  private record Point(double quarters, ShortMessage message) {}

  private NoteClip() {}

  static void addTo(XmlDocument xml, Arrangement arrangement, Arrangement.Lane lane) {
    long start = arrangement.startTick();
    Map<Target, List<Point>> curves = new LinkedHashMap<>();
    for (MidiTrack.Event event : lane.track().events()) {
      if (event.turn() == MidiTrack.Turn.CONTROL && event.message() instanceof ShortMessage midi) {
        int command = midi.getCommand();
        boolean numbered = MidiTrack.isNumbered(command);
        curves
            .computeIfAbsent(
                new Target(command, midi.getChannel(), numbered ? midi.getData1() : 0),
                unused -> new ArrayList<>())
            .add(new Point(quarters(event.tick()), midi));
      }
    }
    xml.open("Clips")
        .open("Clip")
        .with("name", lane.name())
        .with("time", quarters(start))
        .with("duration", quarters(arrangement.endTick() - start))
        .with("playStart", 0);
    xml.open("Notes");
    for (MidiTrack.Key note : lane.track().notes()) {
      xml.empty("Note")
          .with("time", quarters(note.on() - start))
          .with("duration", quarters(note.off() - note.on()))
          .with("channel", note.channel())
          .with("key", note.pitch())
          .with("vel", note.velocity() / LARGEST_VALUE);
    }
    xml.close().close().close();
    curves.forEach((target, points) -> addCurve(xml, target, points));
  }

  private static void addCurve(XmlDocument xml, Target target, List<Point> points) {
    if (target.command == ShortMessage.PROGRAM_CHANGE) {
      xml.open("Points")
          .empty("Target")
          .with("expression", "programChange")
          .with("channel", target.channel);
      points.forEach(
          point ->
              xml.empty("IntegerPoint")
                  .with("time", point.quarters)
                  .with("value", point.message.getData1()));
      xml.close();
      return;
    }
    xml.open("Points").with("unit", "normalized");
    String expression =
        switch (target.command) {
          case ShortMessage.CONTROL_CHANGE -> "channelController";
          case ShortMessage.POLY_PRESSURE -> "polyPressure";
          case ShortMessage.PITCH_BEND -> "pitchBend";
          default -> "channelPressure";
        };
    xml.empty("Target").with("expression", expression).with("channel", target.channel);
    if (MidiTrack.isNumbered(target.command)) {
      xml.with(target.command == ShortMessage.POLY_PRESSURE ? "key" : "controller", target.number);
    }
    for (Point point : points) {
      xml.empty("RealPoint")
          .with("time", point.quarters)
          .with("value", normalised(point.message))
          .with("interpolation", "hold");
    }
    xml.close();
  }

  private static double normalised(ShortMessage midi) {
    return switch (midi.getCommand()) {
      case ShortMessage.PITCH_BEND -> (midi.getData2() << 7 | midi.getData1()) / BEND_STEPS;
      case ShortMessage.CHANNEL_PRESSURE -> midi.getData1() / LARGEST_VALUE;
      default -> midi.getData2() / LARGEST_VALUE;
    };
  }
}
