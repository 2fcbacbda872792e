package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tactus.score.Control;
import org.tactus.score.Lyric;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Makes one of a staff and its tablature, whether the file has them in one part or in two. */
final class Tablature {
  /** Tablature with this share of its notes on a staff too is a second view of that staff. */
  private static final double MIN_SHARED = 0.8;

  private record Place(int part, int bar, long offset, int pitchClass) {}

  private record Fretted(WrittenNote note, int bar) {
    Place in(int part) {
      long offset = Math.round(note.offsetQuarters / WrittenBar.ROUNDING_QUARTERS);
      return new Place(part, bar, offset, Math.floorMod(note.soundingPitch(), 12));
    }
  }

  private final WrittenScore score;
  private final Map<Integer, List<Fretted>> tabs = new HashMap<>();
  private final Set<Place> onStaves = new HashSet<>();
  private final BitSet hasStaff = new BitSet();

  /** The parts that were only another's tablature. */
  private final BitSet merged = new BitSet();

  /** Silences the notes that tablature repeats. */
  Tablature(WrittenScore score) {
    this.score = score;
    forEachNote(true);
    if (!tabs.isEmpty()) {
      forEachNote(false);
      tabs.forEach(this::merge);
    }
  }

  private void forEachNote(boolean ofTablature) {
    for (int bar = 0; bar < score.bars.size(); bar++) {
      for (WrittenNote note : score.bars.get(bar).notes) {
        boolean tab =
            note.signature.clef().isTablature()
                || score.parts.get(note.part).secondViews.get(note.staff);
        if (note.silent || tab != ofTablature) {
          continue;
        }
        if (tab) {
          tabs.computeIfAbsent(note.part, part -> new ArrayList<>()).add(new Fretted(note, bar));
        } else {
          onStaves.add(new Fretted(note, bar).in(note.part));
          hasStaff.set(note.part);
        }
      }
    }
  }

  private void merge(int part, List<Fretted> notes) {
    int staffPart = hasStaff.get(part) ? part : part - 1;
    if (staffPart != part
        && (part == 0 || tabs.containsKey(staffPart) || !isSameInstrument(part))) {
      return;
    }
    List<Fretted> shared =
        notes.stream().filter(note -> onStaves.contains(note.in(staffPart))).toList();
    if (shared.size() >= MIN_SHARED * notes.size()) {
      notes.forEach(note -> note.note.part = staffPart);
      shared.forEach(note -> note.note.silent = true);
      merged.set(part, staffPart != part);
    }
  }

  /** Two guitars may well play in unison, and a bass an octave below them. */
  private boolean isSameInstrument(int part) {
    String name = bareName(part);
    return name.isEmpty() || name.equals(bareName(part - 1));
  }

  private String bareName(int part) {
    String name = score.parts.get(part).name.toLowerCase(Locale.ROOT);
    return name.replaceAll("\\btab\\w*|[^\\p{L}\\d]", "");
  }

  /** The score without the parts that have become another's. */
  Score withoutMergedParts(Score whole) {
    if (merged.isEmpty()) {
      return whole;
    }
    List<Part> parts = new ArrayList<>();
    int[] to = new int[whole.parts().size()];
    for (int part = 0; part < to.length; part++) {
      if (!merged.get(part)) {
        parts.add(whole.parts().get(part));
      }
      to[part] = parts.size() - 1;
    }
    Markings old = whole.markings();
    List<Lyric> lyrics =
        old.lyrics().stream()
            .map(l -> new Lyric(to[l.part()], l.quarters(), l.passes(), l.text()))
            .distinct()
            .toList();
    return new Score(
        whole.title(),
        parts,
        whole.bars(),
        whole.notes().stream().map(note -> inPart(note, to[note.part()])).toList(),
        whole.controls().stream()
            .filter(control -> !merged.get(control.part()))
            .map(c -> new Control(to[c.part()], c.quarters(), c.status(), c.data1(), c.data2()))
            .toList(),
        whole.tempoMarks(),
        whole.jumps(),
        whole.defaultOrder(),
        new Markings(old.markers(), old.keys(), lyrics, old.chords()));
  }

  private static Note inPart(Note note, int part) {
    return new Note(
        part,
        note.channel(),
        note.pitch(),
        note.velocity(),
        note.startQuarters(),
        note.lengthQuarters(),
        note.kind(),
        note.isDrum(),
        note.soundingPitch(),
        note.passes());
  }
}
