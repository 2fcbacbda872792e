package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.read.xml.Element;
import org.tactus.score.Score;

/**
 * One part's stretches of slashes, and of signs that repeat a bar or a beat. A file may hold the
 * repeated notes or only rests in their place; they are filled in where they are missing.
 */
final class BarStyles {
  private static final int ALL_STAVES = 0;

  /** Signs repeat one, two or four bars; more is a fault in the file. */
  private static final int MAX_REPEATED_BARS = 8;

  /** Slashes with this stem, in all voices but some. */
  private record Slashes(String stem, List<String> exceptVoices) {}

  /** A beat of this length is repeated over a stretch of the present bar. */
  private record BeatRepeat(int staff, double beatQuarters, double from, double to) {
    BeatRepeat endedAt(double quarters) {
      return new BeatRepeat(staff, beatQuarters, from, Math.min(to, quarters));
    }
  }

  private final WrittenScore score;
  private final int part;
  private final Map<Integer, Slashes> slashes = new HashMap<>();
  private final Map<Integer, Integer> repeatedBars = new HashMap<>();
  private final List<BeatRepeat> beatRepeats = new ArrayList<>();

  BarStyles(WrittenScore score, int part) {
    this.score = score;
    this.part = part;
  }

  void read(Element style, int staff, double offsetQuarters, double beatQuarters) {
    for (Element kind : style.children) {
      boolean starts = kind.attribute("type").equals("start");
      switch (kind.name) {
        case "slash" -> {
          slashes
              .keySet()
              .removeIf(other -> staff == ALL_STAVES || other == staff || other == ALL_STAVES);
          if (starts) {
            List<String> except = kind.all("except-voice").stream().map(Element::text).toList();
            slashes.put(staff, new Slashes(kind.isYes("use-stems") ? "up" : "none", except));
          }
        }
        case "measure-repeat" -> {
          repeatedBars.keySet().removeIf(other -> staff == ALL_STAVES || other == staff);
          if (starts) {
            repeatedBars.put(staff, kind.whole(1, 1, MAX_REPEATED_BARS));
          }
        }
        case "beat-repeat" -> {
          beatRepeats.replaceAll(
              open ->
                  staff == ALL_STAVES || open.staff == staff ? open.endedAt(offsetQuarters) : open);
          double stated =
              NoteValues.quarters(kind.child("slash-type").text(), kind.all("slash-dot").size());
          if (starts) {
            double beat = stated > 0 ? stated : beatQuarters;
            beatRepeats.add(new BeatRepeat(staff, beat, offsetQuarters, Double.POSITIVE_INFINITY));
          }
        }
        default -> {}
      }
    }
  }

  /** Makes a slash of a note with that head, or in a stretch of them. */
  void apply(WrittenNote note) {
    Slashes style = slashes.getOrDefault(note.staff, slashes.get(ALL_STAVES));
    boolean styled = style != null && !style.exceptVoices.contains(note.voice);
    if (styled || note.head.equals("slash")) {
      note.slash = !note.rest;
      note.silent = true;
    }
    if (styled && style != null) {
      note.stem = style.stem;
    }
  }

  /** Fills in what the signs of a bar repeat, once its own notes are read. */
  void fill(int barIndex) {
    WrittenBar bar = score.bars.get(barIndex);
    repeatedBars.forEach(
        (staff, count) -> {
          if (barIndex >= count && played(bar, staff, 0, Double.POSITIVE_INFINITY).isEmpty()) {
            WrittenBar source = score.bars.get(barIndex - count);
            copy(played(source, staff, 0, Double.POSITIVE_INFINITY), 0, bar);
            bar.contentQuarters = Math.max(bar.contentQuarters, source.contentQuarters);
            if (bar.chords.isEmpty()) {
              source.chords.stream()
                  .filter(symbol -> symbol.part() == part)
                  .forEach(bar.chords::add);
            }
          }
        });
    for (BeatRepeat repeat : beatRepeats) {
      fill(repeat, barIndex);
    }
    beatRepeats.removeIf(repeat -> repeat.to < Double.POSITIVE_INFINITY);
    beatRepeats.replaceAll(open -> new BeatRepeat(open.staff, open.beatQuarters, 0, open.to));
  }

  private void fill(BeatRepeat repeat, int barIndex) {
    WrittenBar bar = score.bars.get(barIndex);
    double beat = repeat.beatQuarters;
    double end = Math.min(repeat.to, bar.lengthQuarters());
    if (!played(bar, repeat.staff, repeat.from, end).isEmpty()
        || (repeat.from < beat && barIndex == 0)) {
      return;
    }
    WrittenBar source = repeat.from < beat ? score.bars.get(barIndex - 1) : bar;
    double sourceEnd = repeat.from < beat ? source.lengthQuarters() : repeat.from;
    List<WrittenNote> figure = played(source, repeat.staff, sourceEnd - beat, sourceEnd);
    for (int time = 0;
        !figure.isEmpty() && repeat.from + time * beat < end - Score.EPSILON_QUARTERS;
        time++) {
      copy(figure, repeat.from + (time + 1) * beat - sourceEnd, bar);
      bar.contentQuarters = Math.max(bar.contentQuarters, end);
    }
  }

  private List<WrittenNote> played(WrittenBar bar, int staff, double from, double to) {
    return bar.notes.stream()
        .filter(
            note ->
                note.part == part
                    && (staff == ALL_STAVES || note.staff == staff)
                    && (!note.silent || note.slash))
        .filter(
            note ->
                note.offsetQuarters > from - Score.EPSILON_QUARTERS
                    && note.offsetQuarters < to - Score.EPSILON_QUARTERS)
        .toList();
  }

  private void copy(List<WrittenNote> notes, double shiftQuarters, WrittenBar bar) {
    for (WrittenNote note : notes) {
      WrittenNote copy = note.copy();
      copy.offsetQuarters += shiftQuarters;
      copy.xTenths = Double.NaN;
      bar.notes.add(copy);
    }
    score.countAdded(notes.size());
  }
}
