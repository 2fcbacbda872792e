package org.tactus.internal.read.guitarpro;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.support.text.Limits;

/** What a Guitar Pro file of any version says. */
final class Tab {
  /** Rests count too, so there may be more of them than of notes. */
  static final int MAX_BEATS = 2 * Limits.NOTES;

  /** Bars of all tracks together. */
  static final int MAX_TRACK_BARS = 1_000_000;

  /** Words that are dealt out to a track's beats, from a bar's index on. */
  record Verse(int firstBar, String text) {}

  /** An instrument. */
  static final class Track {
    String name = "";
    int program;
    boolean drums;
    final List<Verse> verses = new ArrayList<>();
  }

  /** One staff of a track, with each string's open pitch under the capo. */
  record Staff(int track, List<Integer> openPitches) {}

  String title = "";

  /** The first bar is only as long as what it holds. */
  boolean pickup;

  final List<Track> tracks = new ArrayList<>();
  final List<Staff> staves = new ArrayList<>();
  final List<TabBar> bars = new ArrayList<>();
}
