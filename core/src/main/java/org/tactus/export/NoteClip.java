package org.tactus.export;

import static org.tactus.export.Arrangement.quarters;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;

/** A lane's notes as a clip of a DAWproject, with a curve for each controller that it uses. */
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
        boolean numbered =
            command == ShortMessage.CONTROL_CHANGE || command == ShortMessage.POLY_PRESSURE;
        curves
            .computeIfAbsent(
                new Target(command, midi.getChannel(), numbered ? midi.getData1() : 0),
                unused -> new ArrayList<>())
            .add(new Point(quarters(event.tick() - start), midi));
      }
    }
    xml.open(
        "Clip",
        "name",
        lane.name(),
        "time",
        quarters(start),
        "duration",
        quarters(arrangement.endTick() - start),
        "playStart",
        0);
    if (!curves.isEmpty()) {
      xml.open("Lanes");
    }
    xml.open("Notes");
    for (MidiTrack.Key note : lane.track().notes()) {
      xml.empty(
          "Note",
          "time",
          quarters(note.on() - start),
          "duration",
          quarters(note.off() - note.on()),
          "channel",
          note.channel(),
          "key",
          note.pitch(),
          "vel",
          note.velocity() / LARGEST_VALUE);
    }
    xml.close();
    if (!curves.isEmpty()) {
      curves.forEach((target, points) -> addCurve(xml, target, points));
      xml.close();
    }
    xml.close();
  }

  private static void addCurve(XmlDocument xml, Target target, List<Point> points) {
    if (target.command == ShortMessage.PROGRAM_CHANGE) {
      xml.open("Points").empty("Target", "expression", "programChange", "channel", target.channel);
      points.forEach(
          point ->
              xml.empty("IntegerPoint", "time", point.quarters, "value", point.message.getData1()));
      xml.close();
      return;
    }
    xml.open("Points", "unit", "normalized");
    switch (target.command) {
      case ShortMessage.CONTROL_CHANGE ->
          xml.empty(
              "Target",
              "expression",
              "channelController",
              "channel",
              target.channel,
              "controller",
              target.number);
      case ShortMessage.POLY_PRESSURE ->
          xml.empty(
              "Target",
              "expression",
              "polyPressure",
              "channel",
              target.channel,
              "key",
              target.number);
      case ShortMessage.PITCH_BEND ->
          xml.empty("Target", "expression", "pitchBend", "channel", target.channel);
      default -> xml.empty("Target", "expression", "channelPressure", "channel", target.channel);
    }
    for (Point point : points) {
      xml.empty(
          "RealPoint",
          "time",
          point.quarters,
          "value",
          normalised(point.message),
          "interpolation",
          "hold");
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
