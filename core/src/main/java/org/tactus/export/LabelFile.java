package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Onsets and bars for annotation tools. Times count from the take's first sample. */
public enum LabelFile {
  /** Point labels: start, end and text, with tabs between. */
  AUDACITY_ONSETS("onsets.audacity.txt"),
  /** Region labels. */
  AUDACITY_BARS("bars.audacity.txt"),
  /** A time instants layer: time and label. */
  SONIC_VISUALISER_ONSETS("onsets.sv.csv"),
  /** A regions layer: time, confidence as the value, duration and label. */
  SONIC_VISUALISER_BARS("bars.sv.csv");

  private static final List<String> PITCH_NAMES =
      List.of("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B");

  private record Label(double start, double end, double value, String text) {}

  private final String fileName;

  LabelFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }

  /**
   * The file's content. Only Sonic Visualiser's bars have a header: without it they open as a 3-D
   * plot.
   */
  public byte[] bytes(Alignment alignment) {
    boolean onsets = this == AUDACITY_ONSETS || this == SONIC_VISUALISER_ONSETS;
    String row =
        switch (this) {
          case AUDACITY_ONSETS, AUDACITY_BARS -> "%1$.6f\t%2$.6f\t%5$s\n";
          case SONIC_VISUALISER_ONSETS -> "%1$.6f,%5$s\n";
          case SONIC_VISUALISER_BARS -> "%1$.6f,%3$.3f,%4$.6f,%5$s\n";
        };
    StringBuilder text =
        new StringBuilder(this == SONIC_VISUALISER_BARS ? "time,value,duration,label\n" : "");
    for (Label at : onsets ? onsets(alignment) : bars(alignment)) {
      // Printed bar numbers are the user's text, and must not end a field or a row.
      String label = at.text.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029,;\"']", " ");
      text.append(
          String.format(Locale.ROOT, row, at.start, at.end, at.value, at.end - at.start, label));
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Writes all four files into a folder: all of them, or none. */
  public static void writeAll(Alignment alignment, Path folder) {
    OutputFolder.stream(folder, files(alignment));
  }

  static Map<String, WholeFile.Content> files(Alignment alignment) {
    Map<String, WholeFile.Content> files = new LinkedHashMap<>();
    for (LabelFile file : values()) {
      files.put(file.fileName, out -> out.write(file.bytes(alignment)));
    }
    return files;
  }

  /** Such as C4 for MIDI note 60. */
  public static String pitchName(int pitch) {
    return PITCH_NAMES.get(Math.floorMod(pitch, 12)) + (Math.floorDiv(pitch, 12) - 1);
  }

  private static List<Label> onsets(Alignment alignment) {
    Score score = alignment.score();
    List<Label> labels = new ArrayList<>();
    for (PlayedNote played : alignment.notes()) {
      Note note = score.notes().get(played.note());
      String text = pitchName(note.pitch()) + " bar " + score.barAt(note.startQuarters()).label();
      double seconds = Math.max(0, played.onsetSeconds());
      labels.add(new Label(seconds, seconds, played.confidence(), text));
    }
    labels.sort(Comparator.comparingDouble(Label::start));
    return labels;
  }

  private static List<Label> bars(Alignment alignment) {
    List<Label> labels = new ArrayList<>();
    for (PlayedBar bar : PlayedBar.listOf(alignment)) {
      String text = bar.inScore() ? "Bar " + bar.label() : "Not in the score";
      labels.add(new Label(bar.startSeconds(), bar.endSeconds(), bar.confidence(), text));
    }
    return labels;
  }
}
