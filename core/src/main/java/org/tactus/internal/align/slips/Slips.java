package org.tactus.internal.align.slips;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.Features;
import org.tactus.score.Note;

/** Says what was heard of each note of an alignment. It moves none of them. */
public final class Slips {
  /** A hit that nobody played has no onset to be right. */
  private static final double UNPLAYED_CONFIDENCE = 0.1;

  private static final int MIX = -1;

  private Slips() {}

  /**
   * The alignment with its verdicts, and its drums at the velocities that were played.
   *
   * @param stems the tracks that the job's take is the mix of, if any; each part is judged in its
   *     own
   */
  public static Alignment judged(Job job, Alignment alignment, List<Features> stems) {
    Lineup lineup = Lineup.recorded(job, alignment);
    List<PlayedNote> notes = new ArrayList<>(alignment.notes());
    List<Heard> heard = new ArrayList<>(Collections.nCopies(notes.size(), Heard.YES));
    for (Map.Entry<Integer, List<Integer>> track :
        notesByTrack(alignment, lineup, stems.size()).entrySet()) {
      Features features = track.getKey() == MIX ? job.features() : stems.get(track.getKey());
      PitchJudge.verdicts(features, DueNote.listOf(alignment, lineup, track.getValue()))
          .forEach(heard::set);
      for (DrumJudge.Hit hit : DrumJudge.hits(features, alignment, track.getValue())) {
        PlayedNote note = notes.get(hit.index());
        heard.set(hit.index(), hit.played() ? Heard.YES : Heard.NO);
        notes.set(
            hit.index(),
            new PlayedNote(
                note.note(),
                note.passage(),
                note.onsetSeconds(),
                note.offsetSeconds(),
                hit.velocity(),
                Math.min(note.confidence(), hit.played() ? 1 : UNPLAYED_CONFIDENCE)));
      }
    }
    return with(alignment, notes, heard);
  }

  /** The same after a local change: a note that is where it was keeps its verdict and velocity. */
  public static Alignment judgedWhereMoved(Job job, Alignment moved, Alignment previous) {
    Map<PlayedNote, Heard> before = new HashMap<>();
    List<Heard> verdicts = Heard.listOf(previous);
    for (int i = 0; i < verdicts.size(); i++) {
      before.put(previous.notes().get(i), verdicts.get(i));
    }
    Alignment judged = judged(job, moved, List.of());
    List<PlayedNote> notes = new ArrayList<>(judged.notes());
    List<Heard> heard = new ArrayList<>(Heard.listOf(judged));
    for (int i = 0; i < notes.size(); i++) {
      Heard kept = before.get(moved.notes().get(i));
      if (kept != null) {
        notes.set(i, moved.notes().get(i));
        heard.set(i, kept);
      }
    }
    return with(moved, notes, heard);
  }

  private static Alignment with(Alignment alignment, List<PlayedNote> notes, List<Heard> heard) {
    return Heard.recordedIn(
        new Alignment(
            alignment.score(),
            alignment.take(),
            alignment.method(),
            alignment.passages(),
            notes,
            alignment.findings()),
        heard);
  }

  /** Indices into the alignment's notes, for the parts that the take holds. */
  private static Map<Integer, List<Integer>> notesByTrack(
      Alignment alignment, Lineup lineup, int stems) {
    List<Double> parts = Series.PARTS.of(alignment);
    List<Double> tracks = Series.PART_TRACKS.of(alignment);
    Map<Integer, List<Integer>> byTrack = new TreeMap<>();
    for (int index = 0; index < alignment.notes().size(); index++) {
      Note note = alignment.score().notes().get(alignment.notes().get(index).note());
      if (lineup.shiftByPart().containsKey(note.part())) {
        int place = tracks.isEmpty() || stems == 0 ? -1 : parts.indexOf((double) note.part());
        int track = place < 0 ? MIX : tracks.get(place).intValue();
        byTrack.computeIfAbsent(track, unused -> new ArrayList<>()).add(index);
      }
    }
    return byTrack;
  }
}
