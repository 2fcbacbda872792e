package org.tactus.export;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Control;
import org.tactus.score.Jump;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Passes;
import org.tactus.score.Score;

/** Four bars with everything that a score can carry, and a take that holds only the voice. */
final class Song {
  /** How far behind the beat the voice sings its second note in each bar. */
  static final double DRAG_SECONDS = 0.02;

  private Song() {}

  /** Bars 1-2 are the verse, with a repeat; bars 3-4 are the chorus, in another key. */
  static Score score() {
    Score plain = Performances.score(Metre.COMMON_TIME, 4, 2);
    List<Note> notes = new ArrayList<>();
    for (Note sung : plain.notes()) {
      notes.add(sung);
      notes.add(new Note(1, 1, 40, 80, sung.startQuarters(), 1, Note.Kind.PLAIN));
      notes.add(new Note(2, 2, 60, 80, sung.startQuarters(), 2, Note.Kind.PLAIN));
    }
    Markings markings =
        new Markings(
            List.of(new Marker(0, "Verse"), new Marker(8, "Chorus")),
            List.of(new KeySignature(0, -3, true), new KeySignature(8, 2, false)),
            List.of(
                new Lyric(0, 2, Passes.of(1), "one "),
                new Lyric(0, 2, Passes.of(2), "two "),
                new Lyric(Lyric.NO_PART, 8, Passes.ALL, "all ")),
            List.of(new ChordSymbol(0, "Cm"), new ChordSymbol(10, "D/F#")));
    return new Score(
        "Song",
        List.of(
            new Part("Voice"),
            new Part("Bass", false, OptionalInt.of(1)),
            new Part("Chords", true)),
        plain.bars(),
        notes,
        List.of(new Control(1, 0, 0xC1, 33, 0)),
        List.of(),
        List.of(new Jump(2, 1)),
        List.of(1, 2, 1, 2, 3, 4),
        markings);
  }

  /** At 120 from 2 s, after a lead-in of one bar, with the repeat. */
  static Alignment take() {
    return voiceOnly(
        new Performances(score()).play(0, 8, q -> 2 + q / 2).play(0, 16, q -> 6 + q / 2).done());
  }

  static Alignment voiceOnly(Alignment all) {
    List<PlayedNote> sung = new ArrayList<>();
    for (PlayedNote played : all.notes()) {
      Note note = all.score().notes().get(played.note());
      double onset = played.onsetSeconds() + (note.startQuarters() % 4 == 2 ? DRAG_SECONDS : 0);
      if (note.part() == 0) {
        sung.add(new PlayedNote(played.note(), played.passage(), onset, onset + 0.5, 70, 1));
      }
    }
    return new Alignment(all.score(), all.take(), "", all.passages(), sung, all.findings());
  }
}
