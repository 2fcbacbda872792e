package org.tactus.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.read.musicxml.MusicXmlReader;
import org.tactus.internal.read.musicxml.PrintedScore;

/**
 * A MusicXML score as printed systems. Lengths are in the drawings' own units, from the top left of
 * each system. The SVG holds only shapes and escaped text, in the current colour. Immutable.
 *
 * @param glyphs the SVG definitions that the systems' drawings use
 */
public record Engraving(String glyphs, List<StaffSystem> systems) {
  /** The distance between two staff lines. */
  public static final int STAFF_SPACE = 180;

  /** The width of a printed page. */
  public static final int PAGE_WIDTH_SPACES = 120;

  private static final Pattern NOTE = Pattern.compile("data-note=\"(\\d+)\"");

  /**
   * One line of music.
   *
   * @param drawing the content of an SVG element. Each played note is a group whose {@code
   *     data-note} is its index in the score's notes
   */
  public record StaffSystem(
      int width, int height, String drawing, List<PrintedBar> bars, List<Notehead> heads) {
    public StaffSystem {
      bars = List.copyOf(bars);
      heads = List.copyOf(heads);
    }

    /** The drawing with other attributes on each played note's group, by the note's index. */
    public String drawingWith(IntFunction<String> attributes) {
      return NOTE.matcher(drawing)
          .replaceAll(
              note -> Matcher.quoteReplacement(attributes.apply(Integer.parseInt(note.group(1)))));
    }
  }

  /**
   * A bar, from its highest staff line to its lowest.
   *
   * @param stops two or more, rising in position: the bar's start, each chord and rest, and its end
   */
  public record PrintedBar(int left, int top, int right, int bottom, List<Stop> stops) {
    public PrintedBar {
      stops = List.copyOf(stops);
    }

    public double startQuarters() {
      return stops.get(0).quarters();
    }

    public double endQuarters() {
      return stops.get(stops.size() - 1).quarters();
    }

    /** Where a cursor stands for a position in the bar. */
    public double xAt(double quarters) {
      int next = 1;
      while (next < stops.size() - 1 && stops.get(next).quarters() < quarters) {
        next++;
      }
      Stop from = stops.get(next - 1);
      Stop to = stops.get(next);
      double share = (quarters - from.quarters()) / (to.quarters() - from.quarters());
      return from.x() + Math.max(0, Math.min(1, share)) * (to.x() - from.x());
    }
  }

  /** Where a position of the score is printed. */
  public record Stop(double quarters, int x) {}

  /**
   * The middle of a played note's head.
   *
   * @param note index into the score's notes; tied heads share one
   */
  public record Notehead(int note, int x, int y) {
    /** Of a ring around a head that clears it. */
    public static final int RING_RADIUS = STAFF_SPACE * 13 / 10;
  }

  public Engraving {
    systems = List.copyOf(systems);
  }

  /** Whether a score file is MusicXML, plain or compressed, and so can be engraved. */
  public static boolean isPossible(byte[] content) {
    return MusicXmlReader.reads(content);
  }

  /**
   * Engraves a score in a child process, which takes some seconds. Interrupting the thread ends it.
   *
   * @param staffSignatures the text of the staff signature file that the score is read with, or
   *     empty. What is printed stays as in the file
   * @param widthSpaces the width of a system with its margins, in staff spaces
   * @throws TactusException if it is no MusicXML, or the engraver is missing or fails on it
   */
  public static Engraving of(
      String fileName, byte[] content, String staffSignatures, int widthSpaces, Progress progress) {
    if (!isPossible(content)) {
      throw new TactusException(
          fileName
              + " cannot be engraved, since it is not MusicXML. Export the score as MusicXML.");
    }
    PrintedScore score = PrintedScore.of(fileName, content, staffSignatures);
    List<String> pages = Engraver.pages(fileName, score, widthSpaces, progress);
    Map<String, String> glyphs = new TreeMap<>();
    List<StaffSystem> systems = new ArrayList<>();
    for (String svg : pages) {
      systems.add(SystemReader.read(svg, score, glyphs));
    }
    if (systems.stream().allMatch(system -> system.bars().isEmpty())) {
      throw Engraver.failure(fileName, "found no staff in it");
    }
    return new Engraving(String.join("", glyphs.values()), systems);
  }
}
