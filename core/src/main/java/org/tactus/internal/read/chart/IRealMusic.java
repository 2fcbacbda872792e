package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites iReal Pro's music as plain bars. There, each chord, sign or space fills one cell. */
final class IRealMusic {
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<chord>[A-GW][b#]?(?:sus|alt|add|maj|min|[-+^\\dhob#]|\\(add\\d+\\))*+(?:\\*[^*\\s|]{1,16}\\*)?(?:/[A-G][b#]?)?)"
              + "|<(?:\\*\\d\\d)?(?<text>[^>]*)>|\\([^)]*\\)|\\*\\w|T\\d\\d|N\\d|.");
  private static final Pattern JUMP =
      Pattern.compile("(?i)\\b(D\\. ?[CS]\\.?)(?: al (coda|fine|(\\d)\\w\\w end))?");
  private static final Pattern COUNT = Pattern.compile(Phrases.TIMES);
  private static final int BARS_A_LINE = 4;

  private static final class Measure {
    final List<String> cells = new ArrayList<>();
    String section = "";
    String opening = "|";
    String metre = "";
    int beats;
    int ending;
    boolean segno;
    boolean codaSign;
    boolean coda;
    boolean toCoda;
    boolean fine;
    String jump = "";

    /** The ending that the jump from here leads to, or 0. */
    int soughtEnding;

    String closing = "|";
    String count = "";

    boolean isEmpty() {
      return cells.stream().allMatch(String::isEmpty);
    }
  }

  private final List<Measure> bars = new ArrayList<>();
  private Measure open = new Measure();
  private int beats = 4;
  private String lastChord = "N.C.";

  /** The next empty bar is no bar: it is room on the page, or the second of a two-bar repeat. */
  private boolean roomFollows = true;

  private IRealMusic() {}

  static String plain(String music) {
    IRealMusic song = new IRealMusic();
    for (Matcher piece = PIECE.matcher(music); piece.find(); ) {
      song.read(piece);
    }
    song.close("Z");
    song.placeCodas();
    return song.text();
  }

  private void read(Matcher piece) {
    String text = piece.group();
    if (piece.group("chord") != null) {
      // "W" is the chord before, over another bass.
      lastChord =
          text.startsWith("W")
              ? lastChord.replaceFirst("/.*", "") + text.replaceFirst("^[^/]*", "")
              : text.replace("*", "");
      open.cells.add(lastChord);
    } else if (piece.group("text") != null) {
      readText(piece.group("text"));
    } else {
      switch (text.charAt(0)) {
        case '|', '[', ']', '{', '}', 'Z' -> close(text);
        case ' ' -> open.cells.add("");
        case 'p' -> open.cells.add("/");
        case 'n' -> open.cells.add("N.C.");
        case 'x' -> open.cells.add("%");
        case 'r' -> open.cells.add("%%");
        case 'S' -> open.segno = true;
        case 'Q' -> open.codaSign = true;
        case 'N' -> open.ending = text.length() > 1 ? text.charAt(1) - '0' : 0;
        case '*' ->
            open.section =
                text.equals("*i")
                    ? "Intro"
                    : text.equalsIgnoreCase("*v") ? "Verse" : text.substring(1);
        case 'T' -> readMetre(text);
        default -> {} // sizes, spacing, fermatas and alternative chords
      }
    }
  }

  private void readMetre(String sign) {
    if (sign.matches("T12|T[1-9][248]")) {
      open.metre = sign.equals("T12") ? "12/8" : sign.charAt(1) + "/" + sign.charAt(2);
      beats = sign.equals("T12") ? 4 : sign.charAt(1) - '0';
    }
  }

  private void readText(String text) {
    Matcher jump = JUMP.matcher(text);
    Matcher count = COUNT.matcher(text);
    if (jump.find()) {
      open.soughtEnding = jump.group(3) == null ? 0 : Integer.parseInt(jump.group(3));
      open.jump = open.soughtEnding == 0 ? jump.group() : jump.group(1);
    } else if (text.strip().equalsIgnoreCase("fine")) {
      open.fine = true;
    } else if (count.find()) {
      open.count = "x" + Phrases.times(count.group());
    }
  }

  private void close(String line) {
    boolean opens = line.equals("[") || line.equals("{");
    if (!open.isEmpty() || (!roomFollows && !opens && !open.cells.isEmpty() && !line.equals("Z"))) {
      open.beats = beats;
      bars.add(open);
      roomFollows = open.cells.contains("%%");
      open = new Measure();
    } else {
      roomFollows &= open.cells.isEmpty() || bars.isEmpty() || !last().cells.contains("%%");
      open.cells.clear();
      handBackClosingSigns();
    }
    if (line.equals("{")) {
      open.opening = "|:";
    } else if (!opens && !line.equals("|") && !bars.isEmpty()) {
      last().closing = line.equals("}") || last().closing.equals(":|") ? ":|" : "||";
      roomFollows = true;
    }
  }

  /** What was written over the room after a bar belongs to that bar. */
  private void handBackClosingSigns() {
    if (!bars.isEmpty() && (!open.jump.isEmpty() || open.fine)) {
      last().fine |= open.fine;
      last().jump = open.jump.isEmpty() ? last().jump : open.jump;
      last().soughtEnding = Math.max(last().soughtEnding, open.soughtEnding);
      open.jump = "";
      open.soughtEnding = 0;
      open.fine = false;
    }
  }

  private Measure last() {
    return bars.get(bars.size() - 1);
  }

  /** The last sign starts the coda, and the others lead to it, on the last time round. */
  private void placeCodas() {
    List<Measure> signs = bars.stream().filter(bar -> bar.codaSign).toList();
    int coda = signs.isEmpty() ? 0 : bars.indexOf(signs.get(signs.size() - 1));
    if (coda > 0) {
      bars.get(coda).coda = true;
      signs.forEach(bar -> bar.toCoda = !bar.coda);
      if (signs.size() > 1
          && !bars.get(coda - 1).toCoda
          && bars.stream().allMatch(bar -> bar.jump.isEmpty())) {
        bars.get(coda - 1).jump = "D.C. al Coda";
      }
    }
    // An ending that stands after its jump is a coda in all but name.
    for (int bar = 1, first = 0; bar < bars.size(); bar++) {
      Measure before = bars.get(bar - 1);
      first = bars.get(bar).ending == 1 ? bar : first;
      if (first > 0 && before.soughtEnding > 0 && before.soughtEnding == bars.get(bar).ending) {
        before.jump += " al Coda";
        bars.get(first - 1).toCoda = true;
        bars.get(bar).coda = true;
        bars.get(bar).ending = 0;
      }
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    int onLine = 0;
    String pendingCount = "";
    for (Measure bar : bars) {
      if (onLine > 0 && (!bar.section.isEmpty() || bar.opening.equals("|:"))) {
        text.append('\n');
        onLine = 0;
      }
      text.append(bar.section.isEmpty() ? "" : "[" + bar.section + "]\n")
          .append(onLine++ == 0 ? bar.opening : "");
      pendingCount = bar.opening.equals("|:") || !bar.count.isEmpty() ? bar.count : pendingCount;
      boolean repeats = bar.closing.equals(":|");
      Stream.of(
              bar.ending > 0 ? bar.ending + "." : "",
              bar.metre,
              bar.segno ? "Segno" : "",
              bar.coda ? "Coda" : "",
              chords(bar),
              bar.toCoda ? "To Coda" : "",
              bar.fine ? "Fine" : "",
              bar.jump,
              bar.closing,
              repeats ? pendingCount : "")
          .filter(word -> !word.isEmpty())
          .forEach(word -> text.append(' ').append(word));
      pendingCount = repeats ? "" : pendingCount;
      if (onLine == BARS_A_LINE || !bar.closing.equals("|")) {
        text.append('\n');
        onLine = 0;
      }
    }
    return text.append(onLine > 0 ? "\n" : "").toString();
  }

  /** Cells are beats where there are as many of each. Otherwise the chords share the bar. */
  private static String chords(Measure bar) {
    List<String> filled = bar.cells.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean halves = filled.size() == 2 && bar.cells.size() == 4 && !bar.cells.get(2).isEmpty();
    if (filled.size() > 1
        && !halves
        && bar.cells.size() == bar.beats
        && !bar.cells.get(0).isEmpty()) {
      return bar.cells.stream()
          .map(cell -> cell.isEmpty() ? "/" : cell)
          .collect(Collectors.joining(" "));
    }
    return filled.isEmpty()
        ? "-"
        : String.join(" ", filled).replaceAll("(?<![^ ])/", filled.size() == bar.beats ? "/" : "-");
  }
}
