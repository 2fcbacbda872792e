package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.support.work.Parallel;
import org.tactus.score.Note;

/** Reads each note's end and loudness from the level of its partials. */
public final class NoteShapes {
  public static final double SHORTEST_SECONDS = 0.03; // still audible

  private static final double GRACE_LENGTH_SECONDS = 0.08; // it has no written length

  private static final int MEDIAN_VELOCITY = 64; // the middle of MIDI's range

  /** The usual MIDI law has 40; part of what is measured is the room's doing, not the player's. */
  private static final double DECIBELS_PER_DECADE_OF_VELOCITY = 60;

  private final Job job;
  private final TakeFacts facts;
  private final List<Passage> passages;
  private final List<Start> starts;
  private final Spectrogram spectrogram;

  NoteShapes(Job job, TakeFacts facts, List<Passage> passages, List<Start> starts) {
    this.job = job;
    this.facts = facts;
    this.passages = passages;
    this.starts = starts;
    spectrogram = job.features().spectra().fine();
  }

  List<PlayedNote> notes() {
    double[] latestEnd = latestEnds();
    double[] offset = new double[starts.size()];
    double[] loudness = new double[starts.size()];
    Parallel.forEach(
        starts.size(),
        i -> {
          int first = Spectrogram.frameAt(starts.get(i).seconds());
          int frames = Spectrogram.frameAt(latestEnd[i]) - first;
          double pitch =
              note(i).pitch() + facts.transpositionSemitones() + facts.tuningCents() / 100;
          NoteLevel level = new NoteLevel(spectrogram, pitch, first, frames);
          int release = level.releaseFrames();
          loudness[i] = level.loudnessDecibels();
          double end = release < 0 ? latestEnd[i] : (double) (first + release) / FRAMES_PER_SECOND;
          offset[i] =
              Math.max(Math.min(end, latestEnd[i]), starts.get(i).seconds() + SHORTEST_SECONDS);
        });
    double[] sorted = loudness.clone();
    Arrays.sort(sorted);
    List<PlayedNote> notes = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      Start start = starts.get(i);
      double decades = (loudness[i] - sorted[sorted.length / 2]) / DECIBELS_PER_DECADE_OF_VELOCITY;
      int velocity =
          (int) Math.max(1, Math.min(127, Math.round(MEDIAN_VELOCITY * Math.pow(10, decades))));
      notes.add(
          new PlayedNote(
              start.note(),
              start.passage(),
              start.seconds(),
              offset[i],
              velocity,
              start.confidence() * facts.fit()));
    }
    return notes;
  }

  /** Each note's written end as played, but no later than the next note on its key. */
  private double[] latestEnds() {
    double[] end = new double[starts.size()];
    Map<Integer, Double> nextOnsetByKey = new HashMap<>();
    Comparator<Integer> latestFirst = Comparator.comparingDouble(i -> -starts.get(i).seconds());
    for (int i : IntStream.range(0, end.length).boxed().sorted(latestFirst).toList()) {
      Note note = note(i);
      double onset = starts.get(i).seconds();
      Passage passage = passages.get(starts.get(i).passage());
      double written =
          note.kind() == Note.Kind.GRACE
              ? onset + GRACE_LENGTH_SECONDS
              : passage.secondsAt(Math.min(note.endQuarters(), passage.end().quarters()));
      Double next = nextOnsetByKey.put(note.part() << 7 | note.pitch(), onset);
      boolean struckAgain = next != null && next - onset >= SHORTEST_SECONDS;
      end[i] = Math.min(written, next != null && struckAgain ? next : facts.seconds());
    }
    return end;
  }

  private Note note(int start) {
    return job.score().notes().get(starts.get(start).note());
  }
}
