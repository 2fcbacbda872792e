package example;

import java.nio.file.Path;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.audio.Take;
import org.tactus.export.Results;
import org.tactus.score.Score;

/** Aligns SCORE to TAKE, and writes the results into FOLDER. */
public final class Align {
  private Align() {}

  public static void main(String[] arguments) {
    Score score = Tactus.readScore(Path.of(arguments[0]));
    Take take = Tactus.readTake(Path.of(arguments[1]));
    Alignment alignment = Tactus.align(score, take);
    Results.of(alignment).writeTo(Path.of(arguments[2]));
    System.out.println("Bars played: " + PlayedBar.sequenceInWords(alignment));
  }
}
