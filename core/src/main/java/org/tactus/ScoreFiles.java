package org.tactus;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.common.TactusException;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.MuseScore;
import org.tactus.internal.read.chart.ChartReader;
import org.tactus.internal.read.guitarpro.GuitarProReader;
import org.tactus.internal.read.midi.MidiScoreReader;
import org.tactus.internal.read.musicxml.MusicXmlReader;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/** Hands a score file to the reader for its kind. */
final class ScoreFiles {
  private ScoreFiles() {}

  /** The file's bytes. A long recording is named as one, not as a score that is too large. */
  static byte[] content(Path path) {
    if (Files.isRegularFile(path)) {
      byte[] head = InputFiles.head(path, FileKind.HEAD_BYTES);
      if (!FileKind.isText(head)) {
        kindOfScore(InputFiles.nameOf(path), head);
      }
    }
    return InputFiles.readAll(path, Limits.SCORE_BYTES);
  }

  static Score read(String fileName, byte[] content) {
    if (GuitarProReader.reads(content)) {
      return GuitarProReader.read(fileName, content, stem(fileName));
    }
    return switch (kindOfScore(fileName, content)) {
      case MIDI -> MidiScoreReader.read(fileName, content, stem(fileName));
      case CHART -> ChartReader.read(fileName, content, stem(fileName));
      default -> MusicXmlReader.read(fileName, musicXml(fileName, content), stem(fileName));
    };
  }

  static Score read(Path score, Path staves) {
    return read(
        InputFiles.nameOf(score),
        content(score),
        InputFiles.nameOf(staves),
        TextFiles.read(staves));
  }

  static Score read(String fileName, byte[] content, String stavesName, String staves) {
    return MusicXmlReader.read(
        fileName, musicXml(fileName, content), stem(fileName), stavesName, staves);
  }

  static String staffSignatures(String fileName, byte[] content) {
    return MusicXmlReader.staffSignatures(fileName, musicXml(fileName, content));
  }

  private static byte[] musicXml(String fileName, byte[] content) {
    FileKind kind = kindOfScore(fileName, content);
    if (kind == FileKind.MIDI || kind == FileKind.CHART) {
      String what = kind == FileKind.MIDI ? "a MIDI file" : "a chord chart";
      throw new TactusException(
          fileName + " is " + what + ", which has no staves. Staff signatures are for MusicXML.");
    }
    return MuseScore.converted(fileName, content);
  }

  private static FileKind kindOfScore(String fileName, byte[] head) {
    FileKind kind = FileKind.of(head);
    if (kind.isScore()) {
      return kind;
    }
    String problem;
    if (head.length == 0) {
      problem = " is empty. Export the score again.";
    } else if (kind.isAudio()) {
      problem = " is a recording, not a score. Give the score first, then the take.";
    } else if (new String(head, 0, Math.min(head.length, 5), StandardCharsets.ISO_8859_1)
        .equals("{\\rtf")) {
      problem = " is rich text. Save it as plain text, or paste its chords into a plain file.";
    } else {
      problem =
          " is not a MIDI, MusicXML or Guitar Pro file, nor a chord chart like | C | Am | F G |. Export the score as one of those.";
    }
    throw new TactusException(fileName + problem);
  }

  private static String stem(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot > 0 ? fileName.substring(0, dot) : fileName;
  }
}
