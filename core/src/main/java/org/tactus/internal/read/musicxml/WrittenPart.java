package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** What the file says about one part, apart from its notes. */
final class WrittenPart {
  /** A value that holds from a place on. */
  record Change(int barIndex, double offsetQuarters, int value) {}

  /** A MIDI message without its channel. */
  record Message(int barIndex, double offsetQuarters, int command, int data1, int data2) {}

  String name = "";

  /** From 0, or -1 where the file gives none. */
  int channel = -1;

  int program = -1;
  OptionalInt port = OptionalInt.empty();

  /** Whether its staff has one line only. */
  boolean oneLine;

  /** MIDI keys of unpitched instruments, by their ids. */
  final Map<String, Integer> drumKeys = new HashMap<>();

  /** For each bar, what is in force on each staff at its start. */
  final List<List<Signature>> signatures = new ArrayList<>();

  final List<Change> velocities = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();

  /** The numbers of the open pedal lines that are the sostenuto pedal's. */
  final Set<String> sostenutoLines = new HashSet<>();

  /** Staves that show the music of the one above in another way. */
  final BitSet secondViews = new BitSet();

  /** Staves that no one plays: ossias and cues. */
  final BitSet unplayed = new BitSet();
}
