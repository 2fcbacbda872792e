import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Lists the playing order and the notes of score files, as list_notes.cjs does. */
final class ListNotes {
  public static void main(String[] files) {
    for (String name : files) {
      Path file = Path.of(name);
      try {
        lines(Tactus.readScore(file)).stream()
            .sorted()
            .forEach(line -> System.out.println(file.getFileName() + " " + line));
      } catch (TactusException e) {
        if (!e.getMessage().contains("with no notes")) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private static List<String> lines(Score score) {
    List<String> lines = new ArrayList<>();
    lines.add("order " + score.defaultOrder().toString().replaceAll("[^\\d ]", ""));
    for (Note note : score.notes()) {
      Bar bar = score.barAt(note.startQuarters());
      lines.add(
          String.format(
              Locale.ROOT,
              "track %d bar %d at %.3f key %d%s",
              note.part(),
              bar.number(),
              note.startQuarters() - bar.startQuarters() + 1e-7,
              note.pitch(),
              note.lengthQuarters() == 0 ? " grace" : ""));
    }
    return lines;
  }
}
