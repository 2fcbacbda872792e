package org.tactus.internal.facade;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.chart.ChartReader;
import org.tactus.internal.read.chart.Songbook;
import org.tactus.internal.read.chart.Unmeasured;
import org.tactus.internal.read.midi.MidiScoreReader;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/**
 * A score file, with what the user has said of it.
 *
 * @param song the title or number of one in a playlist or songbook, or empty
 * @param pickupBeats the length of a MIDI file's first bar, or 0 to leave it
 */
public record UserScore(Path file, String song, double pickupBeats) {
  /** Whether a file is text, and so no recording. */
  public static boolean isText(Path file) {
    byte[] head = InputFiles.head(file, FileKind.HEAD_BYTES);
    return !FileKind.of(head).isAudio()
        && (FileKind.isText(head) || TextFiles.decode(head).startsWith("{\\rtf"));
  }

  /** Whether some of a score's chords have no length until a take gives them one. */
  public static boolean isSheet(Score score) {
    return Unmeasured.isSheet(score);
  }

  /** Reads what was stored with a project. A chart's unclear instructions are skipped. */
  public static Score readStored(String name, byte[] content) {
    return FileKind.of(content) == FileKind.CHART
        ? ChartReader.readLeniently(name, content, stem(name))
        : Tactus.readScore(name, content);
  }

  public Score read() {
    byte[] content = content();
    FileKind kind = FileKind.of(content);
    if (pickupBeats != 0 && kind != FileKind.MIDI) {
      throw new TactusException(
          "--pickup is for MIDI scores. Write the pickup in " + name() + " as a short first bar.");
    } else if (!song.isEmpty() && kind != FileKind.CHART) {
      throw new TactusException(
          "--song is for iReal Pro playlists and ChordPro songbooks, and "
              + name()
              + " is neither.");
    }
    return kind == FileKind.MIDI
        ? MidiScoreReader.read(name(), content, stem(name()), pickupBeats)
        : Tactus.readScore(
            name(),
            kind == FileKind.CHART ? chartText(content).getBytes(StandardCharsets.UTF_8) : content);
  }

  /** How a chart is read; empty for any other score. */
  public Optional<ChartPreview> chart() {
    byte[] content = content();
    return FileKind.of(content) == FileKind.CHART
        ? Optional.of(ChartPreview.of(chartText(content)))
        : Optional.empty();
  }

  /** What the user should know of how it is read, as sentences. A pipe cannot be read twice. */
  public List<String> notices() {
    if (!Files.isRegularFile(file)) {
      return List.of();
    } else if (UserFile.head(file).isMidi()) {
      return MidiScoreReader.notices(name(), content(), pickupBeats);
    }
    return chart().stream()
        .flatMap(chart -> chart.lines().stream())
        .filter(ChartPreview.Line::unclear)
        .map(line -> name() + ", line " + line.number() + " is skipped: " + line.meaning())
        .toList();
  }

  private String chartText(byte[] content) {
    return Songbook.chart(name(), ChartReader.text(name(), content), song);
  }

  private byte[] content() {
    return InputFiles.readAll(file, Limits.SCORE_BYTES);
  }

  private String name() {
    return InputFiles.nameOf(file);
  }

  private static String stem(String name) {
    return name.replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
