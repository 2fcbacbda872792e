package org.tactus.notation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.KeySignature;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * A playing of a note that is coloured on the page: a slip, or else one whose time is in doubt.
 *
 * @param words what is the matter, such as "F♯4 for G4", at the score's concert pitch
 */
public record MarkedNote(PlayedNote played, boolean slip, String words) {
  /** The letters along the line of fifths, on which C is 0. */
  private static final String LETTERS = "FCGDAEB";

  private static final int F_FLAT = -8;
  private static final int B_SHARP = 12;

  /** A key spells the twelve pitches from its minor third on: from E♭ to G♯ in C. */
  private static final int FLATTEST_IN_KEY = -3;

  /** In the order of time. The notes that spell out a chart's chords are never marked. */
  public static List<MarkedNote> listOf(Alignment alignment) {
    List<Heard> verdicts = Heard.listOf(alignment);
    List<MarkedNote> marked = new ArrayList<>();
    for (int i = 0; i < verdicts.size(); i++) {
      PlayedNote played = alignment.notes().get(i);
      Heard heard = verdicts.get(i);
      Note note = alignment.score().notes().get(played.note());
      if ((heard.slip() || played.confidence() < PlayedBar.DOUBTFUL_BELOW)
          && !alignment.score().parts().get(note.part()).chordSymbols()) {
        int key = fifthsAt(alignment.score(), note.startQuarters());
        String written =
            note.kind() == Note.Kind.UNPITCHED ? "Hit" : name(note.soundingPitch(), key);
        String words =
            switch (heard.verdict()) {
              case WRONG ->
                  name(heard.pitch() - alignment.take().transpositionSemitones(), key)
                      + " for "
                      + written;
              case NO -> written + " missed";
              case YES -> written + " in doubt";
            };
        marked.add(new MarkedNote(played, heard.slip(), words));
      }
    }
    marked.sort(Comparator.comparingDouble(mark -> mark.played.onsetSeconds()));
    return List.copyOf(marked);
  }

  private static int fifthsAt(Score score, double quarters) {
    int fifths = 0;
    for (KeySignature key : score.markings().keys()) {
      fifths = key.quarters() <= quarters + Score.EPSILON_QUARTERS ? key.fifths() : fifths;
    }
    return fifths;
  }

  /** As a key would spell it, but with one accidental at most. */
  static String name(int pitch, int keyFifths) {
    int flattest = Math.max(F_FLAT, Math.min(B_SHARP - 11, keyFifths + FLATTEST_IN_KEY));
    int fifths = flattest + Math.floorMod(7 * pitch - flattest, 12);
    int sharps = Math.floorDiv(fifths + 1, 7);
    return LETTERS.charAt(Math.floorMod(fifths + 1, 7))
        + (sharps > 0 ? "♯" : sharps < 0 ? "♭" : "")
        + (Math.floorDiv(pitch - sharps, 12) - 1);
  }
}
