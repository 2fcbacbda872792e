package org.tactus.internal.align.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.read.chart.ChordTrack;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.internal.read.chart.LetterNames;
import org.tactus.score.Bar;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.score.Passes;
import org.tactus.score.Score;

/** The bars that were heard, filled beat by beat with a sheet's chords as they sound. */
public final class FoundChart {
  private static final String METHOD = "sheet";

  private final Alignment map;
  private final ChordTrack chords = new ChordTrack();
  private final NavigableMap<Double, Marker> markers = new TreeMap<>();
  private final List<Lyric> lyrics = new ArrayList<>();
  private Harmony held = Harmony.NO_CHORD;
  private int passage = -1;

  FoundChart(Alignment map) {
    this.map = map;
  }

  /** Whether an alignment's score is such a chart. */
  public static boolean isOf(Alignment alignment) {
    return alignment.method().equals(METHOD);
  }

  /**
   * @param starts whether the chord starts on this beat
   */
  void add(PlayedBeat beat, SheetChord chord, int semitones, boolean starts) {
    addUnwritten(beat, chord.harmony().up(semitones));
    if (starts && !chord.section().isEmpty()) {
      Bar bar = map.score().barAt(beat.quarters());
      boolean leadsIn =
          beat.quarters() > bar.startQuarters() + bar.lengthQuarters() / 2
              && bar.number() < map.score().bars().size();
      double line = leadsIn ? bar.endQuarters() : bar.startQuarters();
      markers.put(line, new Marker(line, chord.section()));
    }
    if (starts && !chord.words().isEmpty()) {
      lyrics.add(new Lyric(0, beat.quarters(), Passes.ALL, chord.words()));
    }
  }

  void addUnwritten(PlayedBeat beat, Harmony harmony) {
    double barStart = map.score().barAt(beat.quarters()).startQuarters();
    if (beat.passage() != passage && beat.quarters() > barStart + Score.EPSILON_QUARTERS) {
      chords.lapse(barStart);
    }
    Harmony named = LetterNames.of(harmony);
    if (beat.passage() != passage || !named.equals(held)) {
      chords.add(beat.quarters(), named);
    }
    held = named;
    passage = beat.passage();
  }

  Alignment alignment(String title, List<KeySignature> keys, double fit) {
    Score heard = map.score();
    Score chart =
        new Score(
            title,
            heard.parts(),
            heard.bars(),
            chords.notes(title, heard.bars(), 0, 0),
            List.of(),
            heard.tempoMarks(),
            List.of(),
            heard.defaultOrder(),
            new Markings(List.copyOf(markers.values()), keys, lyrics, chords.symbols()));
    TakeFacts take = map.take();
    return new Alignment(
        chart,
        new TakeFacts(take.name(), take.seconds(), 0, take.tuningCents(), fit),
        METHOD,
        map.passages(),
        played(chart),
        map.findings());
  }

  /** A chord is as sure as its beat. */
  private List<PlayedNote> played(Score chart) {
    List<PlayedBeat> beats = PlayedBeat.listOf(map);
    List<GridBeat> grid = GridBeat.listOf(map);
    List<PlayedNote> played = new ArrayList<>();
    int beat = 0;
    for (Note note : chart.notes()) {
      while (beat + 1 < beats.size()
          && beats.get(beat + 1).quarters() < note.startQuarters() + Score.EPSILON_QUARTERS) {
        beat++;
      }
      Passage own = map.passages().get(beats.get(beat).passage());
      double offset = Math.min(own.secondsAt(note.endQuarters()), own.end().seconds());
      played.add(
          new PlayedNote(
              played.size(),
              beats.get(beat).passage(),
              beats.get(beat).seconds(),
              offset,
              note.velocity(),
              grid.get(beat).confidence()));
    }
    return played;
  }
}
