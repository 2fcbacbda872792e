package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.tactus.common.TactusException;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Marker;
import org.tactus.score.Metre;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** A score's chords as a chart in plain text, bar by bar, for the user to correct and align. */
final class ChartText {
  static final String FILE_NAME = "chart.txt";

  private static final int BARS_IN_A_LINE = 4;
  private static final String NO_CHORD = "N.C.";
  private static final long LARGEST_BYTES = 1 << 22;

  /** The last line. Its checksum tells a chart that nobody has corrected. */
  private static final String SIGNATURE = "# As heard by Tactus, ";

  private ChartText() {}

  static String of(Score score) {
    StringBuilder text = new StringBuilder();
    text.append("Title: ")
        .append(score.title().replaceAll("[#|\\p{Cc}\\p{Zl}\\p{Zp}]", " "))
        .append('\n');
    List<ChordSymbol> chords = score.markings().chords();
    String held = NO_CHORD;
    int next = 0;
    int inLine = 0;
    for (Bar bar : score.bars()) {
      String settings = settings(score, bar);
      if (inLine > 0 && (inLine == BARS_IN_A_LINE || !settings.isEmpty())) {
        text.append("|\n");
        inLine = 0;
      }
      List<String> beats = new ArrayList<>();
      for (int beat = 0; beat < bar.metre().beats(); beat++) {
        double quarters = bar.startQuarters() + bar.metre().quartersAt(beat);
        for (;
            next < chords.size() && chords.get(next).quarters() < quarters + EPSILON_QUARTERS;
            next++) {
          held = chords.get(next).text();
        }
        beats.add(held);
      }
      text.append(settings).append("| ").append(written(beats)).append(' ');
      inLine++;
    }
    return signed(text.append("|\n").toString());
  }

  /** The lines that change the metre, the section or the tempo at a bar. */
  private static String settings(Score score, Bar bar) {
    Metre metre = bar.metre();
    boolean changes = bar.number() == 1 || !metre.equals(score.bar(bar.number() - 1).metre());
    String lines = changes ? metre.numerator() + "/" + metre.denominator() + "\n" : "";
    for (Marker marker : score.markings().markers()) {
      if (Math.abs(marker.quarters() - bar.startQuarters()) < EPSILON_QUARTERS) {
        lines += "[" + marker.text().replaceAll("[\\[\\]#|\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "]\n";
      }
    }
    for (TempoMark mark : score.tempoMarks()) {
      if (Math.abs(mark.quarters() - bar.startQuarters()) < EPSILON_QUARTERS) {
        lines += "♩ = " + Math.round(mark.quartersPerMinute()) + "\n";
      }
    }
    return lines;
  }

  /** One chord, two that share the bar evenly, or else a chord or a stroke for each beat. */
  private static String written(List<String> beats) {
    List<String> strokes = new ArrayList<>();
    for (int beat = 0; beat < beats.size(); beat++) {
      strokes.add(beat > 0 && beats.get(beat).equals(beats.get(beat - 1)) ? "/" : beats.get(beat));
    }
    List<String> names = strokes.stream().filter(stroke -> !stroke.equals("/")).toList();
    boolean halves = names.size() == 2 && 2 * beats.indexOf(names.get(1)) == beats.size();
    return String.join(" ", names.size() == 1 || halves ? names : strokes);
  }

  private static String signed(String chart) {
    CRC32 checksum = new CRC32();
    checksum.update(chart.getBytes(UTF_8));
    return chart + SIGNATURE + Long.toHexString(checksum.getValue()) + "\n";
  }

  /** Refuses to replace a chart in a folder that is not as Tactus wrote it. */
  static void checkFolder(Path folder) {
    Path file = folder.resolve(FILE_NAME);
    if (Files.isRegularFile(file) && !isUntouched(file)) {
      throw new TactusException(
          file
              + " has been edited, and may hold your work. Move or delete it, or choose another folder.");
    }
  }

  private static boolean isUntouched(Path file) {
    try {
      String text = Files.size(file) > LARGEST_BYTES ? "" : Files.readString(file);
      return text.equals(signed(text.substring(0, Math.max(0, text.lastIndexOf(SIGNATURE)))));
    } catch (IOException unreadable) {
      return false;
    }
  }
}
