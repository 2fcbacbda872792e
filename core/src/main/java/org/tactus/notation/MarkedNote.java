package org.tactus.notation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Note;

/**
 * A playing of a note that is coloured on the page: a slip, or else one whose time is in doubt.
 *
 * @param words what is the matter, such as "F♯4 for G4", at the score's concert pitch
 */
public record MarkedNote(PlayedNote played, boolean slip, String words) {
  private static final List<String> PITCH_CLASSES =
      List.of("C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B");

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
        String written = note.kind() == Note.Kind.UNPITCHED ? "Hit" : name(note.soundingPitch());
        String words =
            switch (heard.verdict()) {
              case WRONG ->
                  name(heard.pitch() - alignment.take().transpositionSemitones())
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

  private static String name(int pitch) {
    return PITCH_CLASSES.get(Math.floorMod(pitch, 12)) + (Math.floorDiv(pitch, 12) - 1);
  }
}
