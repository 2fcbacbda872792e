package org.tactus.plugin.model;

import java.nio.file.Path;
import org.tactus.Tactus;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.InputFiles;
import org.tactus.internal.read.Limits;
import org.tactus.internal.read.MuseScore;
import org.tactus.score.Score;

/** A score with the bytes that it was read from, so that a project needs no other file. */
public final class ScoreFile {
  private final String name;
  private final byte[] content;
  private final String staffSignatures;
  private final Score score;

  /**
   * Reads a score.
   *
   * @param staffSignatures the text of a staff signature file; empty for none
   */
  ScoreFile(String name, byte[] content, String staffSignatures) {
    this.name = name;
    this.content = content;
    this.staffSignatures = staffSignatures;
    score =
        staffSignatures.isEmpty()
            ? Tactus.readScore(name, content)
            : Tactus.readScore(name, content, staffSignatures);
  }

  static ScoreFile read(Path file) {
    String name = InputFiles.nameOf(file);
    byte[] content = InputFiles.readAll(file, Limits.SCORE_BYTES);
    return new ScoreFile(name, MuseScore.readable(name, content), "");
  }

  public String name() {
    return name;
  }

  public Score score() {
    return score;
  }

  /** Whether it is sheet music, and so can take a staff signature file. */
  public boolean hasStaves() {
    return FileKind.of(content) != FileKind.MIDI;
  }

  /** The user's corrections; empty if there are none. */
  public String staffSignatures() {
    return staffSignatures;
  }

  ScoreFile withStaffSignatures(String text) {
    return new ScoreFile(name, content, text);
  }

  byte[] content() {
    return content;
  }
}
