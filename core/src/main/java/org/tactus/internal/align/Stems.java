package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.drift.KeptShift;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.notes.GridPlacer;
import org.tactus.internal.align.notes.GridPlacer.Guide;
import org.tactus.internal.align.notes.Playing;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.parts.Presence;
import org.tactus.internal.listen.Features;

/** Places each note of an aligned mix again, from the track in which its part is clearest. */
public final class Stems {

  private Stems() {}

  /** The same passages, with the notes as the tracks have them. */
  public static Alignment placed(Job mix, Alignment alignment, List<Features> tracks) {
    Lineup lineup = Lineup.recorded(mix, alignment);

    List<Job> straight =
        tracks.stream().map(track -> KeptShift.undone(mix.with(track), alignment)).toList();
    SortedMap<Integer, Integer> trackByPart = new TreeMap<>();
    Map<Integer, Double> best = new HashMap<>();
    for (int track = 0; track < tracks.size(); track++) {
      Job own = straight.get(track);
      for (Map.Entry<Integer, Double> part :
          Presence.clarity(own, lineup, alignment.passages()).entrySet()) {
        if (part.getValue() > best.getOrDefault(part.getKey(), Double.NEGATIVE_INFINITY)) {
          best.put(part.getKey(), part.getValue());
          trackByPart.put(part.getKey(), track);
        }
      }
    }
    Map<Playing, PlayedNote> moved = new HashMap<>();
    for (int track = 0; track < tracks.size(); track++) {
      SortedMap<Integer, Integer> shifts = new TreeMap<>(lineup.shiftByPart());
      int index = track;
      shifts.keySet().removeIf(part -> trackByPart.getOrDefault(part, -1) != index);
      if (!shifts.isEmpty()) {
        Job own = straight.get(track);
        for (PlayedNote note :
            place(new Lineup(lineup.transposition(), shifts).applied(own), alignment)) {
          moved.put(Playing.of(note), note);
        }
      }
    }
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote note : alignment.notes()) {
      PlayedNote other = moved.get(Playing.of(note));
      boolean pinned =
          mix.options().pins().stream()
              .map(TimePoint::seconds)
              .anyMatch(pin -> pin == note.onsetSeconds());
      notes.add(
          other == null || pinned
              ? note
              : new PlayedNote(
                  note.note(),
                  note.passage(),
                  other.onsetSeconds(),
                  other.offsetSeconds(),
                  other.velocity(),
                  note.confidence()));
    }
    Alignment placed =
        new Alignment(
            alignment.score(),
            alignment.take(),
            alignment.method(),
            alignment.passages(),
            notes,
            alignment.findings());
    return Series.PART_TRACKS.put(
        Series.PARTS.put(placed, trackByPart.keySet()), trackByPart.values());
  }

  private static List<PlayedNote> place(Job track, Alignment alignment) {
    List<Guide> guides = Guide.near(alignment);
    List<Start> starts = GridPlacer.place(track, guides);
    return Assembler.assemble(
            track, alignment.take(), new TimedPassages(alignment.passages(), starts))
        .notes();
  }
}
