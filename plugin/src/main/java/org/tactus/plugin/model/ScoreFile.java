package org.tactus.plugin.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.UserFile;
import org.tactus.internal.facade.UserScore;
import org.tactus.score.Score;

/** A score with the bytes that it was read from, so that a project needs no other file. */
public final class ScoreFile {
  private static final String TYPED_CHART = "Chord chart";

  private final String name;
  private final byte[] content;
  private final String staffSignatures;
  private final Score score;
  private final boolean chart;

  /**
   * Reads a score.
   *
   * @param staffSignatures the text of a staff signature file; empty for none
   */
  ScoreFile(String name, byte[] content, String staffSignatures) {
    this(name, content, staffSignatures, Tactus::readScore);
  }

  private ScoreFile(
      String name,
      byte[] content,
      String staffSignatures,
      BiFunction<String, byte[], Score> reader) {
    this.name = name;
    this.content = content;
    this.staffSignatures = staffSignatures;
    chart = !new UserFile(content).chartText().isEmpty();
    score =
        staffSignatures.isEmpty()
            ? reader.apply(name, content)
            : Tactus.readScore(name, content, staffSignatures);
  }

  /**
   * Reads a typed chord chart.
   *
   * @throws TactusException with the line, if it is none
   */
  public static ScoreFile ofChart(String text) {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    if (new UserFile(content).chartText().isEmpty()) {
      throw new TactusException(
          "There is no line of chords here. Type them like | C | Am7 | F G7 |");
    }
    return new ScoreFile(TYPED_CHART, content, "");
  }

  /** What a project holds opens, even a chart with a line that would be refused today. */
  static ScoreFile stored(String name, byte[] content, String staffSignatures) {
    return new ScoreFile(name, content, staffSignatures, UserScore::readStored);
  }

  static ScoreFile read(Path file) {
    return new ScoreFile(String.valueOf(file.getFileName()), UserFile.score(file).content(), "");
  }

  public String name() {
    return name;
  }

  public Score score() {
    return score;
  }

  /** Whether it was typed in the editor, and so is in no file of its own. */
  boolean typed() {
    return name.equals(TYPED_CHART);
  }

  /** Whether it is sheet music, and so can take a staff signature file. */
  public boolean hasStaves() {
    return new UserFile(content).hasStaves();
  }

  public boolean isChart() {
    return chart;
  }

  /** The text of a chord chart, to be edited; empty for any other score. */
  public String chartText() {
    return new UserFile(content).chartText();
  }

  /** The user's corrections; empty if there are none. */
  public String staffSignatures() {
    return staffSignatures;
  }

  ScoreFile withStaffSignatures(String text) {
    return new ScoreFile(name, content, text);
  }

  /** The file's own bytes, which are not copied: leave them as they are. */
  public byte[] content() {
    return content;
  }
}
